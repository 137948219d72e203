// A job or session, as SHOWJOB knows it.

import type { HostError } from '../../base/index.ts';
import { table } from '../../store/index.ts';
import type { Identity, StandIns } from '../accounts/index.ts';
import { type FileLabel, manages } from '../files/index.ts';
import { lineThrottle, stopwatch } from '../host/index.ts';
import type { Logon, Value } from '../process/index.ts';
import type { PrintSettings } from '../spool/index.ts';
import type { Line } from '../tty/index.ts';
import type { Hello } from './logon-text.ts';
import { endings } from './messages.ts';

export const DEFAULT_INPRI = 8;
/** The device from which every job is read. */
export const STREAMS_LDEV = 10;

export type JobState = 'INTRO' | 'SCHED' | 'WAIT' | 'EXEC*' | 'EXEC' | 'SUSP';

/** What HELLO and a JOB card both say. Times are milliseconds since 1970, by the host's clock. */
export interface JobDetails {
  readonly number: number;
  readonly name?: string;
  readonly user: string;
  readonly account: string;
  readonly group: string;
  readonly priority: number;
  readonly hipri: boolean;
  /** BS, CS, DS or ES. */
  readonly queue: string;
  readonly cpuSeconds?: number;
  readonly introduced: number;
}

/** A streamed job, stored until it has ended. It holds none of its card's passwords. */
export interface JobRow extends JobDetails {
  /** What follows the card, with `:` before each command. */
  readonly input: FileLabel;
  /** The line of the streamed file at which `input` begins. */
  readonly firstLine: number;
  /** The hash for each word that stands in for a password or lockword in `input`. */
  readonly standIns?: StandIns;
  readonly listing: PrintSettings;
  readonly restart: boolean;
  readonly due?: number;
  /** What `;IN=` asked for. The job waits no longer than this, even if the clock is put back. */
  readonly delayMs?: number;
  /** Absent if `hp3000 run` streamed it. */
  readonly streamedBy?: { readonly id: string; readonly name: string; readonly ldev: number };
  /** Set once it may have had an effect. */
  readonly started?: boolean;
}

/** Keyed by number. */
export const JOBS = table<JobRow>('jobs');

/** What the host remembers of a job's secrets, until it stops. */
export interface Secrets {
  /** The real word for each stand-in. */
  readonly words: ReadonlyMap<string, string>;
  /** The lines of the streamed file that still seem to hold one. */
  readonly exposedLines: readonly number[];
}

export interface Outcome {
  /** `failed`: an error flushed it. `aborted`: something outside ended it. `cancelled`: ABORTJOB before it began. */
  readonly state: 'done' | 'failed' | 'aborted' | 'cancelled';
  readonly message?: string;
  /** The line of the streamed file at which it stopped. */
  readonly line?: number;
}

/** A script's interest in its sessions, in the jobs they stream, and in the jobs that those stream. */
export interface Watcher {
  readonly variables: Readonly<Record<string, Value>>;
  follow(job: Job): void;
  /** The job's whole listing, which may be gone as soon as this returns. */
  listed(job: Job, listing: FileLabel): void;
}

export class Job<Details extends JobDetails = JobDetails> {
  readonly kind: 'session' | 'job';
  /** `#S4` or `#J12` */
  readonly id: string;
  /** Slows the wrong passwords on the cards that it streams. */
  throttle = lineThrottle();
  details: Details;
  state: JobState;
  logon: Logon | undefined;
  watcher: Watcher | undefined;
  outcome: Outcome | undefined;
  /** Shows a message on a session's terminal. False if that has too many waiting. */
  notify: ((text: string) => boolean) | undefined;
  /** The wire of a session at a terminal. */
  line: Line | undefined;
  /** SETMSG OFF */
  quiet = false;
  /** SET STDLIST=DELETE */
  discardsListing = false;
  /** The HELLO that ended this session. */
  nextHello: Hello | undefined;
  secrets: Secrets | undefined;
  readonly ageMs = stopwatch();
  readonly ended: Promise<Outcome>;
  #settle: (outcome: Outcome) => void = () => {};
  readonly #ending = new AbortController();

  constructor(kind: 'session' | 'job', details: Details, state: JobState) {
    this.kind = kind;
    this.id = `#${kind === 'job' ? 'J' : 'S'}${details.number}`;
    this.details = details;
    this.state = state;
    this.ended = new Promise((resolve) => {
      this.#settle = resolve;
    });
  }

  /** `NIGHTLY,ADA.CLASS` */
  get title(): string {
    const { name, user, account } = this.details;
    return `${name ? `${name},` : ''}${user}.${account}`;
  }

  get isRunning(): boolean {
    return this.state === 'SUSP' || this.state.startsWith('EXEC');
  }

  /** Fires when it is aborted, even before it has a logon. */
  get signal(): AbortSignal {
    return this.#ending.signal;
  }

  /** Its own user, its account's manager and operators may alter or abort it. */
  mayBeControlledBy(who: Identity): boolean {
    const { user, account } = this.details;
    return isOperator(who) || manages(who, account) || (who.user === user && who.account === account);
  }

  abort(reason: HostError): void {
    this.#ending.abort(reason);
    this.logon?.abort(reason);
  }

  /** Ends a session whose terminal has gone, because someone needs what it holds. Returns false for any other. */
  preempt(): boolean {
    if (!this.line?.abandoned) return false;
    this.abort(endings.lineDropped());
    return true;
  }

  finish(outcome: Outcome): void {
    this.outcome = outcome;
    this.#settle(outcome);
  }
}

export type BatchJob = Job<JobRow>;

/** SM and OP users stand in for the console. */
export const isOperator = ({ capabilities }: Identity): boolean =>
  capabilities.includes('SM') || capabilities.includes('OP');
