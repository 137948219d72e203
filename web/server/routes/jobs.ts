import type { Route } from './route.ts';

export const JOB_ROUTES: readonly Route[] = [
  { method: 'get', path: 'jobs', handle: ({ recentJobs, logon }) => recentJobs.list(logon.identity) },
];
