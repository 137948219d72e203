// The job that Start Report streams, made from the site's template. Typed values stay values in it.
// HP ALLBASE/BRW Reference Manual, "BRWOPEN": a template declares parameters in a header.
// Deviation: the syntax of a job template is ours.
import { HostError } from '../../base/index.ts';
import { openSiteFiles } from '../../dictionary/index.ts';
import { type FileReference, fullName, isName, loadText, type Process, streamJob } from '../../mpe/index.ts';
import { programErrors, templateFaults } from './messages.ts';
import { checkRequest, completeRequest, isJobSetting, type Report, type Request } from './request.ts';
import { readNamedValues } from './settings.ts';

const CARD = /^[!:] *JOB\b/i;
const COMMAND = /^[!:]/;
const PLACEHOLDER = /(\/?)\{([$\w-]+)\}/g;
/** What could end a string, add a parameter, redirect or continue a command. A `!` is doubled instead. */
const UNSAFE_IN_COMMAND = /["';,<>&]/;

export interface JobLogon {
  readonly user: string;
  readonly account: string;
  readonly group: string;
  readonly userPassword?: string;
  readonly accountPassword?: string;
  readonly groupPassword?: string;
}

interface JobRequest {
  readonly report: Report;
  /** The execution file, with its lockword. */
  readonly file: FileReference;
  readonly request: Request;
  readonly logon: JobLogon;
}

function inCommand(name: string, value: string): string {
  if (UNSAFE_IN_COMMAND.test(value)) throw new HostError(templateFaults.unsafe(name, `" ' ; , < > or &`));
  return value.replaceAll('!', '!!');
}

/** Each `{name}` is replaced once, and values are not looked through again. `/{name}` vanishes if it is empty. */
function fillLine(line: string, values: Request): string {
  const filled = line.replace(PLACEHOLDER, (_, slash: string, typed: string) => {
    const name = typed.toUpperCase();
    const value = values.get(name);
    if (value === undefined)
      throw new HostError(name === '$PARMS' ? templateFaults.notAlone() : templateFaults.unknown(name));
    return value && slash + (COMMAND.test(line) ? inCommand(name, value) : value);
  });
  if (COMMAND.test(filled) && !COMMAND.test(line)) throw new HostError(templateFaults.startsCommand());
  return filled;
}

function fillTemplate(file: string, lines: readonly string[], given: Request, parms: readonly string[]): string[] {
  const cardAt = lines.findIndex((line) => CARD.test(line));
  if (cardAt < 0) throw programErrors.atLine(file, lines.length, templateFaults.noCard());
  const declared = [...readNamedValues(file, lines.slice(0, cardAt))];
  const values = new Map(given);
  for (const [name, { text }] of declared) values.set(name, given.get(name) || text);
  return lines.slice(cardAt).flatMap((line, index) => {
    try {
      return line.trim().toUpperCase() === '{$PARMS}' ? parms : [fillLine(line, values)];
    } catch (error) {
      throw error instanceof HostError ? programErrors.atLine(file, cardAt + index + 1, error.message) : error;
    }
  });
}

function withLockword({ file, lockword, group, account }: FileReference): string {
  return `${file}${lockword ? `/${lockword}` : ''}.${group}.${account}`;
}

function logonValues({ file, logon }: JobRequest): [string, string][] {
  const names = Object.entries({
    $JOBNAME: file.file,
    $USER: logon.user,
    $USERPASS: logon.userPassword ?? '',
    $ACCOUNT: logon.account,
    $ACCTPASS: logon.accountPassword ?? '',
    $GROUP: logon.group,
    $GROUPPASS: logon.groupPassword ?? '',
  });
  const bad = names.find(([, value]) => value !== '' && !isName(value));
  if (bad) throw new HostError(templateFaults.notAName(bad[0]));
  return names;
}

/** Checks the request, streams its job, and gives the job's number, such as `#J12`. It prints nothing. */
export async function streamRequest(process: Process, job: JobRequest): Promise<string> {
  const { report } = job;
  const [fault] = checkRequest(process, report, job.request);
  if (fault) throw new HostError(`${fault.name}: ${fault.message}`);
  const [template] = [
    ...(await openSiteFiles(process, report.settings.jobFile)),
    ...(await openSiteFiles(process, 'BRWJ000.PUB.SYS')),
  ];
  if (!template) throw programErrors.noTemplate(report.settings.jobFile);

  const request = completeRequest(report, job.request);
  // The job may log on to another group, and the print file belongs in this one.
  request.set('$PRINTFILE', withLockword(process.files.name(request.get('$PRINTFILE') ?? '')));
  const parms = [...request].filter(([name]) => !isJobSetting(name)).map(([name, text]) => `${name} ${text}`.trimEnd());
  const values = new Map([...request, ...logonValues(job), ['$REPORT', withLockword(job.file)]]);
  const text = await process.logon.memory.during((memory) => loadText(process, template.label, memory));
  const lines = fillTemplate(fullName(template.label), text, values, parms);
  return streamJob(process, lines, { schedule: request.get('$SCHEDULED') });
}
