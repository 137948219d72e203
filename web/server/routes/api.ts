// The panels' routes. Each acts for the logon whose token comes with the request. A new route is one more row.

import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import express, { type Request, type Response, Router } from 'express';
import { jobTable, type Logon, spooler } from '../../../mpe/index.ts';
import { MAX_UPLOAD_BYTES } from '../../protocol/index.ts';
import { refusals } from '../access/index.ts';
import type { ConnectionManager } from '../lines/index.ts';
import { CLASS_ROUTES } from './class.ts';
import { FILE_ROUTES } from './files.ts';
import { LESSON_ROUTES } from './lessons.ts';
import { PRINTOUT_ROUTES } from './printouts.ts';
import { RecentJobs } from './recent-jobs.ts';
import { Download, get, type Route } from './route.ts';

export const ROUTES: readonly Route[] = [
  ...PRINTOUT_ROUTES,
  get('jobs', ({ recentJobs, logon }) => recentJobs.list(logon.identity)),
  ...FILE_ROUTES,
  ...LESSON_ROUTES,
  ...CLASS_ROUTES,
];

const MAX_REQUESTS_PER_LOGON = 8;
/** An upload is held in memory, so each account sends only this many at a time. */
const MAX_UPLOADS_PER_ACCOUNT = 4;

const BODY_READERS = {
  json: promisify(express.json({ limit: 256 * 1024 })),
  bytes: promisify(express.raw({ type: () => true, limit: MAX_UPLOAD_BYTES, inflate: false })),
};

function authorise(connections: ConnectionManager, { needs }: Route, request: Request): Logon {
  const logon = connections.logonFor(request.get('Authorization')?.replace(/^Bearer /, '') ?? '');
  if (!logon) throw refusals.notLoggedOn();
  if (!needs || logon.identity.capabilities.includes(needs)) return logon;
  const refusal = refusals.needsCapability(needs);
  logon.host.log.warn({ id: logon.id, route: request.route.path }, `refused: ${refusal.message}`);
  throw refusal;
}

/** Tells each page when what its Jobs or Printer panel shows has changed. */
function announceChanges(connections: ConnectionManager, recentJobs: RecentJobs): void {
  const { host } = connections;
  jobTable(host).on('change', () => {
    const changed = recentJobs.update();
    connections.announce('jobs', ({ identity }) => changed.some((job) => job.mayBeControlledBy(identity)));
  });
  spooler(host).on('printed', ({ number }) =>
    connections.announce('printouts', ({ identity }) => spooler(host).printout(identity, number) !== undefined),
  );
}

export function apiRouter(connections: ConnectionManager): Router {
  const recentJobs = new RecentJobs(connections.host);
  announceChanges(connections, recentJobs);
  const router = Router();
  /** Each request that is being answered, with the logon or account whose limit it counts against. */
  const underWay = new Map<Request, string>();

  async function answer(route: Route, request: Request, response: Response): Promise<void> {
    if (route.body) await BODY_READERS[route.body](request, response);
    // The logon may have ended while the body came in.
    const logon = authorise(connections, route, request);
    const closed = new AbortController();
    response.once('close', () => closed.abort());
    const signal = AbortSignal.any([logon.signal, closed.signal]);
    const result = await route.handle({ host: connections.host, recentJobs, logon, signal, request });
    if (result instanceof Download) await pipeline(result.chunks, response.attachment(result.name));
    else response.json(result ?? null);
  }

  for (const route of ROUTES) {
    router[route.method](`/${route.path}`, (request, response) => {
      response.set('Cache-Control', 'no-store');
      const { id, identity } = authorise(connections, route, request);
      const [key, limit] =
        route.body === 'bytes' ? [identity.account, MAX_UPLOADS_PER_ACCOUNT] : [id, MAX_REQUESTS_PER_LOGON];
      if ([...underWay.values()].filter((other) => other === key).length >= limit) throw refusals.tooBusy();
      underWay.set(request, key);
      return answer(route, request, response).finally(() => underWay.delete(request));
    });
  }
  return router;
}
