// The integrity check: every tree, count and free slot of a KSAM file, against its records.
import type { DiscView } from '../../store/index.ts';
import { collectFaults, type FileLabel, fullName, type Inspection } from '../files/index.ts';
import { Header, headerWord, IN_USE } from './layout.ts';
import { ksamFaults as faults } from './messages.ts';
import { KsamReader } from './reader.ts';
import { countOf, levelOf, linkOf, Node, type Tree } from './tree.ts';

/**
 * What is wrong with a KSAM file; nothing if it is sound. `disc` must not change meanwhile, so on a running system
 * give it a snapshot, and that snapshot's label.
 */
export async function checkKsamFile(disc: DiscView, label: FileLabel, pace?: () => Promise<void>): Promise<string[]> {
  const file = new KsamReader(label, (number) => disc.block(label.area, number));
  const found = await collectFaults(upToDamage(inspect(file, label)), pace);
  return found.map((fault) => `${fullName(label)}: ${fault}`);
}

function* upToDamage(inspection: Inspection): Inspection {
  try {
    yield* inspection;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    yield faults.damagedBlock;
  }
}

function* inspect(file: KsamReader, label: FileLabel): Inspection {
  const { read, layout } = file.slots;
  const slots = headerWord(read, Header.SLOTS);
  if (slots > 0 && !read(layout.block(slots - 1))) return yield faults.damagedBlock;
  let records = 0;
  for (const cursor = file.chronological(); cursor.next(); records++) yield undefined;
  for (const count of new Set([file.count, label.eof])) if (count !== records) yield faults.count(count, records);
  yield* inspectFreeSlots(file, slots - records);
  for (const tree of file.trees) yield* inspectTree(file, tree, records);
}

function* inspectFreeSlots({ slots: { read, layout } }: KsamReader, expected: number): Inspection {
  let length = 0;
  let link = headerWord(read, Header.FREE);
  for (; link !== 0 && link !== IN_USE && length < expected; length++) {
    link = read(layout.block(link - 1))?.readUInt32BE(layout.offset(link - 1)) ?? IN_USE;
    yield undefined;
  }
  if (link !== 0 || length !== expected) yield faults.freeList(length, expected);
}

/** Visits a tree from left to right, in which order the entries of branches and leaves together must rise. */
function* inspectTree(file: KsamReader, tree: Tree, records: number): Inspection {
  const { root, key, coder } = tree;
  const visited = new Set<number>();
  const expected = Buffer.alloc(tree.entryBytes);
  // The last entry of a branch, and of a leaf.
  let bound: Buffer = Buffer.alloc(0);
  let previous: Buffer = Buffer.alloc(0);
  let nextLeaf: number | undefined;
  let entries = 0;

  function* visit(number: number, level: number): Inspection {
    const node = tree.node(number);
    const misplaced = level === 0 && (nextLeaf ?? number) !== number;
    if (level === 0) nextLeaf = linkOf(node);
    if (misplaced || levelOf(node) !== level || visited.has(number)) return yield faults.node(key, number);
    visited.add(number);
    if (level > 0) yield* visit(tree.child(node, 0), level - 1);
    for (let index = 0; index < countOf(node); index++) {
      const at = Node.ENTRIES + index * tree.strideOf(node);
      const entry = node.subarray(at, at + tree.entryBytes);
      if (entry.compare(previous) <= 0 || entry.compare(bound) < 0) yield faults.node(key, number);
      if (level === 0) {
        yield leafFault(entry);
      } else {
        bound = entry;
        yield* visit(tree.child(node, index + 1), level - 1);
      }
    }
  }

  function leafFault(entry: Buffer): string | undefined {
    const slot = entry.readUInt32BE(coder.width);
    const number = slot + file.slots.firstRecord;
    const repeated = entry.subarray(0, coder.width).equals(previous.subarray(0, coder.width));
    previous = entry;
    entries++;
    const cursor = file.record(number);
    const matches = cursor.next() && tree.fillEntry(expected, cursor.record, slot).equals(entry);
    if (!matches) return faults.entry(key, number);
    return repeated && !key.duplicates ? faults.duplicate(key, number) : undefined;
  }

  yield* visit(root, levelOf(tree.node(root)));
  if (nextLeaf !== 0) yield faults.node(key, nextLeaf ?? root);
  if (entries !== records) yield faults.entries(key, entries, records);
}
