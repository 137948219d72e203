import type { Identity } from '../accounts/index.ts';
import { hostPart } from '../host/index.ts';
import { fileErrors } from './messages.ts';
import { type FileName, fullName } from './names.ts';

/** Whoever holds files open: one job's or session's file system. */
export interface LockHolder {
  /** How a refusal names it: `MGR.ITF3000 (#S4)`. */
  readonly holderName: string;
  readonly identity: Identity;
  /** Whether it ends so that `who` can have its file, as a session whose terminal has gone does. */
  preemptFor(who: Identity): boolean;
}

interface Lock {
  readonly holder: LockHolder;
  readonly exclusive: boolean;
  /** It keeps readers out too. */
  readonly sole: boolean;
}

/** Which permanent files are held open. Others cannot change or purge such a file, but as a rule may read it. */
export class FileLocks {
  readonly #locks = new Map<string, Set<Lock>>();

  /** An exclusive lock stands alone; shared ones only keep exclusive ones out. Returns the way to let go. */
  take(name: FileName, holder: LockHolder, exclusive: boolean, sole = false): () => void {
    const key = fullName(name);
    const locks = this.#locks.get(key) ?? new Set();
    for (const lock of locks) {
      if (lock.exclusive && lock.holder !== holder && lock.holder.preemptFor(holder.identity)) locks.delete(lock);
    }
    const rival = [...locks].find((lock) => lock.holder !== holder && (exclusive || lock.exclusive));
    if (rival) throw fileErrors.inUse(key, rival.holder.holderName);
    const lock = { holder, exclusive, sole };
    this.#locks.set(key, locks.add(lock));
    return () => {
      if (locks.delete(lock) && locks.size === 0) this.#locks.delete(key);
    };
  }

  /** Throws if anyone but `holder` has the file open. */
  checkFree(name: FileName, holder: LockHolder): void {
    this.take(name, holder, true)();
  }

  /** Throws if anyone but `holder` has the file open with EXC. */
  checkReadable(name: FileName, holder: LockHolder): void {
    const locks = this.#locks.get(fullName(name)) ?? [];
    if ([...locks].some((lock) => lock.sole && lock.holder !== holder)) this.take(name, holder, false)();
  }

  isOpen(name: FileName): boolean {
    return this.#locks.has(fullName(name));
  }
}

export const fileLocks = hostPart(() => new FileLocks());
