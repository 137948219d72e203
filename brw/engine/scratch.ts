// The one file on the real disc that holds the pages for which memory has no room.
import { closeSync, mkdirSync, readSync, statfsSync, writeSync } from 'node:fs';
import { openWorkFile } from '../../store/work-file.ts';
import { ReportError, RUN_ERRORS } from './messages.ts';

/** The host's own store must never find the disc full. */
const RESERVE_BYTES = 256 * 2 ** 20;
const PAGES_BETWEEN_CHECKS = 256;

/** Numbered places of one page each. The file is made on first use. */
export class Scratch {
  readonly #folder: string;
  readonly #pageBytes: number;
  readonly #freePlaces: number[] = [];
  #places = 0;
  #descriptor: number | undefined;

  constructor(folder: string, pageBytes: number) {
    this.#folder = folder;
    this.#pageBytes = pageBytes;
  }

  /** Stores the page that starts at `at`, and gives its place. */
  write(bytes: Uint8Array, at: number): number {
    return this.#withFile((file) => {
      const place = this.#freePlaces.pop() ?? this.#newPlace();
      if (writeSync(file, bytes, at, this.#pageBytes, place * this.#pageBytes) < this.#pageBytes)
        throw RUN_ERRORS.discFull();
      return place;
    });
  }

  read(place: number, bytes: Uint8Array, at: number): void {
    this.#withFile((file) => readSync(file, bytes, at, this.#pageBytes, place * this.#pageBytes));
  }

  free(place: number): void {
    this.#freePlaces.push(place);
  }

  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }

  #newPlace(): number {
    if (this.#places % PAGES_BETWEEN_CHECKS === 0) {
      const { bavail, bsize } = statfsSync(this.#folder);
      if (bavail * bsize < RESERVE_BYTES) throw RUN_ERRORS.discFull();
    }
    return this.#places++;
  }

  #withFile<Result>(use: (descriptor: number) => Result): Result {
    try {
      this.#descriptor ??= this.#open();
      return use(this.#descriptor);
    } catch (error) {
      throw error instanceof ReportError
        ? error
        : RUN_ERRORS.scratch((error as NodeJS.ErrnoException).code ?? 'failed');
    }
  }

  #open(): number {
    mkdirSync(this.#folder, { recursive: true });
    return openWorkFile(this.#folder);
  }
}
