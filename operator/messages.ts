// What hp3000 serve says, and what hp3000 class says of its arguments.
import { UsageError } from './system/index.ts';

export const serveNotes = {
  ready: (url: string) => `The HP 3000 is ready at ${url}`,
  alsoAt: (url: string) => `Others reach it at ${url}`,
  telnet: (port: number) => `Telnet is on port ${port}. It carries passwords unencrypted.`,
  firstSteps: 'Open it in a browser and type HELLO MGR.ITF3000,BRWSPEC, then STREAM REPORTS.PUB.',
  noGuests: 'Other machines can reach it, so logons without a password are refused; --allow-guests lets them in.',
  stop: 'Ctrl+C stops it.',
};

export const classUsage = {
  whom: (ways: string) => new UsageError(`Say who the students are, in one way: ${ways}.`),
  unconfirmed: (doing: string, name: string) =>
    new UsageError(`${doing} ${name} ends its sessions and erases its files and progress. Add --yes to do it.`),
};
