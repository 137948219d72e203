// The jobs that a page lists: those that SHOWJOB knows, and those that have lately ended.
import { formatTime, type Host, type Identity, type Job, jobTable } from '../../../mpe/index.ts';
import type { JobView } from '../../protocol/index.ts';

const MAX_ENDED_JOBS = 100;
/** So that one account's many jobs do not push the others' off the list. */
const MAX_ENDED_PER_ACCOUNT = 20;

function view({ id, title, state, outcome, details }: Job): JobView {
  const time = formatTime(new Date(details.introduced)).trim();
  return { id, name: title, state: outcome?.state.toUpperCase() ?? state, problem: outcome?.message, time };
}

/** Those to keep of these ended jobs, which are newest first. */
function latest(jobs: readonly Job[]): Job[] {
  const counts = new Map<string, number>();
  const isAmongLatest = ({ details: { account } }: Job): boolean => {
    const count = (counts.get(account) ?? 0) + 1;
    counts.set(account, count);
    return count <= MAX_ENDED_PER_ACCOUNT;
  };
  return jobs.filter(isAmongLatest).slice(0, MAX_ENDED_JOBS);
}

export class RecentJobs {
  readonly #table: ReturnType<typeof jobTable>;
  /** The state in which each was last seen. */
  #seen = new Map<Job, string>();
  #ended: Job[] = [];

  constructor(host: Host) {
    this.#table = jobTable(host);
    this.update();
  }

  /** Catches up with the job table, and returns those that have come, gone or changed their state. */
  update(): Job[] {
    const before = this.#seen;
    this.#seen = new Map(this.#table.list().map((job) => [job, job.state]));
    const gone = [...before.keys()].filter((job) => !this.#seen.has(job));
    this.#ended = latest([...gone.filter(({ kind }) => kind === 'job'), ...this.#ended]);
    return [...gone, ...[...this.#seen.keys()].filter((job) => before.get(job) !== job.state)];
  }

  /** The user's own, and those that the user manages. */
  list(who: Identity): JobView[] {
    return [...this.#table.list(), ...this.#ended].filter((job) => job.mayBeControlledBy(who)).map(view);
  }
}
