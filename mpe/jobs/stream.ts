// STREAM: from the text of one or more jobs to entries in the queue.
import { HostError } from '../../base/index.ts';
import { type Change, COUNTERS } from '../../store/index.ts';
import { accountOwner } from '../accounts/index.ts';
import { FileSystem, RecordWriter } from '../files/index.ts';
import type { Host } from '../host/index.ts';
import type { Process } from '../process/index.ts';
import { DEFAULT_PRINT_SETTINGS, type PrintSettings, spooler, spoolLabel } from '../spool/index.ts';
import { type Approach, admit } from './authenticate.ts';
import { type Descent, mayRepeat } from './chains.ts';
import { type BatchJob, JOBS, type Job, type JobRow, type Secrets, type Watcher } from './job.ts';
import { type JobText, splitJobs } from './job-text.ts';
import { type JobCard, parseJobCard } from './logon-text.ts';
import { CardError, jobErrors } from './messages.ts';
import { granted } from './run-logon.ts';
import { delayMs, dueTime, parseSchedule, type Schedule } from './schedule.ts';
import { withStandIns } from './stand-ins.ts';
import { jobTable } from './table.ts';

const MAX_QUEUED_PER_ACCOUNT = 500;
const LINES_PER_PACE = 64;

/** Who streams, and how. */
export interface Streamer extends Omit<Approach, 'kind'> {
  readonly streamedBy?: JobRow['streamedBy'];
  /** The job or session that streams. */
  readonly parent?: Job;
  readonly watcher?: Watcher;
  readonly schedule?: Schedule;
  pace?(): Promise<void>;
  warn(warning: HostError): Promise<void>;
}

interface Admitted {
  readonly text: JobText;
  readonly secrets: Secrets;
  readonly row: Omit<JobRow, 'number' | 'input'>;
}

function listingSettings({ outclass = [], spsave, private: hidden }: JobCard): PrintSettings {
  const defaults = DEFAULT_PRINT_SETTINGS;
  const [device = defaults.device, priority = defaults.priority, copies = defaults.copies] = outclass;
  if (hidden && (spsave || copies > 1)) throw jobErrors.privateSaved();
  return { device, priority, copies, save: spsave, private: hidden };
}

async function checkCard(host: Host, text: JobText, streamer: Streamer, descent: Descent): Promise<Admitted> {
  const { streamedBy, schedule = {}, signal } = streamer;
  const due = dueTime(schedule, host.clock.now(), mayRepeat(descent))?.getTime();
  try {
    const card = parseJobCard({ text: text.card, column: 0 });
    const listing = listingSettings(card);
    const who = await admit(host, card.logon, { ...streamer, kind: 'job' });
    const { details, warning } = granted(host, card, who, 'DS');
    if (warning) await streamer.warn(warning);
    const files = new FileSystem(host, { identity: who, signal });
    const { lines, standIns, secrets } = await withStandIns(text, files, streamer);
    const row = {
      ...details,
      listing,
      restart: card.restart,
      firstLine: text.firstLine,
      streamedBy,
      standIns,
      due,
      delayMs: delayMs(schedule),
    };
    return { text: { ...text, lines }, secrets, row };
  } catch (error) {
    throw error instanceof HostError && !streamer.signal?.aborted ? new CardError(text.cardLine, error) : error;
  }
}

function checkQueueLimit(host: Host, jobs: readonly Admitted[]): void {
  const accounts = [...host.disc.rows(JOBS).values(), ...jobs.map(({ row }) => row)].map(({ account }) => account);
  for (const account of new Set(jobs.map(({ row }) => row.account))) {
    const count = accounts.filter((each) => each === account).length;
    if (count > MAX_QUEUED_PER_ACCOUNT) throw jobErrors.tooManyJobs(account, MAX_QUEUED_PER_ACCOUNT);
    spooler(host).checkQueueLimit(account);
  }
}

