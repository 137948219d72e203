// What a line says to its user and to the log. All of it is ours, not HP's.
import { sizeInWords } from '../access/index.ts';

/** Why a line ended. Each fits a close frame, which holds 123 bytes. */
export const reasons = {
  hungUp: 'The host has hung up.',
  shutDown: 'The system has shut down.',
  gone: 'Your last session is over: the host has restarted, or the page was away too long.',
  takenOver: 'This session has gone on in another window.',
  full: 'The system has no free line. Try again later.',
  displaced: 'This line was idle, and another terminal needed it.',
  malformed: 'The terminal sent a malformed frame.',
  tooLarge: (bytes: number) => `The terminal sent a frame larger than ${sizeInWords(bytes)}.`,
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
