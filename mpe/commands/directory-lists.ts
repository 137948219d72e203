// LISTACCT, LISTGROUP, LISTUSER and REPORT. Commands Reference (32650-90864).
// Unverified: The layouts of LISTGROUP, LISTUSER and REPORT, and of LISTACCT after its first rows, are from memory.

import type { Table } from '../../store/index.ts';
import type { Account, Group, User } from '../accounts/index.ts';
import {
  ACCOUNTS,
  accountErrors,
  accountTotal,
  CAPABILITIES,
  GROUPS,
  maxPriority,
  SECTOR_BYTES,
  USERS,
} from '../accounts/index.ts';
import type { Command, ValueType } from '../ci/index.ts';
import { ciErrors, command, fileName, flag, keyword, oneOf, optional, syntaxErrors } from '../ci/index.ts';
import { hasWildcards, isName, manages, wildcard } from '../files/index.ts';
import { jobTable } from '../jobs/index.ts';
import type { Process } from '../process/index.ts';
import { matrixLines } from './access-lists.ts';
import { columns, entryHeading, LIST_FILE, right, runsOf, sendListing, sideBySide } from './listing.ts';

type Entry = Account | Group | User;

interface Kind<Row extends Entry> {
  readonly noun: 'account' | 'group' | 'user';
  readonly table: Table<Row>;
  /** `password` is what to show for it. */
  details(row: Row, password: string, process: Process): [left: string[], right: string[]];
}

const accountOf = (row: Entry): string => ('account' in row ? row.account : row.name);
const titleOf = (row: Entry): string => ('account' in row ? `${row.name}.${row.account}` : row.name);

function sectorsOf(row: Account | Group, { host: { disc } }: Process): number {
  const bytes = 'account' in row ? (disc.usage.get(titleOf(row)) ?? 0) : accountTotal(disc.usage, row.name);
  return Math.ceil(bytes / SECTOR_BYTES);
}

function usage(row: Account | Group, process: Process): string[] {
  const limit = (value: number | undefined, unit: string): string =>
    value === undefined ? 'UNLIMITED' : `${value}(${unit})`;
  return [
    `DISC SPACE: ${sectorsOf(row, process)}(SECTORS)`,
    `CPU TIME  : ${row.cpuSeconds ?? 0}(SECONDS)`,
    `CONNECT TIME: ${row.connectMinutes ?? 0}(MINUTES)`,
    `DISC LIMIT: ${limit(row.sectorLimit, 'SECTORS')}`,
    `CPU LIMIT : ${limit(row.cpuLimit, 'SECONDS')}`,
    `CONNECT LIMIT: ${limit(row.connectLimit, 'MINUTES')}`,
  ];
}

const localAttributes = ({ localAttributes = 0 }: Account | User): string =>
  `LOC ATTR: $${localAttributes.toString(16).toUpperCase().padStart(8, '0')}`;

const logonLimits = ({ jobLimit, sessionLimit }: Account): string[] => [
  ...(jobLimit === undefined ? [] : [`JOB LIMIT: ${jobLimit}`]),
  ...(sessionLimit === undefined ? [] : [`SESSION LIMIT: ${sessionLimit}`]),
];

const ACCOUNT: Kind<Account> = {
  noun: 'account',
  table: ACCOUNTS,
  details: (row, password, process) => [
    [...usage(row, process), `MAX PRI  : ${maxPriority(row)}`, ...logonLimits(row)],
    [password, localAttributes(row), ...matrixLines('SECURITY--', row.access, 'RWALX')],
  ],
};

const GROUP: Kind<Group> = {
  noun: 'group',
  table: GROUPS,
  details: (row, password, process) => [
    usage(row, process),
    [password, ...matrixLines('SECURITY--', row.access, 'RWALXS')],
  ],
};

const USER: Kind<User> = {
  noun: 'user',
  table: USERS,
  details(row, password, { host }) {
    const logons = jobTable(host)
      .list()
      .filter(({ logon }) => logon?.identity.user === row.name && logon.identity.account === row.account);
    const left = [`HOME GROUP: ${row.home ?? ''}`, `MAX PRI   : ${maxPriority(row)}`, `LOGON CNT : ${logons.length}`];
    return [left, [password, localAttributes(row)]];
  },
};

/** `name[.account]`, where either part may hold wildcards. */
const nameSet =
  (parts: number): ValueType<string[]> =>
  ({ text }) => {
    const given = text.toUpperCase().split('.');
    const isPattern = (part: string): boolean => isName(part) || (hasWildcards(part) && part.length <= 32);
    if (given.length > parts || !given.every(isPattern)) throw syntaxErrors.expectedName();
    return given;
  };

