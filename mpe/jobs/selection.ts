// How commands name jobs and sessions.

import { type Field, text } from '../ci/index.ts';
import { wildcard } from '../files/index.ts';
import type { Host } from '../host/index.ts';
import type { Job } from './job.ts';
import { jobErrors } from './messages.ts';
import { jobTable } from './table.ts';

const NUMBERED = /^#?([JS])0*(\d{1,9})$/;
const BY_NAME = /^(?:@([JS]):)?(?:([A-Z0-9@?#]{1,8}), *)?([A-Z0-9@?#]{1,8})\.([A-Z0-9@?#]{1,8})$/;

export interface JobSelection {
  /** `#J12`, if that is how it was given. */
  readonly id?: string;
  matches(job: Job): boolean;
}

/** `#J12` from `#J12` or `j12`; undefined for anything else. */
export function jobId(typed: string): string | undefined {
  const [, kind, number] = NUMBERED.exec(typed.trim().toUpperCase()) ?? [];
  return kind && `#${kind}${number}`;
}

/** `#J12`, `#S5`, `@`, `@J`, `@S`, or `[@J:|@S:][name,]user.account` with wildcards; `JOB=` may come first. */
export function jobSelection(field: Field): JobSelection {
  const typed = text(field)
    .toUpperCase()
    .replace(/^JOB *= */, '');
  const id = jobId(typed);
  if (id) return { id, matches: (job) => job.id === id };
  const match = BY_NAME.exec(/^@[JS]?$/.test(typed) ? `${typed.length > 1 ? `${typed}:` : ''}@.@` : typed);
  if (!match) throw jobErrors.badJobId();
  const [, kind = '', name = '@', user = '', account = ''] = match;
  const [isName, isUser, isAccount] = [wildcard(name), wildcard(user), wildcard(account)];
  return {
    matches: ({ id: own, details }) =>
      own.startsWith(`#${kind}`) && isName(details.name ?? '') && isUser(details.user) && isAccount(details.account),
  };
}

/** The one job or session that a command means. */
export function selectOne(host: Host, selection: JobSelection): Job {
  const jobs = jobTable(host);
  const [job, ...others] = jobs.list().filter(selection.matches);
  if (!job) throw jobErrors.noSuchJob();
  if (others.length > 0) throw jobErrors.ambiguous([job, ...others].slice(0, 5).map(({ id }) => id));
  return job;
}
