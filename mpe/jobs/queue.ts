// The batch queue.
// The fence and the limits follow JOBFENCE and LIMIT in HP's Commands Reference (32650-90864).

import type { Change } from '../../store/index.ts';
import type { Host } from '../host/index.ts';
import { spooler } from '../spool/index.ts';
import { type BatchJob, JOBS, Job, type JobRow, type Outcome, type Watcher } from './job.ts';
import { closeCutOff } from './listing.ts';
import { Slots } from './slots.ts';

/** Timers stand still while the machine sleeps, so the clock is looked at this often. */
const MAX_SLEEP_MS = 30_000;

/** Takes a job off the disc. */
export function removeJob(change: Change, row: JobRow): void {
  change.remove(JOBS, String(row.number));
  change.dropArea(row.input.area);
}

/** What the queue needs of the table of jobs and sessions. */
interface QueueOwner {
  readonly settings: { readonly jobFence: number; readonly jobLimit: number };
  readonly stopping: AbortSignal;
  list(): Job[];
  isBeingAborted(job: Job): boolean;
  emit(event: 'change'): void;
}

/** Runs a job to its end, and never rejects. */
type JobRunner = (job: BatchJob) => Promise<Outcome>;

/** The streamed jobs, and the choice of which runs when. */
export class BatchQueue {
  readonly #host: Host;
  readonly #table: QueueOwner;
  readonly #jobs = new Map<string, BatchJob>();
  /** Left by an earlier run. A command that opens the folder for a moment must not start them, only to cut them off. */
  readonly #dormant = new Set<Job>();
  #run: JobRunner | undefined;
  #served = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(host: Host, table: QueueOwner) {
    this.#host = host;
    this.#table = table;
  }

  /** Takes up the stored queue, and settles what a crash left half done. No job starts before this. */
  async start(run: JobRunner): Promise<void> {
    const { disc } = this.#host;
    const spool = spooler(this.#host);
    const stored = (): JobRow[] => [...disc.rows(JOBS).values()].sort((a, b) => a.number - b.number);
    for (const file of spool.unfinished()) {
      const row = disc.row(JOBS, file.jobId.slice(2));
      await closeCutOff(this.#host, file, row !== undefined && (row.restart || !row.started));
    }
    for (const row of stored().filter(({ started }) => started)) {
      this.#host.log.warn({ job: `#J${row.number}`, restart: row.restart }, 'job cut off');
      await disc.change((change) =>
        row.restart ? change.put(JOBS, String(row.number), { ...row, started: false }) : removeJob(change, row),
      );
    }
    for (const row of stored()) this.#dormant.add(this.enter(row));
    this.#run = run;
    this.dispatch();
  }

  list(): BatchJob[] {
    return [...this.#jobs.values()];
  }

  find(id: string): BatchJob | undefined {
    return this.#jobs.get(id);
  }

  /** Adds a job that is on the disc. It starts at a later `dispatch`. */
  enter(row: JobRow, watcher?: Watcher): BatchJob {
    const job = new Job('job', row, row.due === undefined ? 'WAIT' : 'SCHED');
    this.#jobs.set(job.id, job);
    job.watcher = watcher;
    watcher?.follow(job);
    return job;
  }

  /** Starts the jobs that earlier runs left waiting. Without this, only jobs streamed from now on are run. */
  serve(): void {
    this.#served = true;
    this.#dormant.clear();
    this.dispatch();
  }

  /** A script has stopped waiting. Unless the queue is served, a job of its that falls due is left for a server. */
  leave(job: Job): void {
    if (!this.#served && job.state === 'SCHED') this.#dormant.add(job);
  }

  /** Lets a dormant job start. A script that releases one, or waits for it, answers for it as for its own. */
  wake(job: Job, watcher?: Watcher): void {
    if (!this.#dormant.delete(job)) return;
    job.watcher = watcher;
    watcher?.follow(job);
  }

  async alter(job: BatchJob, settings: Partial<JobRow>): Promise<void> {
    await this.#host.disc.change((change) => {
      const row = { ...job.details, ...settings };
      change.put(JOBS, String(row.number), row);
      change.onApplied(() => {
        job.details = row;
      });
    });
  }

  /** Removes a job that has not started. */
  cancel(change: Change, job: BatchJob): void {
    removeJob(change, job.details);
    change.onApplied(() => {
      this.#jobs.delete(job.id);
      queueMicrotask(() => this.#end(job, { state: 'cancelled' }));
    });
  }

  /** At or below the fence. */
  isDeferred({ details }: Job): boolean {
    return !details.hipri && details.priority <= this.#table.settings.jobFence;
  }

  /** The jobs that wait only for room, in the order in which they will get it. At one priority, accounts take turns. */
  waiting(): BatchJob[] {
    const rank = ({ details }: Job): number => (details.hipri ? Number.MAX_SAFE_INTEGER : details.priority);
    const slots = this.#slots(this.#running());
    return this.list()
      .filter((job) => job.state === 'WAIT' && !this.isDeferred(job))
      .sort((a, b) => rank(b) - rank(a) || a.details.number - b.details.number)
      .map((job) => {
        slots.take(job);
        return { job, turn: slots.takenBy(job.details.account) };
      })
      .sort((a, b) => rank(b.job) - rank(a.job) || a.turn - b.turn)
      .map(({ job }) => job);
  }

  /** Whether it will get no further unless somebody acts, or its time comes. */
  isHeld(job: Job): boolean {
    if (job.state !== 'WAIT') return job.state === 'SCHED' || job.state === 'SUSP';
    if (this.isDeferred(job) || this.#table.stopping.aborted) return true;
    const suspended = this.list().filter(({ state }) => state === 'SUSP');
    return !this.#slots(suspended).hasRoomFor(job);
  }

  /** Starts whatever may start. Call it after any change that could let a job in. */
  dispatch(): void {
    clearTimeout(this.#timer);
    if (this.#run && !this.#table.stopping.aborted) {
      this.#introduceDue();
      const slots = this.#slots(this.#running());
      for (const job of this.waiting()) {
        if (!slots.hasRoomFor(job) || this.#dormant.has(job) || this.#table.isBeingAborted(job)) continue;
        job.state = 'EXEC*';
        slots.take(job);
        void this.#run(job).then((outcome) => this.#end(job, outcome));
      }
    }
    this.#table.emit('change');
  }

  #slots(running: readonly Job[]): Slots {
    return new Slots(this.#host, this.#table.settings.jobLimit, this.#table.list(), running);
  }

  #running(): BatchJob[] {
    return this.list().filter((job) => job.isRunning);
  }

  #introduceDue(): void {
    const now = this.#host.clock.now().getTime();
    let sleep = Infinity;
    for (const job of this.list().filter(({ state }) => state === 'SCHED')) {
      const { due = 0, delayMs = Infinity } = job.details;
      const left = Math.min(due - now, delayMs - job.ageMs());
      if (left <= 0) job.state = 'WAIT';
      else sleep = Math.min(sleep, left, MAX_SLEEP_MS);
    }
    if (sleep < Infinity) this.#timer = setTimeout(() => this.dispatch(), sleep);
  }

  #end(job: BatchJob, outcome: Outcome): void {
    this.#jobs.delete(job.id);
    this.#dormant.delete(job);
    this.#host.log.info({ job: job.id, user: job.title, outcome: outcome.state }, 'job ended');
    job.finish(outcome);
    this.dispatch();
  }
}
