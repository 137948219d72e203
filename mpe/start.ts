// Starts MPE on a data folder.
import { Disc } from '../store/index.ts';
import { checkSpaceLimits } from './accounts/index.ts';
import { ciLanguageOf } from './ci/index.ts';
import { CI_LANGUAGE, MPE_PURGE_STEPS } from './commands/index.ts';
import { Host, type HostSettings } from './host/index.ts';
import { jobTable, runJob } from './jobs/index.ts';
import { type Extension, extensionsOf } from './process/index.ts';
import { MPE_PROGRAMS } from './programs/index.ts';
import { createSystemAccounts, installPrograms } from './setup.ts';

export interface HostOptions extends HostSettings {
  /** The data folder, which is set up on first use. */
  readonly data: string;
  /** What the system has beyond MPE, in the order of installation. */
  readonly extensions?: readonly Extension[];
  /** Called once, when the system is new, for the password of MANAGER.SYS. */
  managerPassword(): string;
}

const MPE: Extension = {
  name: 'MPE',
  programs: MPE_PROGRAMS,
  async install(host) {
    await installPrograms(host);
    await jobTable(host).queue.start((job) => runJob(host, job));
  },
  purge: MPE_PURGE_STEPS,
};

export async function startHost(options: HostOptions): Promise<Host> {
  const disc = await Disc.open(options.data);
  const host = new Host(disc, options);
  disc.limitGrowth = (growth) => checkSpaceLimits(disc, growth);
  Object.assign(ciLanguageOf(host), CI_LANGUAGE);
  extensionsOf(host).push(MPE, ...(options.extensions ?? []));
  host.beforeClose = () => jobTable(host).stop();
  try {
    await createSystemAccounts(host, options.managerPassword);
    for (const extension of extensionsOf(host)) await extension.install?.(host);
    return host;
  } catch (error) {
    await host.close();
    throw error;
  }
}
