// The predefined variables that tell of the job or session and of the system, and that nobody can set.
// They follow HP's Command Interpreter Access and Variables (32650-90493).

import { ACCOUNTS, USERS } from '../accounts/index.ts';
import type { ReadOnlyVariable } from '../ci/index.ts';
import { userName } from '../files/index.ts';
import { dateDigits, formatDate, formatTime, PRODUCT, timeDigits } from '../host/index.ts';
import type { Logon, Value } from '../process/index.ts';
import { PRINTER_LDEV, spooler } from '../spool/index.ts';
import { jobInfo } from './info.ts';
import type { Job } from './job.ts';
import { jobTable } from './table.ts';

const fact = (name: string, summary: string, read: ReadOnlyVariable['read']): ReadOnlyVariable => ({
  name,
  summary,
  read,
});
const clock = (name: string, summary: string, read: (now: Date) => Value): ReadOnlyVariable =>
  fact(name, summary, ({ host }) => read(host.clock.now()));
const nineDigits = (now: Date): string => timeDigits(now) + String(now.getMilliseconds()).padStart(3, '0');
const secondsOn = (logon: Logon): number => Math.floor(logon.connectedMs() / 1000);

const countOf = (name: string, summary: string, counts: (job: Job) => boolean): ReadOnlyVariable =>
  fact(name, summary, ({ host }) => jobTable(host).list().filter(counts).length);

