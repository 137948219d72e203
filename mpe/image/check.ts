// The integrity check: every synonym, chain, count and free list of a database, against its entries.
import { compareBytes } from '../../records/index.ts';
import type { DiscView } from '../../store/index.ts';
import { collectFaults, type FileLabel, fullName, type Inspection } from '../files/index.ts';
import type { Chains } from './chains.ts';
import { type Detail, NEXT_FREE, nextAt, previousAt } from './detail.ts';
import type { Field } from './layout.ts';
import { Head, Master, NEXT_SYNONYM } from './master.ts';
import { imageFaults as faults } from './messages.ts';
import { layoutsOf, ROOT_CODE, readRoot, setFiles } from './root.ts';
import { Header, type SetFile } from './set-file.ts';
import { Sets } from './sets.ts';

export const isDatabaseRoot = ({ code }: FileLabel): boolean => code === ROOT_CODE;

/**
 * What is wrong with a database, each fault with its set and record; nothing if it is sound. `disc` must not change
 * meanwhile, so on a running system give it a snapshot.
 */
export async function checkDatabase(disc: DiscView, root: FileLabel, pace?: () => Promise<void>): Promise<string[]> {
  const found: string[] = [];
  try {
    const stored = readRoot(disc, root);
    const { schema } = stored;
    const missing = schema.sets.length - setFiles(disc, root, schema).length;
    if (missing === schema.sets.length) return [];
    if (missing > 0) return [`${fullName(root)}: ${faults.missingFiles(missing)}`];
    const sets = new Sets(disc, layoutsOf(disc, root, stored));
    for (const [number, { name }] of schema.sets.entries()) {
      const file = sets.file(number);
      const inspection = file instanceof Master ? inspectMaster(file) : inspectDetail(file, sets.chains(file));
      for (const fault of await collectFaults(inspection, pace)) found.push(`${fullName(root)} ${name}: ${fault}`);
      // Chains are found through their masters, and a broken master could lead the search round in a circle.
      if (file instanceof Master && found.length > 0) break;
    }
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    found.push(`${fullName(root)}: ${faults.damagedRoot}`);
  }
  return found;
}

function* inspectCount(file: SetFile, entries: number): Inspection {
  if (entries !== file.count) yield faults.count(file.count, entries);
  if (file.count > file.capacity || file.capacity > file.layout.maximum) yield faults.capacity(file.capacity);
}

function* inspectMaster(master: Master): Inspection {
  let entries = 0;
  let reached = 0;
  let previous = 0;
  for (let record = master.neighbour(0, 1); record !== 0; record = master.neighbour(record, 1)) {
    const newBlock = previous === 0 || !master.inSameBlock(record, previous);
    if (newBlock && !master.blockIsSound(record)) yield faults.block(record);
    if (master.layout.kind === 'automatic' && !master.hasDetails(record)) yield faults.idleAutomatic(record);
    if (master.isPrimary(record)) {
      const synonyms = countSynonyms(master, record);
      if (synonyms === undefined) yield faults.synonym(record);
      reached += synonyms ?? 0;
    }
    previous = record;
    entries++;
    yield undefined;
  }
  if (reached !== entries) yield faults.unreachable(entries - reached);
  yield* inspectCount(master, entries);
}

/** How many entries hang from a primary, itself included; undefined unless they all belong there, each once. */
function countSynonyms(master: Master, primary: number): number | undefined {
  const keys = master.word(primary, NEXT_SYNONYM) === 0 ? undefined : new Set<string>();
  for (let record = primary; record !== 0; record = master.word(record, NEXT_SYNONYM)) {
    if (record < 0 || master.isPrimary(record) !== (record === primary) || !master.read(record)) return undefined;
    const at = master.at + master.keyOffset;
    const repeated = keys && keys.size === keys.add(master.bytes.toString('latin1', at, at + master.key.bytes)).size;
    if (repeated || master.addressOf(master.bytes, at) !== primary) return undefined;
  }
  return keys?.size ?? 1;
}

function* inspectDetail(detail: Detail, paths: readonly Chains[]): Inspection {
  if (detail.highWater < 0 || detail.highWater > detail.capacity) return yield faults.capacity(detail.capacity);
  let entries = 0;
  for (let record = detail.neighbour(0, 1); record !== 0; record = detail.neighbour(record, 1)) {
    entries++;
    yield undefined;
  }
  yield* inspectCount(detail, entries);
  yield* inspectFreeList(detail, detail.highWater - entries);
  for (const chains of paths) yield* inspectPath(detail, chains, entries);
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

/** A chain may lead all over the set, so its pointers are first gathered in one pass and then followed in memory. */
function* inspectPath(detail: Detail, chains: Chains, entries: number): Inspection {
  const { path, master } = chains;
  const column = (): Int32Array => new Int32Array(detail.highWater + 1);
  const [owners, previous, next] = [column(), column(), column()];
  for (let record = detail.neighbour(0, 1); record !== 0; record = detail.neighbour(record, 1)) {
    owners[record] = master.find(detail.bytes, detail.at + detail.entryOffset + path.search.offset);
    next[record] = detail.word(record, nextAt(path));
    previous[record] = detail.word(record, previousAt(path));
    const sorted = !path.sort || inOrder(detail, path.sort, previous[record] as number, record);
    yield sorted ? undefined : faults.unsorted(path.search.name, record);
  }
  let reached = 0;
  for (let owner = master.neighbour(0, 1); owner !== 0; owner = master.neighbour(owner, 1)) {
    let length = 0;
    let last = 0;
    let record = chains.head(owner, Head.FIRST);
    // Each entry must point back, so no chain can go round in a circle.
    for (; owners[record] === owner && previous[record] === last; record = next[record] as number) {
      last = record;
      length++;
    }
    reached += length;
    const sound = record === 0 && last === chains.head(owner, Head.LAST) && length === chains.head(owner, Head.COUNT);
    yield sound ? undefined : faults.chain(path.search.name, master.layout.name, owner, record || last);
  }
  if (reached !== entries) yield faults.unchained(path.search.name, entries - reached);
}

function inOrder(detail: Detail, sort: Field, previous: number, record: number): boolean {
  if (previous <= 0 || !detail.read(previous)) return true;
  const { bytes, at } = detail;
  const offset = detail.entryOffset + sort.offset;
  detail.read(record);
  return compareBytes(bytes, at + offset, detail.bytes, detail.at + offset, sort.bytes) <= 0;
}
