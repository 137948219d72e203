// What every system holds: SYS with its manager, the spooler's account, and a file for each program.

import { ACCOUNTS, addAccount, addGroup, CAPABILITIES, grant, hashPassword } from './accounts/index.ts';
import { DEFAULT_ATTRIBUTES, FILE_CODES, FileSystem, SPOOL_ACCOUNT } from './files/index.ts';
import type { Host } from './host/index.ts';
import { programsOf } from './process/index.ts';

/** Sets up a new disc, and does nothing to one that is set up already. */
export async function createSystemAccounts({ disc }: Pick<Host, 'disc'>, managerPassword: () => string): Promise<void> {
  if (disc.row(ACCOUNTS, 'SYS')) return;
  const password = await hashPassword(managerPassword());
  await disc.change((change) => {
    addAccount(change, { name: 'SYS', capabilities: CAPABILITIES }, { name: 'MANAGER', password });
    // Without IA or BA, nobody can log on to the spooler's account.
    change.put(ACCOUNTS, SPOOL_ACCOUNT, { name: SPOOL_ACCOUNT, capabilities: ['AM'], access: grant('R', 'ANY') });
    for (const name of ['IN', 'OUT']) addGroup(change, { name, account: SPOOL_ACCOUNT, capabilities: [] });
  });
}

/** Gives each registered program its file in PUB.SYS, so a later version's new programs appear by themselves. */
export async function installPrograms(host: Host): Promise<void> {
  const files = new FileSystem(host, {
    identity: { user: 'MANAGER', account: 'SYS', group: 'PUB', capabilities: CAPABILITIES },
  });
  const missing = programsOf(host)
    .flatMap(({ name, aliases = [] }) => [name, ...aliases].map((file) => ({ name: files.name(file), program: name })))
    .filter(({ name }) => !files.find(name));
  if (missing.length === 0) return;
  await host.disc.change((change) => {
    for (const { name, program } of missing) {
      const label = files.draft(change, name, { ...DEFAULT_ATTRIBUTES, code: FILE_CODES.NMPRG }, 'permanent');
      files.add(change, { label: { ...label, program }, domain: 'permanent' });
    }
  });
}
