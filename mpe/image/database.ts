// IMAGE's intrinsics. A read that finds nothing returns HP's condition; every other failure throws an ImageError
// that carries it. Entries come and go whole, in their stored layout, and a list only says which items count.
// They follow HP's TurboIMAGE/XL (30391-90011).
import { copyFewBytes } from '../../base/index.ts';
import { fullName } from '../files/index.ts';
import { BulkPut } from './bulk.ts';
import type { Chains } from './chains.ts';
import { Detail } from './detail.ts';
import type { SetLayout } from './layout.ts';
import { covers, type Lock, type LockOperator } from './locks.ts';
import { Master } from './master.ts';
import { imageErrors } from './messages.ts';
import { type OpenDatabase, openDatabase } from './open.ts';
import { Miss, Position } from './position.ts';
import { type FieldInfo, mayAddIn, mayUpdateIn, type SetInfo } from './rights.ts';
import type { Capacity } from './schema.ts';
import { NO_BYTES } from './set-file.ts';
import { differs, Sets } from './sets.ts';
import { type Accessor, type DatabaseUser, Sharing } from './sharing.ts';
import { Transaction } from './transaction.ts';

export interface Status {
  /** 0, or one of `Miss`. */
  readonly condition: number;
  readonly record: number;
  /** After DBFIND, the length of the chain. After DBGET on a master, the synonyms of a primary entry. */
  readonly count: number;
  /** The neighbours on the current path. After DBFIND, the chain's last and first entry. */
  readonly previous: number;
  readonly next: number;
  /** The caller's own copy. Items that the class may not read are binary zeros. */
  readonly entry: Buffer;
}

export interface SetFigures extends Capacity {
  readonly entries: number;
  readonly capacity: number;
}

/** With no set it locks the database; with no `where`, the whole set. */
export interface LockDescriptor {
  readonly set?: string;
  readonly where?: readonly [item: string, operator: LockOperator, value: Uint8Array];
}

/** The creator's password is `;`. The caller must `dbclose`, however it ends. */
export async function dbopen(user: DatabaseUser, name: string, password: string, mode: number): Promise<Database> {
  return new Database(user, await openDatabase(user.files, name, password, mode), mode);
}

/** One DBOPEN. Await each call before making the next. Sets and items go by their upper-case names. */
export class Database {
  /** `TOYDB.PUB.ITF3000` */
  readonly name: string;
  readonly language: string;
  readonly mode: number;
  readonly userClass: number;
  /** What DBINFO tells of the structure: the sets that the class may read. */
  readonly sets: readonly SetInfo[];
  readonly #opened: OpenDatabase;
  readonly #accessor: Accessor;
  readonly #sharing: Sharing;
  readonly #releaseRoot: () => void;
  readonly #positions: Map<string, Position>;
  readonly #committed: Sets;
  #transaction: Transaction | undefined;
  #criticalUpdates: boolean;
  #closed = false;

  constructor(user: DatabaseUser, opened: OpenDatabase, mode: number) {
    this.name = fullName(opened.label);
    this.language = opened.root.schema.language;
    this.mode = mode;
    this.userClass = opened.userClass;
    this.sets = opened.sets;
    this.#opened = opened;
    this.#positions = new Map(opened.sets.map((info) => [info.name, new Position(info)]));
    this.#committed = new Sets(user.files.host.disc, opened.layouts);
    this.#criticalUpdates = opened.root.ciupdate === 'ON';
    this.#accessor = { user, mode, locks: [] };
    this.#releaseRoot = user.files.lock(opened, false);
    try {
      this.#sharing = Sharing.join(opened.label, this.#accessor);
    } catch (error) {
      this.#releaseRoot();
      throw error;
    }
  }

