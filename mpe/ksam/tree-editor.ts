// Changes to one key's tree. A full node splits; an emptied one stays, for later keys of its range.
import { BLOCK_BYTES, WORD_BYTES } from './layout.ts';
import { countOf, levelOf, linkOf, Node, type Tree } from './tree.ts';

export interface Nodes {
  /** The node, to change in place. One that was never written is an empty leaf. */
  edit(number: number): Buffer;
  allocate(): number;
}

function fill(node: Buffer, level: number, link: number, entries: Buffer, stride: number): void {
  node.writeUInt16BE(level, Node.LEVEL);
  node.writeUInt16BE(entries.length / stride, Node.COUNT);
  node.writeUInt32BE(link, Node.LINK);
  node.fill(0, Node.ENTRIES + entries.copy(node, Node.ENTRIES));
}

export function insertEntry(tree: Tree, nodes: Nodes, entry: Buffer): void {
  const path: number[] = [];
  let rising = add(tree, nodes, tree.leafFor(entry, path), entry);
  while (rising) rising = add(tree, nodes, path.pop() as number, rising);
}

/** The entry must be there. */
export function removeEntry(tree: Tree, nodes: Nodes, entry: Buffer): void {
  const leaf = nodes.edit(tree.leafFor(entry));
  const at = Node.ENTRIES + tree.rank(leaf, entry, false) * entry.length;
  leaf.copyWithin(at, at + entry.length).fill(0, BLOCK_BYTES - entry.length);
  leaf.writeUInt16BE(countOf(leaf) - 1, Node.COUNT);
}

/** If the node has to split, returns the entry that its parent must take. */
function add(tree: Tree, nodes: Nodes, number: number, entry: Buffer): Buffer | undefined {
  const node = nodes.edit(number);
  const count = countOf(node);
  const at = Node.ENTRIES + tree.rank(node, entry, false) * entry.length;
  const end = Node.ENTRIES + count * entry.length;
  if (end + entry.length <= BLOCK_BYTES) {
    node.copyWithin(at + entry.length, at, end).set(entry, at);
    node.writeUInt16BE(count + 1, Node.COUNT);
    return undefined;
  }
  const entries = Buffer.concat([node.subarray(Node.ENTRIES, at), entry, node.subarray(at, end)]);
  // Keys that arrive in order leave full leaves behind them.
  const atTail = at === end && levelOf(node) === 0 && linkOf(node) === 0;
  const rising = split(tree, nodes, node, entries, atTail ? count : count >> 1);
  if (number !== tree.root) return rising;
  const left = nodes.allocate();
  node.copy(nodes.edit(left));
  fill(node, levelOf(node) + 1, left, rising, rising.length);
  return undefined;
}

/** Leaves `kept` entries in the node, and gives the rest to a new one. */
function split(tree: Tree, nodes: Nodes, node: Buffer, entries: Buffer, kept: number): Buffer {
  const { entryBytes } = tree;
  const level = levelOf(node);
  const stride = tree.strideOf(node);
  const [lower, upper] = [entries.subarray(0, kept * stride), entries.subarray(kept * stride)];
  const right = nodes.allocate();
  if (level === 0) fill(nodes.edit(right), level, linkOf(node), upper, stride);
  else fill(nodes.edit(right), level, upper.readUInt32BE(entryBytes), upper.subarray(stride), stride);
  fill(node, level, level === 0 ? right : linkOf(node), lower, stride);
  const rising = Buffer.alloc(entryBytes + WORD_BYTES);
  rising.writeUInt32BE(right, upper.copy(rising, 0, 0, entryBytes));
  return rising;
}
