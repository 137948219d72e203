/** Blocks by extent and number, with their total size. */
export class BlockMap {
  readonly #extents = new Map<number, Map<number, Buffer>>();
  bytes = 0;

  get(extent: number, number: number): Buffer | undefined {
    return this.#extents.get(extent)?.get(number);
  }

  set(extent: number, number: number, block: Buffer): void {
    let blocks = this.#extents.get(extent);
    if (!blocks) {
      blocks = new Map();
      this.#extents.set(extent, blocks);
    }
    this.bytes += block.length - (blocks.get(number)?.length ?? 0);
    blocks.set(number, block);
  }

  delete(extent: number, number: number): void {
    this.bytes -= this.get(extent, number)?.length ?? 0;
    this.#extents.get(extent)?.delete(number);
  }
}

/** Stays within a budget by keeping two generations: what was not used during the last one is forgotten. */
export class BlockCache {
  readonly #generationBytes: number;
  #young = new BlockMap();
  #old = new BlockMap();
  #count = 0;

  constructor(budgetBytes: number) {
    this.#generationBytes = budgetBytes / 2;
  }

  get(extent: number, number: number): Buffer | undefined {
    const young = this.#young.get(extent, number);
    if (young) return young;
    const old = this.#old.get(extent, number);
    if (old) this.set(extent, number, old);
    return old;
  }

  set(extent: number, number: number, block: Buffer): void {
    const overheadBytes = 400 * this.#count++;
    if (this.#young.bytes + overheadBytes > this.#generationBytes) this.#age();
    this.#young.set(extent, number, block);
  }

  delete(extent: number, number: number): void {
    this.#young.delete(extent, number);
    this.#old.delete(extent, number);
  }

  clear(): void {
    this.#age();
    this.#age();
  }

  #age(): void {
    this.#old = this.#young;
    this.#young = new BlockMap();
    this.#count = 0;
  }
}