export const READ_ONLY_VARIABLES: readonly ReadOnlyVariable[] = [
  fact('HPACCOUNT', 'The logon account.', ({ identity }) => identity.account),
  fact('HPCIERRMSG', 'The message of the error in CIERROR.', ({ variables }, { errorTexts }) => {
    return errorTexts.get(Number(variables.get('CIERROR'))) ?? '';
  }),
  fact('HPCMDNUM', 'The number of the next command in the redo stack.', (_, { history }) => history.nextNumber),
  fact('HPCONNMINS', 'Minutes since logon.', (logon) => Math.ceil(secondsOn(logon) / 60)),
  fact('HPCONNSECS', 'Seconds since logon.', secondsOn),
  fact('HPCPUMSECS', 'Milliseconds of CPU time since logon.', ({ cpuMs }) => Math.round(cpuMs)),
  fact('HPCPUSECS', 'Seconds of CPU time since logon.', ({ cpuMs }) => Math.ceil(cpuMs / 1000)),
  fact(
    'HPCWD',
    'The current group as a path, /ACCOUNT/GROUP.',
    ({ identity }) => `/${identity.account}/${identity.group}`,
  ),
  fact('HPDUPLICATIVE', 'Whether what is typed is echoed: TRUE in a session.', ({ kind }) => kind === 'session'),
  fact('HPFILE', 'The command file or UDC file that is running.', (_, { frame }) => frame.script?.file ?? ''),
  fact('HPGROUP', 'The current group.', ({ identity }) => identity.group),
  fact('HPHGROUP', 'The home group.', ({ identity }) => identity.home ?? ''),
  fact('HPINBREAK', 'Whether a program is suspended by Break.', (_, { inBreak }) => inBreak),
  fact('HPINTERACTIVE', 'TRUE in a session, FALSE in a job.', ({ kind }) => kind === 'session'),
  fact('HPJOBFENCE', 'The job fence.', ({ host }) => jobTable(host).settings.jobFence),
  fact('HPJOBLIMIT', 'How many jobs may run at once.', ({ host }) => jobTable(host).settings.jobLimit),
  fact('HPSESLIMIT', 'How many sessions there may be at once.', ({ host }) => jobTable(host).settings.sessionLimit),
  countOf('HPJOBCOUNT', 'How many jobs are running.', (job) => job.isRunning && job.kind === 'job'),
  countOf('HPSESCOUNT', 'How many sessions there are.', (job) => job.isRunning && job.kind === 'session'),
  fact('HPOUTFENCE', 'The output fence.', ({ host }) => spooler(host).outfence),
  fact('HPLDEVIN', 'The logical device of $STDIN.', ({ ldev }) => ldev),
  fact('HPLDEVLIST', 'The logical device of $STDLIST.', ({ kind, ldev }) => (kind === 'job' ? PRINTER_LDEV : ldev)),
  fact('HPSTDIN', 'The file that <file has put in place of $STDIN, or "$STDIN".', (logon) => logon.standardFiles.input),
  fact('HPSTDLIST', 'The same for >file and $STDLIST.', (logon) => logon.standardFiles.output),
  countOf('HPWAITJOBS', 'How many jobs are waiting.', ({ state }) => state === 'WAIT'),
  countOf('HPSCHEDJOBS', 'How many jobs are scheduled.', ({ state }) => state === 'SCHED'),
  countOf('HPSUSPJOBS', 'How many jobs are suspended.', ({ state }) => state === 'SUSP'),
  fact('HPINPRI', 'The input priority.', (logon) => jobTable(logon.host).of(logon)?.details.priority ?? 0),
  fact('HPQUIET', 'Whether SETMSG OFF is in effect.', (logon) => jobTable(logon.host).of(logon)?.quiet ?? false),
  fact('HPINTRODATE', 'The date of the logon.', ({ startedAt }) => formatDate(startedAt)),
  fact('HPINTROTIME', 'The time of the logon.', ({ startedAt }) => formatTime(startedAt)),
  fact('HPSTREAMEDBY', 'Who streamed this job, as ADA.CLASS (#S5).', (logon) =>
    logon.kind === 'job' ? jobInfo(logon, '0', 'STREAMEDBY') : '',
  ),
  fact('HPCIDEPTH', 'How many command interpreters are running, which is 1.', () => 1),
  fact('HPACCTCAPF', "The account's capabilities, as a list.", ({ host, identity }) => {
    return host.disc.row(ACCOUNTS, identity.account)?.capabilities.join(',') ?? '';
  }),
  fact('HPLOCATTR', "The user's LOCATTR.", ({ host, identity }) => {
    return (host.disc.row(USERS, userName(identity))?.localAttributes ?? 0) | 0;
  }),
  fact('HPSPOOLID', "The spool file of a job's $STDLIST, as O12.", ({ listingId }) => listingId.slice(1)),
  fact('HPLASTSPID', 'The spool file that was made last, as O12.', ({ lastSpoolId }) => lastSpoolId.slice(1)),
  fact('HPJOBNAME', 'The job or session name.', ({ name }) => name ?? ''),
  fact('HPJOBNUM', 'The job or session number.', ({ number }) => number),
  fact('HPJOBTYPE', 'S in a session, J in a job.', ({ kind }) => (kind === 'job' ? 'J' : 'S')),
  fact('HPUSER', 'The logon user.', ({ identity }) => identity.user),
  fact('HPUSERCAPF', "The user's capabilities, as a list.", ({ identity }) => identity.capabilities.join(',')),
  fact('HPUSERCMDEPTH', 'How many command files and UDCs are running.', (_, { frame }) => frame.depth),
  fact('HPVERSION', 'The version of this system.', () => PRODUCT.version),

  clock('HPDATE', 'The day of the month.', (now) => now.getDate()),
  clock('HPDATETIME', 'HPYYYYMMDD and HPHHMMSSMMM together.', (now) => dateDigits(now) + nineDigits(now)),
  clock('HPDATEF', 'The date, as MON, APR 20, 1992.', formatDate),
  clock('HPDAY', 'The day of the week; Sunday is 1.', (now) => now.getDay() + 1),
  clock('HPDOY', 'The day of the year.', (now) => {
    const year = now.getFullYear();
    return (Date.UTC(year, now.getMonth(), now.getDate()) - Date.UTC(year, 0, 0)) / 86_400_000;
  }),
  clock('HPLEAPYEAR', 'Whether this is a leap year.', (now) => new Date(now.getFullYear(), 1, 29).getMonth() === 1),
  clock('HPHHMMSSMMM', 'The time as nine digits.', nineDigits),
  clock('HPHOUR', 'The hour, from 0 to 23.', (now) => now.getHours()),
  clock('HPMINUTE', 'The minute.', (now) => now.getMinutes()),
  clock('HPMONTH', 'The month, from 1 to 12.', (now) => now.getMonth() + 1),
  clock('HPTIMEF', 'The time, as 4:22 PM.', formatTime),
  clock('HPYEAR', 'The year of the century.', (now) => now.getFullYear() % 100),
  clock('HPYYYY', 'The year in full.', (now) => now.getFullYear()),
  clock('HPYYYYMMDD', 'The date as eight digits.', dateDigits),
];
