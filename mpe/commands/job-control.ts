// Looking at the job queue, and steering it. Commands Reference (32650-90864).

import {
  ciErrors,
  command,
  type Field,
  integer,
  keyword,
  leading,
  mergeParts,
  needed,
  optional,
  required,
  rest,
  syntaxErrors,
} from '../ci/index.ts';
import type { Job, JobSelection } from '../jobs/index.ts';
import {
  chainEnded,
  isOperator,
  jobCounts,
  jobErrors,
  jobLines,
  jobSelection,
  jobTable,
  limitsLine,
  NO_SUCH_JOB,
  printer,
  scheduledTable,
  selectOne,
} from '../jobs/index.ts';
import type { Process } from '../process/index.ts';
import { sendListing } from './listing.ts';

const MAX_LIMIT = 16_383;
const STATE = /^(INTRO|EXEC|SUSP|SCHED|WAIT)(?: *, *([ND]))?$/;

interface Showing {
  selection?: JobSelection;
  state?: string;
  /** N or D, after WAIT. */
  deferral?: string;
  status?: boolean;
  listfile?: string;
}

function showingPart(part: Field): Showing {
  const word = part.text.toUpperCase();
  const [, state, deferral] = STATE.exec(word) ?? [];
  if (word === 'STATUS') return { status: true };
  if (word.startsWith('*')) return { listfile: word };
  if (word.startsWith('JOBQ')) throw syntaxErrors.unsupportedOption('JOBQ');
  return state ? { state, deferral } : { selection: jobSelection(part) };
}

function showJobs({ host }: Process, { selection, state, deferral, status }: Showing): string[] {
  const jobs = jobTable(host);
  const { queue } = jobs;
  const isShown = (job: Job): boolean =>
    (selection?.matches(job) ?? true) &&
    job.state.startsWith(state ?? '') &&
    (deferral === undefined || queue.isDeferred(job) === (deferral === 'D'));
  const current = jobs.list().filter((job) => isShown(job) && job.state !== 'SCHED');
  const scheduled = queue.list().filter((job) => isShown(job) && job.state === 'SCHED');
  const counts = jobCounts(host, current, selection !== undefined || state !== undefined);
  const later = scheduled.length > 0 ? scheduledTable(host, scheduled) : [];
  if (status) return [...counts, limitsLine(host)];
  if (current.length === 0) return later.length > 0 ? later : [NO_SUCH_JOB, limitsLine(host)];
  return [...jobLines(host, current), ...(selection?.id ? [] : counts), limitsLine(host), ...later];
}

const showjob = command({
  name: 'SHOWJOB',
  summary: 'Lists the jobs and sessions.',
  syntax: 'SHOWJOB [#Jn|#Sn|STATUS|SCHED|JOB={@|@J|@S|[name,]user.acct}][;INTRO|;WAIT[,N|,D]|;EXEC|;SUSP][;*listfile]',
  operation:
    'INTRO is still being typed to STREAM. ' +
    'EXEC is running and SUSP is stopped by BREAKJOB. WAIT:n is nth in line for room, and WAIT with D is at or ' +
    'below the job fence. SCHED waits for its time. A job that has ended is no longer listed.',
  example: 'SHOWJOB JOB=@J;WAIT',
  params: { which: rest('Which jobs, in which state.') },
  run({ which }, process) {
    const showing = mergeParts(which, showingPart);
    return sendListing(process, showing.listfile, showJobs(process, showing));
  },
});

const target = needed(leading(jobSelection, '#Jn, #Sn or [name,]user.acct.'));

function controlled({ host, logon }: Process, selection: JobSelection): Job {
  const job = selectOne(host, selection);
  if (!job.mayBeControlledBy(logon.identity)) throw jobErrors.notPermitted(job.id);
  return job;
}

function controlledJob(process: Process, selection: JobSelection, ...states: string[]): Job {
  const job = controlled(process, selection);
  if (job.kind === 'session') throw jobErrors.notAJob(job.id);
  if (!states.includes(job.state)) throw jobErrors.wrongState(job.id, job.state, states.join(' or '));
  return job;
}

/** Starts what may now start, including jobs left by an earlier run that `released` picks. */
function release({ host, logon }: Process, released: (job: Job) => boolean): void {
  const { queue } = jobTable(host);
  for (const job of queue.waiting().filter(released)) queue.wake(job, jobTable(host).of(logon)?.watcher);
  queue.dispatch();
}

const altjob = command({
  name: 'ALTJOB',
  summary: 'Changes a job that has not started.',
  syntax: 'ALTJOB #Jn[;INPRI=n][;OUTDEV=dev]',
  operation: 'Raising the input priority above the job fence releases a deferred job, and lowering it holds one.',
  example: 'ALTJOB #J12;INPRI=9',
  unsupported: ['HIPRI', 'JOBQ'],
  params: {
    job: target,
    inpri: keyword(integer(0, 14), 'The input priority.'),
    outdev: keyword(printer, 'The device for its listing.'),
  },
  async run({ job: selection, inpri, outdev }, process) {
    const { queue } = jobTable(process.host);
    const job = queue.find(controlledJob(process, selection, 'WAIT', 'SCHED').id);
    if (!job || (inpri === undefined && !outdev)) throw syntaxErrors.expected('INPRI= or OUTDEV=');
    const { priority, hipri, listing } = job.details;
    await queue.alter(job, {
      priority: inpri ?? priority,
      hipri: hipri && inpri === undefined,
      listing: { ...listing, device: outdev ?? listing.device },
    });
    release(process, (each) => each === job);
  },
});

