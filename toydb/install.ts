// The tutorial's account.
import { ACCOUNTS, addAccount, addGroup, type Host } from '../mpe/index.ts';

const TUTORIAL_ACCOUNT = 'ITF3000';
const GROUP_NAMES = ['BRWSPEC', 'BRWEXEC', 'BRWONLNE'];

export async function installTutorial({ disc }: Host): Promise<void> {
  if (disc.row(ACCOUNTS, TUTORIAL_ACCOUNT)) return;
  await disc.change((change) => {
    addAccount(change, { name: TUTORIAL_ACCOUNT }, { name: 'MGR' });
    for (const name of GROUP_NAMES) addGroup(change, { name, account: TUTORIAL_ACCOUNT });
  });
}
