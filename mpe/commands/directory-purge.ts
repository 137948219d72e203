// PURGEACCT, PURGEGROUP and PURGEUSER.

import { accountErrors, GROUPS, USERS } from '../accounts/index.ts';
import { type Command, command, confirm, flag, name, required } from '../ci/index.ts';
import type { Host } from '../host/index.ts';
import { jobTable } from '../jobs/index.ts';
import type { Process, Purged } from '../process/index.ts';
import { existing, type Member, managedAccount, member } from './directory-settings.ts';
import { purge } from './purge.ts';

const ASKING = { confirm: flag('Ask first in a session, which is the default.'), noconfirm: flag('Do not ask.') };
const WHOLE_OR_NOTHING = 'Nothing is purged while a job or session is using it. Its waiting jobs are dropped.';

function checkUnused(host: Host, { account, group, user }: Purged): void {
  for (const { isRunning, id, logon, details } of jobTable(host).list()) {
    const who = logon?.identity ?? details;
    if (isRunning && who.account === account && who.group === (group ?? who.group) && who.user === (user ?? who.user))
      throw accountErrors.inUse(user ? 'user' : group ? 'group' : 'account', user ?? group ?? account, id);
  }
}

/** `resolve` checks that it exists and may go. It runs again after the question, which can wait for a long time. */
async function askAndPurge(title: string, noconfirm: boolean, resolve: () => Purged, process: Process): Promise<void> {
  resolve();
  if (!noconfirm && !(await confirm(process, `${title} TO BE PURGED? (YES/NO)`))) return;
  const purged = resolve();
  await process.host.disc.change((change) => {
    checkUnused(process.host, purged);
    purge(process.host, change, purged);
  });
}

function account(named: string, { host, logon }: Process): Purged {
  if (named === 'SYS') throw accountErrors.essential('account', named);
  return { account: managedAccount(host.disc, logon.identity, { name: named, account: named }).name };
}

function group(named: Member, { host, logon }: Process): Purged {
  const account = managedAccount(host.disc, logon.identity, named).name;
  existing(host.disc, GROUPS, 'group', `${named.name}.${account}`);
  if (named.name === 'PUB') throw accountErrors.essential('group', `PUB.${account}`);
  return { account, group: named.name };
}

function user(named: Member, { host, logon: { identity } }: Process): Purged {
  const account = managedAccount(host.disc, identity, named).name;
  const key = `${named.name}.${account}`;
  const { capabilities } = existing(host.disc, USERS, 'user', key);
  if (key === 'MANAGER.SYS') throw accountErrors.essential('user', key);
  if (capabilities.includes('SM') && !identity.capabilities.includes('SM')) throw accountErrors.outranked(key);
  return { account, user: named.name };
}

export const DIRECTORY_PURGE_COMMANDS: readonly Command[] = [
  command({
    name: 'PURGEACCT',
    summary: 'Deletes an account with its groups, users, files and spool files.',
    syntax: 'PURGEACCT account[;NOCONFIRM]',
    operation: WHOLE_OR_NOTHING,
    example: 'NEWACCT TRIAL,MGR\nPURGEACCT TRIAL;NOCONFIRM',
    needs: ['SM'],
    unsupported: ['ONVS', 'CONFIRMALL', 'SHOW'],
    params: { account: required(name, 'The account.'), ...ASKING },
    run: (args, process) =>
      askAndPurge(`ACCT ${args.account}`, args.noconfirm, () => account(args.account, process), process),
  }),
  command({
    name: 'PURGEGROUP',
    summary: 'Deletes a group with all its files, databases included.',
    syntax: 'PURGEGROUP group[.account][;NOCONFIRM]',
    operation: `${WHOLE_OR_NOTHING} PUB goes only with its account.`,
    example: 'NEWGROUP TRIAL\nPURGEGROUP TRIAL;NOCONFIRM',
    needs: ['AM', 'SM'],
    unsupported: ['ONVS', 'CONFIRMALL', 'SHOW'],
    params: { group: required(member, 'The group. Another account takes SM.'), ...ASKING },
    run: (args, process) =>
      askAndPurge(`GROUP ${args.group.name}`, args.noconfirm, () => group(args.group, process), process),
  }),
  command({
    name: 'PURGEUSER',
    summary: 'Deletes a user.',
    syntax: 'PURGEUSER user[.account][;NOCONFIRM]',
    operation: `${WHOLE_OR_NOTHING} The user's files stay in their groups.`,
    example: 'NEWUSER TRIAL\nPURGEUSER TRIAL;NOCONFIRM',
    needs: ['AM', 'SM'],
    unsupported: ['CONFIRMALL', 'SHOW'],
    params: { user: required(member, 'The user. Another account takes SM.'), ...ASKING },
    run: (args, process) =>
      askAndPurge(`USER ${args.user.name}`, args.noconfirm, () => user(args.user, process), process),
  }),
];
