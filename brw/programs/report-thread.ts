// The host's side of a report that runs in a worker thread: it hands over the task, and stores what comes back.
import { randomUUID } from 'node:crypto';
import { on } from 'node:events';
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { cpuUsage } from 'node:process';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { Worker } from 'node:worker_threads';
import { ACCOUNTS, DiscOutput, HostError, type Output, type Process, putEach, SECTOR_BYTES } from '../../mpe/index.ts';
import type { Run, RunResult } from '../engine/run.ts';
import { programErrors } from './messages.ts';
import { isFull, type Parcel, unpack } from './parcels.ts';
import type { OpenSource } from './sources.ts';
import { busyWorkers, keepWorker, takeWorker } from './workers.ts';

/** The memory for work files, which reports that run at the same time share. */
const MEMORY_BYTES = 256 * 2 ** 20;
const LEAST_MEMORY_BYTES = 32 * 2 ** 20;
/** An account's work files may be as large as its disc limit, or this if that is less. */
const LEAST_WORK_BYTES = 16 * 2 ** 20;
const CROWD_OF_SESSIONS = 10;
const CPU_TICK_MS = 100;
/** Among a crowd, the host's thread is idle this long between parcels, or waits the longer time for that. */
const REST_MS = 10;
const LONGEST_REST_MS = 80;

type PlainRun = Pick<
  Run,
  'plan' | 'parameters' | 'dates' | 'centuryRounding' | 'now' | 'user' | 'printFile' | 'cctl' | 'continued'
>;

/** What a run needs of a file that it writes. */
export type Records = Pick<Output, 'put' | 'drain'>;

export interface Task extends PlainRun {
  readonly sources: readonly OpenSource[];
  /** For each output file, whether it starts without records. */
  readonly emptyFiles: readonly boolean[];
}

export interface WorkerTask extends Task, Pick<Run, 'scratch' | 'memoryBytes' | 'workBytes'> {
  readonly folder: string;
  /** The thread is to let the users' keystrokes have the processor first. */
  readonly givesWay: boolean;
}

/** A parcel's memory is sent back once it is stored, which bounds memory and leaves the host no garbage. */
export type WorkerMessage =
  { readonly file: number; readonly parcel: Parcel } | { readonly result: RunResult } | { readonly refusal: string };

function processCpuMs(): number {
  const { user, system } = cpuUsage();
  return (user + system) / 1000;
}

/**
 * Charges the thread's busy time to the logon as it goes, so that ;TIME= can end a runaway report. On a crowded machine
 * a busy thread may be waiting for a processor, so it is never charged more than its share of what the process used.
 */
function chargeCpu({ logon }: Process, { performance: thread }: Worker, onTick: (totalMs: number) => void): () => void {
  let last = { active: thread.eventLoopUtilization().active, used: processCpuMs() };
  let total = 0;
  const charge = (): void => {
    const now = { active: thread.eventLoopUtilization().active, used: processCpuMs() };
    const spent = Math.max(0, Math.min(now.active - last.active, (now.used - last.used) / Math.max(1, busyWorkers())));
    logon.cpuMs += spent;
    total += spent;
    last = now;
    onTick(total);
  };
  const timer = setInterval(charge, CPU_TICK_MS);
  return () => {
    clearInterval(timer);
    charge();
  };
}

/** Storing a parcel also sets LevelDB's threads to work, and they would take the processors from the users. */
async function untilRested(): Promise<void> {
  const [start, { idle }] = [performance.now(), performance.eventLoopUtilization()];
  do await sleep(REST_MS);
  while (performance.eventLoopUtilization().idle - idle < REST_MS / 2 && performance.now() - start < LONGEST_REST_MS);
}

async function converse(
  process: Process,
  worker: Worker,
  outputs: readonly Records[],
  givesWay: boolean,
  overtime: AbortSignal,
): Promise<RunResult | HostError> {
  const signal = AbortSignal.any([process.signal, overtime]);
  for await (const event of on(worker, 'message', { signal, close: ['exit'] })) {
    const [message] = event as [WorkerMessage];
    if ('result' in message) return message.result;
    if ('refusal' in message) return new HostError(message.refusal);
    const output = outputs[message.file] as Records;
    if (output instanceof DiscOutput) output.writer.putRun(unpack(message.parcel));
    else putEach(unpack(message.parcel), output);
    await output.drain();
    // A keystroke takes several turns of the event loop, so each turn stores only one parcel.
    await (givesWay && isFull(message.parcel) ? untilRested() : nextTurn());
    await process.pace();
    worker.postMessage(message.parcel.buffer);
  }
  throw new Error('the report thread ended');
}

/** Runs the report on the disc as it stands. `outputs` are the print file, then the plan's output files. */
export async function runInThread(process: Process, task: Task, outputs: readonly Records[]): Promise<RunResult> {
  const { disc, log } = process.host;
  await disc.settled();
  const worker = await takeWorker(process.signal);
  const scratch = join(disc.scratchFolder, randomUUID());
  const { sectorLimit, reportLimit = Infinity } = disc.row(ACCOUNTS, process.logon.identity.account) ?? {};
  const workBytes = sectorLimit === undefined ? undefined : Math.max(sectorLimit * SECTOR_BYTES, LEAST_WORK_BYTES);
  const overtime = new AbortController();
  const stopCharging = chargeCpu(process, worker, (totalMs) => {
    if (totalMs > reportLimit * 1000) overtime.abort(programErrors.overtime(reportLimit));
  });
  let outcome: RunResult | HostError | undefined;
  try {
    mkdirSync(scratch);
    const memoryBytes = Math.max(LEAST_MEMORY_BYTES, Math.floor(MEMORY_BYTES / busyWorkers()));
    const givesWay = process.host.jobs.list().filter(({ kind }) => kind === 'session').length >= CROWD_OF_SESSIONS;
    worker.postMessage({
      ...task,
      folder: disc.folder,
      givesWay,
      scratch,
      memoryBytes,
      workBytes,
    } satisfies WorkerTask);
    outcome = await converse(process, worker, outputs, givesWay, overtime.signal);
  } catch (error) {
    process.signal.throwIfAborted();
    overtime.signal.throwIfAborted();
    if (error instanceof HostError) throw error;
    log.error({ err: error, job: process.logon.id }, 'a report thread failed');
    throw programErrors.stopped();
  } finally {
    stopCharging();
    if (outcome) keepWorker(worker);
    else await worker.terminate();
    rmSync(scratch, { recursive: true, force: true });
  }
  if (outcome instanceof HostError) throw outcome;
  return outcome;
}
