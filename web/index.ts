import type { Host } from '../mpe/host/host.ts';
import type { ServerOptions } from './server/options.ts';
import type { RunningServer } from './server/server.ts';

export type { RunningServer };

/** Serves the page, the terminal's WebSocket and, if asked, telnet. Express and ws are loaded only now. */
export async function startServer(host: Host, options: ServerOptions): Promise<RunningServer> {
  return (await import('./server/server.ts')).startServer(host, options);
}