/** Where a selection means only runs of one chain, past or present, it stands for one that has not ended. */
function orItsChain({ host }: Process, selection: JobSelection): JobSelection {
  const jobs = jobTable(host);
  const found = jobs.list().filter(selection.matches);
  const id = selection.id ?? found[0]?.id ?? '';
  const isRun = (job: Job): boolean => jobs.chains.links(id, job.id);
  const run = found[0] ?? jobs.list().find(isRun);
  return run && found.every(isRun) ? { matches: (job) => job === run } : selection;
}

const abortjob = command({
  name: 'ABORTJOB',
  summary: 'Ends a job or session, or takes a job out of the queue.',
  syntax: 'ABORTJOB {#Jn|#Sn|[name,]user.acct}',
  operation:
    "You may abort your own user's. AM may abort any in the account, and SM or OP any at all. A job that streams " +
    'itself is ended with all its copies, by the number of any of its runs, even one that is over.',
  example: 'ABORTJOB #J12',
  params: { job: target },
  async run({ job: selection }, process) {
    const { host, logon } = process;
    const job = controlled(process, orItsChain(process, selection));
    if (job.logon === logon) return jobTable(host).abort(job);
    const isCopy = (each: Job): boolean =>
      jobTable(host).chains.links(job.id, each.id) && each.mayBeControlledBy(logon.identity) && each.logon !== logon;
    const ids = (await jobTable(host).abortAll((each) => each === job || isCopy(each))).map(({ id }) => id);
    if (ids.length > 1 || (selection.id ?? job.id) !== job.id) await process.print(chainEnded(ids));
  },
});

const breakjob = command({
  name: 'BREAKJOB',
  summary: 'Suspends a running job.',
  syntax: 'BREAKJOB #Jn',
  operation: 'The job stops where it is until RESUMEJOB, and goes on counting against the job limit.',
  example: 'BREAKJOB #J12',
  params: { job: target },
  run({ job: selection }, process) {
    const jobs = jobTable(process.host);
    const job = controlledJob(process, selection, 'EXEC', 'EXEC*');
    job.state = 'SUSP';
    job.logon?.suspend();
    jobs.queue.dispatch();
  },
});

const resumejob = command({
  name: 'RESUMEJOB',
  summary: 'Lets a suspended job go on.',
  syntax: 'RESUMEJOB #Jn',
  operation: 'The job goes on from where BREAKJOB stopped it.',
  example: 'RESUMEJOB #J12',
  params: { job: target },
  run({ job: selection }, process) {
    const job = controlledJob(process, selection, 'SUSP');
    job.state = job.logon ? 'EXEC' : 'EXEC*';
    job.logon?.resume();
    jobTable(process.host).queue.dispatch();
  },
});

const jobfence = command({
  name: 'JOBFENCE',
  summary: 'Sets the input priority at or below which nothing starts.',
  syntax: 'JOBFENCE priority',
  operation:
    'It holds jobs back and refuses sessions; at 14 only HIPRI gets in. It is 7 at first, and outlives a restart.',
  example: 'JOBFENCE 7',
  needs: ['SM', 'OP'],
  params: { priority: required(integer(0, 14), 'The fence.') },
  async run({ priority }, process) {
    const jobs = jobTable(process.host);
    const before = jobs.settings.jobFence;
    await jobs.configure({ jobFence: priority });
    release(process, ({ details }) => details.priority <= before);
  },
});

/** A number, or with a sign, a step from the present limit. */
function newLimit(field: Field): (present: number) => number {
  const value = integer(-MAX_LIMIT, MAX_LIMIT)(field);
  return (present) => (/^[+-]/.test(field.text) ? Math.min(Math.max(present + value, 0), MAX_LIMIT) : value);
}

const limit = command({
  name: 'LIMIT',
  summary: 'Sets how many jobs and sessions may run at once.',
  syntax: 'LIMIT [[+|-]jobs][,[+|-]sessions]',
  operation:
    'Nothing that is running is stopped, and the limits outlive a restart. Setting them takes SM or OP. Alone, ' +
    'it shows them.',
  example: 'LIMIT 4,60',
  unsupported: ['JOBQ'],
  params: {
    jobs: optional(newLimit, 'The job limit, or with a sign a change to it.'),
    sessions: optional(newLimit, 'The session limit, likewise.'),
  },
  async run({ jobs, sessions }, process) {
    const { host, logon } = process;
    if (jobs === undefined && sessions === undefined) return process.print(limitsLine(host));
    if (!isOperator(logon.identity)) throw ciErrors.lacksCapability(['SM', 'OP']);
    const { jobLimit, sessionLimit } = jobTable(host).settings;
    await jobTable(host).configure({
      jobLimit: jobs?.(jobLimit) ?? jobLimit,
      sessionLimit: sessions?.(sessionLimit) ?? sessionLimit,
    });
    release(process, () => jobTable(host).settings.jobLimit > jobLimit);
  },
});

export const JOB_CONTROL_COMMANDS = [showjob, altjob, abortjob, breakjob, resumejob, jobfence, limit];
