// Check my work. It reads with the student's own rights, and changes nothing but their progress.
import { HostError } from '../../base/index.ts';
import { hostPart, type Logon, openSetForReading, type Process, runAs } from '../../mpe/index.ts';
import { type Check, exerciseOf, type Lesson, lessonErrors, recordCheck } from '../lessons/index.ts';
import { checkReport } from './check-report.ts';
import { checkErrors, findings } from './messages.ts';
import { type Finding, ownFile, ownFiles, ownPrintouts, pagesOf, timesIn } from './work.ts';

const MAX_FAULT_LENGTH = 500;
const MAX_LINES_SHOWN = 600;

type Kind<Name extends keyof Check> = NonNullable<Check[Name]>;

async function checkFile(process: Process, { name, records, contains, say }: Kind<'file'>): Promise<Finding> {
  const [file] = name.includes('.') ? ownFiles(process, name.replace(/\/\w+/, '')) : [ownFile(process, name)];
  if (!file) return { fault: findings.noFile(name), hint: say };
  if (file.label.eof < records) return { fault: findings.tooFew(name, file.label.eof, 'records', records), hint: say };
  const pages = contains.length > 0 ? await pagesOf(process, file) : [];
  const absent = contains.find((text) => timesIn(pages, text) === 0);
  return absent === undefined ? {} : { fault: findings.lacksText(name, absent), hint: say };
}

async function checkPrintout(process: Process, { name, job, contains, say }: Kind<'printout'>): Promise<Finding> {
  const candidates = ownPrintouts(process).filter(
    ({ designator, jobName }) => designator === name && (job === undefined || jobName === job),
  );
  let finding: Finding = { fault: findings.noPrintout(name, job), hint: say };
  for (const file of candidates) {
    const own = await pagesOf(process, file);
    const absent = contains.find((text) => timesIn(own, text) === 0);
    if (absent === undefined) return { own };
    finding = { fault: findings.lacksText(name, absent), hint: say, own };
  }
  return finding;
}

async function checkDataSet({ files }: Process, { database, name, entries, say }: Kind<'dataSet'>): Promise<Finding> {
  try {
    const set = await openSetForReading(files, database, name, ';');
    return set.entries < entries ? { fault: findings.tooFew(name, set.entries, 'entries', entries), hint: say } : {};
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    return { fault: error.message.replaceAll('\n', ' '), hint: say };
  }
}

async function findingOf(process: Process, { report, file, printout, dataSet }: Check): Promise<Finding> {
  if (report) return checkReport(process, report);
  if (file) return checkFile(process, file);
  if (printout) return checkPrintout(process, printout);
  return dataSet ? checkDataSet(process, dataSet) : {};
}

/** The first fault, or else what the first check has to show. */
async function judge(process: Process, checks: readonly Check[]): Promise<Finding> {
  let first: Finding | undefined;
  for (const check of checks) {
    const finding = await findingOf(process, check);
    if (finding.fault) return finding;
    first ??= finding;
  }
  return first ?? {};
}

function shortened(pages: string[][] | undefined): string[][] | undefined {
  let left = MAX_LINES_SHOWN;
  return pages?.flatMap((lines) => {
    const kept = lines.slice(0, left);
    left -= kept.length;
    return kept.length > 0 ? [kept] : [];
  });
}

/** The accounts that have a check running. */
const checking = hostPart(() => new Set<string>());

export async function checkWork(
  { host, identity, signal }: Pick<Logon, 'host' | 'identity' | 'signal'>,
  lesson: Lesson,
  exercise: number,
): Promise<Finding> {
  const { check } = exerciseOf(lesson, exercise);
  if (check.length === 0) throw lessonErrors.noSuch('check', lesson.id);
  const busy = checking(host);
  if (busy.has(identity.account)) throw checkErrors.checking();
  busy.add(identity.account);
  try {
    // A logon of its own, so that the terminal's equations, temporary files and prompts are left alone.
    const { fault, hint, own, expected } = await runAs(host, identity, (process) => judge(process, check), { signal });
    await recordCheck(host, identity, lesson, exercise, fault?.slice(0, MAX_FAULT_LENGTH));
    return { fault, hint, own: shortened(own), expected: shortened(expected) };
  } finally {
    busy.delete(identity.account);
  }
}
