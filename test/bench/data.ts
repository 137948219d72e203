// TOYDB's four sets filled with seeded rows, at any scale. Scale 1 is 50,000 customers, 5,000 products, 500,000 orders
// (about half in June) and 1,000,000 order lines. Keys are unique but come in no order, and so do the order lines.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadCsv } from '../../brw/data.ts';
import type { Host } from '../../mpe/host/host.ts';
import { outsideBytes } from '../../mpe/io/text.ts';
import { identify } from '../../mpe/jobs/authenticate.ts';
import { runAs } from '../../mpe/jobs/run-as.ts';
import { runScript } from '../../mpe/jobs/script.ts';

const AREAS = ['EASTERN', 'NORTHERN', 'SOUTHERN', 'WESTERN'];
const WORDS = ['ACME', 'BRIGHT', 'CORNER', 'DELTA', 'EAGLE', 'FOREST', 'GLOBAL', 'HARBOR', 'IDEAL', 'JOLLY'];
const TRADES = ['TOYS', 'GAMES', 'GIFTS INC.', 'HOBBIES', 'NOVELTIES', 'STORES'];

/** The columns of each set, in an order in which the sets can be loaded. */
export const SETS = {
  CUSTOMERS: ['CUSTOMER-NO', 'CUSTOMER-NAME', 'SALES-AREA', 'TURNOVER-MTD'],
  PRODUCTS: ['PRODUCT-NO', 'PRODUCT-NAME', 'PRICE', 'QUANTITY'],
  ORDERS: ['ORDER-NO', 'CUSTOMER-NO', 'ORDER-DATE', 'SHIPMENT-DATE'],
  'ORDER-DETAILS': ['ORDER-NO', 'PRODUCT-NO', 'QUANTITY'],
};
type SetName = keyof typeof SETS;

export function sizesAt(scale: number): Record<SetName, number> {
  const size = (rows: number) => Math.max(3, Math.round(rows * scale));
  return { CUSTOMERS: size(50_000), PRODUCTS: size(5000), ORDERS: size(500_000), 'ORDER-DETAILS': size(1_000_000) };
}

const digits = (number: number, width: number) => String(number).padStart(width, '0');
const money = (cents: number) => `${Math.floor(cents / 100)}.${digits(cents % 100, 2)}`;
export const customerNo = (index: number) => digits(index + 1, 6);
const productNo = (index: number) => `A${digits(index + 1, 5)}`;
const orderNo = (index: number) => `O${digits(index + 1, 7)}`;

/** Whole numbers below a limit, by xorshift. */
function randomBelow(seed: number) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return (limit: number) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * limit);
  };
}

/** The rows of one set as text. Every 25th customer has no orders. */
export function* rowsOf(set: SetName, scale: number, seed = 1): Generator<string[]> {
  const sizes = sizesAt(scale);
  const below = randomBelow(seed * 4 + Object.keys(SETS).indexOf(set));
  const pick = (words: string[]) => words[below(words.length)];
  const buyer = () => {
    const index = below(sizes.CUSTOMERS);
    return index % 25 === 24 ? index - 1 : index;
  };
  const date = () => `1991-${digits(below(11) < 5 ? 6 : 1 + below(12), 2)}-${digits(1 + below(28), 2)}`;
  const row = {
    CUSTOMERS: (key) => [
      customerNo(key),
      `${pick(WORDS)} ${pick(WORDS)} ${pick(TRADES)}`,
      pick(AREAS),
      money(below(500_000)),
    ],
    PRODUCTS: (key) => [productNo(key), `${pick(WORDS)} TOY`, money(25 + below(9975)), String(below(1000))],
    ORDERS: (key) => [orderNo(key), customerNo(buyer()), date(), '1991-12-31'],
    'ORDER-DETAILS': () => [orderNo(below(sizes.ORDERS)), productNo(below(sizes.PRODUCTS)), String(1 + below(99))],
  }[set];
  const keys = Int32Array.from({ length: sizes[set] }, (_, key) => key);
  for (let left = keys.length; left > 0; left--) {
    const chosen = below(left);
    yield row(keys[chosen]);
    keys[chosen] = keys[left - 1];
  }
}

function* csvOf(set: SetName, scale: number, seed: number): Generator<Buffer> {
  let text = `${SETS[set].join(',')}\n`;
  for (const row of rowsOf(set, scale, seed)) {
    text += `${row.join(',')}\n`;
    if (text.length < 2 ** 16) continue;
    yield Buffer.from(text);
    text = '';
  }
  yield Buffer.from(text);
}

/** Writes `folder/SET.csv`, and gives its path. */
export function writeCsv(folder: string, set: SetName, scale: number, seed = 1) {
  const path = join(folder, `${set}.csv`);
  writeFileSync(path, Buffer.concat([...csvOf(set, scale, seed)]));
  return path;
}

/** TOYDB's schema with each set sized to its rows: details exactly, and masters four fifths full. */
function schemaAt(scale: number) {
  const sizes = sizesAt(scale);
  const master = (rows: number) => Math.ceil(rows / 0.8) | 1;
  const capacities = [
    master(sizes.CUSTOMERS),
    master(sizes.PRODUCTS),
    master(sizes.ORDERS),
    sizes.ORDERS,
    sizes['ORDER-DETAILS'],
  ];
  return readFileSync('toydb/sources/TOYDBSC.txt', 'utf8').replace(
    /CAPACITY: *\d+/g,
    () => `CAPACITY: ${capacities.shift()}`,
  );
}

/** Runs a script as MGR.ITF3000, and gives its transcript. Throws if it fails. */
export async function asManager(host: Host, lines: string[], options = {}) {
  let text = '';
  const transcript = (more: string) => {
    text += more;
  };
  const { ok } = await runScript(host, ['HELLO MGR.ITF3000,PUB', ...lines], { transcript, ...options });
  if (!ok) throw new Error(text);
  return text;
}

/** Makes the tutorial's TOYDB anew, sized for these rows and with `sets` filled. */
export async function fillToydb(host: Host, scale: number, seed = 1, sets = Object.keys(SETS)) {
  const schema = schemaAt(scale).trimEnd().split('\n');
  const [purge, create] = ['PURGE', 'CREATE'].map((command) => ['RUN DBUTIL.PUB.SYS', `${command} TOYDB`, 'EXIT']);
  await asManager(host, [...purge, 'RUN DBSCHEMA.PUB.SYS', ...schema, ...create]);
  await runAs(host, identify(host, { user: 'MGR', account: 'ITF3000', group: 'PUB' }), async (process) => {
    for (const name of sets) {
      const file = outsideBytes(name, Buffer.concat([...csvOf(name as SetName, scale, seed)]));
      await loadCsv(process, { location: 'TOYDB', name }, file);
    }
  });
}
