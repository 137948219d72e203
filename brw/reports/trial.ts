// Runs a specification to see what it prints. It needs no execution file, and leaves nothing behind.

import { isDeepStrictEqual } from 'node:util';
import { HostError } from '../../base/index.ts';
import { DEFAULT_ATTRIBUTES, type DiscFile, DiscOutput, type Process, readPages } from '../../mpe/index.ts';
import { encodeExecutionFile } from '../compiler/index.ts';
import type { Plan } from '../plan/index.ts';
import { openSources } from '../sources/index.ts';
import type { Specification } from '../spec/index.ts';
import { Faults } from './batch.ts';
import { catalogueHost } from './catalogue.ts';
import { inCompilerThread } from './compiler-thread.ts';
import { loadConfiguration } from './configuration.ts';
import { loadPlan, taskOf } from './execution.ts';
import { textOf } from './kinds.ts';
import { runInThread } from './report-thread.ts';
import { checkRequest, completeRequest } from './request.ts';

const PRINT_FILE = 'TRIAL';
const MAX_LINES = 10_000;
const MAX_FAULTS = 3;
const END_OF_FILE = 0;

export interface Trial {
  readonly specification: Specification;
  /** Blank for none. */
  readonly selectionSet: string;
  /** As they would be typed in a request. */
  readonly parameters: Readonly<Record<string, string>>;
}

export class TrialTooLong extends HostError {
  constructor() {
    super(`The report prints more than ${MAX_LINES.toLocaleString('en')} lines`);
  }
}

/** The specification in a student's file. Throws a SourceError if it holds none. */
export async function specificationIn(process: Process, file: DiscFile): Promise<Specification> {
  return inCompilerThread(process, 'readSpecification', await textOf(process, file));
}

async function planOf(process: Process, { specification, selectionSet }: Trial): Promise<Plan> {
  const source = { specification, selectionSet };
  const { plan, problems } = await inCompilerThread(process, 'compileSpecification', source, catalogueHost(process));
  if (plan) return plan;
  const errors = problems.filter(({ severity }) => severity === 'error').map(({ message }) => message);
  throw new Faults([...new Set(errors)].slice(0, MAX_FAULTS));
}

function withoutOutputFiles({ specification, ...trial }: Trial): Trial {
  const linesets = Object.entries(specification.linesets).map(([code, lineset]) => [
    code,
    lineset && { ...lineset, output: undefined },
  ]);
  return { ...trial, specification: { ...specification, linesets: Object.fromEntries(linesets) } };
}

/**
 * The pages, each as its lines. Throws a HostError if the report cannot be compiled or run. The print file is a
 * temporary one, so give this a process whose logon is its own.
 */
export async function printTrial(process: Process, trial: Trial): Promise<string[][]> {
  const { files } = process;
  const plan = await planOf(process, withoutOutputFiles(trial));
  const report = { plan, name: PRINT_FILE, settings: (await loadConfiguration(process)).settings };
  const given = new Map(Object.entries(trial.parameters));
  const faults = checkRequest(process, report, given);
  if (faults.length > 0) throw new Faults(faults.map(({ name, message }) => `${name}: ${message}`));
  const handles = await openSources(process, plan);
  const size = { recordBytes: plan.layout.page.width + 1, limit: MAX_LINES };
  const attributes = { ...DEFAULT_ATTRIBUTES, ascii: true, format: 'V', cctl: true, ...size } as const;
  const print = await DiscOutput.open(files, files.name(PRINT_FILE), {
    attributes,
    existing: 'replace',
    domain: 'temporary',
  });
  try {
    const task = taskOf(process, report, completeRequest(report, given));
    await runInThread(process, { ...task, handles, cctl: true, emptyFiles: [] }, [print]);
    const pages: string[][] = [];
    for await (const { lines } of readPages(files, await print.keep())) pages.push(lines);
    return pages;
  } catch (error) {
    throw error instanceof HostError && error.detail.id?.number === END_OF_FILE ? new TrialTooLong() : error;
  } finally {
    print.abandon();
  }
}

/** As the statistics count them: the last block prints. */
export async function accessBlocksOf(process: Process, trial: Trial): Promise<number> {
  return (await planOf(process, trial)).blocks.length + 1;
}

/** Whether one of these execution files holds just what compiling the specification would make now. */
export async function isCompiledIn(process: Process, trial: Trial, files: readonly DiscFile[]): Promise<boolean> {
  const wanted = await inCompilerThread(process, 'readPlan', encodeExecutionFile(await planOf(process, trial)));
  for (const file of files) {
    await process.pace();
    try {
      if (isDeepStrictEqual({ plan: await loadPlan(process, file) }, wanted)) return true;
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
    }
  }
  return false;
}
