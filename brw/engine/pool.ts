// All the memory of a run's work files: one arena, divided into frames that each hold a page of rows. A page that is
// not pinned may be moved to the scratch file to make room. A row's address is its offset in the arena.
import { MAX_SOURCES } from '../spec/limits.ts';
import { RUN_ERRORS } from './messages.ts';
import { Scratch } from './scratch.ts';

export interface PoolOptions {
  /** The folder for pages that memory has no room for. */
  readonly scratch: string;
  /** For work files and the indexes over them. */
  readonly memoryBytes: number;
  /** The most that the work files may hold at one time, in memory and on disc together. */
  readonly workBytes: number;
}

export interface Page {
  rows: number;
  /** NOWHERE while it is only on disc. */
  address: number;
  /** In the scratch file; NOWHERE until it has been written there. */
  place: number;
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

/** The last run's, for the thread's next. */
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
  /** The table being built, for the message if it grows too large. */
  building = '';
  spilledBytes = 0;
  readonly #workBytes: number;
  readonly #scratch: Scratch;
  readonly #freeFrames: number[];
  /** In memory but not pinned, the latest last. Some have since been pinned or freed. */
  readonly #idleOrder: Page[] = [];
  readonly #idle = new Set<Page>();
  #pages = 0;

  constructor({ scratch, memoryBytes, workBytes }: PoolOptions, widestRow: number) {
    const arenaBytes = Math.min(memoryBytes * 0.75, MAX_ARENA_BYTES);
    const fewestFrames = MAX_SOURCES + STREAMING_FRAMES;
    this.pageBytes = Math.max(widestRow, Math.min(PAGE_BYTES, Math.floor(arenaBytes / fewestFrames)));
    const frames = Math.max(fewestFrames, Math.floor(arenaBytes / this.pageBytes));
    this.bytes = takeArena(frames * this.pageBytes + SLACK_BYTES);
    this.view = viewOf(this.bytes);
    this.pinnablePages = frames - STREAMING_FRAMES;
    this.indexableRows = Math.floor(arenaBytes / 3 / INDEX_BYTES);
    this.#freeFrames = Array.from({ length: frames }, (_, frame) => (frames - 1 - frame) * this.pageBytes);
    this.#workBytes = workBytes;
    this.#scratch = new Scratch(scratch, this.pageBytes);
  }

  /** Throws if the work files cannot grow by so much. */
  demand(bytes: number): void {
    if (this.#pages * this.pageBytes + bytes > this.#workBytes)
      throw RUN_ERRORS.workLimit(this.#workBytes, this.building);
  }

  /** A new page, pinned. It must not change once it has been unpinned. */
  create(): Page {
    this.demand(this.pageBytes);
    this.#pages++;
    return { rows: 0, address: this.#frame(), place: NOWHERE };
  }

  /** Brings the page into memory and holds it there. Gives its address. */
  pin(page: Page): number {
    this.#idle.delete(page);
    if (page.address === NOWHERE) {
      page.address = this.#frame();
      this.#scratch.read(page.place, this.bytes, page.address);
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
    if (page.place !== NOWHERE) this.#scratch.free(page.place);
    this.#pages--;
  }

  close(): void {
    this.#scratch.close();
    spareArena = this.bytes.buffer;
  }

  /** Files are read from their start, so the page used last is the one that can best be spared. */
  #frame(): number {
    const free = this.#freeFrames.pop();
    if (free !== undefined) return free;
    let page = this.#idleOrder.pop() as Page;
    while (!this.#idle.delete(page) && this.#idle.size > 0) page = this.#idleOrder.pop() as Page;
    const { address } = page;
    if (page.place === NOWHERE) {
      page.place = this.#scratch.write(this.bytes, address);
      this.spilledBytes += this.pageBytes;
    }
    page.address = NOWHERE;
    return address;
  }
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