  /** With a set, rewinds it. Without, undoes any transaction, drops the locks and closes the database. */
  dbclose(set?: string): void {
    if (set !== undefined) {
      this.#position(set).rewind();
      return;
    }
    if (this.#transaction) this.dbxundo();
    this.#closed = true;
    this.#sharing.leave(this.#accessor);
    this.#releaseRoot();
  }

  dbinfo(set: string): SetInfo & SetFigures {
    const { info } = this.#position(set);
    const { count, capacity } = this.#reading().file(info.number);
    const { maximum, initial, increment, blockingFactor } = this.#opened.layouts[info.number] as SetLayout;
    return { ...info, entries: count, capacity, maximum, initial, increment, blockingFactor };
  }

  /** Mode 5 lets DBUPDATE change search and sort items, if the database allows it; mode 6 ends that. */
  dbcontrol(mode: 5 | 6): void {
    if (mode === 5 && this.#opened.root.ciupdate === 'DISALLOWED') throw imageErrors.ciupdateDisallowed(this.name);
    this.#criticalUpdates = mode === 5;
  }

  /** Selects a detail's chain, for chained reads. */
  dbfind(set: string, item: string, key: Uint8Array): Status {
    const position = this.#position(set);
    const sets = this.#reading();
    const file = sets.file(position.info.number);
    if (!(file instanceof Detail)) throw imageErrors.notDetail(set);
    const field = fieldIn(position.info, item);
    if (!field.key) throw imageErrors.notSearchItem(set, item);
    checkLength(item, field.bytes, key);
    const chains = sets.chains(file).find(({ path }) => path.search.name === item) as Chains;
    const count = position.find(file, chains, key, field.generic);
    return statusOf(position, count === undefined ? Miss.NO_ENTRY : 0, count);
  }

  /** `mode` is one of `Get`. The argument is a record number or a key, for the modes that take one. */
  dbget(set: string, mode: number, argument?: number | Uint8Array): Status {
    const position = this.#position(set);
    const file = this.#reading().file(position.info.number);
    const condition = position.move(file, mode, argument);
    if (condition !== 0) return statusOf(position, condition);
    const entry = file.entry(position.record);
    for (const { readable, offset, bytes } of position.info.fields)
      if (!readable) entry.fill(0, offset, offset + bytes);
    return statusOf(position, 0, file instanceof Master ? file.synonyms(position.record) : 0, entry);
  }

  /** Adds an entry and gives its record number. Items left out of `list` become binary zeros. */
  async dbput(set: string, given: Uint8Array, list?: readonly string[]): Promise<number> {
    const position = this.#writable(set, 'DBPUT');
    const { info } = position;
    checkLength(set, info.entryBytes, given);
    const entry = list ? merged(Buffer.alloc(info.entryBytes), given, listedForPut(info, list)) : given;
    this.#checkLocked(info, info.kind === 'detail' ? entry : undefined);
    return this.#change((sets) => {
      position.settle(sets.file(info.number), sets.put(info.number, entry, this.#opened.root.hwmput));
      return position.record;
    });
  }

  /** For adding very many whole entries in a transaction. Until its `finish`, make no other call but to undo. */
  bulk(set: string): BulkPut {
    const { info } = this.#writable(set, 'DBPUT');
    if (!this.#transaction) throw imageErrors.noTransaction();
    this.#checkLocked(info, undefined);
    return new BulkPut(this.#transaction, info.number, this.#opened.root.hwmput);
  }

  /** Changes the listed items of the current entry, or all that may be read. */
  async dbupdate(set: string, given: Uint8Array, list?: readonly string[]): Promise<void> {
    const position = this.#position(set);
    const { info } = position;
    if (!mayUpdateIn(this.mode)) throw imageErrors.wrongMode('DBUPDATE', this.mode, '1 to 4');
    checkLength(set, info.entryBytes, given);
    const fields = list?.map((item) => fieldIn(info, item)) ?? info.fields.filter(({ readable }) => readable);
    const relinks = this.#criticalUpdates && info.kind === 'detail' && mayAddIn(this.mode);
    await this.#changeCurrent(position, (sets, record, old) => {
      for (const field of fields.filter((listed) => differs(listed, old, given))) {
        if ((field.key || field.sort) && !relinks) throw imageErrors.criticalItem(set, field.name);
        if (!field.updatable) throw imageErrors.readOnlyItem(field.name, this.userClass);
      }
      this.#checkLocked(info, old);
      const entry = merged(old, given, fields);
      this.#checkLocked(info, entry);
      sets.update(info.number, record, entry);
    });
  }

  async dbdelete(set: string): Promise<void> {
    const position = this.#writable(set, 'DBDELETE');
    const { info } = position;
    await this.#changeCurrent(position, (sets, record, old) => {
      this.#checkLocked(info, info.kind === 'detail' ? old : undefined);
      sets.delete(info.number, record);
    });
  }

  /** By default it locks the database, and waits until it can. */
  async dblock(descriptors: readonly LockDescriptor[] = [{}], wait = true): Promise<void> {
    this.#checkOpen();
    const { locks, user } = this.#accessor;
    if (locks.length > 0 && !user.files.identity.capabilities.includes('MR')) throw imageErrors.secondLock();
    const wanted = descriptors.map(({ set, where }): Lock => {
      const info = set === undefined ? undefined : this.#position(set).info;
      if (!info || !where) return { set };
      const [item, operator, value] = where;
      const field = fieldIn(info, item);
      checkLength(item, field.type.bytes, value);
      if (field.count > 1) throw imageErrors.compoundLock(item);
      return { set, range: { field, operator, value: Uint8Array.from(value) } };
    });
    await this.#sharing.lock(this.#accessor, wanted, wait);
  }

