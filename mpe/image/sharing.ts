// Who has a database open, in which mode and with which locks, and whose turn it is to write.
// The open modes are those of HP's TurboIMAGE/XL (30391-90011).
import { EventEmitter, once } from 'node:events';
import type { AreaId } from '../../store/index.ts';
import { type FileLabel, type FileSystem, fullName } from '../files/index.ts';
import { type Host, hostPart } from '../host/index.ts';
import { clash, type Lock } from './locks.ts';
import { imageErrors } from './messages.ts';

/** By open mode, the modes that others may have. */
const COMPANY: Readonly<Record<number, readonly number[]>> = {
  1: [1, 5],
  2: [2, 6],
  3: [],
  4: [6],
  5: [1, 5],
  6: [2, 4, 6, 8],
  7: [],
  8: [6, 8],
};

/** On whose behalf a database is opened. A process is one. */
export interface DatabaseUser {
  readonly files: FileSystem;
  /** Ends any wait for a lock, or for another's transaction. */
  readonly signal?: AbortSignal;
}

/** One DBOPEN. */
export interface Accessor {
  readonly user: DatabaseUser;
  readonly mode: number;
  readonly locks: Lock[];
}

/** By the area of the root file. */
const openDatabases = hostPart(() => new Map<AreaId, Sharing>());

export const accessorsOf = (host: Host, { area }: FileLabel): Accessor[] => [
  ...(openDatabases(host).get(area)?.accessors ?? []),
];

/** Throws unless the database could be opened in this mode now. */
export function checkMode(host: Host, root: FileLabel, mode: number): void {
  const company = COMPANY[mode];
  if (!company) throw imageErrors.badMode('DBOPEN', mode);
  const rival = accessorsOf(host, root).find((other) => !company.includes(other.mode));
  if (rival) throw imageErrors.modeUnobtainable(fullName(root), mode, rival.user.files.holderName, rival.mode);
}

export class Sharing {
  readonly accessors = new Set<Accessor>();
  /** Whoever has a transaction open. Other writers wait for it to end. */
  writer: Accessor | undefined;
  readonly #events = new EventEmitter().setMaxListeners(0);
  readonly #retire: () => void;

  static join(root: FileLabel, accessor: Accessor): Sharing {
    const { host } = accessor.user.files;
    checkMode(host, root, accessor.mode);
    const all = openDatabases(host);
    const sharing = all.get(root.area) ?? new Sharing(() => all.delete(root.area));
    all.set(root.area, sharing);
    sharing.accessors.add(accessor);
    return sharing;
  }

  private constructor(retire: () => void) {
    this.#retire = retire;
  }

  leave(accessor: Accessor): void {
    if (this.accessors.delete(accessor) && this.accessors.size === 0) this.#retire();
    this.unlock(accessor);
  }

  /** Runs `start` as soon as nobody has a transaction open. */
  async inTurn<Result>(accessor: Accessor, start: () => Result | Promise<Result>): Promise<Result> {
    while (this.writer) await this.#waitFor(this.writer, accessor);
    return start();
  }

  endTurn(): void {
    this.writer = undefined;
    this.#events.emit('freed');
  }

  /** Unless it may wait, it keeps the locks won before the first clash, and throws. */
  async lock(accessor: Accessor, locks: readonly Lock[], wait: boolean): Promise<void> {
    for (let rival = wait && this.#rival(accessor, locks); rival; rival = this.#rival(accessor, locks)) {
      // Whoever waits holds nothing that another could be waiting for, so there can be no deadlock.
      if (accessor.locks.length > 0 || this.writer === accessor) throw imageErrors.deadlock();
      await this.#waitFor(rival.holder, accessor);
    }
    for (const lock of locks) {
      const rival = this.#rival(accessor, [lock]);
      if (rival) throw imageErrors.locked(rival.condition, rival.holder.user.files.holderName);
      accessor.locks.push(lock);
    }
  }

  unlock(accessor: Accessor): void {
    accessor.locks.length = 0;
    this.#events.emit('freed');
  }

  #rival(accessor: Accessor, locks: readonly Lock[]): { holder: Accessor; condition: number } | undefined {
    for (const holder of this.accessors) {
      const clashes = holder === accessor ? [] : locks.flatMap((lock) => holder.locks.map((held) => clash(lock, held)));
      const condition = clashes.find((found) => found !== 0);
      if (condition) return { holder, condition };
    }
    return undefined;
  }

  async #waitFor(holder: Accessor, { user }: Accessor): Promise<void> {
    if (holder.user.files === user.files) throw imageErrors.deadlock();
    await once(this.#events, 'freed', { signal: user.signal }).catch(() => user.signal?.throwIfAborted());
  }
}
