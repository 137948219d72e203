// Logging on and off, and messages between sessions. Commands Reference (32650-90864).
import { printable } from '../../base/index.ts';
import type { Command, Field } from '../ci/index.ts';
import { command, fileName, oneOf, optional, pointingAt, required, rest, splitStart } from '../ci/index.ts';
import { formatDateTime, PRODUCT } from '../host/index.ts';
import { loadText, openDiscFile } from '../io/index.ts';
import {
  cpuSeconds,
  HELLO_PARAMETERS,
  isOperator,
  type Job,
  jobErrors,
  jobSelection,
  jobTable,
  operatorWarning,
  sendMessage,
  wholeMinutes,
} from '../jobs/index.ts';
import type { Logon, Process } from '../process/index.ts';

const MAX_WARNING_LENGTH = 67;
const MAX_WELCOME_LINES = 26;

const hello = command({
  name: 'HELLO',
  summary: 'Logs on, ending the present session if there is one.',
  syntax:
    'HELLO [name,]user[/pass].acct[/pass][,group[/pass]][;TIME=secs][;PRI=queue][;INPRI=n|;HIPRI][;TERM=10]' +
    '[;INFO="command"][;PARM=n]',
  operation:
    'Passwords that are left out are asked for without echo, in the order account, user, group, with three tries ' +
    'for each. The group is your home group unless you name another. The name marks the session in SHOWJOB.',
  example: 'HELLO DAVE,MGR.ITF3000,BRWSPEC',
  refusedIn: ['job', 'program', 'break'],
  params: HELLO_PARAMETERS,
  run(args, { host, logon }, ci) {
    const session = jobTable(host).of(logon);
    if (session) session.nextHello = args;
    ci.end();
  },
});

const bye = command({
  name: 'BYE',
  summary: 'Logs off.',
  syntax: 'BYE',
  operation: 'Ends the session, with its temporary files, equations and variables. The jobs it streamed go on.',
  example: 'BYE',
  refusedIn: ['job', 'program'],
  params: {},
  run: (_args, _process, ci) => ci.end(),
});

const exit: Command = {
  ...bye,
  name: 'EXIT',
  summary: 'Logs off, as BYE does.',
  syntax: 'EXIT',
  operation: 'It leaves the command interpreter, and with that the session.',
  example: 'EXIT',
};

const showme = command({
  name: 'SHOWME',
  summary: 'Shows who you are, and the time you have used.',
  syntax: 'SHOWME',
  operation: 'Prints the job or session number, the logon, its times and its devices, and then the welcome message.',
  example: 'SHOWME',
  params: {},
  run(_args, process, ci) {
    const { logon, host } = process;
    const { user, account, group } = logon.identity;
    const now = host.clock.now();
    const who = `USER: ${logon.id},${logon.name ? `${logon.name},` : ''}${user}.${account},${group}`;
    const state = ci.frame.inProgram ? 'IN PROGRAM' : `${ci.interpreter.inBreak ? '' : 'NOT '}IN BREAK`;
    const listing = jobTable(host).queue.find(logon.id)?.details.listing.device ?? logon.ldev;
    return process.print(
      `${who.padEnd(31)} (${state})`,
      `RELEASE: ${PRODUCT.version}   MPE/iX ${PRODUCT.name}   USER VERSION: ${PRODUCT.version}`,
      `CURRENT: ${formatDateTime(now)}`,
      `LOGON:   ${formatDateTime(logon.startedAt)}`,
      `${`CPU SECONDS: ${cpuSeconds(logon)}`.padEnd(23)}CONNECT MINUTES: ${wholeMinutes(logon.connectedMs())}`,
      `${`$STDIN LDEV: ${logon.ldev}`.padEnd(23)}$STDLIST LDEV: ${listing}`,
      ...jobTable(host).settings.welcome,
    );
  },
});

/** Reads `target[;]text`, and finds the other sessions that the target means. */
function addressed({ host, logon }: Process, line: Field): { sessions: Job[]; message: string } {
  const [target, following] = splitStart(line, /^\s*[^\s;,]*(, *[^\s;]*)?/);
  const selection = pointingAt(target, () => jobSelection(target));
  const found = jobTable(host).list().filter(selection.matches);
  if (selection.id && found.length === 0) throw jobErrors.noSuchJob();
  if (found.length > 0 && found.every(({ kind }) => kind === 'job')) throw jobErrors.notInteractive();
  const sessions = found.filter(({ kind, id }) => kind === 'session' && id !== logon.id);
  return { sessions, message: printable(following.text.replace(/^; */, '')) };
}