async function writeText(host: Host, change: Change, { text, row }: Admitted, { pace }: Streamer): Promise<JobRow> {
  const number = text.number ?? jobTable(host).nextNumber('job');
  const label = spoolLabel(host, change.newArea(accountOwner(row.account)), { file: `I${number}`, group: 'IN' }, row);
  const writer = new RecordWriter(change, label);
  for (const [index, line] of text.lines.entries()) {
    writer.putLine(line);
    if (index % LINES_PER_PACE !== 0) continue;
    await writer.drain();
    await pace?.();
  }
  return { ...row, number, input: writer.finish(host.clock.now()) };
}

async function store(host: Host, jobs: readonly Admitted[], streamer: Streamer): Promise<JobRow[]> {
  const change = host.disc.begin();
  const rows: JobRow[] = [];
  try {
    for (const job of jobs) rows.push(await writeText(host, change, job, streamer));
    await change.commit(() => {
      streamer.signal?.throwIfAborted();
      checkQueueLimit(host, jobs);
      for (const row of rows) {
        change.put(COUNTERS, 'job', Math.max(row.number, change.row(COUNTERS, 'job') ?? 0));
        change.put(JOBS, String(row.number), row);
      }
    });
    return rows;
  } finally {
    change.abandon();
  }
}

/** Queues all these jobs, or none if any card is refused. They are on the disc when this resolves. */
export async function submit(host: Host, texts: readonly JobText[], streamer: Streamer): Promise<BatchJob[]> {
  if (texts.length === 0) throw jobErrors.noJobCard();
  const admitted: Admitted[] = [];
  const descents: Descent[] = [];
  for (const text of texts) {
    const descent = await jobTable(host).chains.trace(streamer.parent, text, streamer.signal);
    descents.push(descent);
    admitted.push(await checkCard(host, text, streamer, descent));
    checkQueueLimit(host, admitted);
    await streamer.pace?.();
  }
  const rows = await store(host, admitted, streamer);
  const jobs = rows.map((row) => jobTable(host).queue.enter(row, streamer.watcher));
  for (const [index, job] of jobs.entries()) jobTable(host).chains.enter(job, descents[index] as Descent);
  for (const [index, job] of jobs.entries()) job.secrets = admitted[index]?.secrets;
  for (const { id, title } of jobs)
    host.log.info({ job: id, user: title, by: streamer.streamedBy?.id }, 'job streamed');
  jobTable(host).queue.dispatch();
  return jobs;
}

/** Streams on behalf of a job or session, and sets HPLASTJOB. `prompts` lets it ask for missing passwords. */
export async function submitAs(
  process: Process,
  texts: readonly JobText[],
  { schedule, prompts, warn }: { schedule?: Schedule; prompts: boolean; warn: Streamer['warn'] },
): Promise<BatchJob[]> {
  const { host, logon } = process;
  const { identity, id, ldev } = logon;
  const own = jobTable(host).of(logon);
  const jobs = await submit(host, texts, {
    streamer: identity,
    streamedBy: { id, name: own?.title ?? `${identity.user}.${identity.account}`, ldev },
    schedule,
    parent: own,
    watcher: own?.watcher,
    line: own?.throttle,
    signal: process.signal,
    standIns: logon.standIns,
    pace: () => process.pace(),
    ask: prompts && process.tty.kind !== 'batch' ? (prompt) => process.ask(prompt, { hidden: true }) : undefined,
    warn,
  });
  process.variables.set('HPLASTJOB', jobs.at(-1)?.id ?? '');
  return jobs;
}

/**
 * STREAM for programs: `lines` are as in a job file, and `schedule` is STREAM's options, such as `AT=22:00;DAY=FRI`.
 * It prints nothing and asks for nothing. Returns the number of the (last) job, such as `#J12`.
 */
export async function streamJob(
  process: Process,
  lines: readonly string[],
  options: { schedule?: string } = {},
): Promise<string> {
  const schedule = parseSchedule(options.schedule ?? '');
  const jobs = await submitAs(process, splitJobs(lines).jobs, { schedule, prompts: false, warn: async () => {} });
  return jobs.at(-1)?.id ?? '';
}
