// The programs that work on specification files: BRWCOMP, BRWLIST and BRWCOPY.
import {
  type DiscFile,
  DiscOutput,
  FILE_CODES,
  type FileLabel,
  type FileReference,
  fullName,
  openDiscFile,
  type Process,
  writeLines,
} from '../../mpe/index.ts';
import { compile } from '../compiler/compile.ts';
import { encodeExecutionFile } from '../compiler/execution-file.ts';
import { compileListing, listProblems } from '../compiler/listing.ts';
import { listSpecification } from '../spec/listing.ts';
import { passwordPlaces } from '../spec/passwords.ts';
import { type LoadedSpecification, readSpecificationPaced } from '../spec/read.ts';
import { readArguments, readSource, runBatch } from './batch.ts';
import { loadConfiguration } from './configuration.ts';
import { EXECUTION_FILE, listedName, storeContent, textFile, textOf } from './kinds.ts';
import { notices, programErrors } from './messages.ts';
import { prepareIntermediate } from './output-files.ts';
import { openCatalogue } from './sources.ts';

export interface CompileRequest {
  readonly specification: DiscFile;
  /** Blank for none. */
  readonly selectionSet: string;
  /** Its lockword becomes the new file's. */
  readonly execution: FileReference;
}

export interface CompileResult {
  readonly listing: string[];
  readonly errors: number;
  readonly warnings: number;
}

function load(process: Process, file: DiscFile): Promise<LoadedSpecification> {
  return readSource(fullName(file.label), () => readSpecificationPaced(textOf(process, file), () => process.pace()));
}

function passwordNote({ specification, lineOf }: Omit<LoadedSpecification, 'document'>, copy: string): string[] {
  const lines = new Set(passwordPlaces(specification).map((path) => lineOf(path)));
  return lines.size > 0 ? notices.passwordsAsText([...lines], copy) : [];
}

/** HP's compile listing has the slash for a lockword even when there is none. Tutorial, Lessons 3 and 4. */
function compiledName({ file, group, account }: FileReference | FileLabel): string {
  return `${file}/.${group}.${account}`;
}

/** The old execution file is replaced only if there is no error. It prints nothing. */
export async function compileFile(process: Process, request: CompileRequest): Promise<CompileResult> {
  const { specification, lineOf } = await load(process, request.specification);
  const sources = specification.tables.flatMap((table) => table.sources);
  const { plan, problems } = compile(specification, await openCatalogue(process, sources), request.selectionSet);
  await process.pace();
  for (const output of plan?.layout.outputs ?? []) await prepareIntermediate(process, output);
  if (plan) await storeContent(process, request.execution, EXECUTION_FILE, encodeExecutionFile(plan));
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const warnings = problems.length - errors;
  const listing = [
    notices.configuration((await loadConfiguration(process)).name),
    '',
    `Specification File: ${compiledName(request.specification.label)}`,
    `Selection Set     : ${request.selectionSet.toUpperCase()}`.trimEnd(),
    `Execution File    : ${compiledName(request.execution)}`,
    '',
    '',
    ...(plan ? [...compileListing(plan), ''] : []),
    ...listProblems(problems, lineOf),
    ...passwordNote({ specification, lineOf }, 'its execution files'),
    notices.totals(errors, warnings),
  ];
  return { listing, errors, warnings };
}

export function brwcomp(process: Process): Promise<void> {
  return runBatch(process, 'BRWCOMP', async (listing) => {
    const prompts = ['Specification file', 'Execution file', 'Selection set?'];
    const [source = '', target = '', selectionSet = ''] = await readArguments(process, prompts);
    const specification = await openDiscFile(process, source, 'R', { literal: true });
    const execution = process.files.name(process.files.equations.resolve(target, false).actual);
    const result = await compileFile(process, { specification, selectionSet, execution });
    await listing.print(['', '', ...result.listing]);
    listing.errors += result.errors;
    listing.warnings += result.warnings;
  });
}

export function brwlist(process: Process): Promise<void> {
  return runBatch(process, 'BRWLIST', async (listing) => {
    const [name = ''] = await readArguments(process, ['Specification file']);
    const file = await openDiscFile(process, name, 'R', { literal: true });
    const lines = listSpecification((await load(process, file)).specification);
    await listing.print([`Specification File: ${listedName(file.label)}`, '', ...lines]);
  });
}

export function brwcopy(process: Process): Promise<void> {
  return runBatch(process, 'BRWCOPY', async (listing) => {
    const [from = '', to = '', option = ''] = await readArguments(process, ['From file', 'To file', 'FREEZE?']);
    const freeze = option.toUpperCase() === 'FREEZE';
    if (option && !freeze) throw programErrors.notFreeze(option);
    const file = await openDiscFile(process, from, 'R', { literal: true });
    const loaded = await load(process, file);
    const copy = process.files.name(process.files.equations.resolve(to, false).actual);
    const attributes = textFile(freeze ? FILE_CODES.RSPCF : FILE_CODES.RSPEC);
    const output = await DiscOutput.open(process.files, copy, { attributes, existing: 'refuse' });
    await writeLines(output, textOf(process, file).split('\n'));
    await listing.print([
      notices.copied(listedName(file.label), listedName(copy), freeze),
      ...passwordNote(loaded, 'this copy'),
    ]);
  });
}
