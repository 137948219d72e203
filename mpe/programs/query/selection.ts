// The entries that a FIND chose. A master's are kept by key, since they move when others come and go.

import { type LogonMemory, type Reservation, textBytes } from '../../host/index.ts';
import { type Database, type FieldInfo, Get, type SetInfo, type Status } from '../../image/index.ts';
import { queryErrors as errors } from './messages.ts';

const MAX_ENTRIES = 10_000_000;
const ADDRESS_BYTES = 8;

export class Selection {
  readonly set: SetInfo;
  readonly #database: Database;
  readonly #key: FieldInfo | undefined;
  readonly #addresses: (number | string)[] = [];
  readonly #memory: Reservation;

  /** It counts against the account until `release`. */
  constructor(database: Database, set: SetInfo, memory: LogonMemory) {
    this.#memory = memory.reserve();
    this.#database = database;
    this.set = set;
    this.#key = set.kind === 'detail' ? undefined : set.fields.find(({ key, readable }) => key && readable);
  }

  get length(): number {
    return this.#addresses.length;
  }

  add({ record, entry }: Status): void {
    const key = this.#key;
    if (this.length === MAX_ENTRIES) throw errors.tooMany('entries in a FIND', MAX_ENTRIES);
    this.#memory.resize(this.#memory.bytes + (key ? textBytes(1, key.bytes) : ADDRESS_BYTES));
    this.#addresses.push(key ? entry.toString('latin1', key.offset, key.offset + key.bytes) : record);
  }

  release(): void {
    this.#memory.release();
  }

  /** Makes one of them the current entry. Undefined if it has been deleted since. */
  get(at: number): Status | undefined {
    const address = this.#addresses[at];
    const status =
      typeof address === 'string'
        ? this.#database.dbget(this.set.name, Get.CALCULATED, Buffer.from(address, 'latin1'))
        : this.#database.dbget(this.set.name, Get.DIRECTED, address);
    return status.condition === 0 ? status : undefined;
  }

  *[Symbol.iterator](): Generator<Status, void> {
    for (let at = 0; at < this.length; at++) {
      const status = this.get(at);
      if (status) yield status;
    }
  }
}
