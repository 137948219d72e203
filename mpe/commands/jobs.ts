// Streaming jobs, and the commands inside one. Commands Reference (32650-90864).

import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { HostError } from '../../base/index.ts';
import type { Field } from '../ci/index.ts';
import { command, fileName, flag, integer, keyword, oneOf, optional, syntaxErrors, text } from '../ci/index.ts';
import { loadText, openDiscFile } from '../io/index.ts';
import type { Job, JobSelection, JobText } from '../jobs/index.ts';
import {
  exposureNotice,
  JOB_PARAMETERS,
  JobSplitter,
  jobErrors,
  jobSelection,
  jobTable,
  readTypedJobs,
  SCHEDULE_PARAMETERS,
  submitAs,
} from '../jobs/index.ts';
import type { Process } from '../process/index.ts';

/** The longest that a timer can wait. */
const MAX_PAUSE_SECONDS = 2_147_483;

function substitute(field: Field): string {
  if (!/^[^A-Z0-9: ]$/i.test(text(field))) throw jobErrors.badSubstitute();
  return text(field);
}

/** Execute access does as well as read access. */
async function jobFile(process: Process, name: string): Promise<string[]> {
  const open = (mode: 'R' | 'X') => openDiscFile(process, name, mode, { literal: true });
  const { label } = await open('R').catch((error) => {
    if (!(error instanceof HostError) || error.detail.id?.number !== 93) throw error;
    return open('X').catch(() => Promise.reject(error));
  });
  return loadText(process, label);
}

const stream = command({
  name: 'STREAM',
  summary: 'Puts the jobs of a file in the queue.',
  syntax: 'STREAM [file][,char][;AT=hh:mm][;DAY=day][;DATE=mm/dd/yy][;IN=[days][,[hours][,minutes]]]',
  operation:
    'Each job runs from a !JOB card to !EOJ. Commands start with "!", and other lines are data for the running ' +
    'program. The text is copied, the job number is printed and put in HPLASTJOB, and you go on at once. With no ' +
    'file, type the job at the > prompt, and then a colon. Passwords and lockwords in the commands are stored as ' +
    'hashes where they can be checked at once. Any other, such as a database password for QUERY, is stored as text ' +
    'until the job ends, so backups have it; if the job must wait, STREAM names the lines that seem to hold one.',
  example: 'STREAM REPORTS.PUB;AT=22:00',
  unsupported: ['JOBQ'],
  params: {
    file: optional(fileName, 'The file that holds the jobs.'),
    char: optional(substitute, 'The character that starts a command, if it is not "!".'),
    ...SCHEDULE_PARAMETERS,
  },
  async run({ file, char, ...schedule }, process, ci) {
    const queue = async (texts: readonly JobText[]): Promise<void> => {
      const jobs = await submitAs(process, texts, { schedule, prompts: true, warn: (warning) => ci.warn(warning) });
      await process.print(...jobs.map(({ id }) => ` ${id}`), ...jobs.flatMap(exposureNotice));
    };
    if (!file || /^\$STDINX?$/.test(file)) return readTypedJobs(process, char, (job) => queue([job]));
    const splitter = new JobSplitter(char);
    await process.each(await jobFile(process, file), (line) => splitter.add(line));
    splitter.end();
    const { jobs, strays } = splitter;
    await queue(jobs);
    if (strays[0] !== undefined) await ci.warn(jobErrors.outsideJob(strays[0]));
  },
});

const job = command({
  name: 'JOB',
  summary: 'Is the first line of a job.',
  syntax:
    '!JOB [name,]user[/pass].acct[/pass][,group[/pass]][;TIME=secs][;PRI=queue][;INPRI=n|;HIPRI][;RESTART]' +
    '[;OUTCLASS=[dev][,[pri][,copies]]][;PRIVATE][;SPSAVE][;JOBQ=HPSYSJQ]',
  operation:
    'A job is a fresh logon. STREAM checks the passwords and does not keep them; a card for your own user needs ' +
    'none. The first error that CONTINUE does not guard ends the job. OUTCLASS=LP,1 holds its listing for PRINT.',
  example: '!JOB NIGHTLY,MGR.ITF3000;OUTCLASS=LP,1',
  params: JOB_PARAMETERS,
  run() {
    throw jobErrors.cardAtPrompt();
  },
});

const eoj = command({
  name: 'EOJ',
  summary: 'Ends a job.',
  syntax: '!EOJ',
  operation: 'Logs the job off and sends its listing to the spooler. Inside an IF it ends the job early.',
  example: '!EOJ',
  refusedIn: ['session', 'program'],
  params: {},
  run: (_args, _process, ci) => ci.end(),
});

