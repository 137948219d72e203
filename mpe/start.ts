// Starts MPE on a data folder.
import { Disc } from '../store/disc.ts';
import { checkSpaceLimits } from './accounts/space.ts';
import { Host, type HostSettings } from './host/host.ts';
import { jobTable } from './jobs/table.ts';
import { type Program, programsOf } from './process/program.ts';
import { MPE_PROGRAMS } from './programs/index.ts';
import { createSystemAccounts, installPrograms } from './setup.ts';

export interface HostOptions extends HostSettings {
  /** The data folder, which is set up on first use. */
  readonly data: string;
  /** Programs beyond MPE's own. */
  readonly programs: readonly Program[];
  /** Called once, when the system is new, for the password of MANAGER.SYS. */
  managerPassword(): string;
}

export async function startHost(options: HostOptions): Promise<Host> {
  const disc = await Disc.open(options.data);
  const host = new Host(disc, options);
  disc.limitGrowth = (growth) => checkSpaceLimits(disc, growth);
  for (const program of [...MPE_PROGRAMS, ...options.programs]) programsOf(host).set(program.name, program);
  host.beforeClose(() => jobTable(host).stop());
  try {
    await createSystemAccounts(host, options.managerPassword);
    await installPrograms(host);
    await jobTable(host).queue.recover();
    return host;
  } catch (error) {
    await host.close();
    throw error;
  }
}
