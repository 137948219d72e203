// Runs a script as a person would type it, and sees its jobs and printouts through. This is `hp3000 run`.

import { once } from 'node:events';
import type { HostError } from '../../base/index.ts';
import type { Identity } from '../accounts/index.ts';
import { FileCursor, type FileLabel, recordText } from '../files/index.ts';
import { type Host, lineThrottle } from '../host/index.ts';
import type { Value } from '../process/index.ts';
import { type SpoolFile, spooler } from '../spool/index.ts';
import { DEFAULT_INPRI, Job, type JobState, type Outcome, type Watcher } from './job.ts';
import { splitJobs, startsWithCard } from './job-text.ts';
import { CardError, jobErrors } from './messages.ts';
import { presentable } from './run-logon.ts';
import { ScriptTty } from './script-tty.ts';
import { type Port, runSession, serveLogons } from './session.ts';
import { exposureNotice } from './stand-ins.ts';
import { submit } from './stream.ts';
import { jobTable } from './table.ts';

export interface ScriptOptions {
  /** Takes the transcript as it grows. The script waits for a promise. */
  transcript?(text: string): Promise<void> | void;
  /** Goes on after an error. The script has failed all the same. */
  readonly keepGoing?: boolean;
  /** CI variables for each of its sessions and jobs, by name in upper case. */
  readonly variables?: Readonly<Record<string, Value>>;
  /** Starts logged on as this user, with no password, in a session that has no number and that SHOWJOB omits. */
  readonly identity?: Identity;
  /** Called for each printout in turn. The file can be read until the promise settles. */
  printed?(file: SpoolFile): Promise<void> | void;
  /** Stops typing and waiting; `runScript` then rejects with the reason. Streamed jobs go on. */
  readonly signal?: AbortSignal;
}

interface ScriptFailure {
  /** From 1. */
  readonly line: number;
  readonly message: string;
}

/** A job that has not ended is held, suspended or scheduled for later, and has the state that SHOWJOB gives it. */
interface ScriptJob extends Omit<Outcome, 'state'> {
  readonly id: string;
  /** `NIGHTLY,ADA.CLASS` */
  readonly title: string;
  readonly state: Outcome['state'] | JobState;
}

export interface ScriptResult {
  /** No command failed unguarded, and no job failed or was aborted. */
  readonly ok: boolean;
  readonly failures: readonly ScriptFailure[];
  readonly jobs: readonly ScriptJob[];
  readonly printouts: readonly SpoolFile[];
}

class ScriptRun implements Watcher {
  readonly variables: Readonly<Record<string, Value>>;
  readonly #host: Host;
  readonly #options: ScriptOptions;
  readonly #lines: readonly string[];
  readonly #isJobFile: boolean;
  readonly #tty: ScriptTty;
  readonly #signal: AbortSignal;
  readonly #followed = new Map<string, Job>();
  readonly #failures: ScriptFailure[] = [];
  readonly #printouts: SpoolFile[] = [];
  /** Printouts and listings are handed over one at a time, without holding up the jobs that made them. */
  #deliveries: Promise<void> = Promise.resolve();
  #deliveryError: unknown;
  #over = false;

  constructor(host: Host, lines: readonly string[], options: ScriptOptions) {
    this.variables = options.variables ?? {};
    this.#host = host;
    this.#options = options;
    this.#lines = lines;
    this.#isJobFile = startsWithCard(lines);
    this.#tty = new ScriptTty(host, lines, (text) => options.transcript?.(text));
    this.#signal = AbortSignal.any([jobTable(host).stopping, ...(options.signal ? [options.signal] : [])]);
  }

