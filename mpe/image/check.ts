// The integrity check: every synonym, chain, count and free list of a database, against its entries.
import type { DiscView } from '../disc/view.ts';
import type { FileLabel } from '../files/label.ts';
import { fullName } from '../files/names.ts';
import { compareBytes } from '../items/order.ts';
import { imageFaults as faults } from '../messages/image.ts';
import type { Chains } from './chains.ts';
import { type Detail, NEXT_FREE, nextAt, previousAt } from './detail.ts';
import { Head, Master, NEXT_SYNONYM } from './master.ts';
import { layoutsOf, ROOT_CODE, readRoot, setFiles } from './root.ts';
import { Header, type SetFile } from './set-file.ts';
import { Sets } from './sets.ts';

const MAX_FAULTS_PER_SET = 20;
const STEPS_PER_PACE = 2048;

/** Yields at every step: a fault, or undefined if all is well. */
type Inspection = Generator<string | undefined, void>;

export const isDatabaseRoot = ({ code }: FileLabel): boolean => code === ROOT_CODE;

/**
 * What is wrong with a database, each fault with its set and record; nothing if it is sound. `disc` must not change
 * meanwhile, so on a running system give it a snapshot. `pace` is awaited every few thousand records.
 */
export async function checkDatabase(disc: DiscView, root: FileLabel, pace?: () => Promise<void>): Promise<string[]> {
  const found: string[] = [];
  try {
    const { schema } = readRoot(disc, root);
    const missing = schema.sets.length - setFiles(disc, root, schema).length;
    if (missing === schema.sets.length) return [];
    if (missing > 0) return [`${fullName(root)}: ${faults.missingFiles(missing)}`];
    const sets = new Sets(disc, layoutsOf(disc, root, schema));
    for (const [number, { name }] of schema.sets.entries()) {
      const file = sets.file(number);
      const inspection = file instanceof Master ? inspectMaster(file) : inspectDetail(file, sets.chains(file));
      for (const fault of await collect(inspection, pace)) found.push(`${fullName(root)} ${name}: ${fault}`);
      // Chains are found through their masters, and a broken master could lead the search round in a circle.
      if (file instanceof Master && found.length > 0) break;
    }
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    found.push(`${fullName(root)}: ${faults.damagedRoot}`);
  }
  return found;
}

async function collect(inspection: Inspection, pace?: () => Promise<void>): Promise<string[]> {
  const found: string[] = [];
  let steps = 0;
  for (const fault of inspection) {
    if (fault !== undefined && found.push(fault) === MAX_FAULTS_PER_SET) break;
    if (++steps % STEPS_PER_PACE === 0) await pace?.();
  }
  return found;
}

function* records(file: SetFile): Generator<number, void> {
  for (let record = file.neighbour(0, 1); record !== 0; record = file.neighbour(record, 1)) yield record;
}

function* inspectCount(file: SetFile, entries: number): Inspection {
  if (entries !== file.count) yield faults.count(file.count, entries);
  if (file.count > file.capacity || file.capacity > file.layout.maximum) yield faults.capacity(file.capacity);
}

function* inspectMaster(master: Master): Inspection {
  let entries = 0;
  let reached = 0;
  let previous = 0;
  for (const record of records(master)) {
    entries++;
    if ((previous === 0 || !master.inSameBlock(record, previous)) && !master.blockIsSound(record)) {
      yield faults.block(record);
    }
    previous = record;
    yield master.layout.kind === 'automatic' && !master.hasDetails(record) ? faults.idleAutomatic(record) : undefined;
    if (master.isPrimary(record)) reached += yield* inspectSynonyms(master, record);
  }
  if (reached !== entries) yield faults.unreachable(entries - reached);
  yield* inspectCount(master, entries);
}

/** Returns how many entries hang from a primary, itself included. */
function* inspectSynonyms(master: Master, primary: number): Generator<string | undefined, number> {
  const keys = new Set<string>();
  for (let record = primary; record !== 0; record = master.word(record, NEXT_SYNONYM)) {
    const sound = record > 0 && master.isPrimary(record) === (record === primary) && master.read(record);
    const at = master.at + master.keyOffset;
    const key = master.bytes.toString('latin1', at, at + master.key.bytes);
    if (!sound || master.addressOf(master.bytes, at) !== primary || keys.has(key)) {
      yield faults.synonym(primary, record);
      break;
    }
    keys.add(key);
    yield undefined;
  }
  return keys.size;
}

function* inspectDetail(detail: Detail, paths: readonly Chains[]): Inspection {
  let entries = 0;
  for (const _ of records(detail)) {
    entries++;
    yield undefined;
  }
  yield* inspectCount(detail, entries);
  yield* inspectFreeList(detail, detail.highWater - entries);
  for (const chains of paths) {
    let reached = 0;
    for (const owner of records(chains.master)) reached += yield* inspectChain(detail, chains, owner);
    if (reached !== entries) yield faults.unchained(chains.path.search.name, entries - reached);
  }
}

function* inspectFreeList(detail: Detail, expected: number): Inspection {
  let length = 0;
  let record = detail.header(Header.LAST_FREED);
  for (; record > 0 && record <= detail.highWater && length < expected && !detail.read(record); length++) {
    record = detail.word(record, NEXT_FREE);
    yield undefined;
  }
  if (record !== 0 || length !== expected) yield faults.freeList(length, expected);
}

/** Returns how many entries were reached. Each must point back, so no chain can go round in a circle. */
function* inspectChain(detail: Detail, chains: Chains, owner: number): Generator<string | undefined, number> {
  const { path, master } = chains;
  const { search, sort } = path;
  const key = master.entry(owner).subarray(master.key.offset);
  const fault = (record: number): string => faults.chain(search.name, master.layout.name, owner, record);
  let length = 0;
  let previous = 0;
  let previousEntry: Buffer | undefined;
  for (let record = chains.head(owner, Head.FIRST); record !== 0; record = detail.word(record, nextAt(path))) {
    const linked = record > 0 && detail.read(record) && detail.word(record, previousAt(path)) === previous;
    const entry = detail.bytes.subarray(detail.at + detail.entryOffset);
    const sorted =
      !sort || !previousEntry || compareBytes(previousEntry, sort.offset, entry, sort.offset, sort.bytes) <= 0;
    if (!linked || !sorted || compareBytes(entry, search.offset, key, 0, search.bytes) !== 0) {
      yield fault(record);
      return length;
    }
    length++;
    previous = record;
    previousEntry = entry;
    yield undefined;
  }
  yield previous === chains.head(owner, Head.LAST) && length === chains.head(owner, Head.COUNT)
    ? undefined
    : fault(previous);
  return length;
}
