import { checkSpaceLimits } from './accounts/space.ts';
import { Clock } from './clock.ts';
import { Disc } from './disc/disc.ts';
import { FileLocks } from './files/locks.ts';
import { JobTable } from './jobs/table.ts';
import { type Log, SILENT } from './log.ts';
import { MemoryBudgets } from './process/memory.ts';
import type { Program } from './process/program.ts';
import { TimeShares } from './process/time-slice.ts';
import { MPE_PROGRAMS } from './programs/index.ts';
import { createSystemAccounts, installPrograms } from './setup.ts';
import { Spooler } from './spool/spooler.ts';

export interface HostOptions {
  /** The data folder, which is set up on first use. */
  readonly data: string;
  /** Where the clock starts. */
  readonly now?: Date;
  readonly log?: Log;
  /** False refuses a logon that no password protects, a JOB card's too. Absent, it is true. */
  readonly allowGuests?: boolean;
  /** The memory budget of each account, if it is not the usual one. */
  readonly accountBytes?: number;
  /** Programs beyond MPE's own. */
  readonly programs: readonly Program[];
  /** Called once, when the system is new, for the password of MANAGER.SYS. */
  managerPassword(): string;
}

/** One running system: what all its jobs and sessions share. */
export class Host {
  readonly disc: Disc;
  readonly clock: Clock;
  readonly log: Log;
  readonly programs: ReadonlyMap<string, Program>;
  readonly allowGuests: boolean;
  readonly memory: MemoryBudgets;
  readonly timeShares = new TimeShares();
  readonly fileLocks = new FileLocks();
  readonly spool: Spooler = new Spooler(this);
  readonly jobs: JobTable = new JobTable(this);

  static async open(options: HostOptions): Promise<Host> {
    const host = new Host(await Disc.open(options.data), options);
    try {
      await createSystemAccounts(host, options.managerPassword);
      await installPrograms(host);
      await host.jobs.queue.recover();
      return host;
    } catch (error) {
      await host.close();
      throw error;
    }
  }

  private constructor(disc: Disc, options: HostOptions) {
    this.disc = disc;
    this.clock = new Clock(options.now);
    this.log = options.log ?? SILENT;
    this.allowGuests = options.allowGuests ?? true;
    this.memory = new MemoryBudgets(options.accountBytes);
    this.programs = new Map([...MPE_PROGRAMS, ...options.programs].map((program) => [program.name, program]));
    disc.limitGrowth = (growth) => checkSpaceLimits(disc, growth);
  }

  /** Tells the users, ends the jobs and sessions, and lets go of the data folder. */
  async close(): Promise<void> {
    await this.jobs.stop();
    await this.disc.close();
  }
}
