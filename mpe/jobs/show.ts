// SHOWJOB's display. Unverified: but for the JOBFENCE line, SHOWJOB's spacing is from memory.

import { DAY_NAMES, formatTime, type Host, shortDate, twoDigits } from '../host/index.ts';
import { type BatchJob, type Job, STREAMS_LDEV } from './job.ts';
import { jobTable } from './table.ts';

const HEADING = 'JOBNUM  STATE IPRI JIN  JLIST    INTRODUCED  JOB NAME';
const SCHEDULED_HEADING = 'JOBNUM  STATE IPRI JIN  JLIST    SCHEDULED-INTRO   JOB NAME';
export const NO_SUCH_JOB = 'NO SUCH JOB(S)';

/** ` 3/14/03  9:17` */
function shortDateTime(time: Date): string {
  const clock = twoDigits(time.getHours(), time.getMinutes()).join(':');
  return [shortDate(time), clock].map((part) => part.replace(/^0/, ' ')).join(' ');
}

/** `FRI  9:05A` */
function dayAndTime(time: Date): string {
  return `${DAY_NAMES[time.getDay()]} ${formatTime(time).replace(/ ([AP])M/, '$1')}`;
}

function devices(host: Host, job: Job): string {
  const batch = jobTable(host).queue.find(job.id);
  if (job.kind === 'job') return `${`${STREAMS_LDEV}S`.padStart(4)} ${batch?.details.listing.device ?? ''}`;
  const ldev = String(job.logon?.ldev ?? '');
  return `${ldev.padStart(3)}  ${ldev}`;
}

/** `WAIT:1   8`, `WAIT   D 3` or `EXEC` */
function stateAndPriority(host: Host, job: Job, waiting: readonly Job[]): string {
  if (job.isRunning) return job.state;
  const rank = waiting.indexOf(job) + 1;
  const state = rank > 0 ? `WAIT:${rank}` : job.state;
  const mark = job.state === 'WAIT' && jobTable(host).queue.isDeferred(job) ? 'D' : '';
  return `${state}${`${mark}${String(job.details.priority).padStart(2)}`.padStart(10 - state.length)}`;
}

function rowStart(host: Host, job: Job, waiting: readonly Job[]): string {
  return `${job.id.padEnd(7)} ${stateAndPriority(host, job, waiting).padEnd(11)}${devices(host, job)}`.padEnd(33);
}

export function jobLines(host: Host, jobs: readonly Job[]): string[] {
  const waiting = jobTable(host).queue.waiting();
  const row = (job: Job): string =>
    `${rowStart(host, job, waiting)}${dayAndTime(new Date(job.details.introduced))}  ${job.title}`;
  return ['', HEADING, '', ...jobs.map(row), ''];
}

export function scheduledTable(host: Host, jobs: readonly BatchJob[]): string[] {
  const due = ({ details }: BatchJob): number => details.due ?? 0;
  const row = (job: BatchJob): string =>
    `${rowStart(host, job, [])}${shortDateTime(new Date(due(job)))}    ${job.title}`;
  const rows = jobs.toSorted((a, b) => due(a) - due(b)).map(row);
  const current = `CURRENT: ${shortDateTime(host.clock.now())}`;
  return ['', current, '', SCHEDULED_HEADING, '', ...rows, '', `${jobs.length} SCHEDULED JOB(S)`];
}

export function jobCounts(host: Host, jobs: readonly Job[], filtered: boolean): string[] {
  const table = jobTable(host);
  const count = (test: (job: Job) => boolean): number => jobs.filter(test).length;
  const inState = (state: string): string =>
    `${String(count((job) => job.state.startsWith(state))).padStart(5)} ${state}`;
  return [
    `${jobs.length} JOBS${filtered ? ' (DISPLAYED)' : ''}:`,
    inState('INTRO'),
    `${inState('WAIT')}; INCL ${count((job) => job.state === 'WAIT' && table.queue.isDeferred(job))} DEFERRED`,
    `${inState('EXEC')}; INCL ${count(({ kind }) => kind === 'session')} SESSIONS`,
    inState('SUSP'),
  ];
}

export function limitsLine(host: Host): string {
  const { jobFence, jobLimit, sessionLimit } = jobTable(host).settings;
  return `JOBFENCE= ${jobFence}; JLIMIT= ${jobLimit}; SLIMIT= ${sessionLimit}`;
}
