// hp3000 load, unload and import: a spreadsheet's rows in and out, with the rights of a logon.

import { importCsv, loadCsv, unloadCsv } from '../../brw/index.ts';
import { authenticate, type Process, runAs } from '../../mpe/index.ts';
import type { ImportOptions, Place, ReadingOptions } from '../../tabular/index.ts';
import type { Caller, Operation, OperationContext } from '../system/index.ts';
import { deliver, localFile, operatorNotes } from '../system/index.ts';

const PROGRESS_MS = 200;

interface Request {
  readonly logon: string;
}

export interface LoadRequest extends Request, Place, ReadingOptions {
  readonly local: string;
}

export interface UnloadRequest extends Request, Place {
  readonly output?: string;
}

export interface ImportRequest extends Request, Omit<ImportOptions, 'progress'> {
  readonly local: string;
}

async function asUser<Result>(
  { host, signal }: OperationContext,
  { logon }: Request,
  work: (process: Process) => Promise<Result>,
): Promise<Result> {
  return runAs(host, await authenticate(host, logon, { signal }), work, { signal });
}

function progressOf(caller: Caller): (rows: number) => Promise<void> {
  let shown = performance.now();
  return async (rows) => {
    if (performance.now() - shown < PROGRESS_MS) return;
    shown = performance.now();
    await caller.progress(operatorNotes.rowsRead(rows));
  };
}

export const load: Operation<LoadRequest> = async (context, request) => {
  const { caller } = context;
  const file = await localFile(caller, request.local);
  const options = { ...request, progress: progressOf(caller) };
  const { title, rows, notes } = await asUser(context, request, (process) => loadCsv(process, request, file, options));
  for (const line of [...notes, operatorNotes.loaded(title, rows)]) await caller.note(line);
};

export const unload: Operation<UnloadRequest> = (context, request) =>
  asUser(context, request, (process) => deliver(context.caller, request.output, unloadCsv(process, request)));

export const importSheet: Operation<ImportRequest> = async (context, request) => {
  const { caller } = context;
  const file = await localFile(caller, request.local);
  const options = { ...request, progress: progressOf(caller) };
  const lines = await asUser(context, request, (process) => importCsv(process, file, options));
  await caller.print(`${lines.join('\n')}\n`);
};
