// Every write to LevelDB: one at a time, each value with its checksum, and each write told to the witness.
import { checksumOf } from './checksum.ts';
import type { Database } from './database.ts';
import { DiscSpace } from './space.ts';
import { Witness } from './witness.ts';

/** Without a value, it erases the key. */
export type Write = readonly [key: Buffer | string, value?: Buffer | string];

function operationFor([name, value]: Write) {
  const key = Buffer.from(name);
  if (value === undefined) return { type: 'del' as const, key };
  const bytes = typeof value === 'string' ? Buffer.from(value) : value;
  return { type: 'put' as const, key, value: Buffer.concat([bytes, Buffer.from(checksumOf(key, bytes))]) };
}

export class Writer {
  readonly space: DiscSpace;
  readonly #database: Database;
  readonly #witness: Witness;
  /** Settles when the last write that has been asked for is over. */
  #last: Promise<void> = Promise.resolve();

  /** `path` is the LevelDB's own folder. */
  constructor(database: Database, path: string) {
    this.#database = database;
    this.#witness = new Witness(path);
    this.space = new DiscSpace(database, path);
  }

  /** Makes all these writes or none. Throws a HostError that gives the cause. */
  write(writes: readonly Write[], sync: boolean): Promise<void> {
    const written = this.#last.then(() => this.#write(writes, sync));
    this.#last = written.catch(() => {});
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
    const operations = writes.map(operationFor);
    try {
      await this.space.write(() => this.#database.batch(operations, { sync }));
      this.#witness.record(sync ? 'synced' : 'written');
    } catch (error) {
      this.#witness.record('failed');
      throw error;
    }
  }
}
