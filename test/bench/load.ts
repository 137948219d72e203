// A whole `hp3000 load` of the order lines, which come in no order, against the `sqlite3` command importing the same
// file and indexing it on the same two items.
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { openHost } from '../../operator/system/system.ts';
import { fillToydb, writeCsv } from './data.ts';
import { CACHE, hp3000, inScratchFolder, median, sqlite } from './measure.ts';

const LINES = 'ORDER-DETAILS';
const PLACE = ['TOYDB', LINES, '--logon', 'MGR.ITF3000,PUB'];

const SQLITE_LOAD = `${CACHE}
CREATE TABLE details (order_no TEXT, product_no TEXT, quantity INTEGER);
.import --csv --skip 1 ${LINES}.csv details
CREATE INDEX details_by_order ON details (order_no);
CREATE INDEX details_by_product ON details (product_no);`;

/** Each starts from a store that has no order lines. */
function loadBoth(folder: string) {
  for (const name of ['data', 'peer.db']) rmSync(join(folder, name), { recursive: true, force: true });
  cpSync(join(folder, 'before'), join(folder, 'data'), { recursive: true });
  return [hp3000(folder, ['load', ...PLACE, `${LINES}.csv`]), sqlite(folder, SQLITE_LOAD)];
}

/** Gives the number of rows. */
function checkAgreement(folder: string) {
  const ours = hp3000(folder, ['unload', ...PLACE]).stdout;
  const theirs = sqlite(folder, '.separator ,\nSELECT * FROM details ORDER BY rowid;').stdout;
  const rows = ours.slice(ours.indexOf('\n') + 1);
  if (rows !== theirs || ours !== readFileSync(join(folder, `${LINES}.csv`), 'utf8'))
    throw new Error('The rows differ.');
  const quantities = rows.match(/\d+$/gm).map(Number);
  const totals = `${quantities.length}|${quantities.reduce((sum, quantity) => sum + quantity, 0)}\n`;
  if (totals !== sqlite(folder, 'SELECT count(*), sum(quantity) FROM details;').stdout)
    throw new Error('The totals differ.');
  return quantities.length;
}

async function againstSqlite(folder: string, scale: number, rounds: number) {
  const host = await openHost({ data: join(folder, 'before'), note() {} });
  await fillToydb(host, scale, 1, ['CUSTOMERS', 'PRODUCTS', 'ORDERS']).finally(() => host.close());
  writeCsv(folder, LINES, scale);
  const runs = Array.from({ length: rounds }, () => loadBoth(folder));
  const [ours, peer] = [0, 1].map((side) => median(runs.map((run) => run[side].ms)));
  const [oursCpu, peerCpu] = [0, 1].map((side) => median(runs.map((run) => run[side].cpuMs)));
  const peakMb = Math.max(...runs.map(([run]) => run.peakMb));
  return { scale, rows: checkAgreement(folder), ours, peer, ratio: ours / peer, oursCpu, peerCpu, peakMb };
}

/** Medians in milliseconds. Run it from the project's folder, once built. Throws if the results differ. */
export const benchLoad = ({ scale = 1, rounds = 3 } = {}) =>
  inScratchFolder((folder) => againstSqlite(folder, scale, rounds));
