// The host's side of a report that runs in a worker thread: it hands over the task, and stores what comes back.

import { randomUUID } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { Output, Process } from '../../mpe/index.ts';
import {
  DiscOutput,
  findAccount,
  hasManySessions,
  recordsIn,
  runInWorker,
  SECTOR_BYTES,
  snapshotFolder,
} from '../../mpe/index.ts';
import type { Run, RunResult } from '../engine/index.ts';
import { type Chunk, copyOf, isFull } from './chunks.ts';
import { programErrors } from './messages.ts';

/** An account's work files may be as large as its disc limit, or this if that is less. */
const LEAST_WORK_BYTES = 16 * 2 ** 20;
/** Among a crowd, the host's thread is idle this long between chunks, or waits the longer time for that. */
const REST_MS = 10;
const LONGEST_REST_MS = 80;

type PlainRun = Pick<
  Run,
  'plan' | 'parameters' | 'dates' | 'centuryRounding' | 'now' | 'user' | 'printFile' | 'cctl' | 'continued'
>;

/** What a run needs of a file that it writes. */
export type Records = Pick<Output, 'put' | 'drain'>;

export interface Task extends PlainRun {
  /** From `openSources`. */
  readonly handles: readonly unknown[];
  /** For each output file, whether it starts without records. */
  readonly emptyFiles: readonly boolean[];
}

export interface ReportProtocol {
  readonly task: Task & Pick<Run, 'scratch' | 'workBytes'> & { readonly folder: string };
  /** A chunk's memory is filled again once it is stored, which bounds memory and leaves the host no garbage. */
  readonly message: { readonly file: number; readonly chunk: Chunk };
  readonly reply: undefined;
  readonly result: RunResult;
}

/** Storing a chunk also sets LevelDB's threads to work, and they would take the processors from the users. */
async function untilRested(): Promise<void> {
  const [start, { idle }] = [performance.now(), performance.eventLoopUtilization()];
  do await sleep(REST_MS);
  while (performance.eventLoopUtilization().idle - idle < REST_MS / 2 && performance.now() - start < LONGEST_REST_MS);
}

async function store(process: Process, chunk: Chunk, output: Records, amongMany: boolean): Promise<undefined> {
  if (output instanceof DiscOutput) output.writer.putRun(copyOf(chunk));
  else await process.each(recordsIn(copyOf(chunk)), (record) => output.put(record));
  await output.drain();
  // A keystroke takes several turns of the event loop, so each turn stores only one chunk.
  await (amongMany && isFull(chunk) ? untilRested() : nextTurn());
}

/** Runs the report on the disc as it stands. `outputs` are the print file, then the plan's output files. */
export async function runInThread(process: Process, task: Task, outputs: readonly Records[]): Promise<RunResult> {
  const { host } = process;
  const folder = await snapshotFolder(host);
  const scratch = join(host.scratchFolder, randomUUID());
  const { sectorLimit, reportLimit } = findAccount(host, process.logon.identity.account) ?? {};
  const workBytes = sectorLimit === undefined ? undefined : Math.max(sectorLimit * SECTOR_BYTES, LEAST_WORK_BYTES);
  const limit =
    reportLimit === undefined ? undefined : { cpuMs: reportLimit * 1000, error: programErrors.overtime(reportLimit) };
  const amongMany = hasManySessions(process.host);
  try {
    return await runInWorker<ReportProtocol>(
      process,
      {
        worker: 'report',
        task: { ...task, folder, scratch, workBytes },
        failure: programErrors.stopped(),
        limit,
      },
      ({ file, chunk }) => store(process, chunk, outputs[file] as Records, amongMany),
    );
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
