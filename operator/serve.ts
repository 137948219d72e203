// `hp3000 serve`: holds the system and serves it until a signal says to stop.

import { networkInterfaces } from 'node:os';
import { pino } from 'pino';
import { extensionsOf, type Host, jobTable } from '../mpe/index.ts';
import { isExposed, type OutsideLine, type RunningServer, type ServerOptions, startServer } from '../web/index.ts';
import { serveCommand } from './operations/index.ts';
import { acceptCommands, dataFolder, openHost, takeAlone } from './system/index.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** Once all is closed, only a log that nobody reads can keep the process, and only for this long. */
const LINGER_MS = 3000;

const serveNotes = {
  ready: (url: string) => `The HP 3000 is ready at ${url}`,
  alsoAt: (url: string) => `Others reach it at ${url}`,
  telnet: (port: number) => `Telnet is on port ${port}. It carries passwords unencrypted.`,
  firstSteps: 'Open it in a browser and type HELLO MGR.ITF3000,BRWSPEC, then STREAM REPORTS.PUB.',
  noGuests: 'Other machines can reach it, so logons without a password are refused; --allow-guests lets them in.',
  stop: 'Ctrl+C stops it.',
};

interface ServeOptions extends Pick<ServerOptions, 'port' | 'host' | 'publicUrl' | 'maxConnections'> {
  readonly telnet?: number;
  readonly allowGuests?: boolean;
  readonly line?: OutsideLine[];
  readonly lineUser?: string[];
  readonly grace: number;
  readonly now?: Date;
  readonly data?: string;
}

const say = (line: string): void => void process.stdout.write(`${line}\n`);

/** Signals are heeded from now on. Later ones are ignored, since npm passes on one that the terminal also sends. */
function stopSignal(): Promise<string> {
  return new Promise((resolve) => {
    for (const signal of STOP_SIGNALS) process.on(signal, () => resolve(signal));
  });
}

function greeting(server: RunningServer, options: ServeOptions, guests: boolean): string[] {
  const everywhere = options.host === '0.0.0.0' || options.host === '::';
  const networkUrls = everywhere ? networkAddresses().map((address) => `http://${address}:${server.port}/`) : [];
  return [
    serveNotes.ready(server.url),
    ...[...(options.publicUrl ? [options.publicUrl.href] : []), ...networkUrls].map(serveNotes.alsoAt),
    ...(server.telnetPort === undefined ? [] : [serveNotes.telnet(server.telnetPort)]),
    guests ? serveNotes.firstSteps : serveNotes.noGuests,
    serveNotes.stop,
  ];
}

function networkAddresses(): string[] {
  const interfaces = Object.values(networkInterfaces()).flatMap((addresses) => addresses ?? []);
  return interfaces.filter(({ family, internal }) => family === 'IPv4' && !internal).map(({ address }) => address);
}

async function serveUntil(stop: Promise<string>, host: Host, options: ServeOptions): Promise<void> {
  for (const extension of extensionsOf(host)) await extension.warmUp?.(host);
  const { telnet: telnetPort, line: outsideLines, lineUser: lineUsers, grace: graceSeconds } = options;
  const server = await startServer(host, { ...options, telnetPort, outsideLines, lineUsers, graceSeconds });
  try {
    const stopCommands = await acceptCommands(host, (channel) => serveCommand(host, channel), server.url);
    jobTable(host).queue.serve();
    say(greeting(server, options, host.allowGuests).join('\n'));
    host.log.info({ signal: await stop }, 'stopping');
    stopCommands();
  } finally {
    await server.close();
  }
}

export async function serve(options: ServeOptions): Promise<void> {
  const log = pino(
    { base: undefined, timestamp: pino.stdTimeFunctions.isoTime, formatters: { level: (level) => ({ level }) } },
    process.stderr,
  );
  // A fault in one user's work must not end everyone's, and neither must a log that nobody reads any more.
  process.on('unhandledRejection', (error) => log.error({ err: error }, 'unhandled failure'));
  process.stderr.on('error', () => {});
  const allowGuests = options.allowGuests === true || !isExposed(options);
  const system = { data: options.data, now: options.now, log, note: say, allowGuests };
  const host = await takeAlone(dataFolder(options.data), () => openHost(system), 'a second one cannot start', say);
  try {
    await serveUntil(stopSignal(), host, options);
  } finally {
    await host.close();
    setTimeout(() => process.exit(), LINGER_MS).unref();
  }
}
