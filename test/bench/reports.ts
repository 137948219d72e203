// The tutorial's second report on seeded data, as a whole `hp3000 run` from the store to a disc print file, against
// the `sqlite3` command making the same detail lines. Also a keyed report against its serial twin.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openHost } from '../../operator/system/system.ts';
import { customerNo, fillToydb, SETS, sizesAt, writeCsv } from './data.ts';
import { CACHE, hp3000, median, sqlite } from './measure.ts';

const LOGON = 'MGR.ITF3000,BRWSPEC';
/** The middle size decides two targets, and the median of a few runs can be out by a tenth. */
const ROUNDS_FOR_TARGETS = 3;

/** It has an index wherever TOYDB has a key or a search item. */
const SQLITE_LOAD = `${CACHE}
CREATE TABLE customers (customer_no TEXT PRIMARY KEY, name TEXT, area TEXT, turnover REAL) WITHOUT ROWID;
CREATE TABLE products (product_no TEXT PRIMARY KEY, name TEXT, price REAL, stock INTEGER) WITHOUT ROWID;
CREATE TABLE orders (order_no TEXT, customer_no TEXT, ordered TEXT, shipped TEXT);
CREATE TABLE details (order_no TEXT, product_no TEXT, quantity INTEGER);
.import --csv --skip 1 CUSTOMERS.csv customers
.import --csv --skip 1 PRODUCTS.csv products
.import --csv --skip 1 ORDERS.csv orders
.import --csv --skip 1 ORDER-DETAILS.csv details
CREATE INDEX orders_by_no ON orders (order_no);
CREATE INDEX orders_by_customer ON orders (customer_no);
CREATE INDEX details_by_order ON details (order_no);
CREATE INDEX details_by_product ON details (product_no);
ANALYZE;`;

const JUNE = "substr(ordered, 6, 2) = '06'";

/** CROSS JOIN holds it to the join order that it runs fastest. */
const SQLITE_REPORT = `${CACHE}
.output details.txt
SELECT printf('%-8s   %-6s%16.2f  %9d  %16.2f', order_no, product_no, price, quantity, price * quantity)
FROM orders CROSS JOIN details USING (order_no) CROSS JOIN products USING (product_no) CROSS JOIN customers USING (customer_no)
WHERE ${JUNE} ORDER BY area, customer_no, order_no;`;

/** A customer with no order lines has no footing, and so counts in no total. */
const SQLITE_TOTALS = `SELECT printf('%.2f', sum(turnover)) FROM customers
WHERE customer_no IN (SELECT customer_no FROM orders JOIN details USING (order_no) WHERE ${JUNE})
GROUP BY area ORDER BY area;`;

const script = (folder, lines) => hp3000(folder, ['run', '-'], [`HELLO ${LOGON}`, ...lines].join('\n'));

/** Fills both stores in `folder`. */
async function prepare(folder: string, scale: number) {
  const host = await openHost({ data: join(folder, 'data'), note() {} });
  await fillToydb(host, scale).finally(() => host.close());
  for (const set of Object.keys(SETS)) writeCsv(folder, set as keyof typeof SETS, scale);
  sqlite(folder, SQLITE_LOAD);
}

function printToDisc(folder: string, report: string) {
  script(folder, ['CONTINUE', 'PURGE BENCH']);
  const request = [
    'FILE BRWPARM=$STDIN',
    `RUN BRWEXEC.PUB.SYS;INFO="${report}.BRWEXEC"`,
    '$DEVICE DISC',
    '$PRINTFILE BENCH',
    ':EOD',
  ];
  return script(folder, request);
}

const printout = (folder) => hp3000(folder, ['get', 'BENCH', '--logon', LOGON]).stdout;

