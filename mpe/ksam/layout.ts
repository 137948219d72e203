// Where things lie in a KSAM file's area: a header, then blocks of records and nodes of the key trees by turns.

import type { BlockReader } from '../files/index.ts';

/** Smaller than a plain file's blocks, since reading by key jumps about. */
export const BLOCK_BYTES = 4096;
export const WORD_BYTES = 4;

export const HEADER_BLOCK = 0;
export const HEADER_BYTES = 16;
/** The offsets of the header's words. `FREE` is the slot that was freed last, plus 1. */
export const Header = { RECORDS: 0, SLOTS: 4, FREE: 8, NODES: 12 } as const;

export const headerWord = (read: BlockReader, offset: number): number => read(HEADER_BLOCK)?.readUInt32BE(offset) ?? 0;

/** A slot is a word and a record. In a free slot the word is the slot freed before it, plus 1. */
export const IN_USE = 0xffff_ffff;

export const nodeBlock = (node: number): number => 2 * node;

export class SlotLayout {
  readonly slotBytes: number;
  readonly perBlock: number;

  constructor(recordBytes: number) {
    this.slotBytes = WORD_BYTES + recordBytes;
    this.perBlock = Math.max(1, Math.floor(BLOCK_BYTES / this.slotBytes));
  }

  block(slot: number): number {
    return 2 * Math.floor(slot / this.perBlock) + 1;
  }

  offset(slot: number): number {
    return (slot % this.perBlock) * this.slotBytes;
  }
}
