// What follows HELLO and JOB. MPE/iX Commands Reference Manual (32650-90877).
import type { Arguments, Field } from '../ci/index.ts';
import {
  at,
  flag,
  integer,
  keyword,
  leading,
  needed,
  oneOf,
  parseArguments,
  sequence,
  split,
  text,
} from '../ci/index.ts';
import { isName } from '../files/index.ts';
import { MAX_COPIES, printerNamed } from '../spool/index.ts';
import { logonErrors } from './messages.ts';

/** A name, and the password that was typed with it. */
interface Credential {
  readonly name: string;
  readonly password?: string;
}

export interface LogonText {
  readonly name?: string;
  readonly user: Credential;
  readonly account: Credential;
  readonly group?: Credential;
}

function credential(field: Field): Credential {
  const parts = split(field, '/').map((part) => part.text.toUpperCase());
  const [name = '', password] = parts;
  if (parts.length > 2 || !isName(name) || (password && !isName(password))) throw at(field, logonErrors.badName());
  return { name, password: password || undefined };
}

/** `[name,]user[/pass].account[/pass][,group[/pass]]`. No error repeats any of it. */
export function logonText(field: Field): LogonText {
  if (/["'([]/.test(field.text)) throw logonErrors.expectedLogon();
  const parts = split(field, ',');
  const dotted = parts.findIndex((part) => part.text.includes('.'));
  if (dotted < 0) throw field.text ? logonErrors.expectedAccount() : logonErrors.expectedLogon();
  const [user, account, extra] = split(parts[dotted] as Field, '.') as [Field, Field, Field?];
  const group = parts[dotted + 1];
  const name = dotted === 1 ? parts[0]?.text.toUpperCase() : undefined;
  if (dotted > 1 || parts.length > dotted + 2 || extra || !user.text) throw logonErrors.expectedLogon();
  if (!account.text) throw at(account, logonErrors.expectedAccount());
  if (name && !isName(name)) throw logonErrors.badName();
  return {
    name: name || undefined,
    user: credential(user),
    account: credential(account),
    group: group?.text ? credential(group) : undefined,
  };
}

/** Seconds, or null for no limit. */
function cpuSeconds(field: Field): number | null {
  return /^(\?|UNLIM(ITED)?)$/i.test(field.text) ? null : integer(1, 32_767)(field);
}

export const printer = (field: Field): string => printerNamed(text(field));

const LOGON_PARAMETERS = {
  logon: needed(
    leading(logonText, '[name,]user[/password].account[/password][,group[/password]]'),
    logonErrors.expectedLogon,
  ),
  time: keyword(cpuSeconds, 'The most CPU seconds it may use, or UNLIM.'),
  pri: keyword(oneOf('BS', 'CS', 'DS', 'ES'), 'The execution queue, which is recorded. All queues share alike.'),
  inpri: keyword(integer(1, 13), 'The input priority, 8 by default. It must be above the job fence to start.'),
  hipri: flag('Starts in spite of the fence and the limits. Takes SM or OP.'),
};

export const HELLO_PARAMETERS = {
  ...LOGON_PARAMETERS,
  term: keyword(oneOf('10'), 'The terminal type. Every line is type 10.'),
  info: keyword(text, 'A command to execute first, in quotes.'),
  parm: keyword(integer(-1, 1), '1 logs off after that command. -1 lets an SM user in without any UDC.'),
};

export const JOB_PARAMETERS = {
  ...LOGON_PARAMETERS,
  outclass: keyword(
    sequence(printer, integer(1, 13), integer(1, MAX_COPIES)),
    'The device, output priority and copies of the listing; LP,8,1 by default.',
  ),
  restart: flag('Runs the job again from its start if the host stops during it.'),
  spsave: flag('Keeps the listing as a spool file after it has printed.'),
  private: flag('The listing cannot be read as a file, and only its owner finds it in the tray.'),
  jobq: keyword(oneOf('HPSYSJQ'), 'The job queue. There is one.'),
};

export type Hello = Arguments<typeof HELLO_PARAMETERS>;
export type JobCard = Arguments<typeof JOB_PARAMETERS>;

export const parseHello = (field: Field): Hello => parseArguments(HELLO_PARAMETERS, field);
export const parseJobCard = (field: Field): JobCard => parseArguments(JOB_PARAMETERS, field);
