// SETCATALOG and SHOWCATALOG. Commands Reference (32650-90864).

import { type Identity, USERS } from '../accounts/index.ts';
import type { Arguments, CatalogEntry, Command, Invocation, Level, UdcFile } from '../ci/index.ts';
import {
  CATALOGS,
  catalogKey,
  choice,
  ciErrors,
  command,
  fileName,
  flag,
  keyword,
  leading,
  listOf,
  optional,
  readUdcs,
  syntaxErrors,
} from '../ci/index.ts';
import { fullName } from '../files/index.ts';
import type { Process } from '../process/index.ts';
import { existing, type Member, managedAccount, member } from './directory-settings.ts';
import { referenceTo } from './files.ts';
import { LIST_FILE, sendListing } from './listing.ts';
import { commandErrors } from './messages.ts';

const MAX_UDC_FILES = 50;

const PARAMS = {
  files: leading(listOf(fileName), 'UDC files, in the order in which they are searched.'),
  append: flag('Add them at the end of the catalog.'),
  delete: flag('Take them out of the catalog.'),
  reset: flag('They replace the catalog, which is the default.'),
  account: flag('The catalog of the whole account, which takes AM.'),
  system: flag('The catalog of the whole system, which takes SM.'),
  user: keyword(member, "Another user's catalog, which takes AM, or SM in another account."),
  show: flag('List the files and their UDCs.'),
};
type Request = Arguments<typeof PARAMS>;

function otherUser(user: Member, { host, logon: { identity } }: Process): Pick<Identity, 'user' | 'account'> {
  if (user.name === identity.user && (user.account ?? identity.account) === identity.account) return identity;
  if (!user.account && !identity.capabilities.some((each) => each === 'AM' || each === 'SM'))
    throw ciErrors.lacksCapability(['AM']);
  const account = managedAccount(host.disc, identity, user).name;
  existing(host.disc, USERS, 'user', `${user.name}.${account}`);
  return { user: user.name, account };
}

/** The catalog that a request is for, once the logon is known to have a right to it. */
function chosenCatalog(request: Request, process: Process): { level: Level; key: string } {
  const { identity } = process.logon;
  const level = choice(request, 'account', 'system', 'user') ?? 'USER';
  const needs = level === 'SYSTEM' ? (['SM'] as const) : (['AM', 'SM'] as const);
  if (level !== 'USER' && !needs.some((each) => identity.capabilities.includes(each)))
    throw ciErrors.lacksCapability(needs);
  return { level, key: catalogKey(level, request.user ? otherUser(request.user, process) : identity) };
}

async function readUdcFile(typed: string, level: Level, process: Process): Promise<UdcFile & CatalogEntry> {
  const { label } = await process.files.open(referenceTo(process, typed), 'R', { domain: 'permanent' });
  const name = fullName(label);
  const udcs = await readUdcs(process, label);
  if (udcs.length === 0) throw commandErrors.noUdcs(name);
  return { name, level, udcs, file: name, lockword: label.lockword };
}

function edited(before: readonly CatalogEntry[], given: readonly CatalogEntry[], request: Request): CatalogEntry[] {
  const has = (entries: readonly CatalogEntry[], { file }: CatalogEntry): boolean =>
    entries.some((entry) => entry.file === file);
  const others = before.filter((entry) => !has(given, entry));
  const unknown = request.delete && given.find((entry) => !has(before, entry));
  if (unknown) throw commandErrors.notCatalogued(unknown.file);
  if (request.delete) return others;
  const added = given.filter((entry, index) => !has(given.slice(0, index), entry));
  const after = [...(request.append ? others : []), ...added.map(({ file, lockword }) => ({ file, lockword }))];
  if (after.length > MAX_UDC_FILES) throw commandErrors.tooManyUdcFiles(MAX_UDC_FILES);
  return after;
}

function* catalogLines(files: readonly UdcFile[]): Generator<string> {
  for (const { name, level, udcs } of files) {
    yield name;
    for (const udc of udcs) yield `   ${udc.name.padEnd(19)} ${level}`;
  }
}

async function setCatalog(request: Request, process: Process, ci: Invocation): Promise<void> {
  choice(request, 'append', 'delete', 'reset');
  if ((request.append || request.delete) && !request.files) throw syntaxErrors.missingParameter('files');
  const { level, key } = chosenCatalog(request, process);
  const named = request.files ?? [];
  const read: (UdcFile & CatalogEntry)[] = [];
  for (const typed of request.delete ? [] : named) read.push(await readUdcFile(typed, level, process));
  const given = request.delete ? named.map((typed) => ({ file: fullName(referenceTo(process, typed)) })) : read;
  await process.host.disc.change((change) => {
    const after = edited(change.row(CATALOGS, key) ?? [], given, request);
    if (after.length > 0) change.put(CATALOGS, key, after);
    else change.remove(CATALOGS, key);
  });
  const { catalog } = ci.interpreter;
  // The running UDC has lost its place in the order of search, so it ends here.
  if (ci.frame.script && catalog.udcs.includes(ci.frame.script)) ci.frame.returned = true;
  for (const problem of await catalog.load(process)) await ci.warn(problem);
  if (request.show) await sendListing(process, undefined, catalogLines(read));
}

export const CATALOG_COMMANDS: readonly Command[] = [
  command({
    name: 'SETCATALOG',
    summary: 'Chooses the files that hold user-defined commands (UDCs).',
    syntax: 'SETCATALOG [file[,...]][;APPEND|;DELETE][;ACCOUNT|;SYSTEM|;USER=user[.account]][;SHOW]',
    operation:
      'With no file it empties the catalog. The catalog outlasts logoff; you see a change at once, and others at ' +
      'their next logon. Inside a UDC it ends that UDC. HELP UDCS shows how a UDC file is written.',
    example: 'ECHO LF SET=@ >MYUDCS\nECHO LISTF !!SET,2 >>MYUDCS\nSAVE MYUDCS\nSETCATALOG MYUDCS;APPEND\nLF MY@',
    refusedIn: ['program'],
    params: PARAMS,
    run: setCatalog,
  }),
  command({
    name: 'SHOWCATALOG',
    summary: 'Lists the UDC files in effect, and their UDCs.',
    syntax: 'SHOWCATALOG [listfile][;USER=user[.account]]',
    operation: "They are in the order of search: the user's, the account's, the system's.",
    example: 'SHOWCATALOG',
    params: {
      listfile: optional(fileName, LIST_FILE),
      user: keyword(member, "Name the files of another user's own catalog, which takes AM."),
    },
    run({ listfile, user }, process, { interpreter }) {
      const stored = user && (process.host.disc.row(CATALOGS, catalogKey('USER', otherUser(user, process))) ?? []);
      const lines = stored ? stored.map(({ file }) => file) : [...catalogLines(interpreter.catalog.files)];
      return sendListing(process, listfile, lines.length > 0 ? lines : ['NO UDC CATALOGS ARE IN EFFECT.']);
    },
  }),
];
