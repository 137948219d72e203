// The tutorial's account, ITF3000: its groups, and its making on first start.

import { installBrw } from '../brw/programs/install.ts';
import { ACCOUNTS, addAccount, addGroup } from '../mpe/accounts/directory.ts';
import { purge } from '../mpe/commands/purge.ts';
import type { Host } from '../mpe/host/host.ts';
import type { Change } from '../store/change.ts';
import { table } from '../store/view.ts';
import { TUTORIAL_ACCOUNT } from './shipped.ts';

/** For specifications, execution files and print files. */
const GROUP_NAMES = ['BRWSPEC', 'BRWEXEC', 'BRWONLNE'];

/** What has been set up once and for all, so that a manager who purges it is not overruled at the next start. */
const INSTALLED = table<boolean>('installed');

type Settings = Parameters<typeof addAccount>;

/** Adds an empty account laid out like ITF3000, with the manager MGR. */
export function addTutorialAccount(
  change: Change,
  account: Settings[1],
  manager: Omit<Settings[2], 'name'> = {},
): void {
  addAccount(change, account, { ...manager, name: 'MGR' });
  for (const name of GROUP_NAMES) addGroup(change, { name, account: account.name });
}

/** Does nothing to a system that has had the tutorial. What an interrupted first start left is cleared away. */
export async function installTutorial(host: Host): Promise<void> {
  const { disc } = host;
  await installBrw(host);
  if (disc.row(INSTALLED, 'tutorial')) return;
  if (disc.row(ACCOUNTS, TUTORIAL_ACCOUNT))
    await disc.change((change) => purge(host, change, { account: TUTORIAL_ACCOUNT }));
  await disc.change((change) => addTutorialAccount(change, { name: TUTORIAL_ACCOUNT }));
  await (await import('./install.ts')).furnishAccount(host);
  await disc.change((change) => change.put(INSTALLED, 'tutorial', true));
}

/** For a salvaged system. If the row that says so were lost, the next start would purge the account as half installed. */
export function keepTutorial(change: Change): void {
  if (change.row(ACCOUNTS, TUTORIAL_ACCOUNT)) change.put(INSTALLED, 'tutorial', true);
}
