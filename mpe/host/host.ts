import type { Change, Disc } from '../../store/index.ts';
import { startClock } from './clock.ts';
import { MemoryBudgets } from './memory.ts';
import { PasswordThrottles } from './throttle.ts';

/** The operator's log; a pino logger fits. Never pass it a password, or a line that may hold one. */
export type Log = Record<'info' | 'warn' | 'error', (fields: object, message: string) => void>;

export const SILENT: Log = { info() {}, warn() {}, error() {} };

export interface HostSettings {
  /** Where the clock starts. */
  readonly now?: Date;
  readonly log?: Log;
  /** False refuses a logon that no password protects, a JOB card's too. Absent, it is true. */
  readonly allowGuests?: boolean;
  /** The memory budget of each account, if it is not the usual one. */
  readonly accountBytes?: number;
}

/** A change as an extension has it: to put and remove rows of its own tables, and to pass to MPE's functions. */
export type HostChange = Change;

/** One running system: what all its jobs and sessions share. The layers above add theirs with `hostPart`. */
export class Host {
  /** For MPE alone. Everyone else opens files through a logon. */
  readonly disc: Disc;
  readonly clock: { now(): Date };
  readonly log: Log;
  readonly allowGuests: boolean;
  readonly memory: MemoryBudgets;
  readonly throttles = new PasswordThrottles();
  /** How many sessions are logged on. Heavy work holds back when there are many. */
  sessionCount = 0;
  /** Awaited while the disc is still open. */
  beforeClose = async (): Promise<void> => {};

  constructor(disc: Disc, settings: HostSettings) {
    this.disc = disc;
    this.clock = startClock(settings.now);
    this.log = settings.log ?? SILENT;
    this.allowGuests = settings.allowGuests ?? true;
    this.memory = new MemoryBudgets(settings.accountBytes);
  }

  /** The data folder. */
  get folder(): string {
    return this.disc.folder;
  }

  /** A folder for work files, which is emptied at each start. */
  get scratchFolder(): string {
    return this.disc.scratchFolder;
  }

  /** Makes the edits of the synchronous `edit` all or none, and resolves with its result once they are synced. */
  change<Result>(edit: (change: HostChange) => Result): Promise<Result> {
    return this.disc.change(edit);
  }

  /** Tells the users, ends the jobs and sessions, and lets go of the data folder. */
  async close(): Promise<void> {
    await this.beforeClose();
    await this.disc.close();
  }
}

/** Gives a way to reach something that each running system has one of, such as its spooler. It is made on first use. */
export function hostPart<Part>(make: (host: Host) => Part): (host: Host) => Part {
  const parts = new WeakMap<Host, Part>();
  return (host) => {
    if (!parts.has(host)) parts.set(host, make(host));
    return parts.get(host) as Part;
  };
}