const eod = command({
  name: 'EOD',
  summary: "Ends a program's data.",
  syntax: '!EOD',
  operation:
    'A program that reads it meets the end of its input. At a terminal, type :EOD. As a command it does nothing.',
  example: '!EOD',
  params: {},
  run() {},
});

const set = command({
  name: 'SET',
  summary: "Says whether a job's listing is kept, answers are echoed and messages are taken.",
  syntax: 'SET [STDLIST={DELETE|SAVE}][;ECHO={ON|OFF}][;MSG={ON|OFF}]',
  operation: 'With DELETE, the listing is thrown away if the job ends without error. A session has no listing.',
  example: '!SET STDLIST=DELETE',
  unsupported: ['SPEED'],
  params: {
    stdlist: keyword(oneOf('DELETE', 'SAVE'), 'What becomes of the listing.'),
    echo: keyword(oneOf('ON', 'OFF'), 'OFF hides the answers to INPUT, as for a password.'),
    msg: keyword(oneOf('ON', 'OFF'), 'The same as SETMSG.'),
  },
  run({ stdlist, echo, msg }, { host, logon }) {
    if (!stdlist && !echo && !msg) throw syntaxErrors.expected('STDLIST=, ECHO= or MSG=');
    const own = jobTable(host).of(logon);
    if (own && stdlist) own.discardsListing = stdlist === 'DELETE';
    if (own && msg) own.quiet = msg === 'OFF';
    if (echo) logon.hidesAnswers = echo === 'OFF';
  },
});

/** Sleeps while `holds` is true of the other jobs selected. False if the time ran out first. */
async function sleepWhile(
  { host, logon, signal }: Process,
  selection: JobSelection,
  holds: (jobs: Job[]) => boolean,
  seconds: number | undefined,
): Promise<boolean> {
  const jobs = jobTable(host);
  const selected = (): Job[] => jobs.list().filter((each) => each.id !== logon.id && selection.matches(each));
  for (const each of selected()) jobs.queue.wake(each, jobs.of(logon)?.watcher);
  jobs.queue.dispatch();
  const over = new AbortController();
  const timer = seconds === undefined ? undefined : globalThis.setTimeout(() => over.abort(), seconds * 1000);
  const either = AbortSignal.any([signal, over.signal]);
  while (!either.aborted && holds(selected())) await once(jobs, 'change', { signal: either }).catch(() => {});
  clearTimeout(timer);
  signal.throwIfAborted();
  return !holds(selected());
}

const pause = command({
  name: 'PAUSE',
  summary: 'Sleeps for a time, or until a job has ended.',
  syntax: 'PAUSE [seconds][;JOB=job][;EXIST|;WAIT|;NOTEXIST]',
  operation:
    'With JOB= it sleeps while that job exists (or waits, or does not yet exist). The seconds are then the longest ' +
    'it will sleep, and reaching them is a warning.',
  example: 'PAUSE 600;JOB=!HPLASTJOB',
  params: {
    seconds: optional(integer(0, MAX_PAUSE_SECONDS), 'How long.'),
    job: keyword(jobSelection, '#J12, #S5, @J, @S, @ or [name,]user.acct. Your own is never counted.'),
    exist: flag('Sleeps while the job exists. This is the default.'),
    wait: flag('Sleeps while the job waits or is scheduled.'),
    notexist: flag('Sleeps until the job exists.'),
    interval: keyword(integer(1, MAX_PAUSE_SECONDS), 'The longest time between looks. A change is seen at once.'),
  },
  async run({ seconds, job: selection, exist, wait, notexist }, process, ci) {
    const conditions = [exist, wait, notexist].filter(Boolean).length;
    if (conditions > 1) throw syntaxErrors.conflict(['EXIST', 'WAIT', 'NOTEXIST']);
    if (selection) {
      const holds = (jobs: Job[]): boolean =>
        wait ? jobs.some((each) => !each.isRunning) : jobs.length > 0 !== notexist;
      if (!(await sleepWhile(process, selection, holds, seconds))) await ci.warn(jobErrors.pauseExpired());
      return;
    }
    if (conditions > 0) throw syntaxErrors.missingParameter('JOB');
    if (seconds === undefined) throw jobErrors.pauseForever();
    await setTimeout(seconds * 1000, undefined, { signal: process.signal });
  },
});

export const JOB_COMMANDS = [stream, job, eoj, eod, set, pause];
