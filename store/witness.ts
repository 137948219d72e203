// The file WITNESS says how long LevelDB's logs were at the last synced write. LevelDB takes a log that has been cut
// short for a write that a crash interrupted, and nothing in its own files tells the two apart.
import { closeSync, openSync, readdirSync, statSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { checksumOf, soundValue } from './checksum.ts';
import { fileName, fileNumbers } from './leveldb/index.ts';

export const WITNESS = 'WITNESS';

interface LogLength {
  readonly log: number;
  readonly bytes: number;
}

const NO_LOG: LogLength = { log: 0, bytes: 0 };

/** Always of one length and within one sector, so that it is overwritten all or not at all. */
function witnessText(lengths: readonly LogLength[]): string {
  const text = lengths.map((length) => `${[length.log, length.bytes].join(' ').padEnd(31)}\n`).join('');
  return text + checksumOf(WITNESS, text);
}

/** The least length of each log, by its number. Undefined if the file fails its checksum. */
export function readWitness(file: Buffer): Map<number, number> | undefined {
  const text = soundValue(WITNESS, file)?.toString();
  return text
    ? new Map([...text.matchAll(/(\d+) (\d+)/g)].map(([, log, bytes]) => [Number(log), Number(bytes)]))
    : undefined;
}

export function createWitness(path: string): void {
  writeFileSync(join(path, WITNESS), witnessText([NO_LOG, NO_LOG]), { flush: true });
}

/** Keeps the file up to date. It is never synced: after a power failure it may say too little, which is harmless. */
export class Witness {
  readonly #path: string;
  #file: number | undefined;
  /** Where the last write ended. */
  #end = NO_LOG;
  /** LevelDB keeps the log before the present one until it has made a table of it. */
  #synced: [earlier: LogLength, latest: LogLength] = [NO_LOG, NO_LOG];

  /** `path` is the LevelDB's own folder. */
  constructor(path: string) {
    this.#path = path;
  }

  /** Call it after each write and before the next begins, or it would vouch for bytes that are not synced. */
  record(outcome: 'synced' | 'written' | 'failed'): void {
    try {
      this.#end = outcome === 'failed' ? NO_LOG : this.#findEnd();
      if (outcome !== 'synced' || this.#end === NO_LOG) return;
      const [earlier, latest] = this.#synced;
      this.#synced = [latest.log === this.#end.log ? earlier : latest, this.#end];
      this.#file ??= openSync(join(this.#path, WITNESS), 'r+');
      writeSync(this.#file, witnessText(this.#synced), 0);
    } catch {
      // The write itself is stored, and what the file said before is still true.
      this.#end = NO_LOG;
    }
  }

  close(): void {
    if (this.#file !== undefined) closeSync(this.#file);
    this.#file = undefined;
  }

  #findEnd(): LogLength {
    const same = this.#lengthOf(this.#end.log);
    if (same.bytes > this.#end.bytes) return same;
    const logs = fileNumbers(readdirSync(this.#path), 'log').map((log) => this.#lengthOf(log));
    return logs.findLast(({ log, bytes }) => log > this.#end.log && bytes > 0) ?? NO_LOG;
  }

  #lengthOf(log: number): LogLength {
    return { log, bytes: statSync(join(this.#path, fileName(log, 'log')), { throwIfNoEntry: false })?.size ?? 0 };
  }
}
