// What JINFO can tell. Unverified: JINFO's names beyond EXISTS, WAITING, JOBSTATE, CPUSEC, JOBUSERACCTGROUP and
// STREAMEDBY, and the forms of the values, are from memory.
import { formatDate, formatTime } from '../host/index.ts';
import type { Logon, Value } from '../process/index.ts';
import type { BatchJob, Job, JobRow } from './job.ts';
import { jobErrors } from './messages.ts';
import { jobId } from './selection.ts';
import { jobTable } from './table.ts';

interface Subject {
  readonly job: Job;
  /** The same, unless it is a session. */
  readonly batch: BatchJob | undefined;
  readonly deferred: boolean;
}

const group = (job: Job): string => job.logon?.identity.group ?? job.details.group;
const streamerName = (by: JobRow['streamedBy']): string => (by ? `${by.name} (${by.id})` : '');

const ITEMS = new Map<string, (subject: Subject) => Value>([
  ['EXISTS', () => true],
  ['JOBSTATE', ({ job }) => job.state],
  ['WAITING', ({ job }) => job.state === 'WAIT'],
  ['EXECUTING', ({ job }) => job.state.startsWith('EXEC')],
  ['SCHEDULED', ({ job }) => job.state === 'SCHED'],
  ['SUSPENDED', ({ job }) => job.state === 'SUSP'],
  ['DEFERRED', ({ deferred }) => deferred],
  ['JOBNUM', ({ job }) => job.id],
  ['JOBTYPE', ({ job }) => job.id.charAt(1)],
  ['JOBNAME', ({ job }) => job.details.name ?? ''],
  ['USER', ({ job }) => job.details.user],
  ['ACCOUNT', ({ job }) => job.details.account],
  ['GROUP', ({ job }) => group(job)],
  ['JOBUSERACCTGROUP', ({ job }) => `${job.title},${group(job)}`],
  ['STREAMEDBY', ({ batch }) => streamerName(batch?.details.streamedBy)],
  ['INPUTPRIORITY', ({ job }) => job.details.priority],
  ['PRIORITY', ({ job }) => job.details.queue],
  ['CPUSEC', ({ job }) => Math.ceil((job.logon?.cpuMs ?? 0) / 1000)],
  ['CPULIMIT', ({ job }) => job.details.cpuSeconds ?? -1],
  ['FMTINTRODATE', ({ job }) => formatDate(new Date(job.details.introduced))],
  ['FMTINTROTIME', ({ job }) => formatTime(new Date(job.details.introduced))],
  ['RESTART', ({ batch }) => batch?.details.restart ?? false],
  ['STDLISTSPOOLID', ({ job }) => job.logon?.listingId ?? ''],
  ['QUIET', ({ job }) => job.quiet],
]);

export const JOB_INFO_ITEMS = [...ITEMS.keys()];

/** `id` is `#J12`, `S5`, or `0` for the asker. Only EXISTS may be asked of a job that has gone. */
export function jobInfo(logon: Logon, id: string, item: string): Value {
  const jobs = jobTable(logon.host);
  const name = item.trim().toUpperCase();
  const read = ITEMS.get(name);
  if (!read) throw jobErrors.unknownItem(name);
  const wanted = /^ *#?[JS]?0 *$/i.test(id) ? logon.id : jobId(id);
  if (!wanted) throw jobErrors.badJobId();
  const job = wanted === logon.id ? jobs.of(logon) : jobs.find(wanted);
  if (!job && name === 'EXISTS') return false;
  if (!job) throw jobErrors.noSuchJob();
  return read({ job, batch: jobs.queue.find(wanted), deferred: job.state === 'WAIT' && jobs.queue.isDeferred(job) });
}
