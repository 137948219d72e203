import { checkSpaceLimits } from './accounts/space.ts';
import { Clock } from './clock.ts';
import { Disc } from './disc/disc.ts';
import { FileLocks } from './files/locks.ts';
import { type Log, SILENT } from './log.ts';
import type { Program } from './process/program.ts';
import { MPE_PROGRAMS } from './programs/index.ts';
import { createSystemAccounts, installPrograms } from './setup.ts';

export interface HostOptions {
  /** The data folder, which is set up on first use. */
  readonly data: string;
  /** Where the clock starts. */
  readonly now?: Date;
  readonly log?: Log;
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
  readonly fileLocks = new FileLocks();

  static async open(options: HostOptions): Promise<Host> {
    const host = new Host(await Disc.open(options.data), options);
    try {
      await createSystemAccounts(host, options.managerPassword);
      await installPrograms(host);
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
    this.programs = new Map([...MPE_PROGRAMS, ...options.programs].map((program) => [program.name, program]));
    disc.limitGrowth = (growth) => checkSpaceLimits(disc, growth);
  }

  async close(): Promise<void> {
    await this.disc.close();
  }
}
