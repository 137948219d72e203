// Installs the tutorial's account on first start. It needs BRW.
import type { Extension, Host, HostChange } from '../mpe/index.ts';
import { ACCOUNTS, extensionTable, findAccount, purge } from '../mpe/index.ts';
import { addTutorialAccount } from './account.ts';
import { TUTORIAL_ACCOUNT } from './shipped.ts';

/** What has been set up once and for all, so that a manager who purges it is not overruled at the next start. */
const INSTALLED = extensionTable<boolean>('installed');

/** Does nothing to a system that has had the tutorial. What an interrupted first start left is cleared away. */
async function install(host: Host): Promise<void> {
  if (INSTALLED.find(host, 'tutorial')) return;
  if (findAccount(host, TUTORIAL_ACCOUNT))
    await host.change((change) => purge(host, change, { account: TUTORIAL_ACCOUNT }));
  await host.change((change) => addTutorialAccount(change, { name: TUTORIAL_ACCOUNT }));
  await (await import('./install.ts')).furnishAccount(host);
  await host.change((change) => change.put(INSTALLED, 'tutorial', true));
}

export const TUTORIAL_EXTENSION: Extension = { name: 'tutorial', install };

/** For a salvaged system. If the row that says so were lost, the next start would purge the account as half installed. */
export function keepTutorial(change: HostChange): void {
  if (change.row(ACCOUNTS, TUTORIAL_ACCOUNT)) change.put(INSTALLED, 'tutorial', true);
}
