// BRWEXEC: runs an execution file with the values of one request.

import type { Output, Process } from '../../mpe/index.ts';
import { DEFAULT_ATTRIBUTES, DiscOutput, openDiscFile, openInput, openOutput } from '../../mpe/index.ts';
import { FORM_FEED, listStatistics, type RunResult } from '../engine/index.ts';
import type { Plan } from '../plan/index.ts';
import type { Listing, Records, Report, Request } from '../reports/index.ts';
import {
  checkRequest,
  completeRequest,
  Faults,
  isJobSetting,
  listedName,
  loadConfiguration,
  loadPlan,
  notices,
  openOutputFile,
  programErrors,
  readArguments,
  readNamedValues,
  runBatch,
  runInThread,
  settingFaults,
  taskOf,
  yesOrNo,
} from '../reports/index.ts';
import { checkLayouts, openSources } from '../sources/index.ts';

const PARAMETER_FILE = 'BRWPARM';
const MAX_PARAMETER_LINES = 1000;
const NO_STATISTICS = 1;

/** BRWPARM is read only if a file equation names it. */
async function parameterLines(process: Process): Promise<string[]> {
  const lines: string[] = [];
  if (!process.files.equations.byName.has(PARAMETER_FILE)) return lines;
  for await (const line of (await openInput(process, PARAMETER_FILE, { prompt: '> ' })).lines()) {
    if (lines.push(line) > MAX_PARAMETER_LINES) throw programErrors.tooManyLines(PARAMETER_FILE, MAX_PARAMETER_LINES);
  }
  return lines;
}

function readRequest(process: Process, report: Report, lines: readonly string[]): Request {
  const given = readNamedValues(PARAMETER_FILE, lines);
  const request = new Map([...given].map(([name, { text }]) => [name, text]));
  const faults = [
    ...[...given.keys()].filter(isJobSetting).map((name) => ({ name, message: settingFaults.notInBatch() })),
    // Run directly, a report ignores its default schedule: HP ALLBASE/BRW Reference Manual, "Execution Defaults".
    ...checkRequest(process, report, request).filter(({ name }) => !isJobSetting(name)),
  ];
  if (faults.length === 0) return completeRequest(report, request);
  throw new Faults(
    faults.map(({ name, message }) => {
      const line = given.get(name)?.line;
      return line ? programErrors.atLine(PARAMETER_FILE, line, `${name}: ${message}`).message : `${name}: ${message}`;
    }),
  );
}

/** The print file's name is its formal designator, so a file equation has the last word. */
function openPrintFile(process: Process, { layout }: Plan, request: Request): Promise<Output> {
  const value = (name: string): string => request.get(name) ?? '';
  const device = value('$DEVICE').toUpperCase();
  const { file } = process.files.name(value('$PRINTFILE'));
  const { equations } = process.files;
  const equated = equations.byName.has(file) ? equations.resolve(file, true) : undefined;
  // NOCCTL takes the byte of carriage control off the record, but then the form feed needs it.
  const cctl = equated?.attributes?.cctl ?? (device !== 'DISC' || yesOrNo(value('$CCTL')));
  // A domain or a disposition means something only on disc.
  const onDisc = equated?.domain !== undefined || equated?.disposition !== undefined;
  return openOutput(process, equated ? file : value('$PRINTFILE'), {
    attributes: { ...DEFAULT_ATTRIBUTES, ascii: true, format: 'V', recordBytes: layout.page.width + 1, cctl },
    existing: 'refuse',
    device: onDisc ? 'DISC' : device,
    priority: Number(value('$OUTPRI')),
    copies: Number(value('$COPIES')),
  });
}

/** Under `REC=` and NOCCTL, a form feed that leaves its line no room takes a record of its own. */
function withRoomForFormFeeds(print: Output): Records {
  const { cctl, recordBytes } = print.attributes;
  if (cctl) return print;
  return {
    drain: () => print.drain(),
    put(bytes, start = 0, end = bytes.length) {
      const apart = end - start > recordBytes && bytes[start] === FORM_FEED;
      if (apart) print.put(bytes, start, start + 1);
      print.put(bytes, apart ? start + 1 : start, end);
    },
  };
}

/** Warnings of what the request asks of a device that it does not choose. */
function idleSettings({ settings }: Report, request: Request, print: Output): string[] {
  const toDisc = request.get('$DEVICE')?.toUpperCase() === 'DISC';
  if (toDisc !== print instanceof DiscOutput) return [];
  if (!toDisc) return yesOrNo(request.get('$CCTL') ?? '') ? [] : [notices.onlyOnDisc('$CCTL')];
  const copies = Number(request.get('$COPIES'));
  return copies > 1 && copies !== settings.copies ? [notices.onlyPrinted('$COPIES')] : [];
}

/** The files appear only once the whole report has run. */
async function execute(process: Process, report: Report, request: Request, handles: unknown[]): Promise<RunResult> {
  const { plan } = report;
  const files: { output: Output; empty: boolean }[] = [];
  for (const output of plan.layout.outputs) files.push(await openOutputFile(process, output));
  const print = await openPrintFile(process, plan, request);
  const outputs = files.map(({ output }) => output);
  const task = {
    ...taskOf(process, report, request),
    handles,
    cctl: print.attributes.cctl,
    continued: print instanceof DiscOutput && print.writer.label.eof > 0,
    emptyFiles: files.map(({ empty }) => empty),
  };
  const result = await runInThread(process, task, [withRoomForFormFeeds(print), ...outputs]);
  for (const output of outputs) await output.close();
  // A report that only writes output files leaves no empty printout behind.
  if (result.lines > 0 || outputs.length === 0) await print.close();
  return { ...result, warnings: [...idleSettings(report, request, print), ...result.warnings] };
}

async function brwexecWork(process: Process, listing: Listing): Promise<void> {
  const [name = ''] = await readArguments(process, ['Execution file']);
  const lines = await parameterLines(process);
  const configuration = await loadConfiguration(process);
  const { settings } = configuration;
  const file = await openDiscFile(process, name, 'X', { literal: true });
  const report = { plan: await loadPlan(process, file), name: file.label.file, settings };
  await listing.print([notices.configuration(configuration.name), `Execution File: ${listedName(file.label)}`]);
  const request = readRequest(process, report, lines);
  const environment = request.get('$ENV');
  if (environment) await listing.warning(notices.noEnvironments(listedName(process.files.name(environment))));
  const handles = await openSources(process, report.plan);
  const checked = await checkLayouts(process, settings.dictionary, report.plan, handles, file.label);
  for (const warning of checked.warnings) await listing.warning(warning);
  const { statistics, warnings } = await execute(process, { ...report, plan: checked.plan }, request, handles);
  if (settings.statistics && process.parm !== NO_STATISTICS) await listing.print(['', ...listStatistics(statistics)]);
  for (const warning of warnings) await listing.warning(warning);
}

export function brwexec(process: Process): Promise<void> {
  return runBatch(process, 'BRWEXEC', (listing) => brwexecWork(process, listing), [NO_STATISTICS]);
}
