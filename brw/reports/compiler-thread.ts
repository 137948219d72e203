// The host's side of the compiler's thread. Compiling always runs there, since a short formula can expand to a long
// plan. Reading and writing run there once the file is large.
import { type LineFault, SourceError } from '../../base/index.ts';
import { CompilerStopped } from '../../dictionary/index.ts';
import { type Process, runInWorker } from '../../mpe/index.ts';
import type { COMPILER_TASKS } from './compiler-tasks.ts';

type Tasks = typeof COMPILER_TASKS;
type Answers = Record<string, (argument: unknown) => Promise<unknown>>;

export interface CompilerProtocol {
  readonly task: { readonly name: keyof Tasks; readonly input: unknown; readonly questions: readonly string[] };
  readonly message: { readonly question: string; readonly argument: unknown };
  readonly reply: unknown;
  readonly result: { readonly value: unknown } | { readonly faults: readonly LineFault[] };
}

/** Calls one of the compiler's tasks in a worker thread. A SourceError that it throws is thrown here. */
export async function inCompilerThread<Name extends keyof Tasks>(
  process: Process,
  name: Name,
  ...[input, host = {}]: Parameters<Tasks[Name]> & [unknown, object?]
): Promise<Awaited<ReturnType<Tasks[Name]>>> {
  const answers = host as Answers;
  const result = await runInWorker<CompilerProtocol>(
    process,
    { worker: 'compiler', task: { name, input, questions: Object.keys(host) }, failure: new CompilerStopped() },
    ({ question, argument }) => (answers[question] as Answers[string])(argument),
  );
  await process.pace();
  if ('faults' in result) throw new SourceError(result.faults);
  return result.value as Awaited<ReturnType<Tasks[Name]>>;
}
