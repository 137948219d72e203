// What hp3000 connect says.
import { type HostError, own } from '../../base/index.ts';
import { UsageError } from '../system/index.ts';

const REASONS = new Map([
  ['ECONNREFUSED', 'nothing is listening there'],
  ['ECONNRESET', 'the other end broke the connection'],
  ['ENOTFOUND', 'there is no such host'],
  ['EAI_AGAIN', 'the name could not be looked up'],
  ['EHOSTUNREACH', 'the host cannot be reached'],
  ['ENETUNREACH', 'the network cannot be reached'],
  ['ETIMEDOUT', 'there was no answer'],
  ['EPROTO', 'it does not speak TLS; try ws://'],
  ['HPE_INVALID_CONSTANT', 'it is not a web server; try telnet://'],
]);

const MAX_QUOTED = 300;

/** The other end's words, made fit for the user's own terminal. */
function quoted(text: string): string {
  return text
    .replace(/\p{C}+/gu, ' ')
    .trim()
    .slice(0, MAX_QUOTED);
}

function reason({ code = '', message }: NodeJS.ErrnoException): string {
  return REASONS.get(code) ?? quoted(message);
}

/** Without any user name or password. */
function place({ protocol, host, pathname }: URL): string {
  return `${protocol}//${host}${pathname}`;
}

export const connectErrors = {
  badAddress: (text: string) =>
    new UsageError(`${quoted(text)} is not an address. Give ws://HOST:PORT, telnet://HOST:PORT or the page's URL.`),
  telnetExtras: () => new UsageError('A telnet address is only telnet://HOST or telnet://HOST:PORT.'),
  noTerminal: () => new UsageError('hp3000 connect needs a terminal. To run a script, use "hp3000 run".'),
  noServer: (folder: string) =>
    own(`No server is running on the data folder ${folder}. Start one with "hp3000 serve", or give a URL.`),
  noDefaultServer: (failure: HostError) => own(`${failure.message} Start a server with "hp3000 serve", or give a URL.`),
  unreachable: (url: URL, error: Error) => own(`Cannot connect to ${place(url)}: ${reason(error)}.`),
  refused: (url: URL, status: number | undefined, explanation: string) =>
    own(`${place(url)} refused the connection (HTTP ${status}). ${quoted(explanation)}`.trim()),
  lost: (url: URL, error: Error) => own(`The line to ${place(url)} was lost: ${reason(error)}.`),
  ended: (explanation: string) => own(`The host ended the line. ${quoted(explanation)}`.trim()),
};

export const connectNotes = {
  closed: (explanation = '') => quoted(explanation) || 'The host closed the line.',
  quit: 'Disconnected.',
  notReading: 'the host has stopped reading',
  hint: 'Ctrl+] keys and quit',
  interrupt: 'Ctrl+] then B is Break; Ctrl+] then Q quits.',
  smallWindow: (columns: number, rows: number) => `A window of ${columns} by ${rows} would show the whole screen.`,
  menu: [
    'Q quits.  Esc goes back.  Ctrl+] again sends Ctrl+].',
    'Press the character before a name now, or the key after it at any time.',
  ],
};
