// Why the server turns a request away, or cannot listen. All of it is ours, not HP's.
import { HostError } from '../../../base/index.ts';

export const sizeInWords = (bytes: number): string =>
  bytes < 2 ** 20 ? `${bytes / 1024} KB` : `${bytes / 2 ** 20} MB`;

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
  tooLarge: (bytes: number) =>
    new Refusal(413, `That is more than the ${sizeInWords(bytes)} that the server takes here.`),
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
