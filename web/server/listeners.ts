// The lines that listen on a port. A protocol over plain TCP is a file like lines/telnet.ts and a row.

import { createServer as createHttpServer } from 'node:http';
import { createServer as createTcpServer, type Server, type Socket } from 'node:net';
import { Close } from '../protocol/index.ts';
import type { Guard, ServerOptions } from './access/index.ts';
import { createApp } from './app.ts';
import { acceptWebSockets, answerTelnet, type ConnectionManager, reasons } from './lines/index.ts';
import { Request } from './request.ts';

const IDLE_REQUEST_MS = 120_000;
const KEEP_ALIVE_MS = 30_000;

export type PortOption = Extract<keyof ServerOptions, 'port' | `${string}Port`>;

interface Listener {
  readonly server: Server;
  /** Called once the sessions have ended. Resolves when the clients have gone. */
  close(): Promise<unknown>;
  /** Cuts off those that have not. */
  terminate(): void;
}

interface ListeningLine {
  readonly name: string;
  /** The flag that gives its port, and the option that holds it. Without a port it does not listen. */
  readonly flag: string;
  readonly option: PortOption;
  /** Each terminal that comes in must pass `connections.admit`, and then goes to `connections.attach` as a `Line`. */
  create(connections: ConnectionManager, guard: Guard): Listener;
}

/** The page and its routes share the port of its terminals. */
function webListener(connections: ConnectionManager, guard: Guard): Listener {
  const server = createHttpServer({ IncomingMessage: Request }, createApp(connections, guard));
  server.setTimeout(IDLE_REQUEST_MS);
  const sockets = acceptWebSockets(server, connections, guard);
  const close = (): Promise<unknown> => {
    for (const socket of sockets.clients) socket.close(Close.ended, reasons.shutDown);
    return new Promise((resolve) => sockets.close(resolve));
  };
  const terminate = (): void => {
    for (const socket of sockets.clients) socket.terminate();
    server.closeAllConnections();
  };
  return { server, close, terminate };
}

function tcpListener(connections: ConnectionManager, answer: typeof answerTelnet): Listener {
  const sockets = new Set<Socket>();
  const server = createTcpServer({ noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS }, (socket) => {
    sockets.add(socket.on('close', () => sockets.delete(socket)));
    answer(socket, connections);
  });
  const closed = new Promise((resolve) => server.on('close', resolve));
  const terminate = (): void => {
    for (const socket of sockets) socket.destroy();
  };
  return { server, close: () => closed, terminate };
}

export const LISTENING_LINES: readonly ListeningLine[] = [
  { name: 'WebSocket', flag: '--port', option: 'port', create: webListener },
  {
    name: 'telnet',
    flag: '--telnet',
    option: 'telnetPort',
    create: (connections) => tcpListener(connections, answerTelnet),
  },
];
