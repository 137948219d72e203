// The programs that work on specification files: BRWCOMP, BRWLIST and BRWCOPY.

import { storeContent } from '../../dictionary/content.ts';
import type { DiscFile } from '../../mpe/files/file-system.ts';
import { FILE_CODES, type FileLabel } from '../../mpe/files/label.ts';
import { type FileReference, fullName } from '../../mpe/files/names.ts';
import { DiscOutput, writeLines } from '../../mpe/io/disc-output.ts';
import { openDiscFile } from '../../mpe/io/open.ts';
import type { Process } from '../../mpe/process/process.ts';
import { readArguments, readSource, runBatch } from './batch.ts';
import { catalogueHost } from './catalogue.ts';
import { inCompilerThread } from './compiler-thread.ts';
import { loadConfiguration } from './configuration.ts';
import { EXECUTION_FILE, listedName, textFile, textOf } from './kinds.ts';
import { notices, programErrors } from './messages.ts';
import { prepareIntermediate } from './output-files.ts';

interface CompileRequest {
  readonly specification: DiscFile;
  /** Blank for none. */
  readonly selectionSet: string;
  /** Its lockword becomes the new file's. */
  readonly execution: FileReference;
}

interface CompileResult {
  readonly listing: string[];
  readonly errors: number;
  readonly warnings: number;
}

const passwordNote = (lines: number[], copy: string): string[] =>
  lines.length > 0 ? notices.passwordsAsText(lines, copy) : [];

/** HP's compile listing has the slash for a lockword even when there is none. Tutorial, Lessons 3 and 4. */
function compiledName({ file, group, account }: FileReference | FileLabel): string {
  return `${file}/.${group}.${account}`;
}

/** The old execution file is replaced only if there is no error. It prints nothing. */
export async function compileFile(process: Process, request: CompileRequest): Promise<CompileResult> {
  const source = { text: await textOf(process, request.specification), selectionSet: request.selectionSet };
  const compiled = await readSource(fullName(request.specification.label), () =>
    inCompilerThread(process, 'compileText', source, catalogueHost(process)),
  );
  const { execution, errors, warnings } = compiled;
  for (const output of execution?.outputs ?? []) await prepareIntermediate(process, output);
  if (execution) await storeContent(process, request.execution, EXECUTION_FILE, execution.bytes);
  const listing = [
    notices.configuration((await loadConfiguration(process)).name),
    '',
    `Specification File: ${compiledName(request.specification.label)}`,
    `Selection Set     : ${request.selectionSet.toUpperCase()}`.trimEnd(),
    `Execution File    : ${compiledName(request.execution)}`,
    '',
    '',
    ...passwordNote(compiled.passwordLines, 'its execution files'),
    ...compiled.listing,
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
    const lines = await readSource(fullName(file.label), async () =>
      inCompilerThread(process, 'listSpecification', await textOf(process, file)),
    );
    await listing.print([`Specification File: ${listedName(file.label)}`, '', ...lines]);
  });
}

export function brwcopy(process: Process): Promise<void> {
  return runBatch(process, 'BRWCOPY', async (listing) => {
    const [from = '', to = '', option = ''] = await readArguments(process, ['From file', 'To file', 'FREEZE?']);
    const freeze = option.toUpperCase() === 'FREEZE';
    if (option && !freeze) throw programErrors.notFreeze(option);
    const file = await openDiscFile(process, from, 'R', { literal: true });
    const text = await textOf(process, file);
    const lines = await readSource(fullName(file.label), () => inCompilerThread(process, 'findPasswords', text));
    const copy = process.files.name(process.files.equations.resolve(to, false).actual);
    const attributes = textFile(freeze ? FILE_CODES.RSPCF : FILE_CODES.RSPEC);
    const output = await DiscOutput.open(process.files, copy, { attributes, existing: 'refuse' });
    await writeLines(output, text.split('\n'));
    await listing.print([
      notices.copied(listedName(file.label), listedName(copy), freeze),
      ...passwordNote(lines, 'this copy'),
    ]);
  });
}
