// The messages of logon, sessions and jobs. Those in capitals are HP's; the others are ours.
import { cierr, ciwarn, HostError, own } from '../../base/index.ts';
import { about } from '../accounts/index.ts';

export const logonErrors = {
  expectedHello: () => cierr(6057, 'EXPECTED A :HELLO COMMAND'),
  expectedLogon: () => cierr(1424, 'EXPECTED [SESSION NAME],USER.ACCT[,GROUP]'),
  expectedAccount: () => cierr(1426, 'EXPECTED ACCOUNT NAME.'),
  badName: () => own('Each name and password is 1 to 8 letters or digits, with a letter first.'),
  noAccount: () => cierr(1437, 'NON-EXISTENT ACCOUNT.'),
  noUser: () => cierr(1438, "ACCT EXISTS, USER NAME DOESN'T."),
  noGroup: () => cierr(1436, "ACCT/USER EXIST, GROUP NAME DOESN'T."),
  noHome: () => cierr(1439, 'ACCT/USER EXIST, NO HOME GROUP, SO NAME LOGON GROUP.'),
  wrongPassword: () => cierr(1441, 'INCORRECT PASSWORD.'),
  missingPassword: (holder: string) => about(`${holder} has a password.`, cierr(1444, 'MISSING PASSWORD.')),
  lacksIa: () => cierr(1431, 'USER LACKS IA CAPABILITY.'),
  lacksBa: () => own('The user lacks BA capability, and may not run jobs.'),
  guest: (user: string) =>
    own(`No password protects ${user}, and this host refuses such logons unless it is served with --allow-guests.`),
  noSessions: (reason: string) => about(reason, own("CAN'T INITIATE NEW SESSIONS NOW.")),
  fenced: (fence: number) => `The job fence is ${fence}; a manager gets in with ;HIPRI.`,
  systemFull: (limit: number) => `The system's limit is ${limit} sessions.`,
  accountFull: (account: string, limit: number) => `Account ${account} may have ${limit} sessions at once.`,
  stopping: () => 'The host is shutting down.',
  queueTooHigh: (asked: string, given: string) => own(`MAXPRI does not allow the queue ${asked}, so ${given} is used.`),
  hipri: () => ciwarn(1460, "MUST HAVE 'SM' OR 'OP' CAP. TO SPECIFY HIPRI, MAXIMUM INPRI OF 13 IS USED"),
};

/** Why a job or session ended before its time. */
export const endings = {
  aborted: (kind: 'job' | 'session') => own(`${kind.toUpperCase()} ABORTED BY SYSTEM MANAGEMENT`),
  flushed: () => own('REMAINDER OF JOB FLUSHED'),
  timeLimit: (seconds: number) => own(`The CPU time limit of ${seconds} seconds (;TIME=) was exceeded.`),
  timedOut: () => own('The session was idle for longer than HPTIMEOUT allows.'),
  shutdown: () => own('The host is shutting down.'),
  lineDropped: () => own('The line dropped.'),
  cutOff: (restart: boolean) =>
    own(`*** This job was cut off when the host stopped. ${restart ? 'It will run again.' : 'It will not run again.'}`),
  fault: () => own('The host met a fault of its own. The operator has the details in the log.'),
};

/** The refusal of a JOB card, with its line in the streamed text. */
export class CardError extends HostError {
  readonly line: number;

  constructor(line: number, { text, detail: { id, cause } }: HostError) {
    super(text, { id, cause: own(`In the JOB card on line ${line}:${cause ? `\n${cause.message}` : ''}`) });
    this.line = line;
  }
}

export function chainEnded(ids: readonly string[]): string {
  const more = ids.length > 3 ? ` and ${ids.length - 3} more` : '';
  return `The job streams itself, so this has ended ${ids.slice(0, 3).join(', ')}${more}.`;
}

export const jobErrors = {
  noSuchJob: () => cierr(3042, 'JOB DOES NOT EXIST.'),
  notPermitted: (id: string) => own(`${id} is another user's; that takes AM in its account, SM or OP.`),
  ambiguous: (ids: readonly string[]) => own(`That could be ${ids.join(' or ')}; give the number.`),
  wrongState: (id: string, state: string, wanted: string) => own(`${id} is in the state ${state}, not ${wanted}.`),
  notAJob: (id: string) => own(`${id} is a session, not a job.`),
  badJobId: () => own('Expected a job or session: #J12, #S5, @, @J, @S or [name,]user.account.'),
  cardAtPrompt: () => own('JOB is the first line of a job. Put it in a file and STREAM that, or type STREAM first.'),
  noJobCard: () =>
    own('There is no JOB card, so nothing was streamed. A job starts with a line like "!JOB user.account".'),
  outsideJob: (line: number) => own(`Line ${line} is outside any JOB ... EOJ, and was left out.`),
  expectedCard: () => own('Expected a JOB card, or ":" to end STREAM.'),
  badSubstitute: () => own('Expected one character that is not a letter, a digit or a colon.'),
  jobTooLarge: (bytes: number, lines: number) => own(`STREAM takes up to ${bytes / 2 ** 20} MB, in ${lines} lines.`),
  tooManyJobs: (account: string, limit: number) =>
    own(`Account ${account} may have ${limit} jobs waiting or scheduled, so nothing was streamed.`),
  keptAsText: (id: string, lines: readonly number[]) =>
    own(
      `Note: ${id} seems to have a password or lockword on line ${lines.slice(0, 5).join(', ')}${lines.length > 5 ? ', ...' : ''}.\n` +
        'That is stored as text until the job ends, and a backup made meanwhile has it.',
    ),
  privateSaved: () => own('A PRIVATE listing cannot have SPSAVE or more than one copy.'),
  badTime: () => own('Expected a time of day from 0:00 to 23:59.'),
  badDate: () => own('Expected a date as mm/dd/yy or mm/dd/yyyy.'),
  badDay: () => own('Expected a day of the week, or of the month: 1 to 31, or -1 to -31 from its end.'),
  past: () => own('That time is past.'),
  unreadData: (line: number) =>
    own(`*** No program read the data from line ${line} on. A command has "!" in column 1.`),
  pauseExpired: () => own('The time ran out while the job was still in that condition.'),
  pauseForever: () => own('Give the seconds to pause, or ;JOB=.'),
  notInteractive: () => ciwarn(1627, 'TARGET MUST BE INTERACTIVE, NO MESSAGE SENT.'),
  noRecipient: () => own('No other session matches, so no message was sent.'),
  messageTooLong: (limit: number) => own(`A warning may have ${limit} characters.`),
  welcomeTooLong: (limit: number) => own(`The welcome message may have ${limit} lines.`),
  badSetting: () => own('Give NAME=VALUE.'),
  foreignCharacter: (character: string) => own(`A variable cannot hold the character ${JSON.stringify(character)}.`),
  unknownItem: (item: string) => own(`JINFO has no item ${item}; HELP JINFO lists them.`),
};
