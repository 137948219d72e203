// Runs one job, from its card to its trailer.

import type { Change } from '../../store/index.ts';
import { type Host, stopwatch } from '../host/index.ts';
import { checkTimeLimits, Logon } from '../process/index.ts';
import { checkCapability, identify } from './authenticate.ts';
import { jobBanner, jobTrailer } from './banners.ts';
import { type BatchJob, JOBS, type Outcome, STREAMS_LDEV } from './job.ts';
import { JobTty } from './job-tty.ts';
import { Listing } from './listing.ts';
import { endings } from './messages.ts';
import { removeJob } from './queue.ts';
import { presentable, runLogon } from './run-logon.ts';
import { jobTable } from './table.ts';

/** The directory may have changed since the job was streamed. */
function logOn(host: Host, job: BatchJob, tty: JobTty, listing: Listing): Logon {
  const { number, name } = job.details;
  const identity = identify(host, job.details);
  checkCapability(identity, 'job');
  checkTimeLimits(host.disc, identity);
  const logon = new Logon(host, { kind: 'job', number, name, identity, tty, ldev: STREAMS_LDEV });
  logon.listingId = logon.lastSpoolId = `#O${listing.number}`;
  logon.standIns = job.details.standIns ?? {};
  jobTable(host).attach(job, logon);
  host.log.info({ job: job.id, user: job.title }, 'job started');
  return logon;
}

async function execute(host: Host, job: BatchJob, listing: Listing): Promise<Outcome> {
  const tty = new JobTty(host, job.details.firstLine, listing);
  let outcome: Outcome = { state: 'done' };
  const failed = ({ message }: Error, line = tty.line): void => {
    outcome = { state: 'failed', message, line };
  };
  try {
    const logon = logOn(host, job, tty, listing);
    const stopped = await runLogon(job, logon, { failed }, { prepare: (process) => tty.load(process, job) });
    if (stopped) outcome = { state: 'aborted', message: stopped.message, line: tty.line };
    if (outcome.state !== 'done') await listing.writeLine((stopped ?? endings.flushed()).message);
    return outcome;
  } catch (error) {
    const { message } = presentable(host, error);
    await listing.writeLine(`${message}\n${endings.flushed().message}`);
    return { state: 'failed', message };
  }
}

async function runListed(host: Host, job: BatchJob, listing: Listing): Promise<Outcome> {
  const elapsedMs = stopwatch();
  await listing.writeLine(jobBanner(job, host.clock.now()).join('\n'));
  await Promise.all([listing.saved(), jobTable(host).queue.alter(job, { started: true })]);
  const row = job.details;
  // A job that is stopped before its first command has done nothing, so it can safely run again.
  const restarts = row.restart || job.signal.aborted;
  const outcome = await execute(host, job, listing);
  const cutOff =
    outcome.state === 'aborted' && job.signal.aborted && job.signal.reason === jobTable(host).stopping.reason;
  await listing.writeLine(
    cutOff ? endings.cutOff(restarts).message : jobTrailer(job.logon?.cpuMs ?? 0, elapsedMs(), host.clock.now()),
  );
  const label = await listing.saved();
  if (label) job.watcher?.listed(job, label);
  // Deviation: the listing of a job that failed is kept in spite of SET STDLIST=DELETE.
  const jobAborted = outcome.state !== 'done';
  const fate = job.discardsListing && !jobAborted ? { doomed: true } : { incomplete: cutOff, jobAborted };
  const leaveQueue = (change: Change): void =>
    cutOff && restarts ? change.put(JOBS, String(row.number), { ...row, started: false }) : removeJob(change, row);
  await listing.close(fate, leaveQueue);
  return outcome;
}

/** Never rejects: whatever goes wrong fails this job alone. */
export async function runJob(host: Host, job: BatchJob): Promise<Outcome> {
  let listing: Listing | undefined;
  try {
    listing = await Listing.open(host, job);
    return await runListed(host, job, listing);
  } catch (error) {
    listing?.abandon();
    await host.disc.change((change) => removeJob(change, job.details)).catch(() => {});
    return { state: 'failed', message: presentable(host, job.signal.reason ?? error).message };
  }
}