/** Lines of one order may come in any order, since SQL does not say which. Gives the number of lines. */
function checkAgreement(folder: string) {
  const printed = printout(folder);
  const [ours, theirs] = [printed, readFileSync(join(folder, 'details.txt'), 'utf8')].map((text) =>
    text.match(/^O\d{7} .*$/gm),
  );
  const orders = (lines) => lines.map((line) => line.slice(0, 8)).join();
  const totals = [...printed.matchAll(/^Total Sales for Sales Area.* ([\d.]+)$/gm)].map(([, total]) => `${total}\n`);
  if (orders(ours) !== orders(theirs) || ours.sort().join() !== theirs.sort().join())
    throw new Error('The rows differ.');
  if (totals.join('') !== sqlite(folder, SQLITE_TOTALS).stdout) throw new Error('The totals differ.');
  return ours.length;
}

function againstSqlite(folder: string, rounds: number) {
  script(folder, ['RUN BRWCOMP.PUB.SYS;INFO="SOLUTN2,SOLUTN2.BRWEXEC"']);
  const runs = Array.from({ length: rounds }, () => [printToDisc(folder, 'SOLUTN2'), sqlite(folder, SQLITE_REPORT)]);
  const [ours, peer] = [0, 1].map((side) => median(runs.map((run) => run[side].ms)));
  const [oursCpu, peerCpu] = [0, 1].map((side) => median(runs.map((run) => run[side].cpuMs)));
  const peakMb = Math.max(...runs.map(([run]) => run.peakMb));
  return { lines: checkAgreement(folder), ours, peer, ratio: ours / peer, oursCpu, peerCpu, peakMb };
}

/** The order lines of one customer in a thousand. */
function fewCustomers(scale: number, keyed: boolean) {
  const count = Math.ceil(sizesAt(scale).CUSTOMERS / 1000);
  const chosen = Array.from({ length: count }, (_, index) => `      "${customerNo(index * 1000)}"`);
  const source = (name, key) => `      - { name: ${name}, location: TOYDB.PUB${keyed ? `, key: ${key}` : ''} }`;
  return `tables:
  - name: FEW
    sources:
${[source('ORDERS', 'CUSTOMER-NO'), source('ORDER-DETAILS', 'ORDER-NO'), source('PRODUCTS', 'PRODUCT-NO')].join('\n')}
    relations: [[ORDER-NO], [PRODUCT-NO]]
    condition: |
      CUSTOMER-NO IN (
${chosen.join(',\n')})
sorts: [{ item: CUSTOMER-NO }, { item: ORDER-NO }]
linesets:
  D: { lines: [{ items: [{ item: CUSTOMER-NO }, { item: ORDER-NO }, { item: QUANTITY }, { item: PRICE }] }] }
`;
}

/** The times are those of the execution statistics. */
function keyedAgainstSerial(folder: string, scale: number, rounds: number) {
  const [keyed, serial] = [true, false].map((byKey) => {
    writeFileSync(join(folder, 'few.yaml'), fewCustomers(scale, byKey));
    hp3000(folder, ['put', 'few.yaml', 'FEW', '--replace', '--logon', LOGON]);
    script(folder, ['RUN BRWCOMP.PUB.SYS;INFO="FEW,FEW.BRWEXEC"']);
    const seconds = () => Number(/time totals for report +\S+ +(\S+)/.exec(printToDisc(folder, 'FEW').stdout)[1]);
    return { ms: 1000 * median(Array.from({ length: rounds }, seconds)), text: printout(folder) };
  });
  if (keyed.text !== serial.text || keyed.text === '') throw new Error('The keyed and serial reports differ.');
  return { keyed: keyed.ms, serial: serial.ms, speedUp: serial.ms / keyed.ms };
}

/** For each scale, medians in milliseconds. Run it from the project's folder, once built. Throws if results differ. */
export async function benchReports({ scales = [0.1, 1, 5], rounds = 3 } = {}) {
  const results = [];
  for (const scale of scales) {
    const folder = mkdtempSync(join(tmpdir(), 'hp3000-bench-'));
    try {
      await prepare(folder, scale);
      const times = scale === scales[1] ? ROUNDS_FOR_TARGETS * rounds : rounds;
      results.push({ scale, ...againstSqlite(folder, times), ...keyedAgainstSerial(folder, scale, times) });
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }
  return results;
}
