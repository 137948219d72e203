// The tutorial's three reports, through the whole product, on generated data, against plain nested loops.
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Host } from '../../../mpe/host/host.ts';
import { readPages } from '../../../mpe/spool/pages.ts';
import { openHost } from '../../../operator/system/system.ts';
import { asManager, fillToydb, rowsOf } from '../../bench/data.ts';
import { seeded } from '../../support/seeded.ts';
import { scratch } from './support.ts';

const SCALE = 0.002;
const { seed } = seeded();
const [customers, products, orders, details] = (['CUSTOMERS', 'PRODUCTS', 'ORDERS', 'ORDER-DETAILS'] as const).map(
  (set) => [...rowsOf(set, SCALE, seed)],
);
const cents = (amount) => Math.round(100 * amount);
const money = (amount) => (amount / 100).toFixed(2);

let host: Host;
beforeAll(async () => {
  host = await openHost({ data: mkdtempSync(join(scratch, 'data-')), note() {} });
  await fillToydb(host, SCALE, seed);
}, 120_000);
afterAll(() => host.close());

/** The lines that hold data, with single blanks and without the marks of report 3's masks. */
async function run(report, values = []) {
  const lines = [];
  const printed = async (file) => {
    for await (const page of readPages(host.disc, file)) lines.push(...page.lines);
  };
  const request = ['FILE BRWPARM=$STDIN', `RUN BRWEXEC.PUB.SYS;INFO="${report}.BRWEXEC"`, ...values, ':EOD'];
  const transcript = await asManager(host, request, { printed });
  const plain = lines.map((line) => line.trim().replace(/ +/g, ' ').replace(/[$,]/g, ''));
  return { transcript, lines: plain.filter((line) => /^(\d{6} |O\d{7} |Customer: |\*+ NO)| is: /.test(line)) };
}

/** `linesFor` gives a customer's lines, and what it adds to the totals. */
function byArea(chosen, linesFor, [areaLabel, allLabel]) {
  const lines = [];
  let all = 0;
  for (const area of [...new Set(chosen.map(([, , area]) => area))].sort()) {
    let total = 0;
    for (const customer of chosen.filter((one) => one[2] === area).sort()) {
      const [own, amount] = linesFor(customer);
      lines.push(...own);
      total += amount;
    }
    lines.push(`${areaLabel} ${area} is: ${money(total)}`);
    all += total;
  }
  return allLabel ? [...lines, `${allLabel} is: ${money(all)}`] : lines;
}

function juneOrders([number, name, , turnover]) {
  const lines = [];
  for (const [order, buyer, date] of orders) {
    if (buyer !== number || date.slice(5, 7) !== '06') continue;
    for (const [lineOrder, lineProduct, quantity] of details) {
      if (lineOrder !== order) continue;
      for (const [product, , price] of products) {
        if (product === lineProduct)
          lines.push(`${order} ${product} ${price} ${quantity} ${money(cents(price) * Number(quantity))}`);
      }
    }
  }
  const heading = `Customer: ${name} Number: ${number}`;
  if (lines.length === 0) return [[heading, `${'*'.repeat(20)} NO ORDERS FOR THIS CUSTOMER ${'*'.repeat(20)}`], 0];
  return [[heading, ...lines.sort(), `Sales for Customer: ${name} is: ${turnover}`], cents(turnover)];
}

/** The lines of one order tie in the sort, and follow the record numbers that IMAGE's hashing gave the products. */
function withTiesSorted(lines) {
  const groups = [];
  for (const line of lines) {
    if (/^O\d{7} /.test(line) && groups.at(-1)[0].startsWith(line.slice(0, 9))) groups.at(-1).push(line);
    else groups.push([line]);
  }
  return groups.flatMap((group) => group.sort());
}

const TOTALS = ['Total Sales for Sales Area:', 'Total Sales for all Sales Areas'] as [string, string];
const SELECTED = ['Sales for selected Customers in Area:', 'Sales for selected Customers in all Areas'] as [
  string,
  string,
];

test('report 1 lists and totals the customers', async () => {
  const linesFor = ([number, name, , turnover]) => [[`${number} ${name} ${turnover}`], cents(turnover)];
  expect((await run('SOLUTN1')).lines).toEqual(byArea(customers, linesFor, TOTALS));
});

test('reports 2 and 3 give June’s orders in one order, in 8 access blocks and in 4', async () => {
  const [serial, keyed] = [await run('SOLUTN2'), await run('SOL3DIR')];
  expect(withTiesSorted(serial.lines)).toEqual(byArea(customers, juneOrders, TOTALS));
  expect(withTiesSorted(keyed.lines)).toEqual(byArea(customers, juneOrders, SELECTED));
  const orderLines = ({ lines }) => lines.filter((line) => line.startsWith('O'));
  expect(orderLines(keyed)).toEqual(orderLines(serial));
  expect([serial, keyed].map(({ transcript }) => transcript.match(/Access Block/g).length)).toEqual([8, 4]);
  expect(serial.transcript).toMatch(new RegExp(`read-dset serial ORDER-DETAILS,TOYDB +${details.length} `));
  expect(keyed.transcript).toMatch(new RegExp(`read-dset chain  ORDER-DETAILS,TOYDB +${orderLines(keyed).length} `));
  expect(keyed.transcript).toMatch(new RegExp(`read-dset calc   PRODUCTS,TOYDB +${orderLines(keyed).length} `));
});

test('report 3 selects by area and customer', async () => {
  const chosen = customers.filter(([number, , area]) => area === 'WESTERN' && number > '000030');
  const { lines } = await run('SOL3SMN', ['AREA "western"', 'CUSTOMER-NO > "000030"']);
  expect(withTiesSorted(lines)).toEqual(byArea(chosen, juneOrders, [SELECTED[0], '']));
});
