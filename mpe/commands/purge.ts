// Purging an account, a group or a user, with all that belongs to it, in one change.
import type { Change } from '../../store/index.ts';
import { ACCOUNTS, accountErrors, GROUPS, USERS } from '../accounts/index.ts';
import { CATALOGS } from '../ci/index.ts';
import { fileLocks, LABELS } from '../files/index.ts';
import type { Host } from '../host/index.ts';
import { jobTable } from '../jobs/index.ts';
import { extensionsOf, type Purged, type PurgeStep, purgeRows } from '../process/index.ts';
import { spooler } from '../spool/index.ts';

const files: PurgeStep = (host, change, { account, group, user }) => {
  if (user) return;
  for (const [name, label] of host.disc.rows(LABELS)) {
    if (label.account !== account || (group && label.group !== group)) continue;
    if (fileLocks(host).isOpen(label)) throw accountErrors.fileOpen(name);
    change.remove(LABELS, name);
    change.dropArea(label.area);
  }
};

/** Catalogs forget the files that are gone, so that a later file of the same name is not taken for them. */
const catalogEntries: PurgeStep = ({ disc }, change, { account, group, user }) => {
  const suffix = group ? `.${group}.${account}` : `.${account}`;
  for (const [key, entries] of user ? [] : disc.rows(CATALOGS)) {
    const kept = entries.filter(({ file }) => !file.endsWith(suffix));
    if (kept.length < entries.length) change.put(CATALOGS, key, kept);
  }
};

/** Waiting jobs, spool files and printouts go with their user, or a later user of that name would inherit them. */
const jobsAndOutput: PurgeStep = (host, change, { account, group, user }) => {
  if (group) return;
  const jobs = jobTable(host);
  const isPurged = (owner: string): boolean => (user ? owner === `${user}.${account}` : owner.endsWith(`.${account}`));
  for (const job of jobs.queue.list()) {
    if (!job.isRunning && isPurged(job.details.input.creator)) jobs.queue.cancel(change, job);
  }
  spooler(host).purge(change, isPurged);
};

export const MPE_PURGE_STEPS: readonly PurgeStep[] = [
  files,
  catalogEntries,
  jobsAndOutput,
  purgeRows(CATALOGS, 'user'),
  purgeRows(USERS, 'user'),
  purgeRows(GROUPS, 'group'),
];

/** The caller has checked that it exists, and that nobody is logged on to it. */
export function purge(host: Host, change: Change, purged: Purged): void {
  for (const step of extensionsOf(host).flatMap(({ purge = [] }) => purge)) step(host, change, purged);
  if (!purged.group && !purged.user) change.remove(ACCOUNTS, purged.account);
}
