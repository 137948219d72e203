// What the server says to users and to the log. All of it is ours, not HP's.
import { HostError } from '../../base/error.ts';

const size = (bytes: number): string => (bytes < 2 ** 20 ? `${bytes / 1024} KB` : `${bytes / 2 ** 20} MB`);

/** Why a line ended. Each fits a close frame, which holds 123 bytes. */
export const reasons = {
  hungUp: 'The host has hung up.',
  shutDown: 'The system has shut down.',
  gone: 'Your last session is over: the host has restarted, or the page was away too long.',
  takenOver: 'This session has gone on in another window.',
  full: 'The system has no free line. Try again later.',
  displaced: 'This line was idle, and another terminal needed it.',
  malformed: 'The terminal sent a malformed frame.',
  tooLarge: (bytes: number) => `The terminal sent a frame larger than ${size(bytes)}.`,
  http: 'An HTTP request came to the telnet port. The page is on the port that --port names.',
  silent: 'The terminal did not open a line.',
  notReading: 'The terminal is not reading what it asks for.',
  noOutsideLine: 'There is no such outside line for this logon.',
  tooManyOutside: 'This logon has too many outside lines open.',
  logonEnded: 'The logon that opened this outside line has ended.',
} as const;

export const notices = {
  full: (lines: number) => `refused: all ${lines} lines are in use. --max-connections allows more.`,
  displaced: (lines: number) =>
    `All ${lines} lines are taken, so an idle one was ended. --max-connections allows more.`,
  notALineUser: 'refused: no such outside line for this logon. --line names one, and --line-user who may use it.',
  areYouThere: '[Yes]',
  lineFailed: (name: string, cause: string) => `The line ${name} failed: ${cause}`,
  helperCannotRun: (path: string) => `Outside commands will fail until someone runs: chmod +x ${JSON.stringify(path)}`,
  noPty: 'it needs the optional package node-pty, which is not installed.',
} as const;

/** A request that is turned away, with its HTTP status. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

const CURE = 'If users reach the page there, start hp3000 serve with --public-url set to that address.';
const quoted = (text: string): string => JSON.stringify(text.slice(0, 100));

export const refusals = {
  foreignHost: (host: string) => new Refusal(403, `The Host ${quoted(host)} is not this server's. ${CURE}`),
  foreignOrigin: (origin: string) => new Refusal(403, `The Origin ${quoted(origin)} is not this server's. ${CURE}`),
  notFound: () => new Refusal(404, 'There is nothing at this address.'),
  noTerminalHere: () => new Refusal(404, 'The terminal is at /terminal. Behind a proxy, --public-url names the path.'),
  needsUpgrade: () => new Refusal(426, 'This is a WebSocket. A proxy must pass on the Upgrade and Connection headers.'),
  notLoggedOn: () => new Refusal(401, 'Log on at the terminal first.'),
  needsCapability: (capability: string) => new Refusal(403, `This needs a logon with ${capability} capability.`),
  tooBusy: () => new Refusal(429, 'This logon has too many requests under way. Try again in a moment.'),
  noPrintout: () => new Refusal(404, 'That printout is not in your tray.'),
  noJob: () => new Refusal(404, 'That session or job has ended already.'),
  foreignText: (what: string) => new Refusal(422, `A terminal cannot show ${what}.`),
  messageLength: (limit: number) => new Refusal(422, `A message has 1 to ${limit} characters.`),
  badNumber: (name: string, low: number, high: number) =>
    new Refusal(400, `${name} must be a whole number from ${low} to ${high}.`),
  tooLarge: (bytes: number) => new Refusal(413, `That is more than the ${size(bytes)} that the server takes here.`),
  unreadable: () => new Refusal(400, 'The request could not be read.'),
  fault: () => new Refusal(500, 'The server failed. Its log has the details.'),
};

export function cannotListen(error: NodeJS.ErrnoException, host: string, port: number, flag: string): HostError {
  const causes: Record<string, string> = {
    EADDRINUSE: `Port ${port} is in use. Stop what uses it, or choose another with ${flag}.`,
    EACCES: `This user may not listen on port ${port}. Choose one above 1023 with ${flag}.`,
    EADDRNOTAVAIL: `${host} is not an address of this machine. Choose another with --host.`,
    ENOTFOUND: `${host} is not the name of this machine. Choose another with --host.`,
  };
  return new HostError(causes[error.code ?? ''] ?? `Cannot listen on ${host}, port ${port}: ${error.message}`);
}
