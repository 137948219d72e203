// A file's security, and a user's own group and password. Commands Reference (32650-90864).
import { accountErrors, GROUPS, hashPassword, type PasswordHash, passwordMatches, USERS } from '../accounts/index.ts';
import type { Command, Field } from '../ci/index.ts';
import { command, fileName, keyword, namePair, optional, required, syntaxErrors, trailing } from '../ci/index.ts';
import { type FileLabel, isName, userName } from '../files/index.ts';
import { chargeTime, checkTimeLimits, type Process } from '../process/index.ts';
import { accessList } from './access-lists.ts';
import { existing } from './directory-settings.ts';
import { referenceTo } from './files.ts';

const FILE_ACCESS = accessList('RAWLX', 'ANY', 'AC', 'GU', 'AL', 'GL', 'CR');

async function secure(typed: string, settings: Partial<FileLabel>, process: Process): Promise<void> {
  const { files, host } = process;
  const reference = referenceTo(process, typed);
  await files.open(reference, 'W', { domain: 'permanent', asCreator: true });
  await host.disc.change((change) => {
    const file = files.existing(reference, 'permanent');
    files.checkCreator(file);
    files.replace(change, file, { ...file.label, ...settings });
  });
}

/** Guessing here is slowed just as it is at logon. */
async function checkPassword(process: Process, guarded: string, hash: PasswordHash, typed?: string): Promise<void> {
  if (typed === undefined) throw accountErrors.missingPassword();
  const guesser = { account: process.logon.identity.account, signal: process.signal };
  if (!(await process.host.throttles.attempt(guarded, () => passwordMatches(typed.trim(), hash), guesser)))
    throw accountErrors.wrongPassword();
}

function askSecret(process: Process, prompt: string): Promise<string | undefined> {
  return process.tty.kind === 'batch' ? Promise.resolve(undefined) : process.ask(prompt, { hidden: true });
}

const groupAndPassword = (field: Field) => namePair(field, '/');

async function changeGroup(process: Process, named?: string, password?: string): Promise<void> {
  const { logon, host } = process;
  const group = named ?? logon.identity.home;
  if (!group) throw accountErrors.noHome();
  const key = `${group}.${logon.identity.account}`;
  const { password: hash } = existing(host.disc, GROUPS, 'group', key);
  if (hash && group !== logon.identity.home && logon.standIns[password ?? ''] !== hash) {
    const typed = password ?? (await askSecret(process, `ENTER GROUP (${group}) PASSWORD:`));
    await checkPassword(process, `GROUP ${key}`, hash, typed);
  }
  await chargeTime(logon);
  if (existing(host.disc, GROUPS, 'group', key).password !== hash) throw accountErrors.wrongPassword();
  checkTimeLimits(host.disc, { ...logon.identity, group });
  logon.identity = { ...logon.identity, group };
}

async function changePassword(process: Process): Promise<void> {
  const { disc } = process.host;
  const key = userName(process.logon.identity);
  const { password: old } = existing(disc, USERS, 'user', key);
  if (old) await checkPassword(process, `USER ${key}`, old, await askSecret(process, 'ENTER OLD USER PASSWORD:'));
  const typed = (await askSecret(process, 'ENTER NEW USER PASSWORD:'))?.trim();
  if (typed === undefined) throw accountErrors.missingPassword();
  const again = (await askSecret(process, 'ENTER NEW USER PASSWORD AGAIN:'))?.trim();
  if (!isName(typed)) throw syntaxErrors.expectedName();
  if (again?.toUpperCase() !== typed.toUpperCase()) throw accountErrors.passwordsDiffer();
  const password = await hashPassword(typed);
  await disc.change((change) => {
    const user = existing(disc, USERS, 'user', key);
    if (user.password !== old) throw accountErrors.wrongPassword();
    change.put(USERS, key, { ...user, password });
  });
  await process.print('PASSWORD WAS CHANGED SUCCESSFULLY.');
}

export const SECURITY_COMMANDS: readonly Command[] = [
  command({
    name: 'ALTSEC',
    summary: 'Sets who may use a file.',
    syntax: 'ALTSEC file[;[ACCESS=](modes:classes[;...])]',
    operation:
      "It is for the file's creator or a manager. A request must pass the account's and the group's lists as well. " +
      'With no list the file gets the default, (R,A,W,L,X:ANY). HELP SECURITY explains the letters.',
    example: 'BUILD PRICES\nALTSEC PRICES;ACCESS=(R:ANY;W:CR)',
    unsupported: ['NEWACD', 'REPACD', 'ADDPAIR', 'REPPAIR', 'DELPAIR', 'DELACD', 'COPYACD', 'MASK'],
    params: {
      file: required(fileName, 'A permanent file.'),
      access: keyword(FILE_ACCESS, 'The access list. A mode that it leaves out is granted to nobody.'),
      list: trailing(FILE_ACCESS, 'The same, without the keyword.'),
    },
    run({ file, access, list }, process) {
      if (access && list) throw syntaxErrors.givenTwice('ACCESS');
      return secure(file, { access: access ?? list }, process);
    },
  }),
  command({
    name: 'RELEASE',
    summary: 'Lets anyone on the system do anything with a file.',
    syntax: 'RELEASE file',
    operation:
      "It suspends the account's, the group's and the file's access lists until SECURE. A lockword still applies.",
    example: 'BUILD SHARED\nRELEASE SHARED',
    params: { file: required(fileName, 'A permanent file that you created.') },
    run: ({ file }, process) => secure(file, { released: true }, process),
  }),
  command({
    name: 'SECURE',
    summary: 'Undoes RELEASE.',
    syntax: 'SECURE file',
    operation: 'The access lists apply again.',
    example: 'BUILD SHARED\nSECURE SHARED',
    params: { file: required(fileName, 'A permanent file that you created.') },
    run: ({ file }, process) => secure(file, { released: undefined }, process),
  }),
  command({
    name: 'CHGROUP',
    summary: 'Moves you to another group of your account.',
    syntax: 'CHGROUP [group[/password]]',
    operation: "Variables, equations and temporary files stay. The home group's password is never needed.",
    example: 'CHGROUP PUB',
    refusedIn: ['program', 'break'],
    params: { group: optional(groupAndPassword, 'The default is your home group.') },
    run: ({ group }, process) => changeGroup(process, group?.[0], group?.[1]),
  }),
  command({
    name: 'PASSWORD',
    summary: 'Changes your own password.',
    syntax: 'PASSWORD',
    operation: 'It asks for the old one, and twice for the new: 1 to 8 letters or digits, with a letter first.',
    example: 'PASSWORD',
    refusedIn: ['job'],
    params: {},
    run: (_, process) => changePassword(process),
  }),
];
