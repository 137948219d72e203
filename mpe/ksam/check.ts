// The integrity check: every tree, count and free slot of a KSAM file, against its records.
import type { DiscView } from '../../store/index.ts';
import { type FileLabel, fullName } from '../files/index.ts';
import { Header, headerWord, IN_USE } from './layout.ts';
import { ksamFaults as faults } from './messages.ts';
import { KsamReader } from './reader.ts';
import { countOf, levelOf, linkOf, Node, type Tree } from './tree.ts';

const MAX_FAULTS = 20;
const STEPS_PER_PACE = 2048;

/** Yields at every step: a fault, or undefined if all is well. */
type Inspection = Generator<string | undefined, void>;

/**
 * What is wrong with a KSAM file; nothing if it is sound. `disc` must not change meanwhile, so on a running system
 * give it a snapshot, and that snapshot's label. `pace` is awaited every few thousand records.
 */
export async function checkKsamFile(disc: DiscView, label: FileLabel, pace?: () => Promise<void>): Promise<string[]> {
  const found: string[] = [];
  let steps = 0;
  try {
    for (const fault of inspect(new KsamReader(label, (number) => disc.block(label.area, number)), label)) {
      if (fault !== undefined && found.push(fault) === MAX_FAULTS) break;
      if (++steps % STEPS_PER_PACE === 0) await pace?.();
    }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    found.push(faults.damagedBlock);
  }
  return found.map((fault) => `${fullName(label)}: ${fault}`);
}

function* inspect(file: KsamReader, label: FileLabel): Inspection {
  const { read, layout } = file.slots;
  const slots = headerWord(read, Header.SLOTS);
  if (slots > 0 && !read(layout.block(slots - 1))) return yield faults.damagedBlock;
  let records = 0;
  for (const cursor = file.chronological(); cursor.next(); records++) yield undefined;
  for (const count of new Set([file.count, label.eof])) if (count !== records) yield faults.count(count, records);
  yield* inspectFreeSlots(file, slots - records);
  for (const tree of file.trees) yield* new TreeInspector(file, tree).inspect(records);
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
class TreeInspector {
  readonly #file: KsamReader;
  readonly #tree: Tree;
  readonly #visited = new Set<number>();
  readonly #expected: Buffer;
  /** The last entry of a branch, and of a leaf. */
  #bound: Buffer = Buffer.alloc(0);
  #previous: Buffer = Buffer.alloc(0);
  #nextLeaf: number | undefined;
  #entries = 0;

  constructor(file: KsamReader, tree: Tree) {
    this.#file = file;
    this.#tree = tree;
    this.#expected = Buffer.alloc(tree.entryBytes);
  }

  *inspect(records: number): Inspection {
    const { root, key } = this.#tree;
    yield* this.#node(root, levelOf(this.#tree.node(root)));
    if (this.#nextLeaf !== 0) yield faults.node(key, this.#nextLeaf ?? root);
    if (this.#entries !== records) yield faults.entries(key, this.#entries, records);
  }

  *#node(number: number, level: number): Inspection {
    const tree = this.#tree;
    const node = tree.node(number);
    const misplaced = level === 0 && (this.#nextLeaf ?? number) !== number;
    if (level === 0) this.#nextLeaf = linkOf(node);
    if (misplaced || levelOf(node) !== level || this.#visited.has(number)) return yield faults.node(tree.key, number);
    this.#visited.add(number);
    if (level > 0) yield* this.#node(tree.child(node, 0), level - 1);
    for (let index = 0; index < countOf(node); index++) {
      const at = Node.ENTRIES + index * tree.strideOf(node);
      const entry = node.subarray(at, at + tree.entryBytes);
      if (entry.compare(this.#previous) <= 0 || entry.compare(this.#bound) < 0) yield faults.node(tree.key, number);
      if (level === 0) {
        yield this.#leafEntry(entry);
      } else {
        this.#bound = entry;
        yield* this.#node(tree.child(node, index + 1), level - 1);
      }
    }
  }

  #leafEntry(entry: Buffer): string | undefined {
    const { key, coder } = this.#tree;
    const slot = entry.readUInt32BE(coder.width);
    const number = slot + this.#file.slots.firstRecord;
    const repeated = entry.subarray(0, coder.width).equals(this.#previous.subarray(0, coder.width));
    this.#previous = entry;
    this.#entries++;
    const cursor = this.#file.record(number);
    const matches = cursor.next() && this.#tree.fillEntry(this.#expected, cursor.record, 0, slot).equals(entry);
    if (!matches) return faults.entry(key, number);
    return repeated && !key.duplicates ? faults.duplicate(key, number) : undefined;
  }
}
