// Puts the listeners together, and takes them down again.

import { once } from 'node:events';
import { type AddressInfo, isIPv6, type Server } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { type Host, jobTable } from '../../mpe/index.ts';
import { cannotListen, Guard, type ServerOptions } from './access/index.ts';
import { ConnectionManager, loadPty, notices } from './lines/index.ts';
import { LISTENING_LINES, type PortOption } from './listeners.ts';

/** How long clients get to take their last bytes. */
const CLOSING_MS = 1000;
/** A page keeps a few HTTP connections open beside its terminal. */
const SOCKETS_PER_TERMINAL = 4;
const SPARE_SOCKETS = 256;

/** It has the port that each line listens on, under the name of that line's option. */
export interface RunningServer extends Pick<ServerOptions, PortOption> {
  /** Where this machine reaches the page. */
  readonly url: string;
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
  const listeners = LISTENING_LINES.flatMap((line) => {
    const port = options[line.option];
    return port === undefined ? [] : { ...line, ...line.create(connections, guard), port };
  });

  async function close(): Promise<void> {
    for (const { server } of listeners) server.close();
    await jobTable(host).stop();
    await briefly(connections.finished());
    connections.endAll();
    await briefly(Promise.all(listeners.map((listener) => listener.close())));
    for (const listener of listeners) listener.terminate();
  }

  try {
    const ports = { port: options.port };
    for (const { server, port, flag, option } of listeners) {
      Object.assign(ports, { [option]: await listen(server, options.host, port, flag) });
      server.maxConnections = options.maxConnections * SOCKETS_PER_TERMINAL + SPARE_SOCKETS;
      server.on('error', (error) => host.log.error({ err: error }, 'cannot accept a connection'));
    }
    return { ...ports, url: localUrl(options.host, ports.port), close };
  } catch (error) {
    await close();
    throw error;
  }
}
