// Compiles a specification file into an execution file, for BRWCOMP and Compile Report alike.
import { storeContent } from '../../dictionary/index.ts';
import { type DiscFile, type FileLabel, type FileReference, fullName, type Process } from '../../mpe/index.ts';
import { readSource } from './batch.ts';
import { catalogueHost } from './catalogue.ts';
import { inCompilerThread } from './compiler-thread.ts';
import { loadConfiguration } from './configuration.ts';
import { EXECUTION_FILE, textOf } from './kinds.ts';
import { notices } from './messages.ts';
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

export const passwordNote = (lines: number[], copy: string): string[] =>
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
