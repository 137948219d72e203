// The prompts of Start Report: under which logon the job is to run, and its passwords.

import { FieldError, type Prompt } from '../../forms/index.ts';
import { findAccount, findGroup, findUser, type Process } from '../../mpe/index.ts';
import type { JobLogon } from '../reports/index.ts';
import { mpeName } from './fields.ts';
import { MESSAGES } from './messages.ts';
import type { ScreenStack } from './screen-stack.ts';

const WORD = { width: 8, type: mpeName, required: true };

// In the order of the Tutorial, Lesson 3, Exercise 9.
const LOGON: Prompt = [
  'User',
  { ...WORD, name: 'user' },
  ' Group',
  { ...WORD, name: 'group' },
  ' Account',
  { ...WORD, name: 'account' },
];

/** Asks until `stream` accepts the logon. The user's own is offered. */
export function underLogon<Result>(stack: ScreenStack, stream: (logon: JobLogon) => Promise<Result>): Promise<Result> {
  const { user, group, account } = stack.process.files.identity;
  return stack.ask(
    LOGON,
    (names) => {
      const logon = { user: names.user ?? '', group: names.group ?? '', account: names.account ?? '' };
      const fields = passwordsNeeded(stack.process, logon).flatMap(
        (level): Prompt => [`${level} password`, { ...WORD, name: `${level.toLowerCase()}Password`, secret: true }],
      );
      if (fields.length === 0) return stream(logon);
      return stack.ask(fields, ({ userPassword, groupPassword, accountPassword }) =>
        stream({ ...logon, userPassword, groupPassword, accountPassword }),
      );
    },
    { user, group, account },
  );
}

/** Those that are set, less those that this session gave when it logged on. Throws for a name that is unknown. */
function passwordsNeeded({ host, files: { identity } }: Process, logon: JobLogon): string[] {
  const account = findAccount(host, logon.account);
  const user = findUser(host, `${logon.user}.${logon.account}`);
  const group = findGroup(host, `${logon.group}.${logon.account}`);
  if (!account) throw new FieldError(MESSAGES.missing('Account', logon.account), 'account');
  if (!user) throw new FieldError(MESSAGES.missing('User', `${logon.user}.${logon.account}`), 'user');
  if (!group) throw new FieldError(MESSAGES.missing('Group', `${logon.group}.${logon.account}`), 'group');
  const own = logon.user === identity.user && logon.account === identity.account;
  const groupIsOpen = logon.group === user.home || (own && logon.group === identity.group);
  const needed = {
    User: !own && user.password,
    Group: !groupIsOpen && group.password,
    Account: !own && account.password,
  };
  return Object.entries(needed).flatMap(([level, hash]) => (hash ? [level] : []));
}
