// The threads that reports run in. They are kept for a while and used again, since starting one costs more than a
// small report does. A report that is aborted takes its thread with it.
import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { packagePath } from '../../mpe/index.ts';

/** Past one thread for each processor, a report waits this long for a busy one before it gets its own. */
const PATIENCE_MS = 250;
const POLL_MS = 5;
const MAX_THREADS = 32;
const IDLE_MS = 30_000;
/** The engine counts its own buffers; this is for everything else. */
const HEAP_MB = 512;

const idle = new Map<Worker, NodeJS.Timeout>();
const busy = new Set<Worker>();
let lastStart = 0;

function startWorker(): Worker {
  lastStart = performance.now();
  const worker = new Worker(packagePath('dist', 'report-worker.js'), {
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
  });
  // Whoever is using the thread hears of its errors too.
  worker.on('error', () => {});
  worker.on('exit', () => {
    clearTimeout(idle.get(worker));
    idle.delete(worker);
    busy.delete(worker);
  });
  return worker;
}

function mayStart(waitingSince: number): boolean {
  const stuck = performance.now() - Math.max(waitingSince, lastStart) > PATIENCE_MS;
  return busy.size < availableParallelism() || (stuck && busy.size < MAX_THREADS);
}

/** Starts a thread if there is none, so that it loads while the host prepares the report. */
export function prepareWorker(): void {
  if (idle.size + busy.size === 0) keepWorker(startWorker());
}

export const busyWorkers = (): number => busy.size;

export async function takeWorker(signal: AbortSignal): Promise<Worker> {
  for (const since = performance.now(); idle.size === 0 && !mayStart(since); signal.throwIfAborted())
    await sleep(POLL_MS);
  const [worker = startWorker()] = idle.keys();
  clearTimeout(idle.get(worker));
  idle.delete(worker);
  busy.add(worker);
  worker.ref();
  return worker;
}

/** For a thread that finished its report, and is fit for another. */
export function keepWorker(worker: Worker): void {
  const retire = (): void => {
    idle.delete(worker);
    void worker.terminate();
  };
  busy.delete(worker);
  idle.set(worker, setTimeout(retire, IDLE_MS).unref());
  worker.unref();
}