  dbunlock(): void {
    if (this.#transaction) throw imageErrors.unlockInTransaction();
    this.#sharing.unlock(this.#accessor);
  }

  /** From here to `dbxend`, changes of any size are all made or none. Nobody else sees them, or writes, until then. */
  async dbxbegin(): Promise<void> {
    this.#checkOpen();
    if (!mayAddIn(this.mode)) throw imageErrors.wrongMode('DBXBEGIN', this.mode, '1, 3 or 4');
    if (this.#transaction) throw imageErrors.nestedTransaction();
    await this.#sharing.inTurn(this.#accessor, () => {
      this.#sharing.writer = this.#accessor;
      const { files } = this.#accessor.user;
      this.#transaction = new Transaction(files.host.disc, this.#opened.layouts, files.memory?.reserve());
    });
  }

  /** Resolves once the changes are synced. If it fails, `dbxundo` or `dbclose` must follow. */
  async dbxend(): Promise<void> {
    if (!this.#transaction) throw imageErrors.noTransaction();
    await this.#transaction.commit();
    this.#endTransaction();
  }

  /** Forgets the transaction's changes, and rewinds every set. */
  dbxundo(): void {
    if (!this.#transaction) throw imageErrors.noTransaction();
    this.#transaction.abandon();
    this.#endTransaction();
    for (const position of this.#positions.values()) position.rewind();
  }

  #endTransaction(): void {
    this.#transaction = undefined;
    this.#sharing.endTurn();
  }

  #checkOpen(): void {
    if (this.#closed) throw imageErrors.closed(this.name);
  }

  #position(set: string): Position {
    this.#checkOpen();
    const position = this.#positions.get(set);
    if (!position) throw imageErrors.noSet(this.name, set, [...this.#positions.keys()]);
    return position;
  }

  #writable(set: string, intrinsic: string): Position {
    const position = this.#position(set);
    if (!mayAddIn(this.mode)) throw imageErrors.wrongMode(intrinsic, this.mode, '1, 3 or 4');
    if (position.info.kind === 'automatic') throw imageErrors.automatic(set);
    if (!position.info.writable) throw imageErrors.notWritable(set, this.userClass);
    return position;
  }

  #checkLocked({ name }: SetInfo, entry: Uint8Array | undefined): void {
    if (this.mode === 1 && !this.#accessor.locks.some((lock) => covers(lock, name, entry))) {
      throw imageErrors.notLocked(name);
    }
  }

  #reading(): Sets {
    if (this.#transaction) return this.#transaction.sets;
    for (const file of this.#committed.files) file.forget();
    return this.#committed;
  }

  /** Outside a transaction, each change is synced by itself. */
  #change<Result>(edit: (sets: Sets) => Result): Result | Promise<Result> {
    const transaction = this.#transaction;
    if (transaction?.isOverBudget) transaction.makeRoom();
    if (transaction) return transaction.edit(edit);
    const { disc } = this.#accessor.user.files.host;
    const commit = () => disc.change((change) => edit(new Sets(change, this.#opened.layouts)));
    return this.#sharing.inTurn(this.#accessor, commit);
  }

  #changeCurrent(position: Position, edit: (sets: Sets, record: number, old: Buffer) => void): void | Promise<void> {
    return this.#change((sets) => {
      const file = sets.file(position.info.number);
      const record = position.locate(file);
      if (record === 0) throw imageErrors.noCurrentEntry(position.info.name);
      edit(sets, record, file.entry(record));
      position.noteChange(file);
    });
  }
}

function statusOf({ record, previous, next }: Position, condition: number, count = 0, entry = NO_BYTES): Status {
  return { condition, record, count, previous, next, entry };
}

function checkLength(name: string, bytes: number, given: Uint8Array): void {
  if (given.length !== bytes) throw imageErrors.badLength(name, bytes, given.length);
}

function fieldIn(set: SetInfo, item: string): FieldInfo {
  const field = set.fields.find(({ name, readable }) => readable && name === item);
  if (!field) throw imageErrors.noItem(set.name, item);
  return field;
}

function listedForPut(set: SetInfo, list: readonly string[]): FieldInfo[] {
  const missing = set.fields.find(({ name, key, sort }) => (key || sort) && !list.includes(name));
  if (missing) throw imageErrors.missingKey(set.name, missing.name);
  return list.map((item) => fieldIn(set, item));
}

function merged(entry: Buffer, given: Uint8Array, fields: readonly FieldInfo[]): Buffer {
  for (const { offset, bytes } of fields) copyFewBytes(given, offset, entry, offset, bytes);
  return entry;
}
