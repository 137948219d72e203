// Puts the listeners together, and takes them down again.

import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { type AddressInfo, createServer as createTcpServer, isIPv6, type Server, type Socket } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import type { Host } from '../../mpe/host/host.ts';
import { jobTable } from '../../mpe/jobs/table.ts';
import { Guard } from './access/guard.ts';
import { cannotListen } from './access/messages.ts';
import type { ServerOptions } from './access/options.ts';
import { createApp } from './app.ts';
import { ConnectionManager } from './lines/connections.ts';
import { notices } from './lines/messages.ts';
import { loadPty } from './lines/pty.ts';
import { TerminalSockets } from './lines/sockets.ts';
import { answerTelnet } from './lines/telnet.ts';
import { Request } from './request.ts';

/** How long clients get to take their last bytes. */
const CLOSING_MS = 1000;
/** A page keeps a few HTTP connections open beside its terminal. */
const SOCKETS_PER_TERMINAL = 4;
const SPARE_SOCKETS = 256;
const IDLE_REQUEST_MS = 120_000;
const TELNET_KEEP_ALIVE_MS = 30_000;

export interface RunningServer {
  /** Where this machine reaches the page. */
  readonly url: string;
  readonly port: number;
  readonly telnetPort: number | undefined;
  /** Tells every user, ends the host's sessions and jobs, and stops listening. The disc stays open. */
  close(): Promise<void>;
}

async function listen(server: Server, host: string, port: number, flag: string): Promise<number> {
  await once(server.listen({ host, port, backlog: 1024 }), 'listening').catch((error) => {
    throw cannotListen(error, host, port, flag);
  });
  return (server.address() as AddressInfo).port;
}

const briefly = (work: Promise<unknown>): Promise<unknown> =>
  Promise.race([work, setTimeout(CLOSING_MS, undefined, { ref: false })]);

function localUrl(host: string, port: number): string {
  const name = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host;
  return `http://${isIPv6(name) ? `[${name}]` : name}:${port}/`;
}

export async function startServer(host: Host, options: ServerOptions): Promise<RunningServer> {
  const commands = options.outsideLines?.filter(({ kind }) => kind === 'command') ?? [];
  const spawn = commands.length > 0 ? await loadPty(host.log) : undefined;
  for (const { name } of spawn ? [] : commands) host.log.warn({}, notices.lineFailed(name, notices.noPty));

  const connections = new ConnectionManager(host, options, spawn);
  const guard = new Guard(options, host.log);
  const sockets = new TerminalSockets(connections, guard);
  const http = createHttpServer({ IncomingMessage: Request }, createApp(connections, guard));
  http.setTimeout(IDLE_REQUEST_MS);
  http.on('upgrade', (request, socket, head) => sockets.upgrade(request, socket, head));
  const telnetSockets = new Set<Socket>();
  const telnet = createTcpServer(
    { noDelay: true, keepAlive: true, keepAliveInitialDelay: TELNET_KEEP_ALIVE_MS },
    (socket) => {
      telnetSockets.add(socket.on('close', () => telnetSockets.delete(socket)));
      answerTelnet(socket, connections);
    },
  );

  async function close(): Promise<void> {
    http.close();
    const telnetClosed = new Promise((resolve) => telnet.close(resolve));
    await jobTable(host).stop();
    await briefly(connections.finished());
    connections.endAll();
    await briefly(Promise.all([sockets.close(), telnetClosed]));
    sockets.terminate();
    http.closeAllConnections();
    for (const socket of telnetSockets) socket.destroy();
  }

  try {
    const port = await listen(http, options.host, options.port, '--port');
    const telnetPort =
      options.telnetPort === undefined ? undefined : await listen(telnet, options.host, options.telnetPort, '--telnet');
    for (const server of [http, telnet]) {
      server.maxConnections = options.maxConnections * SOCKETS_PER_TERMINAL + SPARE_SOCKETS;
      server.on('error', (error) => host.log.error({ err: error }, 'cannot accept a connection'));
    }
    return { url: localUrl(options.host, port), port, telnetPort, close };
  } catch (error) {
    await close();
    throw error;
  }
}
