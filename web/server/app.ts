// Everything that is plain HTTP: the page, /healthz and the panels' routes.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import express, { type ErrorRequestHandler, type Express, type RequestHandler } from 'express';
import helmet from 'helmet';
import { HostError } from '../../base/index.ts';
import { type Log, packagePath } from '../../mpe/index.ts';
import { type Guard, Refusal, refusals } from './access/index.ts';
import type { ConnectionManager } from './lines/index.ts';
import { apiRouter, lessonViews } from './routes/index.ts';

const PAGE = packagePath('dist', 'page');

/** The page's one inline script, which must run before any relative address can be trusted. */
function inlineScriptHash(): string {
  const script = /<script>(.*?)<\/script>/s.exec(readFileSync(`${PAGE}/index.html`, 'utf8'))?.[1] ?? '';
  return `'sha256-${createHash('sha256').update(script.replaceAll('\r\n', '\n')).digest('base64')}'`;
}

function securityHeaders(): RequestHandler {
  const directives = {
    defaultSrc: ["'none'"],
    scriptSrc: ["'self'", inlineScriptHash()],
    // xterm.js writes style elements of its own.
    styleSrc: ["'self'", "'unsafe-inline'"],
    fontSrc: ["'self'"],
    imgSrc: ["'self'"],
    connectSrc: ["'self'"],
    baseUri: ["'none'"],
    formAction: ["'none'"],
    frameAncestors: ["'none'"],
  };
  // HTTPS is the proxy's business, and so is insisting on it.
  return helmet({ contentSecurityPolicy: { useDefaults: false, directives }, strictTransportSecurity: false });
}

function refusalFor(error: Error & { status?: number; limit?: number }): Refusal | undefined {
  if (error instanceof Refusal) return error;
  if (error instanceof HostError) return new Refusal(422, error.message);
  if (error.status === 413 && error.limit) return refusals.tooLarge(error.limit);
  return error instanceof URIError || (error.status ?? 500) < 500 ? refusals.unreadable() : undefined;
}

function errorHandler(log: Log): ErrorRequestHandler {
  return (error, request, response, _next) => {
    const refusal = refusalFor(error);
    if (!refusal && error.code !== 'ERR_STREAM_PREMATURE_CLOSE') log.error({ err: error }, 'request failed');
    const { status, message } = refusal ?? refusals.fault();
    if (response.headersSent) response.destroy();
    else if (request.url.startsWith('/api/')) response.status(status).type('json').json({ error: message });
    else response.status(status).type('text').send(`${message}\n`);
  };
}

export function createApp(connections: ConnectionManager, guard: Guard): Express {
  const app = express();
  app.use(securityHeaders());
  app.use((request, response, next) => {
    request.url = request.originalUrl = guard.localUrl(request);
    const refusal = guard.check(request);
    if (refusal) response.set('Connection', 'close');
    next(refusal);
  });
  app.get('/healthz', (_request, response) => response.type('text').send('ok\n'));
  app.get('/terminal', (_request, _response, next) => {
    const refusal = refusals.needsUpgrade();
    connections.host.log.warn({}, `refused: ${refusal.message}`);
    next(refusal);
  });
  app.get('/lessons.json', (_request, response) => response.json(lessonViews(connections.host)));
  app.use('/api', apiRouter(connections));
  app.use(express.static(PAGE, { redirect: false }));
  app.use((_request, _response, next) => next(refusals.notFound()));
  app.use(errorHandler(connections.host.log));
  return app;
}