function signed({ id, identity }: Logon, message: string): string {
  return `FROM/${id.slice(1)} ${identity.user}.${identity.account}/${message}`;
}

/** Sends to each in turn, and names those who do not get it. */
async function deliver(process: Process, sessions: readonly Job[], text: string, urgent = false): Promise<void> {
  for (const session of sessions) {
    const shown = (urgent || !session.quiet) && (await sendMessage(process, session, text));
    if (!shown) await process.print(`${session.id.slice(1)} ${session.title} NOT ACCEPTING MESSAGES`);
  }
}

const tell = command({
  name: 'TELL',
  summary: 'Sends a message to other sessions.',
  syntax: 'TELL {#Sn|[name,]user.acct|@.acct|@}[;]text',
  operation:
    'The message shows at once on each terminal, unless its user has said SETMSG OFF. Jobs take no messages. ' +
    'After twenty in a row from one account to one session, the sender waits a second for each.',
  example: 'TELL @.ITF3000;The report has finished.',
  neverRedirects: true,
  params: { message: rest('Whom to tell, and what.') },
  async run(args, process, ci) {
    const { sessions, message } = addressed(process, args.message);
    if (sessions.length === 0) await ci.warn(jobErrors.noRecipient());
    await deliver(process, sessions, signed(process.logon, message));
  },
});

const warn = command({
  name: 'WARN',
  summary: 'Sends an urgent message to other sessions.',
  syntax: 'WARN {@|#Sn|[name,]user.acct}[;text]',
  operation: `The message, of up to ${MAX_WARNING_LENGTH} characters, reaches even a user who has said SETMSG OFF.`,
  example: 'WARN @;The system stops in five minutes.',
  needs: ['SM', 'OP'],
  neverRedirects: true,
  params: { message: rest('Whom to warn, and of what.') },
  async run(args, process, ci) {
    const { sessions, message } = addressed(process, args.message);
    if (message.length > MAX_WARNING_LENGTH) throw jobErrors.messageTooLong(MAX_WARNING_LENGTH);
    if (sessions.length === 0) await ci.warn(jobErrors.noRecipient());
    await deliver(process, sessions, operatorWarning(message), true);
  },
});

const tellop = command({
  name: 'TELLOP',
  summary: 'Sends a message to the operator.',
  syntax: 'TELLOP [text]',
  operation: 'There is no console, so the message goes to every other session that has SM or OP capability.',
  example: 'TELLOP The nightly job has started.',
  neverRedirects: true,
  params: { message: rest('The text.') },
  run({ message }, process) {
    const listens = ({ kind, logon, quiet }: Job): boolean =>
      kind === 'session' && !quiet && logon !== undefined && logon !== process.logon && isOperator(logon.identity);
    const text = signed(process.logon, printable(message.text.trim()));
    return deliver(process, jobTable(process.host).list().filter(listens), text);
  },
});

const setmsg = command({
  name: 'SETMSG',
  summary: 'Turns the messages of TELL off or on.',
  syntax: 'SETMSG {OFF|ON}',
  operation: 'With OFF, whoever tells you something is told that you are not accepting messages. WARN still arrives.',
  example: 'SETMSG OFF',
  params: { state: required(oneOf('OFF', 'ON'), 'OFF or ON.') },
  run({ state }, { host, logon }) {
    const own = jobTable(host).of(logon);
    if (own) own.quiet = state === 'OFF';
  },
});

async function typedWelcome(process: Process): Promise<string[]> {
  const lines: string[] = [];
  for (let line = await process.ask('#'); line; line = await process.ask('#')) {
    if (lines.push(line) > MAX_WELCOME_LINES) break;
  }
  return lines;
}

const welcome = command({
  name: 'WELCOME',
  summary: 'Sets the message that is shown at logon.',
  syntax: 'WELCOME [file]',
  operation: `Takes up to ${MAX_WELCOME_LINES} lines from the file, or else prompts with # until an empty line.`,
  example: 'WELCOME NEWS.PUB.SYS',
  needs: ['SM', 'OP'],
  params: { file: optional(fileName, 'A text file that holds the message.') },
  async run({ file }, process) {
    const jobs = jobTable(process.host);
    const opened = file ? await openDiscFile(process, file, 'R', { literal: true }) : undefined;
    const lines = opened ? await loadText(process, opened.label) : await typedWelcome(process);
    if (lines.length > MAX_WELCOME_LINES) throw jobErrors.welcomeTooLong(MAX_WELCOME_LINES);
    await jobs.configure({ welcome: lines.map(printable) });
  },
});

export const SESSION_COMMANDS = [hello, bye, exit, showme, tell, warn, tellop, setmsg, welcome];
