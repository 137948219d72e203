// The jobs' and the spooler's part in PURGEACCT and PURGEUSER.
import type { Purged } from '../accounts/purge.ts';
import type { Change } from '../disc/change.ts';
import type { Host } from '../host.ts';

/** Waiting jobs, spool files and printouts go with their user, or a later user of that name would inherit them. */
export function purgeJobsAndOutput({ jobs, spool }: Host, change: Change, { account, group, user }: Purged): void {
  if (group) return;
  const isPurged = (owner: string): boolean => (user ? owner === `${user}.${account}` : owner.endsWith(`.${account}`));
  for (const job of jobs.queue.list()) {
    if (!job.isRunning && isPurged(job.details.input.creator)) jobs.queue.cancel(change, job);
  }
  spool.purge(change, isPurged);
}
