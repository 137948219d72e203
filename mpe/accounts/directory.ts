// Accounts, groups and users, as they are stored.
// They are made by NEWACCT, NEWGROUP and NEWUSER, in HP's Commands Reference (32650-90864).

import { type Change, type Table, table } from '../../store/index.ts';
import type { Host } from '../host/index.ts';
import type { PasswordHash } from './passwords.ts';

/** In the order that listings print them. */
// biome-ignore format: one row reads better
export const CAPABILITIES = ['SM', 'AM', 'AL', 'GL', 'DI', 'OP', 'CV', 'UV', 'LG', 'PS', 'NA', 'NM', 'CS', 'ND', 'SF', 'BA', 'IA', 'PM', 'MR', 'DS', 'PH'] as const;
export type Capability = (typeof CAPABILITIES)[number];

/** Read, append, write, lock, execute, save. */
export type AccessMode = 'R' | 'A' | 'W' | 'L' | 'X' | 'S';
/** Anyone, account member, group user, account librarian, group librarian, creator. */
export type UserClass = 'ANY' | 'AC' | 'GU' | 'AL' | 'GL' | 'CR';
export type AccessMatrix = Readonly<Partial<Record<AccessMode, readonly UserClass[]>>>;

interface Entry {
  readonly name: string;
  readonly password?: PasswordHash;
  readonly capabilities: readonly Capability[];
}

/** An absent limit means unlimited. */
interface Holder extends Entry {
  readonly access: AccessMatrix;
  readonly sectorLimit?: number;
  /** In seconds and minutes. Both are checked at logon. */
  readonly cpuLimit?: number;
  readonly connectLimit?: number;
  /** What jobs and sessions that have ended used. */
  readonly cpuSeconds?: number;
  readonly connectMinutes?: number;
}

/** Listings show these, and nothing else heeds them. */
interface Attributes {
  readonly maxPriority?: number;
  readonly localAttributes?: number;
}

export interface Account extends Holder, Attributes {
  /** How many of its jobs, and of its sessions, may run at once. */
  readonly jobLimit?: number;
  readonly sessionLimit?: number;
  /** The CPU seconds that any one of its reports may take. */
  readonly reportLimit?: number;
}

export interface Group extends Holder {
  readonly account: string;
}

export interface User extends Entry, Attributes {
  readonly account: string;
  readonly home?: string;
}

/** Keyed by `ACCOUNT`. */
export const ACCOUNTS = table<Account>('accounts');
/** Keyed by `GROUP.ACCOUNT`. */
export const GROUPS = table<Group>('groups');
/** Keyed by `USER.ACCOUNT`. */
export const USERS = table<User>('users');

export const findAccount = ({ disc }: Host, name: string): Account | undefined => disc.row(ACCOUNTS, name);
/** By `GROUP.ACCOUNT`. */
export const findGroup = ({ disc }: Host, name: string): Group | undefined => disc.row(GROUPS, name);
/** By `USER.ACCOUNT`. */
export const findUser = ({ disc }: Host, name: string): User | undefined => disc.row(USERS, name);

export type PasswordLevel = 'ACCOUNT' | 'GROUP' | 'USER';

export function passwordOf(host: Host, level: PasswordLevel, name: string, account: string): PasswordHash | undefined {
  if (level === 'ACCOUNT') return findAccount(host, account)?.password;
  return (level === 'GROUP' ? findGroup : findUser)(host, `${name}.${account}`)?.password;
}

/** As `GROUP.ACCOUNT`. */
export const groupNamesOf = ({ disc }: Host, account: string): string[] =>
  [...disc.rows(GROUPS).keys()].filter((name) => name.endsWith(`.${account}`));

/** Without a hash, it takes the password away. It does nothing if there is no such account, group or user. */
export function setPassword(
  change: Change,
  kind: 'account' | 'group' | 'user',
  name: string,
  password?: PasswordHash,
): void {
  const entries: Table<Entry> = { account: ACCOUNTS, group: GROUPS, user: USERS }[kind];
  const entry = change.row(entries, name);
  if (entry) change.put(entries, name, { ...entry, password });
}

/** Who is asking. Fixed at logon, but for CHGROUP. */
export interface Identity {
  readonly user: string;
  readonly account: string;
  readonly group: string;
  readonly home?: string;
  /** The user's, cut to the account's. */
  readonly capabilities: readonly Capability[];
}

/** `grant('RX', 'ANY')` is `(R,X:ANY)`. */
export function grant(modes: string, ...classes: UserClass[]): AccessMatrix {
  return Object.fromEntries([...modes].map((mode) => [mode, classes]));
}

type Settings<Row, Key extends keyof Row> = Pick<Row, Key> & Partial<Row>;

/** Adds an account with its PUB group and its manager, as NEWACCT does. The caller checks that the name is free. */
export function addAccount(change: Change, settings: Settings<Account, 'name'>, manager: Settings<User, 'name'>): void {
  const account: Account = {
    capabilities: ['AM', 'AL', 'GL', 'ND', 'SF', 'BA', 'IA'],
    access: settings.name === 'SYS' ? { ...grant('RX', 'ANY'), ...grant('AWL', 'AC') } : grant('RAWLX', 'AC'),
    ...settings,
  };
  change.put(ACCOUNTS, account.name, account);
  addGroup(change, { name: 'PUB', account: account.name });
  addUser(change, { account: account.name, home: 'PUB', capabilities: account.capabilities, ...manager });
}

export function addGroup(change: Change, settings: Settings<Group, 'name' | 'account'>): void {
  const access =
    settings.name === 'PUB' ? { ...grant('RX', 'ANY'), ...grant('AWLS', 'AL', 'GU') } : grant('RAWLXS', 'GU');
  change.put(GROUPS, `${settings.name}.${settings.account}`, { capabilities: ['BA', 'IA'], access, ...settings });
}

export function addUser(change: Change, settings: Settings<User, 'name' | 'account'>): void {
  change.put(USERS, `${settings.name}.${settings.account}`, { capabilities: ['ND', 'SF', 'BA', 'IA'], ...settings });
}

/** The scheduling queues, highest first. A lower number is a higher priority. */
export const QUEUE_PRIORITIES = { AS: 30, BS: 100, CS: 150, DS: 200, ES: 250 } as const;

export const maxPriority = (row: Account | User | undefined): number => row?.maxPriority ?? QUEUE_PRIORITIES.CS;
