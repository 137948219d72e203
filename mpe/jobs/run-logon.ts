// The life of a logon, from its first command to its last: the same for a session and for a job.

import { HostError } from '../../base/index.ts';
import { ACCOUNTS, type Identity, maxPriority, QUEUE_PRIORITIES, USERS } from '../accounts/index.ts';
import { interpret, type Observer, type Opening } from '../ci/index.ts';
import { userName } from '../files/index.ts';
import type { Host } from '../host/index.ts';
import { chargeTime, type Logon } from '../process/index.ts';
import { DEFAULT_INPRI, isOperator, type Job, type JobDetails } from './job.ts';
import type { Hello, JobCard } from './logon-text.ts';
import { endings, logonErrors } from './messages.ts';

const TIME_CHECK_MS = 200;
const HIGHEST_INPRI = 13;

/** The queue that is wanted, or the highest that the MAXPRI of the user and of the account allows. */
function allowedQueue({ disc }: Host, who: Identity, wanted: string): string {
  const highest = Math.max(maxPriority(disc.row(ACCOUNTS, who.account)), maxPriority(disc.row(USERS, userName(who))));
  const allowed = Object.entries(QUEUE_PRIORITIES).flatMap(([name, priority]) => (priority >= highest ? name : []));
  return allowed.includes(wanted) ? wanted : (allowed[0] ?? wanted);
}

/** What HELLO or a JOB card asks for, as far as this user may have it. */
export function granted(
  host: Host,
  asked: Hello | JobCard,
  who: Identity,
  queue: 'CS' | 'DS',
): { details: Omit<JobDetails, 'number'>; warning?: HostError } {
  const hipri = asked.hipri && isOperator(who);
  const details = {
    name: asked.logon.name,
    user: who.user,
    account: who.account,
    group: who.group,
    priority: asked.hipri ? HIGHEST_INPRI : (asked.inpri ?? DEFAULT_INPRI),
    hipri,
    queue: allowedQueue(host, who, asked.pri ?? queue),
    cpuSeconds: asked.time ?? undefined,
    introduced: host.clock.now().getTime(),
  };
  if (asked.hipri && !hipri) return { details, warning: logonErrors.hipri() };
  if (!asked.pri || asked.pri === details.queue) return { details };
  return { details, warning: logonErrors.queueTooHigh(asked.pri, details.queue) };
}

/** The error as a user may see it. A fault of ours goes to the log. */
export function presentable(host: Host, error: unknown): HostError {
  if (error instanceof HostError) return error;
  host.log.error({ err: error }, 'fault');
  return endings.fault();
}

/** A report's worker adds to `cpuMs` while no command runs here, so a timer watches it. */
function enforceTimeLimit(job: Job, logon: Logon): NodeJS.Timeout | undefined {
  const seconds = job.details.cpuSeconds;
  if (seconds === undefined) return undefined;
  return setInterval(() => {
    if (logon.cpuMs > seconds * 1000) job.abort(endings.timeLimit(seconds));
  }, TIME_CHECK_MS);
}

/** Runs the command interpreter. Returns the error that ended the logon from outside, if one did. */
export async function runLogon(
  job: Job,
  logon: Logon,
  observer: Observer,
  opening?: Opening,
): Promise<HostError | undefined> {
  const { host } = logon;
  const timer = enforceTimeLimit(job, logon);
  try {
    for (const [name, value] of Object.entries(job.watcher?.variables ?? {})) logon.variables.set(name, value);
    return (await interpret(logon, observer, opening)) === 'timeout' ? endings.timedOut() : undefined;
  } catch (error) {
    return presentable(host, logon.signal.aborted ? logon.signal.reason : error);
  } finally {
    clearInterval(timer);
    const results = await Promise.allSettled([logon.close(), logon.number > 0 && chargeTime(logon)]);
    for (const result of results) if (result.status === 'rejected') presentable(host, result.reason);
  }
}
