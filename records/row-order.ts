// Puts the addresses of rows in order. Keys compare as bytes, so a key is a list of words within the row.

/** A stretch of each row, which is compared byte by byte. */
export interface KeyPart {
  readonly offset: number;
  readonly bytes: number;
  readonly descending?: boolean | undefined;
  /** What each byte counts as, if not as itself. */
  readonly weights?: Uint8Array | undefined;
}

interface Word {
  readonly offset: number;
  /** Keeps the bytes that belong to the key. */
  readonly mask: number;
  /** All ones turns the order round. */
  readonly flip: number;
  readonly weights: Uint8Array | undefined;
}

/** Below this, comparing rows is quicker than counting bytes. */
const FEW_ROWS = 24;

export class RowOrder {
  readonly #view: DataView;
  readonly #words: readonly Word[];
  /** The words of the first row of the range being sorted. */
  readonly #model: Int32Array;

  constructor(view: DataView, key: readonly KeyPart[]) {
    this.#view = view;
    this.#words = key.flatMap(wordsOf);
    this.#model = new Int32Array(this.#words.length);
  }

  /** Negative, zero or positive. The words before `first` are known to be equal. */
  compare(one: number, other: number, first = 0): number {
    const words = this.#words;
    for (let index = first; index < words.length; index++) {
      const word = words[index] as Word;
      const left = this.#read(one, word);
      const right = this.#read(other, word);
      if (left !== right) return left >>> 0 < right >>> 0 ? -1 : 1;
    }
    return 0;
  }

  holds(rows: Int32Array): boolean {
    for (let row = 1; row < rows.length; row++) {
      if (this.compare(rows[row - 1] as number, rows[row] as number) > 0) return false;
    }
    return true;
  }

  /** Sorts on the first word, then each run of equal words on the next, and so on. */
  sort(rows: Int32Array): void {
    const sorter = new RadixSorter(rows);
    const { keys } = sorter;
    const ranges = [0, rows.length, 0];
    while (ranges.length > 0) {
      const known = ranges.pop() as number;
      const end = ranges.pop() as number;
      const start = ranges.pop() as number;
      const first = this.#gather(rows, keys, start, end, known);
      if (first === this.#words.length) continue;
      sorter.sort(start, end);
      for (let from = start, to = start + 1; from < end; from = to++) {
        while (to < end && keys[to] === keys[from]) to++;
        if (to - from > FEW_ROWS) ranges.push(from, to, first + 1);
        else this.#insertionSort(rows, from, to, first + 1);
      }
    }
  }

  /** Finds the first word, from `known` on, in which the rows differ. Copies it to `keys`, and gives its place. */
  #gather(rows: Int32Array, keys: Int32Array, start: number, end: number, known: number): number {
    const words = this.#words;
    const model = this.#model;
    for (let place = known; place < words.length; place++)
      model[place] = this.#read(rows[start] ?? 0, words[place] as Word);
    let first = words.length;
    for (let row = start + 1; row < end; row++) {
      const address = rows[row] as number;
      let place = known;
      while (place < first && this.#read(address, words[place] as Word) === model[place]) place++;
      if (place < first) keys.fill(model[place] as number, start, row);
      first = place;
      if (first < words.length) keys[row] = this.#read(address, words[first] as Word);
    }
    return first;
  }

  #insertionSort(rows: Int32Array, start: number, end: number, first: number): void {
    for (let next = start + 1; next < end; next++) {
      const row = rows[next] as number;
      let at = next;
      for (; at > start && this.compare(rows[at - 1] as number, row, first) > 0; at--)
        rows[at] = rows[at - 1] as number;
      rows[at] = row;
    }
  }

  #read(address: number, { offset, mask, flip, weights }: Word): number {
    const word = this.#view.getInt32(address + offset);
    return ((weights === undefined ? word : weigh(word, weights)) ^ flip) & mask;
  }
}

function wordsOf({ offset, bytes, descending, weights }: KeyPart): Word[] {
  return Array.from({ length: Math.ceil(bytes / 4) }, (_, index) => ({
    offset: offset + 4 * index,
    mask: -1 << (8 * Math.max(0, 4 * index + 4 - bytes)),
    flip: descending ? -1 : 0,
    weights,
  }));
}

function weigh(word: number, weights: Uint8Array): number {
  let weighed = 0;
  for (let shift = 0; shift < 32; shift += 8) weighed |= (weights[(word >>> shift) & 0xff] as number) << shift;
  return weighed;
}

function differingBits(keys: Int32Array, start: number, end: number): number {
  let bits = 0;
  for (let row = start + 1; row < end; row++) bits |= (keys[row] as number) ^ (keys[start] as number);
  return bits;
}

/** Sorts a range of `keys` as unsigned numbers, lowest byte first, and moves the rows with them. */
class RadixSorter {
  readonly keys: Int32Array;
  readonly #rows: Int32Array;
  readonly #spareKeys: Int32Array;
  readonly #spareRows: Int32Array;
  readonly #starts = new Int32Array(256);

  constructor(rows: Int32Array) {
    this.#rows = rows;
    this.keys = new Int32Array(rows.length);
    this.#spareKeys = new Int32Array(rows.length);
    this.#spareRows = new Int32Array(rows.length);
  }

  sort(start: number, end: number): void {
    const differing = differingBits(this.keys, start, end);
    for (let shift = 0; shift < 32; shift += 8) {
      if (((differing >>> shift) & 0xff) === 0) continue;
      this.#count(start, end, shift);
      this.#deal(start, end, shift);
      this.keys.set(this.#spareKeys.subarray(start, end), start);
      this.#rows.set(this.#spareRows.subarray(start, end), start);
    }
  }

  #count(start: number, end: number, shift: number): void {
    const { keys } = this;
    const starts = this.#starts.fill(0);
    for (let row = start; row < end; row++) (starts[((keys[row] as number) >>> shift) & 0xff] as number)++;
    for (let byte = 0, next = start; byte < 256; byte++) {
      const count = starts[byte] as number;
      starts[byte] = next;
      next += count;
    }
  }

  #deal(start: number, end: number, shift: number): void {
    const { keys } = this;
    const starts = this.#starts;
    const rows = this.#rows;
    const spareKeys = this.#spareKeys;
    const spareRows = this.#spareRows;
    for (let row = start; row < end; row++) {
      const key = keys[row] as number;
      const to = (starts[(key >>> shift) & 0xff] as number)++;
      spareKeys[to] = key;
      spareRows[to] = rows[row] as number;
    }
  }
}
