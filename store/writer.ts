// Every write to LevelDB: one at a time, each value with its checksum, and each write told to the witness.
import { CHECKSUM_BYTES, checksumOf } from './checksum.ts';
import type { Database } from './database.ts';
import { Room } from './room.ts';
import { Witness } from './witness.ts';

/** Enough for a step of a large change. */
const STAGING_BYTES = 2 * 2 ** 20;
const NOTHING = Buffer.alloc(0);

/** Without a value, it erases the key. Text goes to LevelDB as it is, which spares a Buffer. */
export type Write = readonly [key: Buffer | string, value?: Buffer | string];

const encodingOf = (data: Buffer | string): string => (typeof data === 'string' ? 'utf8' : 'buffer');

export class Writer {
  readonly room: Room;
  readonly #database: Database;
  readonly #witness: Witness;
  /** Where blocks are joined to their checksums. V8 is slow to free Buffers, so each write uses this one again. */
  readonly #staging = Buffer.allocUnsafe(STAGING_BYTES);
  /** Settles when the last write that has been asked for is over. */
  #last: Promise<void> | undefined;

  /** `path` is the LevelDB's own folder. */
  constructor(database: Database, path: string) {
    this.#database = database;
    this.#witness = new Witness(path);
    this.room = new Room(database, path);
  }

  /** Makes all these writes or none. Throws a HostError that gives the cause. */
  write(writes: readonly Write[], sync: boolean): Promise<void> {
    const start = (): Promise<void> => this.#write(writes, sync);
    const written = this.#last ? this.#last.then(start) : start();
    const end = (): void => {
      if (this.#last === last) this.#last = undefined;
    };
    const last = written.then(end, end);
    this.#last = last;
    return written;
  }

  /** Closes the database too. */
  async close(): Promise<void> {
    await this.#last;
    this.#witness.close();
    await this.#database.close();
  }

  async #write(writes: readonly Write[], sync: boolean): Promise<void> {
    if (writes.length === 0) return;
    let free = this.#staging;
    const withChecksum = (key: Buffer | string, value: Buffer | string): Buffer | string => {
      if (typeof value === 'string') return value + checksumOf(key, value);
      const length = value.length + CHECKSUM_BYTES;
      const stored = length <= free.length ? free.subarray(0, length) : Buffer.allocUnsafe(length);
      free = free.subarray(length);
      stored.write(checksumOf(key, value), value.copy(stored), 'latin1');
      return stored;
    };
    const operations = writes.map(([key, value]) => {
      const keyEncoding = encodingOf(key);
      if (value === undefined) return { type: 'del' as const, key, keyEncoding };
      return {
        type: 'put' as const,
        key,
        value: withChecksum(key, value),
        keyEncoding,
        valueEncoding: encodingOf(value),
      };
    });
    // `level` copies the options under each operation, which on Node 20 is ten times as quick if they have its keys.
    const options = { sync, type: 'put', key: NOTHING, value: NOTHING, keyEncoding: 'buffer', valueEncoding: 'buffer' };
    try {
      await this.room.write(() => this.#database.batch(operations, options));
      this.#witness.record(sync ? 'synced' : 'written');
    } catch (error) {
      this.#witness.record('failed');
      throw error;
    }
  }
}
