// From a logon's text to an identity: the one check behind HELLO, JOB cards and --logon.
import { HostError } from '../../base/index.ts';
import type { Identity, PasswordHash, PasswordLevel, StandIns } from '../accounts/index.ts';
import { ACCOUNTS, GROUPS, passwordMatches, passwordOf, USERS } from '../accounts/index.ts';
import { userName } from '../files/index.ts';
import type { Host, Throttle } from '../host/index.ts';
import { type LogonText, logonText } from './logon-text.ts';
import { logonErrors } from './messages.ts';

const PROMPTED_TRIES = 3;

/** How a logon arrives. */
export interface Approach {
  /** `command` is an hp3000 command or a page, which needs either IA or BA. */
  readonly kind: 'session' | 'job' | 'command';
  /** Asks for a password without echo. Absent, a password that was left out is an error. */
  ask?(prompt: string): Promise<string | undefined>;
  /** Whoever streams a job has given their own passwords already. */
  readonly streamer?: Identity;
  /** Those of the job that streams it. */
  readonly standIns?: StandIns;
  readonly line?: Throttle;
  /** For the log. */
  readonly address?: string;
  readonly signal?: AbortSignal;
}

interface Challenge {
  readonly level: PasswordLevel;
  readonly name: string;
  readonly hash: PasswordHash;
  readonly typed: string | undefined;
  readonly proven: boolean;
}

/** The identity of these names as the directory now stands. It checks no password. */
export function identify({ disc }: Host, names: { user: string; account: string; group?: string }): Identity {
  const account = disc.row(ACCOUNTS, names.account);
  if (!account) throw logonErrors.noAccount();
  const user = disc.row(USERS, `${names.user}.${names.account}`);
  if (!user) throw logonErrors.noUser();
  const group = names.group ?? user.home;
  if (!group) throw logonErrors.noHome();
  if (!disc.row(GROUPS, `${group}.${account.name}`)) throw logonErrors.noGroup();
  const capabilities = user.capabilities.filter((capability) => account.capabilities.includes(capability));
  return { user: user.name, account: account.name, group, home: user.home, capabilities };
}

/** The passwords that guard this logon, in the order in which they are asked for. A home group's never is. */
function challenges(host: Host, who: Identity, text: LogonText, streamer: Identity | undefined): Challenge[] {
  const own = streamer !== undefined && userName(streamer) === userName(who);
  const levels: Omit<Challenge, 'hash'>[] = [
    { level: 'ACCOUNT', name: who.account, typed: text.account.password, proven: own },
    { level: 'USER', name: who.user, typed: text.user.password, proven: own },
    { level: 'GROUP', name: who.group, typed: text.group?.password, proven: own && streamer.group === who.group },
  ];
  return levels.flatMap((each) => {
    const hash = passwordOf(host, each.level, each.name, who.account);
    return hash === undefined || (each.level === 'GROUP' && who.group === who.home) ? [] : { ...each, hash };
  });
}

async function answer(host: Host, who: Identity, challenge: Challenge, approach: Approach): Promise<void> {
  const { level, name, hash, typed, proven } = challenge;
  const guesser = { line: approach.line, account: approach.streamer?.account, signal: approach.signal };
  const isRight = (password: string): Promise<boolean> =>
    host.throttles.attempt(`${level} ${name}.${who.account}`, () => passwordMatches(password, hash), guesser);
  if (typed === undefined ? proven : approach.standIns?.[typed] === hash) return;
  for (let tries = 0; tries < (typed === undefined ? PROMPTED_TRIES : 1); tries++) {
    const password = typed ?? (await approach.ask?.(`ENTER ${level} (${name}) PASSWORD:`));
    if (password === undefined && tries === 0) throw logonErrors.missingPassword(`The ${level.toLowerCase()} ${name}`);
    if (password === undefined) break;
    if (await isRight(password.trim())) return;
  }
  throw logonErrors.wrongPassword();
}

export function checkCapability({ capabilities }: Identity, kind: Approach['kind']): void {
  const [interactive, batch] = [capabilities.includes('IA'), capabilities.includes('BA')];
  if (kind === 'job' && !batch) throw logonErrors.lacksBa();
  if (!interactive && (kind === 'session' || !batch)) throw logonErrors.lacksIa();
}

/** Checks names, passwords and capability. A refusal is logged, with the names only if they are a user's. */
export async function admit(host: Host, text: LogonText, approach: Approach): Promise<Identity> {
  const names = { user: text.user.name, account: text.account.name, group: text.group?.name };
  try {
    const who = identify(host, names);
    const guards = challenges(host, who, text, approach.streamer);
    if (guards.length === 0 && !host.allowGuests) throw logonErrors.guest(userName(who));
    for (const challenge of guards) await answer(host, who, challenge, approach);
    // A prompt can wait for hours, and a password that was changed meanwhile must not let anyone in.
    const current = identify(host, { ...names, group: who.group });
    const isMet = ({ hash }: Challenge): boolean => guards.some((guard) => guard.hash === hash);
    if (!challenges(host, current, text, approach.streamer).every(isMet)) throw logonErrors.wrongPassword();
    checkCapability(current, approach.kind);
    return current;
  } catch (error) {
    const user = `${names.user}.${names.account}`;
    const fields = { kind: approach.kind, address: approach.address, user: host.disc.row(USERS, user) && user };
    if (error instanceof HostError) host.log.warn({ ...fields, reason: error.text }, 'logon refused');
    throw error;
  }
}

/** The identity that `text`, all that follows HELLO, gives. Nothing is prompted for. */
export async function authenticate(
  host: Host,
  text: string,
  options: Pick<Approach, 'address' | 'signal'> = {},
): Promise<Identity> {
  const logon = logonText({ text: text.trim(), column: 0 });
  const who = await admit(host, logon, { ...options, kind: 'command' });
  host.log.info({ kind: 'command', address: options.address, user: userName(who) }, 'logon');
  return who;
}