  async run(): Promise<ScriptResult> {
    const jobs = jobTable(this.#host);
    const spool = spooler(this.#host);
    spool.on('printed', this.#onPrinted);
    try {
      await (this.#isJobFile ? this.#stream() : this.#type());
      await this.#awaitJobs();
    } finally {
      this.#over = true;
      for (const job of this.#jobs()) jobs.queue.leave(job);
      spool.off('printed', this.#onPrinted);
      await this.#deliveries;
    }
    this.#signal.throwIfAborted();
    if (this.#deliveryError) throw this.#deliveryError;
    return this.#result();
  }

  #result(): ScriptResult {
    const jobs = this.#jobs().map(({ id, title, state, outcome }) => ({ id, title, state, ...outcome }));
    const ok = this.#failures.length === 0 && !jobs.some(({ state }) => state === 'failed' || state === 'aborted');
    return { ok, failures: this.#failures, jobs, printouts: this.#printouts };
  }

  follow(job: Job): void {
    if (!this.#over) this.#followed.set(job.id, job);
  }

  /** The transcript of a job file is its listing. */
  listed(_job: Job, label: FileLabel): void {
    if (!this.#isJobFile || this.#over) return;
    const area = this.#host.disc.hold(label.area);
    this.#deliver(area.release, async () => {
      let text = '';
      for (const cursor = new FileCursor(label, area.block); cursor.next(); ) {
        text += `${recordText(cursor.bytes.subarray(cursor.offset + 1, cursor.offset + cursor.length))}\n`;
        if (text.length < 65_536) continue;
        await this.#tty.write(text);
        text = '';
      }
      await this.#tty.write(text);
    });
  }

  readonly #onPrinted = (file: SpoolFile, by: string): void => {
    if (!this.#followed.has(by)) return;
    this.#printouts.push(file);
    this.#deliver(spooler(this.#host).keep(file), async () => this.#options.printed?.(file));
  };

  #deliver(release: () => void, deliver: () => Promise<void>): void {
    this.#deliveries = this.#deliveries
      .then(() => (this.#signal.aborted ? undefined : deliver()))
      .catch((error) => {
        this.#deliveryError ??= error;
      })
      .finally(release);
  }

  #jobs(): Job[] {
    return [...this.#followed.values()].filter(({ kind }) => kind === 'job');
  }

  async #type(): Promise<void> {
    const { identity } = this.#options;
    const port: Port = {
      tty: this.#tty,
      signal: this.#signal,
      throttle: lineThrottle(),
      watcher: this,
      notify: (text) => this.#tty.notify(text),
      changed: () => {},
      failed: (error, stage, line) => this.#fail(error, stage !== 'command', line),
    };
    const first = identity && (await runSession(this.#host, port, unlistedSession(this.#host, identity), identity));
    await serveLogons(this.#host, port, first);
  }

  #fail({ message }: HostError, isLoggedOff: boolean, line = this.#tty.shownLine): void {
    if (this.#tty.stopped) return;
    this.#failures.push({ line, message });
    if (!this.#options.keepGoing) this.#tty.stopped = true;
    else if (isLoggedOff) this.#tty.skipToHello();
  }

  async #stream(): Promise<void> {
    const warn = ({ message }: HostError): Promise<void> => this.#tty.write(`${message}\n`);
    try {
      const { jobs, strays } = splitJobs(this.#lines);
      const streamer = { watcher: this, streamer: this.#options.identity, signal: this.#signal, warn };
      for (const job of await submit(this.#host, jobs, streamer)) {
        await this.#tty.write(`${[` ${job.id}`, ...exposureNotice(job)].join('\n')}\n`);
      }
      if (strays[0] !== undefined) await warn(jobErrors.outsideJob(strays[0]));
    } catch (error) {
      const refusal = presentable(this.#host, error);
      await warn(refusal);
      this.#failures.push({ line: refusal instanceof CardError ? refusal.line : 1, message: refusal.message });
    }
  }

  async #awaitJobs(): Promise<void> {
    const jobs = jobTable(this.#host);
    const isBusy = (job: Job): boolean => !job.outcome && !jobs.queue.isHeld(job);
    while (!this.#signal.aborted && this.#jobs().some(isBusy)) {
      await once(jobs, 'change', { signal: this.#signal }).catch(() => {});
    }
  }
}

function unlistedSession(host: Host, { user, account, group }: Identity): Job {
  const introduced = host.clock.now().getTime();
  const details = { number: 0, user, account, group, priority: DEFAULT_INPRI, hipri: false, queue: 'CS', introduced };
  return new Job('session', details, 'EXEC');
}

/** A script whose first line is a JOB card is streamed instead of typed. */
export function runScript(host: Host, lines: readonly string[], options: ScriptOptions = {}): Promise<ScriptResult> {
  return new ScriptRun(host, lines, options).run();
}
