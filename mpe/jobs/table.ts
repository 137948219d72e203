// The table of jobs and sessions, with the fence and the limits.

import { EventEmitter, setMaxListeners } from 'node:events';
import { COUNTERS, table } from '../../store/index.ts';
import { ACCOUNTS } from '../accounts/index.ts';
import { type Host, hostPart } from '../host/index.ts';
import type { Logon } from '../process/index.ts';
import { Chains } from './chains.ts';
import { Job, type JobDetails, type Outcome } from './job.ts';
import { endings, logonErrors } from './messages.ts';
import { BatchQueue } from './queue.ts';

const FIRST_TERMINAL_LDEV = 20;
/** How long a stop waits for jobs and sessions to wind up. */
const GRACE_MS = 3000;
/** Someone who keeps logging on must not keep an `abortAll` from ending. */
const ABORT_ROUNDS = 4;

interface JobSettings {
  readonly jobFence: number;
  readonly jobLimit: number;
  readonly sessionLimit: number;
  /** What a session is shown after its banner. */
  readonly welcome: readonly string[];
}

const DEFAULT_SETTINGS: JobSettings = { jobFence: 7, jobLimit: 30, sessionLimit: 1000, welcome: [] };
const SETTINGS = table<Partial<JobSettings>>('jobsettings');

/** Every job and session of the host. It emits `change` when one comes, goes or changes its state. */
class JobTable extends EventEmitter<{ change: [] }> {
  readonly queue: BatchQueue;
  readonly chains = new Chains();
  readonly #host: Host;
  readonly #sessions = new Map<string, Job>();
  /** The jobs in INTRO, which are still being typed. */
  readonly #arriving = new Map<string, Job>();
  readonly #byLogon = new WeakMap<Logon, Job>();
  /** What each `abortAll` that is under way picks. */
  readonly #aborting = new Set<(job: Job) => boolean>();
  readonly #stopping = new AbortController();
  readonly #lastNumbers = { session: 0, job: 0 };

  constructor(host: Host) {
    super();
    this.#host = host;
    this.queue = new BatchQueue(host, this);
    setMaxListeners(0, this, this.stopping);
  }

  get settings(): JobSettings {
    return { ...DEFAULT_SETTINGS, ...this.#host.disc.row(SETTINGS, 'all') };
  }

  /** Fires when the host begins to stop. Its reason is what the jobs and sessions are aborted with. */
  get stopping(): AbortSignal {
    return this.#stopping.signal;
  }

  /** Settings outlive a restart. */
  async configure(settings: Partial<JobSettings>): Promise<void> {
    await this.#host.disc.change((change) =>
      change.put(SETTINGS, 'all', { ...change.row(SETTINGS, 'all'), ...settings }),
    );
    this.queue.dispatch();
  }

