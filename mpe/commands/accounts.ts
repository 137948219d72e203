// Making and changing accounts, groups and users. Commands Reference (32650-90864).

import type { Table } from '../../store/index.ts';
import type { Account, Group, User } from '../accounts/index.ts';
import {
  ACCOUNTS,
  accountErrors,
  accountTotal,
  addAccount,
  addGroup,
  addUser,
  GROUPS,
  USERS,
} from '../accounts/index.ts';
import { type Command, command, type Invocation, name, required } from '../ci/index.ts';
import { userName } from '../files/index.ts';
import { jobTable } from '../jobs/index.ts';
import type { Process } from '../process/index.ts';
import type { Member, Settings } from './directory-settings.ts';
import {
  ACCOUNT_KEYWORDS,
  checkKeeps,
  checkSpace,
  checkWithin,
  editor,
  existing,
  GROUP_KEYWORDS,
  managedAccount,
  member,
  USER_KEYWORDS,
} from './directory-settings.ts';

const MAX_ACCOUNTS = 10_000;
const MAX_MEMBERS = 1000;

/** With `manager`, the account is new. */
async function saveAccount(
  account: string,
  manager: string | undefined,
  settings: Settings,
  { host, logon }: Process,
): Promise<void> {
  const { disc } = host;
  const edit = await editor(settings, logon.standIns);
  await disc.change((change) => {
    if (manager) {
      if (disc.row(ACCOUNTS, account)) throw accountErrors.duplicate('account', account);
      if (disc.rows(ACCOUNTS).size >= MAX_ACCOUNTS) throw accountErrors.tooMany('account', MAX_ACCOUNTS);
      addAccount(change, { name: account }, { name: manager });
    }
    const before = managedAccount(change, logon.identity, { name: account, account });
    const after = edit(before);
    checkKeeps(before, after, 'AM');
    if (account === 'SYS') for (const capability of ['SM', 'IA'] as const) checkKeeps(before, after, capability);
    if (!mayLogOn(after)) throw accountErrors.needsIaOrBa();
    checkSpace(settings, accountTotal(disc.usage, account));
    change.put(ACCOUNTS, account, after);
    if (manager) addUser(change, { name: manager, account, home: 'PUB', capabilities: after.capabilities });
  });
  jobTable(host).queue.dispatch();
}

const mayLogOn = ({ capabilities }: Account | User): boolean =>
  capabilities.includes('IA') || capabilities.includes('BA');

/** What sets groups and users apart. */
interface Kind<Row> {
  readonly noun: 'group' | 'user';
  readonly table: Table<Row>;
  readonly add: typeof addGroup | typeof addUser;
  check(before: Row, after: Row, settings: Settings, account: Account, process: Process): void;
}

const GROUP: Kind<Group> = {
  noun: 'group',
  table: GROUPS,
  add: addGroup,
  check(_, group, settings, account, { host }) {
    checkWithin(settings, account);
    checkSpace(settings, host.disc.usage.get(`${group.name}.${account.name}`) ?? 0);
  },
};

const USER: Kind<User> = {
  noun: 'user',
  table: USERS,
  add: addUser,
  check(before, after, _, account, { logon: { identity } }) {
    const key = `${before.name}.${account.name}`;
    if (!identity.capabilities.includes('SM') && account.capabilities.includes('SM')) {
      if (before.capabilities.includes('SM')) throw accountErrors.outranked(key);
      if (after.capabilities.includes('SM')) throw accountErrors.grantsSm();
    }
    if (key === 'MANAGER.SYS') for (const capability of ['SM', 'IA'] as const) checkKeeps(before, after, capability);
    if (key === userName(identity)) checkKeeps(before, after, 'AM');
    if (!mayLogOn(after)) throw accountErrors.needsIaOrBa();
  },
};

function saver<Row extends Group | User>(kind: Kind<Row>, isNew: boolean) {
  return async (args: Settings & { readonly name: Member }, process: Process, ci: Invocation): Promise<void> => {
    const { disc } = process.host;
    const edit = await editor(args, process.logon.standIns);
    const warnings = await disc.change((change) => {
      const account = managedAccount(disc, process.logon.identity, args.name);
      const key = `${args.name.name}.${account.name}`;
      if (isNew) {
        if (disc.row(kind.table, key)) throw accountErrors.duplicate(kind.noun, key);
        const members = [...disc.rows(kind.table).values()].filter((row) => row.account === account.name);
        if (members.length >= MAX_MEMBERS) throw accountErrors.tooMany(kind.noun, MAX_MEMBERS);
        kind.add(change, { name: args.name.name, account: account.name });
      }
      const before = existing(change, kind.table, kind.noun, key);
      const wanted = edit(before);
      const beyond = args.cap ? wanted.capabilities.filter((each) => !account.capabilities.includes(each)) : [];
      const after = { ...wanted, capabilities: wanted.capabilities.filter((each) => !beyond.includes(each)) };
      kind.check(before, after, args, account, process);
      change.put(kind.table, key, after);
      const homeless = args.home && !disc.row(GROUPS, `${args.home}.${account.name}`);
      return [
        ...(beyond.length > 0 ? [accountErrors.beyondAccount(beyond, account.name)] : []),
        ...(homeless ? [accountErrors.homeMissing(`${args.home}.${account.name}`)] : []),
      ];
    });
    for (const warning of warnings) await ci.warn(warning);
  };
}

