// The keywords of the NEW and ALT commands, and the rules that an account, group or user must keep to.
import type { DiscView, Table } from '../../store/index.ts';
import type { Account, Capability, Group, Identity, StandIns, User } from '../accounts/index.ts';
import { ACCOUNTS, accountErrors, hashPassword, QUEUE_PRIORITIES, SECTOR_BYTES } from '../accounts/index.ts';
import type { Arguments, ValueType } from '../ci/index.ts';
import {
  ciErrors,
  clearable,
  integer,
  keyword,
  name,
  namePair,
  oneOf,
  onlyGiven,
  parseUnsigned,
  syntaxErrors,
} from '../ci/index.ts';
import { manages, SPOOL_ACCOUNT } from '../files/index.ts';
import { accessList, capabilityList } from './access-lists.ts';

const LIMIT = clearable(integer(0, 2 ** 31 - 1));

export interface Member {
  readonly name: string;
  readonly account?: string;
}

/** `name[.account]` */
export const member: ValueType<Member> = (field) => {
  const [own, account] = namePair(field, '.');
  return { name: own, account };
};

const localAttributes: ValueType<number> = ({ text }) => {
  const value = text ? parseUnsigned(text) : 0;
  if (value === undefined || value >= 2 ** 32) throw syntaxErrors.expectedInteger(0, 2 ** 32 - 1);
  return value;
};

const PASSWORD = { pass: keyword(clearable(name), 'The password. With nothing after = there is none.') };
const LIMITS = {
  files: keyword(LIMIT, 'The most disc space, in sectors of 256 bytes. With nothing after = there is no limit.'),
  cpu: keyword(LIMIT, 'The most CPU seconds, checked at logon.'),
  connect: keyword(LIMIT, 'The most minutes of sessions, checked at logon.'),
};
const ATTRIBUTES = {
  maxpri: keyword(oneOf('AS', 'BS', 'CS', 'DS', 'ES'), 'The highest queue that HELLO or JOB is given for PRI=.'),
  locattr: keyword(localAttributes, 'A number for your own use, which listings show.'),
};
const CAP_HELP = 'Capabilities, or with a sign first a change to them, as in +PH,-ND.';

export const ACCOUNT_KEYWORDS = {
  ...PASSWORD,
  ...LIMITS,
  cap: keyword(capabilityList(), CAP_HELP),
  access: keyword(accessList('RAWLX', 'ANY', 'AC'), 'Who may use its files, as in (R,X:ANY;W:AC).'),
  ...ATTRIBUTES,
  // Deviation: NEWACCT and ALTACCT take JOBS= and SESSIONS=, which MPE does not have.
  jobs: keyword(LIMIT, 'The most jobs that it may have running at once.'),
  sessions: keyword(LIMIT, 'The most sessions that it may have at once.'),
};
export const GROUP_KEYWORDS = {
  ...PASSWORD,
  ...LIMITS,
  cap: keyword(
    capabilityList(['BA', 'IA', 'PM', 'MR', 'DS', 'PH']),
    `${CAP_HELP} A group's are shown, but have no effect.`,
  ),
  access: keyword(
    accessList('RAWLXS', 'ANY', 'AC', 'GU', 'AL', 'GL'),
    'Who may use and save files, as in (R:AC;W,S:GU).',
  ),
};
export const USER_KEYWORDS = {
  ...PASSWORD,
  cap: keyword(capabilityList(), CAP_HELP),
  home: keyword(clearable(name), 'The group that the user logs on to unless another is named.'),
  ...ATTRIBUTES,
};

export type Settings = Partial<Arguments<typeof ACCOUNT_KEYWORDS & typeof USER_KEYWORDS>>;
type Entry = Account | Group | User;

/** Hashes the password, and returns what applies the settings to a row. What was left out stays as it is. */
export async function editor(settings: Settings, standIns: StandIns): Promise<<Row extends Entry>(row: Row) => Row> {
  const { pass, files, cpu, connect, cap, access, home, maxpri, locattr } = settings;
  const given = onlyGiven({
    password: pass && (standIns[pass] ?? (await hashPassword(pass))),
    sectorLimit: files,
    cpuLimit: cpu,
    connectLimit: connect,
    maxPriority: maxpri && QUEUE_PRIORITIES[maxpri],
    localAttributes: locattr,
    jobLimit: settings.jobs,
    sessionLimit: settings.sessions,
    ...{ access, home },
  });
  const changes = Object.fromEntries(Object.entries(given).map(([key, value]) => [key, value ?? undefined]));
  return (row) => ({ ...row, ...changes, capabilities: cap ? cap(row.capabilities) : row.capabilities });
}

export function existing<Row>(disc: DiscView, table: Table<Row>, kind: 'account' | 'group' | 'user', key: string): Row {
  const row = disc.row(table, key);
  if (!row) throw accountErrors.missing(kind);
  return row;
}

/** The account of a group or user that `who` means to manage. */
export function managedAccount(disc: DiscView, who: Identity, { account = who.account }: Member): Account {
  if (!manages(who, account)) throw ciErrors.lacksCapability(['SM']);
  if (account === SPOOL_ACCOUNT) throw accountErrors.essential('account', account);
  return existing(disc, ACCOUNTS, 'account', account);
}

export function checkKeeps(before: Entry, after: Entry, capability: Capability): void {
  if (before.capabilities.includes(capability) && !after.capabilities.includes(capability)) {
    throw accountErrors.mustKeep(before.name, capability);
  }
}

export function checkSpace({ files }: Settings, bytesUsed: number): void {
  const used = Math.ceil(bytesUsed / SECTOR_BYTES);
  if (typeof files === 'number' && files < used) throw accountErrors.belowUse(used);
}

/** A group's limits lie within its account's. */
export function checkWithin({ files, cpu, connect }: Settings, account: Account): void {
  const limits = [
    ['FILES', files, account.sectorLimit],
    ['CPU', cpu, account.cpuLimit],
    ['CONNECT', connect, account.connectLimit],
  ] as const;
  for (const [word, wanted, limit] of limits) {
    if (wanted && limit !== undefined && wanted > limit) throw accountErrors.aboveAccount(word, limit);
  }
}
