// The jobs' and the spooler's part in PURGEACCT and PURGEUSER.

import type { Change } from '../../store/index.ts';
import type { Host } from '../host/index.ts';
import type { Purged } from '../process/index.ts';
import { spooler } from '../spool/index.ts';
import { jobTable } from './table.ts';

/** Waiting jobs, spool files and printouts go with their user, or a later user of that name would inherit them. */
export function purgeJobsAndOutput(host: Host, change: Change, { account, group, user }: Purged): void {
  if (group) return;
  const jobs = jobTable(host);
  const isPurged = (owner: string): boolean => (user ? owner === `${user}.${account}` : owner.endsWith(`.${account}`));
  for (const job of jobs.queue.list()) {
    if (!job.isRunning && isPurged(job.details.input.creator)) jobs.queue.cancel(change, job);
  }
  spooler(host).purge(change, isPurged);
}