/** The rows of a set that the logon may see: a manager those of the account or system, and anyone their own. */
function visibleRows<Row extends Entry>({ noun, table }: Kind<Row>, set: readonly string[], process: Process): Row[] {
  const who = process.logon.identity;
  const [name = who[noun], named = who.account] = set;
  const account = noun === 'account' ? name : named;
  const [nameFits, accountFits] = [wildcard(name), wildcard(account)];
  const isOwn = (row: Entry): boolean => accountOf(row) === who.account && row.name === who[noun];
  const order = (row: Entry): string => `${accountOf(row)} ${row.name}`;
  const rows = [...process.host.disc.rows(table).values()]
    .filter((row) => (manages(who, accountOf(row)) || isOwn(row)) && accountFits(accountOf(row)) && nameFits(row.name))
    .sort((a, b) => (order(a) < order(b) ? -1 : 1));
  if (rows.length > 0) return rows;
  if (!manages(who, account) && !hasWildcards(account))
    throw ciErrors.lacksCapability(account === who.account ? ['AM'] : ['SM']);
  throw hasWildcards(name + account) ? accountErrors.noMatch(noun) : accountErrors.missing(noun);
}

function* entries<Row extends Entry>(kind: Kind<Row>, rows: Row[], pass: boolean, process: Process): Generator<string> {
  for (const row of rows) {
    yield* entryHeading(`${kind.noun.toUpperCase()}: ${titleOf(row)}`);
    yield* sideBySide(...kind.details(row, `PASSWORD: ${pass && !row.password ? '' : '**'}`, process), 32);
    yield `CAP: ${CAPABILITIES.filter((each) => row.capabilities.includes(each)).join(',')}`;
  }
}

function lister<Row extends Entry>(name: string, kind: Kind<Row>): Command {
  const { noun } = kind;
  const set = noun === 'account' ? noun : `${noun}[.account]`;
  return command({
    name,
    summary: `Shows ${noun}s.`,
    syntax: `${name} [${set}][,listfile][;PASS][;FORMAT=SUMMARY|BRIEF]`,
    operation: `Users see their own ${noun}, an account manager all of the account, and a system manager all.`,
    example: `${name} @`,
    params: {
      set: optional(nameSet(noun === 'account' ? 1 : 2), `The ${noun}s, with wildcards. The default is your own.`),
      listfile: optional(fileName, LIST_FILE),
      pass: flag('For managers: ** only where there is a password. Passwords themselves are never stored.'),
      format: keyword(oneOf('SUMMARY', 'BRIEF'), 'BRIEF gives only the names.'),
    },
    async run({ set = [], listfile, pass, format }, process, ci) {
      const rows = visibleRows(kind, set, process);
      if (pass && !rows.every((row) => manages(process.logon.identity, accountOf(row))))
        throw ciErrors.lacksCapability(['AM']);
      const lines = format === 'BRIEF' ? columns(rows.map(titleOf), 19, 4) : entries(kind, rows, pass, process);
      await sendListing(process, listfile, lines);
      if (pass && rows.some(({ password }) => password)) await ci.warn(accountErrors.hashedPasswords());
    },
  });
}

function reportRow(title: string, row: Account | Group, process: Process): string {
  const figures = [
    [sectorsOf(row, process), row.sectorLimit],
    [row.cpuSeconds ?? 0, row.cpuLimit],
    [row.connectMinutes ?? 0, row.connectLimit],
  ];
  const pairs = figures.map(([count, limit = '**']) => right(count, 9) + right(limit, 10));
  return title.padEnd(13) + pairs.join('');
}

function* report(groups: readonly Group[], isShown: (name: string) => boolean, process: Process): Generator<string> {
  yield 'ACCOUNT        FILESPACE-SECTORS        CPU-SECONDS    CONNECT-MINUTES';
  yield '   /GROUP        COUNT     LIMIT    COUNT     LIMIT    COUNT     LIMIT';
  for (const run of runsOf(groups, accountOf)) {
    const account = process.host.disc.row(ACCOUNTS, run[0].account);
    if (account && manages(process.logon.identity, account.name)) yield reportRow(account.name, account, process);
    for (const group of run) if (isShown(group.name)) yield reportRow(`   /${group.name}`, group, process);
  }
}

export const DIRECTORY_LIST_COMMANDS: readonly Command[] = [
  lister('LISTACCT', ACCOUNT),
  lister('LISTGROUP', GROUP),
  lister('LISTUSER', USER),
  command({
    name: 'REPORT',
    summary: 'Shows the disc space and time that groups and accounts have used.',
    syntax: 'REPORT [group[.account]][,listfile]',
    operation:
      'Users see their logon group, an account manager the account, and a system manager all. ** means no limit. ' +
      "Time is charged at logoff. An account's space includes its temporary and spool files. " +
      'With a name that no group has, as in REPORT X.@, only the accounts are shown.',
    example: 'REPORT @.CLASS',
    unsupported: ['ONVS'],
    params: {
      set: optional(nameSet(2), 'The groups, with wildcards. The default is all that you may see.'),
      listfile: optional(fileName, LIST_FILE),
    },
    run({ set = ['@', '@'], listfile }, process) {
      const [group = '@', account] = set;
      // A set of accounts is reported even where no group fits, which is how managers get the totals alone.
      const wide = account !== undefined && hasWildcards(account);
      const groups = visibleRows(GROUP, wide ? ['@', account] : set, process);
      return sendListing(process, listfile, report(groups, wildcard(group), process));
    },
  }),
];