  /** The sessions and then the jobs, each oldest first. */
  list(): Job[] {
    // One that has reached the queue is shown there, even before it is withdrawn.
    const arriving = [...this.#arriving.values()].filter(({ id }) => !this.queue.find(id));
    return [...this.#sessions.values(), ...this.queue.list(), ...arriving];
  }

  /** By `#J12` or `#S4`. */
  find(id: string): Job | undefined {
    return this.#sessions.get(id) ?? this.queue.find(id) ?? this.#arriving.get(id);
  }

  of(logon: Logon): Job | undefined {
    return this.#byLogon.get(logon);
  }

  /** Ends a job or session, or takes a job out of the queue. The caller checks `mayBeControlledBy`. */
  async abort(job: Job): Promise<void> {
    const queued = job.isRunning ? undefined : this.queue.find(job.id);
    if (queued) await this.#host.disc.change((change) => this.queue.cancel(change, queued));
    else job.abort(endings.aborted(job.kind));
    if (job.state === 'INTRO') this.withdraw(job);
  }

  /**
   * Aborts the jobs and sessions that `matches` picks, waits a while for them to end, and returns them. A job that is
   * streamed meanwhile does not start if it matches, and goes the same way.
   */
  async abortAll(matches: (job: Job) => boolean): Promise<Job[]> {
    const aborted = new Set<Job>();
    this.#aborting.add(matches);
    try {
      for (let round = 0; round < ABORT_ROUNDS; round++) {
        const doomed = this.list().filter((job) => matches(job) && !aborted.has(job));
        if (doomed.length === 0) break;
        for (const job of doomed) aborted.add(job);
        await Promise.all(doomed.map((job) => this.abort(job)));
        await allEnded(doomed);
      }
    } finally {
      this.#aborting.delete(matches);
      this.queue.dispatch();
    }
    return [...aborted];
  }

  isBeingAborted(job: Job): boolean {
    return [...this.#aborting].some((matches) => matches(job));
  }

  /** Shows a line on every terminal, as WARN does. */
  warnAll(text: string): void {
    for (const session of this.#sessions.values()) session.notify?.(operatorWarning(text));
  }

  /** Tells the users, ends what is running and starts nothing more. Waiting jobs stay on the disc. */
  async stop(): Promise<void> {
    const running = this.list().filter((job) => job.isRunning);
    this.#stopping.abort(endings.shutdown());
    for (const job of running) job.abort(this.stopping.reason);
    this.queue.dispatch();
    await allEnded(running);
  }

  /** The caller stores it in the counter. */
  nextNumber(kind: Job['kind']): number {
    this.#lastNumbers[kind] = Math.max(this.#lastNumbers[kind], this.#host.disc.row(COUNTERS, kind) ?? 0) + 1;
    return this.#lastNumbers[kind];
  }

  /** Numbers a job whose text is still coming, and shows it in INTRO until it is withdrawn. */
  introduce(details: Omit<JobDetails, 'number'>): Job {
    const job = new Job('job', { ...details, number: this.nextNumber('job') }, 'INTRO');
    this.#arriving.set(job.id, job);
    this.emit('change');
    return job;
  }

  withdraw(job: Job): void {
    if (!this.#arriving.delete(job.id)) return;
    job.finish({ state: 'cancelled' });
    this.emit('change');
  }

  /** Enters a session, or throws if there is no room for it. */
  beginSession(details: Omit<JobDetails, 'number'>): Job {
    const refusal = this.#refusal(details);
    if (refusal) throw logonErrors.noSessions(refusal);
    const { disc } = this.#host;
    const number = this.nextNumber('session');
    // A logon does not wait for the disc, and does not need it to work.
    disc.change((change) => change.put(COUNTERS, 'session', number)).catch(() => {});
    const session = new Job('session', { ...details, number }, 'EXEC');
    this.#sessions.set(session.id, session);
    this.#host.sessionCount = this.#sessions.size;
    return session;
  }

  endSession(session: Job, outcome: Outcome): void {
    this.#sessions.delete(session.id);
    this.#host.sessionCount = this.#sessions.size;
    session.finish(outcome);
    this.emit('change');
  }

  /** The job or session is now logged on. */
  attach(job: Job, logon: Logon): void {
    job.logon = logon;
    logon.preemptFor = (who) => job.mayBeControlledBy(who) && job.preempt();
    if (job.state === 'SUSP') logon.suspend();
    else job.state = 'EXEC';
    this.#byLogon.set(logon, job);
    if (job.signal.aborted) logon.abort(job.signal.reason);
    this.emit('change');
  }

  /** The lowest terminal number that no session has. */
  freeLdev(): number {
    const taken = new Set([...this.#sessions.values()].map(({ logon }) => logon?.ldev));
    let ldev = FIRST_TERMINAL_LDEV;
    while (taken.has(ldev)) ldev++;
    return ldev;
  }

  #refusal({ account, priority, hipri }: Omit<JobDetails, 'number'>): string | undefined {
    const { jobFence, sessionLimit } = this.settings;
    if (this.stopping.aborted) return logonErrors.stopping();
    if (hipri) return undefined;
    if (priority <= jobFence) return logonErrors.fenced(jobFence);
    if (!freeSession([...this.#sessions.values()], sessionLimit)) return logonErrors.systemFull(sessionLimit);
    const limit = this.#host.disc.row(ACCOUNTS, account)?.sessionLimit ?? Infinity;
    const own = [...this.#sessions.values()].filter(({ details }) => details.account === account);
    return freeSession(own, limit) ? undefined : logonErrors.accountFull(account, limit);
  }
}

/** Whether one more session fits. If need be, one whose terminal has gone is ended. */
function freeSession(sessions: readonly Job[], limit: number): boolean {
  const live = sessions.filter(({ signal }) => !signal.aborted);
  return live.length < limit || (live.length === limit && live.some((session) => session.preempt()));
}

export const operatorWarning = (text: string): string => `OPERATOR WARNING:   ${text}`;

async function allEnded(jobs: readonly Job[]): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const patience = new Promise((resolve) => {
    timer = setTimeout(resolve, GRACE_MS);
  });
  await Promise.race([Promise.all(jobs.map(({ ended }) => ended)), patience]);
  clearTimeout(timer);
}

export const jobTable = hostPart((host) => new JobTable(host));