const VOLUMES = ['ONVS', 'HOMEVS', 'VS', 'UID', 'GID', 'USERPASS'];
const LIMITS =
  '[;PASS=[password]][;FILES=[sectors]][;CPU=[seconds]][;CONNECT=[minutes]]\n  [;CAP=list][;ACCESS=(list)]';
const ATTRIBUTES = '[;MAXPRI=queue][;LOCATTR=number]';
const USER_SYNTAX = `user[.account][;PASS=[password]][;CAP=list][;HOME=[group]]${ATTRIBUTES}`;
const OF_SYSTEM = { needs: ['SM'], unsupported: VOLUMES } as const;
const OF_ACCOUNT = { needs: ['AM', 'SM'], unsupported: VOLUMES } as const;
const GROUP_PARAMS = { name: required(member, 'The group. Another account takes SM.'), ...GROUP_KEYWORDS };
const USER_PARAMS = { name: required(member, 'The user. Another account takes SM.'), ...USER_KEYWORDS };

export const ACCOUNT_COMMANDS: readonly Command[] = [
  command({
    name: 'NEWACCT',
    summary: 'Makes an account, with its group PUB and its manager.',
    syntax: `NEWACCT account,manager${LIMITS}${ATTRIBUTES}[;JOBS=[n]][;SESSIONS=[n]]`,
    operation:
      "The manager has the account's capabilities and the home group PUB; PASS is the account's. " +
      'The defaults are CAP=AM,AL,GL,ND,SF,BA,IA and ACCESS=(R,A,W,L,X:AC).',
    example: 'NEWACCT SALES,MGR;PASS=TOYS;FILES=50000',
    ...OF_SYSTEM,
    params: {
      account: required(name, 'The account.'),
      manager: required(name, 'Its first user.'),
      ...ACCOUNT_KEYWORDS,
    },
    async run(args, process, ci) {
      const { cap } = args;
      const lacksAm = cap && !cap(['AM']).includes('AM');
      const withAm: typeof cap = lacksAm ? (before) => ['AM', ...cap(before)] : cap;
      await saveAccount(args.account, args.manager, { ...args, cap: withAm }, process);
      if (lacksAm) await ci.warn(accountErrors.amImposed());
    },
  }),
  command({
    name: 'ALTACCT',
    summary: 'Changes an account.',
    syntax: `ALTACCT account${LIMITS}${ATTRIBUTES}[;JOBS=[n]][;SESSIONS=[n]]`,
    operation: "What is left out stays as it is. A user's capabilities are cut to the account's at each logon.",
    example: 'ALTACCT CLASS;CAP=+PH;FILES=',
    ...OF_SYSTEM,
    params: { account: required(name, 'The account.'), ...ACCOUNT_KEYWORDS },
    run: (args, process) => saveAccount(args.account, undefined, args, process),
  }),
  command({
    name: 'NEWGROUP',
    summary: 'Makes a group, which holds files.',
    syntax: `NEWGROUP group[.account]${LIMITS}`,
    operation: 'By default only users whose logon or home group it is may use its files: (R,A,W,L,X,S:GU).',
    example: 'NEWGROUP REPORTS;ACCESS=(R,X:AC;W,S:GU)',
    ...OF_ACCOUNT,
    params: GROUP_PARAMS,
    run: saver(GROUP, true),
  }),
  command({
    name: 'ALTGROUP',
    summary: 'Changes a group.',
    syntax: `ALTGROUP group[.account]${LIMITS}`,
    operation: 'What is left out stays as it is. An access list replaces the old one whole.',
    example: 'ALTGROUP LAB.CLASS;FILES=2000',
    ...OF_ACCOUNT,
    params: GROUP_PARAMS,
    run: saver(GROUP, false),
  }),
  command({
    name: 'NEWUSER',
    summary: 'Makes a user.',
    syntax: `NEWUSER ${USER_SYNTAX}`,
    operation: 'The default is CAP=ND,SF,BA,IA and no home group, so that each logon must name a group.',
    example: 'NEWUSER CLERK;PASS=INK;HOME=PUB',
    ...OF_ACCOUNT,
    params: USER_PARAMS,
    run: saver(USER, true),
  }),
  command({
    name: 'ALTUSER',
    summary: 'Changes a user.',
    syntax: `ALTUSER ${USER_SYNTAX}`,
    operation: "What is left out stays as it is. Changes take effect at the user's next logon.",
    example: 'ALTUSER ADA.CLASS;CAP=+AL',
    ...OF_ACCOUNT,
    params: USER_PARAMS,
    run: saver(USER, false),
  }),
];
