// Judges a report by running it beside the solution, on the student's own data.
import { HostError, SourceError } from '../../base/index.ts';
import type { Trial } from '../../brw/index.ts';
import { accessBlocksOf, isCompiledIn, printTrial, specificationIn, TrialTooLong } from '../../brw/index.ts';
import { FILE_CODES, type Process } from '../../mpe/index.ts';
import { EXECUTION_FILES, PRINT_FILES } from '../../toydb/index.ts';
import { type ReportCheck, readSolution } from '../lessons/index.ts';
import { compareLayouts, compareRows, type Difference, hintFor } from './compare.ts';
import { checkErrors, findings } from './messages.ts';
import { aliasesOf, type Occurrence, occurrencesOf, withRowsOnly } from './probe.ts';
import { type Finding, ownFile, ownFiles, ownPrintouts, pagesOf, timesIn } from './work.ts';

const MAX_ALIASES = 4;

/** The two reports, and what is asked of the student's. */
interface Case {
  readonly process: Process;
  readonly check: ReportCheck;
  readonly own: Trial;
  readonly solution: Trial;
}

/** A failure of the solution is not the student's. */
class SolutionFails extends HostError {}

const ofSolution = <Result>(run: Promise<Result>): Promise<Result> =>
  run.catch((error) => {
    throw error instanceof HostError ? new SolutionFails(checkErrors.solutionFails(error.message).message) : error;
  });

function findingOf(difference: Difference | undefined, { hints }: ReportCheck): Finding {
  return { fault: difference?.message, hint: difference && hintFor(difference, hints) };
}

/** One page, with a column for each item. */
function tabulated(items: readonly string[], rows: readonly Occurrence[]): string[][] {
  const table = [items, ...rows.map(({ values }) => values.map(({ text }) => text))];
  const widths = items.map((_, at) => Math.max(...table.map((cells) => cells[at]?.length ?? 0)));
  const lined = (cells: readonly string[]): string => cells.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join('  ');
  const rules = widths.map((width) => '-'.repeat(width));
  return [table.toSpliced(1, 0, rules).map(lined)];
}

/** The rows under the lesson's names for the items, whatever `names` the report has for them. */
async function rowsOf({ process, check }: Case, trial: Trial, names = check.items): Promise<Occurrence[]> {
  const rows = await occurrencesOf(process, withRowsOnly(trial, names, check.sorted));
  return rows.map((row) => ({
    ...row,
    values: row.values.map(({ text }, at) => ({ item: check.items[at] ?? '', text })),
  }));
}

async function judgeRows(trial: Case, names?: string[]): Promise<Finding> {
  const { process, check } = trial;
  const expected = await ofSolution(rowsOf(trial, trial.solution));
  const found = await rowsOf(trial, trial.own, names);
  const shown = { own: tabulated(check.items, found), expected: tabulated(check.items, expected) };
  const difference = compareRows(expected, found, check.sorted);
  if (difference || !check.accessBlocks) return { ...shown, ...findingOf(difference, check) };
  const blocks = await accessBlocksOf(process, withRowsOnly(trial.own, names ?? check.items, check.sorted));
  return blocks > check.accessBlocks ? { ...shown, fault: findings.accessBlocks(blocks, check.accessBlocks) } : shown;
}

async function judgeLayout({ process, check, own: ownTrial, solution }: Case): Promise<Finding> {
  const expected = await ofSolution(printTrial(process, solution));
  const own = await printTrial(process, ownTrial);
  const values = await ofSolution(occurrencesOf(process, solution));
  const difference = compareLayouts(values, await occurrencesOf(process, ownTrial), own.flat().join('\n'));
  if (difference) return { own, expected, ...findingOf(difference, check) };
  const unmet = check.shows.find(({ text, times }) =>
    times === undefined ? timesIn(own, text) === 0 : timesIn(own, text) !== times,
  );
  const { pages = own.length } = check;
  return { own, expected, fault: unmet?.say ?? (own.length === pages ? undefined : findings.pages(own.length, pages)) };
}

/** What keeps the student's report from running is a finding like any other. */
async function attempt({ process, check }: Case, judge: () => Promise<Finding>): Promise<Finding> {
  try {
    return await judge();
  } catch (error) {
    if (!(error instanceof HostError) || error instanceof SolutionFails || process.signal.aborted) throw error;
    if (error instanceof TrialTooLong) return { fault: findings.farTooMany };
    return { fault: findings.doesNotRun(process.files.name(check.file).file, error.message) };
  }
}

/** An item may have an alias, and a report whose printout is right is right however its tables are built. */
async function judgeTables(trial: Case): Promise<Finding> {
  const { items, accessBlocks } = trial.check;
  const first = await attempt(trial, () => judgeRows(trial));
  if (!first.fault) return first;
  const renamed = items.flatMap((item, at) =>
    aliasesOf(trial.own.specification, item).map((alias) => items.with(at, alias)),
  );
  const others = renamed.slice(0, MAX_ALIASES).map((names) => () => judgeRows(trial, names));
  for (const judge of accessBlocks ? others : [...others, () => judgeLayout(trial)]) {
    const finding = await attempt(trial, judge);
    if (!finding.fault) return finding;
  }
  return first;
}

function isCompiled({ process, own }: Case): Promise<boolean> {
  const files = ownFiles(process).filter(
    ({ label }) => label.code === FILE_CODES.REXNM && !EXECUTION_FILES.includes(label.file),
  );
  return isCompiledIn(process, own, files);
}

/** Without the date and time at which it was printed, or the blanks and case of what was typed in its request. */
const timeless = (pages: string[][]): string =>
  pages
    .flat()
    .join('')
    .replace(/\d\d?([/.-])\d\d?\1\d{2,4}|\d\d?:\d\d(:\d\d)?|\s/g, '')
    .toUpperCase();

/** In the tray or on disc. The examples that come with the account do not count. */
async function isPrinted({ process, own }: Case): Promise<boolean> {
  const wanted = await printTrial(process, own);
  const inTray = ownPrintouts(process).filter(
    ({ designator, pages }) => !PRINT_FILES.includes(designator) && pages === wanted.length,
  );
  const onDisc = ownFiles(process).filter(
    ({ label }) => label.ascii && label.code === 0 && !PRINT_FILES.includes(label.file),
  );
  for (const file of [...inTray.reverse(), ...onDisc]) {
    if (timeless(await pagesOf(process, file)) === timeless(wanted)) return true;
  }
  return false;
}

async function judge(trial: Case): Promise<Finding> {
  const { check, process } = trial;
  const finding = await (check.items.length > 0 ? judgeTables(trial) : judgeLayout(trial));
  if (finding.fault) return finding;
  const { file: name } = process.files.name(check.file);
  if (check.compiled && !(await isCompiled(trial))) return { fault: findings.notCompiled(name, check.selectionSet) };
  const values = Object.entries(check.parameters).map((pair) => pair.join(' '));
  return check.printed && !(await isPrinted(trial)) ? { fault: findings.notPrinted(name, values) } : finding;
}

export async function checkReport(process: Process, check: ReportCheck): Promise<Finding> {
  const { file: name } = process.files.name(check.file);
  const file = ownFile(process, check.file, ({ label }) => label.ascii && !label.cctl);
  if (!file) return { fault: findings.noReport(name) };
  const { selectionSet, parameters } = check;
  const solution = { specification: readSolution(check.solution), selectionSet, parameters };
  try {
    const specification = await specificationIn(process, file);
    const trial = { process, check, solution, own: { ...solution, specification } };
    return await attempt(trial, () => judge(trial));
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    return { fault: findings.doesNotRun(name, error.message) };
  }
}
