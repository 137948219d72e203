// The tutorial's account, ITF3000, and its groups.

import { addAccount, addGroup, type HostChange } from '../mpe/index.ts';

/** For specifications, execution files and print files. */
const GROUP_NAMES = ['BRWSPEC', 'BRWEXEC', 'BRWONLNE'];

type Settings = Parameters<typeof addAccount>;

/** Adds an empty account laid out like ITF3000, with the manager MGR. */
export function addTutorialAccount(
  change: HostChange,
  account: Settings[1],
  manager: Omit<Settings[2], 'name'> = {},
): void {
  addAccount(change, account, { ...manager, name: 'MGR' });
  for (const name of GROUP_NAMES) addGroup(change, { name, account: account.name });
}
