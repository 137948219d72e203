// From an execution file and a request to what a report's thread needs.
import { contentOf, SMALL_CONTENT_BYTES } from '../../dictionary/index.ts';
import { type DiscFile, type FileLabel, fullName, type Process } from '../../mpe/index.ts';
import { decodeExecutionFile, ExecutionFileError } from '../compiler/index.ts';
import type { Plan } from '../plan/index.ts';
import { inCompilerThread } from './compiler-thread.ts';
import { centuryRounding, conventionsOf } from './configuration.ts';
import { EXECUTION_FILE } from './kinds.ts';
import { programErrors } from './messages.ts';
import type { Task } from './report-thread.ts';
import { parametersOf, type Report, type Request } from './request.ts';

/** Checking a plan holds the thread for several milliseconds. A label never changes, so once is enough. */
const checkedPlans = new WeakMap<FileLabel, WeakRef<Plan>>();

export async function loadPlan(process: Process, file: DiscFile): Promise<Plan> {
  const plan = checkedPlans.get(file.label)?.deref() ?? (await readPlan(process, file));
  checkedPlans.set(file.label, new WeakRef(plan));
  return plan;
}

async function readPlan(process: Process, file: DiscFile): Promise<Plan> {
  const bytes = await contentOf(process, file, EXECUTION_FILE);
  await process.pace();
  try {
    if (bytes.length <= SMALL_CONTENT_BYTES) return decodeExecutionFile(bytes);
    const read = await inCompilerThread(process, 'readPlan', bytes);
    if ('fault' in read) throw new ExecutionFileError(read.fault);
    return read.plan;
  } catch (error) {
    throw error instanceof ExecutionFileError ? programErrors.unreadable(fullName(file.label), error.message) : error;
  }
}

/** What a run takes from the request and the logon. */
export function taskOf(
  process: Process,
  { plan, settings }: Report,
  request: Request,
): Omit<Task, 'handles' | 'cctl' | 'emptyFiles'> {
  return {
    plan,
    parameters: parametersOf(request),
    dates: conventionsOf(process, settings).dates,
    centuryRounding: centuryRounding(process, 'BRWCENTURYROUNDING'),
    now: process.host.clock.now(),
    user: process.logon.identity.user,
    printFile: process.files.name(request.get('$PRINTFILE') ?? '').file,
  };
}
