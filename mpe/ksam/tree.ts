// One key's B+tree, for reading. An entry is a key's sortable form and a slot number, so no two are equal.
// A node is its level (0 for a leaf), a count, a link and the entries. A leaf's link is the next leaf; a branch's
// is its first child, and each of its entries is followed by the child that holds that entry and those above.
import { compareBytes, type KeyCoder, keyCoder } from '../../records/index.ts';
import type { BlockReader, KsamKey } from '../files/index.ts';
import { KEY_TYPES } from './key-types.ts';
import { nodeBlock, WORD_BYTES } from './layout.ts';

export const Node = { LEVEL: 0, COUNT: 2, LINK: 4, ENTRIES: 8 } as const;

const EMPTY_LEAF = Buffer.alloc(Node.ENTRIES);

export const levelOf = (node: Buffer): number => node.readUInt16BE(Node.LEVEL);
export const countOf = (node: Buffer): number => node.readUInt16BE(Node.COUNT);
export const linkOf = (node: Buffer): number => node.readUInt32BE(Node.LINK);

export class Tree {
  readonly key: KsamKey;
  readonly coder: KeyCoder;
  /** The root never moves: that of the first key is node 1, and so on. */
  readonly root: number;
  readonly entryBytes: number;
  readonly #read: BlockReader;

  constructor(read: BlockReader, key: KsamKey, index: number) {
    this.key = key;
    this.coder = keyCoder({ letter: KEY_TYPES[key.type].letter, bytes: key.size });
    this.root = index + 1;
    this.entryBytes = this.coder.width + WORD_BYTES;
    this.#read = read;
  }

  node(number: number): Buffer {
    return this.#read(nodeBlock(number)) ?? EMPTY_LEAF;
  }

  /** Makes `entry` that of the record in this slot. */
  fillEntry(entry: Buffer, record: Uint8Array, slot: number): Buffer {
    this.coder.encode(record, this.key.location - 1, entry);
    entry.writeUInt32BE(slot, this.coder.width);
    return entry;
  }

  strideOf(node: Buffer): number {
    return levelOf(node) === 0 ? this.entryBytes : this.entryBytes + WORD_BYTES;
  }

  /** How many of a node's entries are below `entry`, or with `orEqual` not above it. */
  rank(node: Buffer, entry: Uint8Array, orEqual: boolean): number {
    const stride = this.strideOf(node);
    let low = 0;
    for (let high = countOf(node); low < high; ) {
      const middle = (low + high) >> 1;
      const order = compareBytes(node, Node.ENTRIES + middle * stride, entry, 0, this.entryBytes);
      if (order < 0 || (order === 0 && orEqual)) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** From 0 to the branch's count. The link lies just where the child of an entry before the first would. */
  child(branch: Buffer, index: number): number {
    return branch.readUInt32BE(Node.LINK + index * (this.entryBytes + WORD_BYTES));
  }

  /** The leaf in which `entry` belongs. `path` collects the branches above it. */
  leafFor(entry: Uint8Array, path?: number[]): number {
    let number = this.root;
    for (let node = this.node(number); levelOf(node) > 0; node = this.node(number)) {
      path?.push(number);
      number = this.child(node, this.rank(node, entry, true));
    }
    return number;
  }
}

/**
 * Walks a tree's entries upwards. Nodes only ever split to the right, so a walk that others' commits overtake
 * still meets every entry that they left alone, once.
 */
export class TreeWalk {
  readonly #tree: Tree;
  #leaf: Buffer = EMPTY_LEAF;
  #index = 0;

  constructor(tree: Tree) {
    this.#tree = tree;
  }

  /** Stands before the first entry that is not below `entry`. */
  seek(entry: Uint8Array): void {
    this.#leaf = this.#tree.node(this.#tree.leafFor(entry));
    this.#index = this.#tree.rank(this.#leaf, entry, false) - 1;
  }

  /** Moves on by `steps` entries; false if there are not so many. */
  next(steps = 1): boolean {
    this.#index += steps;
    while (this.#index >= countOf(this.#leaf)) {
      if (linkOf(this.#leaf) === 0) return false;
      this.#index -= countOf(this.#leaf);
      this.#leaf = this.#tree.node(linkOf(this.#leaf));
    }
    return true;
  }

  get slot(): number {
    return this.#leaf.readUInt32BE(this.#offset + this.#tree.coder.width);
  }

  startsWith(prefix: Uint8Array, length: number): boolean {
    return compareBytes(this.#leaf, this.#offset, prefix, 0, length) === 0;
  }

  get #offset(): number {
    return Node.ENTRIES + this.#index * this.#tree.entryBytes;
  }
}
