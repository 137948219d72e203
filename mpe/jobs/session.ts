// The logon prompt, and the sessions that follow from it, at a terminal or in a script.
import type { HostError } from '../../base/index.ts';
import type { Identity } from '../accounts/index.ts';
import { ciErrors, type Opening } from '../ci/index.ts';
import { userName } from '../files/index.ts';
import { type Host, SILENT, type Throttle } from '../host/index.ts';
import { checkTimeLimits, Logon } from '../process/index.ts';
import type { Tty } from '../tty/index.ts';
import { admit } from './authenticate.ts';
import { sessionBanner, sessionTrailer } from './banners.ts';
import type { Job, Watcher } from './job.ts';
import { isRemark } from './job-text.ts';
import { type Hello, parseHello } from './logon-text.ts';
import { logonErrors } from './messages.ts';
import { granted, presentable, runLogon } from './run-logon.ts';
import { jobTable } from './table.ts';

export const LOGON_PROMPT = 'MPE/iX:';
export const HELLO = /^[: ]*HELLO(?![A-Z])/i;

/** Where sessions take place. */
export interface Port {
  readonly tty: Tty;
  /** Fires when the line is gone. */
  readonly signal: AbortSignal;
  /** Slows the wrong passwords that are typed on it. */
  readonly throttle: Throttle;
  readonly address?: string;
  readonly watcher?: Watcher;
  notify(text: string): boolean;
  /** A session has begun, or with undefined, ended. */
  changed(session: Job | undefined): void;
  /** A logon was refused, a command failed unguarded, or the session was ended from outside. */
  failed(error: HostError, stage: 'logon' | 'command' | 'session', line?: number): void;
}

/** Serves one logon after another, until the input ends or the line is gone. */
export async function serveLogons(host: Host, port: Port, first?: Hello): Promise<void> {
  const { tty, signal } = port;
  for (let next = first; !signal.aborted; ) {
    try {
      const hello = next ?? (await awaitHello(port));
      next = undefined;
      if (!hello) return;
      next = await logOn(host, port, hello);
    } catch (error) {
      if (signal.aborted) return;
      const refusal = presentable(host, error);
      await tty.write(`${refusal.message}\n`);
      port.failed(refusal, 'logon');
    }
  }
}

/** Runs a session that has been let in, and returns the HELLO that ended it, if one did. */
export async function runSession(
  host: Host,
  port: Port,
  session: Job,
  identity: Identity,
  opening?: Opening,
): Promise<Hello | undefined> {
  const jobs = jobTable(host);
  const { tty, signal, address, watcher } = port;
  const { number, name } = session.details;
  // Session 0 is the host's own work, such as installing the tutorial, and nobody's logon.
  const log = number > 0 ? host.log : SILENT;
  const logon = new Logon(host, { kind: 'session', number, name, identity, tty, ldev: jobs.freeLdev() });
  const drop = (): void => session.abort(signal.reason);
  signal.addEventListener('abort', drop);
  session.notify = (text) => port.notify(text);
  session.throttle = port.throttle;
  session.watcher = watcher;
  watcher?.follow(session);
  jobs.attach(session, logon);
  log.info({ session: session.id, user: session.title, address }, 'logon');
  try {
    port.changed(session);
    await converse(port, session, logon, opening);
  } finally {
    signal.removeEventListener('abort', drop);
    log.info({ session: session.id, user: session.title }, 'logoff');
    jobs.endSession(session, { state: logon.signal.aborted ? 'aborted' : 'done' });
    port.changed(undefined);
  }
  return session.nextHello;
}

async function converse(port: Port, session: Job, logon: Logon, opening: Opening | undefined): Promise<void> {
  const { tty, signal } = port;
  if (signal.aborted) return;
  await tty.write(`${sessionBanner(logon).join('\n')}\n`);
  const failed = (error: HostError, line?: number): void => port.failed(error, 'command', line);
  const stopped = await runLogon(session, logon, { failed, complained: failed }, opening);
  tty.setMode('character');
  if (stopped) await tty.write(`\n${stopped.message}\n`);
  if (stopped && !signal.aborted) port.failed(stopped, 'session');
  await tty.write(`${sessionTrailer(logon)}\n`);
}

async function awaitHello({ tty, signal }: Port): Promise<Hello | undefined> {
  for (;;) {
    const answer = await tty.read({ prompt: LOGON_PROMPT, command: true, signal });
    if (answer.kind === 'end') return undefined;
    if (answer.kind !== 'text' || isRemark(answer.text)) continue;
    if (!HELLO.test(answer.text)) throw logonErrors.expectedHello();
    return parseHello({ text: answer.text.replace(HELLO, ''), column: 0 });
  }
}

async function logOn(host: Host, port: Port, hello: Hello): Promise<Hello | undefined> {
  const { tty, signal, address } = port;
  const ask = async (prompt: string): Promise<string | undefined> => {
    const answer = await tty.read({ prompt, hidden: true, signal });
    return answer.kind === 'text' ? answer.text : undefined;
  };
  const identity = await admit(host, hello.logon, { kind: 'session', ask, line: port.throttle, address, signal });
  const { details, warning } = granted(host, hello, identity, 'CS');
  if (warning) await tty.write(`${warning.message}\n`);
  let session: Job;
  try {
    if (hello.parm === -1 && !identity.capabilities.includes('SM')) throw ciErrors.lacksCapability(['SM']);
    checkTimeLimits(host.disc, identity);
    session = jobTable(host).beginSession(details);
  } catch (error) {
    const reason = presentable(host, error).message;
    host.log.warn({ kind: 'session', address, user: userName(identity), reason }, 'logon refused');
    throw error;
  }
  const opening = { command: hello.info, once: hello.parm === 1, withoutUdcs: hello.parm === -1 };
  return runSession(host, port, session, identity, opening);
}
