// All the memory of one task's work files: one arena, divided into frames that each hold a page of rows. A page that is
// not pinned may be moved to the spill file to make room. A row's address is its offset in the arena.
import { viewOf } from '../base/index.ts';
import { SpillFile, type SpillPlace, type SpillPolicy } from '../store/index.ts';
import { WorkLimitError, workErrors } from './messages.ts';

interface PoolOptions {
  /** The folder for pages that memory has no room for. */
  readonly scratch: string;
  /** For work files and the indexes over them. */
  readonly memoryBytes: number;
  /** The most that the work files may hold at one time, in memory and on disc together. */
  readonly workBytes: number;
  /** The bytes in the longest row of any of the files. */
  readonly widestRow: number;
  /** How many files can be read side by side, however little memory there is. At least 2. */
  readonly filesAtOnce: number;
}

export interface Page {
  rows: number;
  /** NOWHERE while it is only on disc. */
  address: number;
  /** In the spill file, once it has been written there. */
  place: SpillPlace | undefined;
}

const NOWHERE = -1;
const PAGE_BYTES = 65_536;
const MAX_ARENA_BYTES = 2 ** 30;
/** For the pages being read and written in turn. */
const STREAMING_FRAMES = 2;
/** What a sort or a hash table needs for each row. They get a quarter of the memory. */
const INDEX_BYTES = 20;
/** Keys are read a word at a time, which may reach past the last row. */
const SLACK_BYTES = 4;
/** The reserve is larger than the store's own, so that the store never finds the disc full. */
const SPILLING: SpillPolicy = { reserveBytes: 256 * 2 ** 20, full: workErrors.discFull, failed: workErrors.notKept };

/** The last pool's, for the thread's next. */
let spareArena: ArrayBufferLike | undefined;

/** Nothing shares it. But V8 answers a large ordinary buffer with a full collection, which outlasts a small report. */
function takeArena(bytes: number): Buffer {
  const arena = spareArena && spareArena.byteLength >= bytes ? spareArena : new SharedArrayBuffer(bytes);
  spareArena = undefined;
  return Buffer.from(arena, 0, bytes);
}

export class Pool {
  /** The system gives it real memory only as frames are first used. */
  readonly bytes: Buffer;
  readonly view: DataView;
  readonly pageBytes: number;
  /** How many pages a sort or the searches of one join may pin. */
  readonly pinnablePages: number;
  /** How many rows they may index. */
  readonly indexableRows: number;
  spilledBytes = 0;
  readonly #workBytes: number;
  readonly #spill: SpillFile;
  readonly #freePlaces: SpillPlace[] = [];
  readonly #freeFrames: number[];
  /** In memory but not pinned, the latest last. Some have since been pinned or freed. */
  readonly #idleOrder: Page[] = [];
  readonly #idle = new Set<Page>();
  #pages = 0;

  constructor({ scratch, memoryBytes, workBytes, widestRow, filesAtOnce }: PoolOptions) {
    const arenaBytes = Math.min(memoryBytes * 0.75, MAX_ARENA_BYTES);
    const fewestFrames = filesAtOnce + STREAMING_FRAMES;
    this.pageBytes = Math.max(widestRow, Math.min(PAGE_BYTES, Math.floor(arenaBytes / fewestFrames)));
    const frames = Math.max(fewestFrames, Math.floor(arenaBytes / this.pageBytes));
    this.bytes = takeArena(frames * this.pageBytes + SLACK_BYTES);
    this.view = viewOf(this.bytes);
    this.pinnablePages = frames - STREAMING_FRAMES;
    this.indexableRows = Math.floor(arenaBytes / 3 / INDEX_BYTES);
    this.#freeFrames = Array.from({ length: frames }, (_, frame) => (frames - 1 - frame) * this.pageBytes);
    this.#workBytes = workBytes;
    this.#spill = new SpillFile(scratch, SPILLING);
  }

  /** Throws a WorkLimitError if the work files cannot grow by so much. */
  demand(bytes: number): void {
    if (this.#pages * this.pageBytes + bytes > this.#workBytes) throw new WorkLimitError(this.#workBytes);
  }

  /** A new page, pinned. It must not change once it has been unpinned. */
  create(): Page {
    this.demand(this.pageBytes);
    this.#pages++;
    return { rows: 0, address: this.#frame(), place: undefined };
  }

  /** Brings the page into memory and holds it there. Gives its address. */
  pin(page: Page): number {
    this.#idle.delete(page);
    if (page.address === NOWHERE) {
      page.address = this.#frame();
      this.#spill.read(page.place as SpillPlace, this.#bytesOf(page));
    }
    return page.address;
  }

  unpin(page: Page): void {
    this.#idle.add(page);
    this.#idleOrder.push(page);
  }

  free(page: Page): void {
    this.#idle.delete(page);
    if (page.address !== NOWHERE) this.#freeFrames.push(page.address);
    if (page.place) this.#freePlaces.push(page.place);
    this.#pages--;
  }

  close(): void {
    this.#spill.close();
    spareArena = this.bytes.buffer;
  }

  #bytesOf({ address }: Page): Buffer {
    return this.bytes.subarray(address, address + this.pageBytes);
  }

  /** Files are read from their start, so the page used last is the one that can best be spared. */
  #frame(): number {
    const free = this.#freeFrames.pop();
    if (free !== undefined) return free;
    let page = this.#idleOrder.pop() as Page;
    while (!this.#idle.delete(page) && this.#idle.size > 0) page = this.#idleOrder.pop() as Page;
    const { address } = page;
    if (!page.place) {
      page.place = this.#spill.write(this.#bytesOf(page), this.#freePlaces.pop());
      this.spilledBytes += this.pageBytes;
    }
    page.address = NOWHERE;
    return address;
  }
}
