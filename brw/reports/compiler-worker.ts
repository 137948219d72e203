// A thread that reads and compiles specifications and dictionaries. It never sees the disc.

import { SourceError } from '../../base/index.ts';
import { serveTasks } from '../../mpe/index.ts';
import { COMPILER_TASKS } from './compiler-tasks.ts';
import type { CompilerProtocol } from './compiler-thread.ts';

serveTasks<CompilerProtocol>(async ({ name, input, questions }, host) => {
  const ask = (question: string) => (argument: unknown) => host.send({ question, argument });
  const asking = Object.fromEntries(questions.map((question) => [question, ask(question)]));
  try {
    return { value: await COMPILER_TASKS[name](input as never, asking as never) };
  } catch (error) {
    if (error instanceof SourceError) return { faults: error.faults };
    throw error;
  }
});
