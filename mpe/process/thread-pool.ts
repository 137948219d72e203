// The worker threads of the whole host, and each account's share of them. A thread is kept for a while and used again,
// since starting one costs more than a small task does.
import { availableParallelism } from 'node:os';
import { cpuUsage } from 'node:process';
import { Worker } from 'node:worker_threads';
import { packagePath } from '../host/index.ts';

/** A suspended task keeps its thread and its memory, so this is also what bounds an account's suspended tasks. */
export const THREADS_PER_ACCOUNT = 8;
/** Once this many are in use, a thread goes only to an account that has none. */
const MANY_THREADS = 32;
const MAX_IDLE_THREADS = 8;
/** Past one thread for each processor, one more is started each time that tasks have waited this long. */
const PATIENCE_MS = 250;
const IDLE_MS = 30_000;
const CPU_TICK_MS = 100;
/** A task counts its own buffers; this is for everything else. */
const HEAP_MB = 512;

export interface ThreadRequest {
  /** `report` runs `report-worker.ts`. */
  readonly script: string;
  readonly account: string;
  /** Told of the thread's processor time as it is used. */
  charge(cpuMs: number): void;
}

interface Waiter extends ThreadRequest {
  admit(): void;
}

const idle = new Map<Worker, { readonly script: string; readonly retirement: NodeJS.Timeout }>();
const leases = new Set<Lease>();
const waiting = new Set<Waiter>();
/** A thread sets its word while it waits for the host without returning to its event loop. */
const blockedFlags = new WeakMap<Worker, Int32Array>();
let patience: NodeJS.Timeout | undefined;
let cpuTicker: NodeJS.Timeout | undefined;
let lastProcessCpuMs = 0;

/** One task's use of a thread. */
export class Lease {
  readonly request: ThreadRequest;
  readonly worker: Worker;
  #lastActiveMs: number;
  #released: Promise<void> | undefined;

  constructor(request: ThreadRequest) {
    chargeCpu();
    this.request = request;
    this.worker = idleWorker(request.script) ?? startWorker(request.script);
    this.#lastActiveMs = this.worker.performance.eventLoopUtilization().active;
    forgetIdle(this.worker);
    this.worker.ref();
    leases.add(this);
    cpuTicker ??= setInterval(chargeCpu, CPU_TICK_MS);
  }

  /** This task's fraction of what all must share: equal parts for the accounts, and then for each one's tasks. */
  get share(): number {
    const accounts = new Set([...leases].map(({ request }) => request.account));
    return 1 / accounts.size / threadsOf(this.request.account);
  }

  /** How long the thread has been busy since the last call. */
  takeActiveMs(): number {
    const before = this.#lastActiveMs;
    this.#lastActiveMs = this.worker.performance.eventLoopUtilization().active;
    return blockedFlags.get(this.worker)?.[0] ? 0 : Math.max(0, this.#lastActiveMs - before);
  }

  /** A thread whose task has not finished is ended. Only the first call counts. */
  release(finished: boolean): Promise<void> {
    this.#released ??= this.#release(finished);
    return this.#released;
  }

  async #release(finished: boolean): Promise<void> {
    chargeCpu();
    if (finished) keepIdle(this.worker, this.request.script);
    else await this.worker.terminate();
    leases.delete(this);
    if (leases.size === 0) {
      clearInterval(cpuTicker);
      cpuTicker = undefined;
    }
    admitWaiting();
  }
}

/** Waits for a thread. Accounts that have fewest go first, and one that has none never waits for another's task to end. */
export function leaseThread(request: ThreadRequest, signal: AbortSignal): Promise<Lease> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const giveUp = (): void => {
      waiting.delete(waiter);
      reject(signal.reason);
      admitWaiting();
    };
    const waiter: Waiter = {
      ...request,
      admit() {
        waiting.delete(waiter);
        signal.removeEventListener('abort', giveUp);
        try {
          resolve(new Lease(request));
        } catch (error) {
          reject(error);
        }
      },
    };
    signal.addEventListener('abort', giveUp, { once: true });
    waiting.add(waiter);
    admitWaiting();
  });
}

/** Starts a thread if none is at hand, so that it loads while the host prepares its task. */
export function prepareWorker(script: string): void {
  if (leases.size === 0 && !idleWorker(script)) keepIdle(startWorker(script), script);
}

/** Whether the threads in use could take every processor. */
export const isPoolCrowded = (): boolean => leases.size >= availableParallelism();

const threadsOf = (account: string): number => [...leases].filter(({ request }) => request.account === account).length;

/** Those whose account may have another thread, in the order in which they are served. */
function entitled(): Waiter[] {
  const most = leases.size < MANY_THREADS ? THREADS_PER_ACCOUNT : 1;
  return [...waiting]
    .filter(({ account }) => threadsOf(account) < most)
    .sort((one, other) => threadsOf(one.account) - threadsOf(other.account));
}

function admitWaiting(): void {
  const next = (): Waiter | undefined => entitled().find(({ script }) => !isPoolCrowded() || idleWorker(script));
  for (let waiter = next(); waiter; waiter = next()) waiter.admit();
  if (entitled().length > 0) patience ??= setTimeout(losePatience, PATIENCE_MS);
  else {
    clearTimeout(patience);
    patience = undefined;
  }
}

function losePatience(): void {
  patience = undefined;
  entitled()[0]?.admit();
  admitWaiting();
}

/** A busy thread may be waiting for a processor, so all together are charged no more than the process has used. */
function chargeCpu(): void {
  const { user, system } = cpuUsage();
  const usedMs = (user + system) / 1000 - lastProcessCpuMs;
  lastProcessCpuMs += usedMs;
  const busy = [...leases].map((lease) => ({ lease, activeMs: lease.takeActiveMs() }));
  const totalMs = busy.reduce((sum, { activeMs }) => sum + activeMs, 0);
  for (const { lease, activeMs } of busy) {
    if (activeMs > 0) lease.request.charge(activeMs * Math.min(1, usedMs / totalMs));
  }
}

function startWorker(script: string): Worker {
  const isBlocked = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const worker = new Worker(packagePath('dist', `${script}-worker.js`), {
    execArgv: [],
    workerData: isBlocked,
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
  });
  blockedFlags.set(worker, isBlocked);
  // Whoever is using the thread hears of its errors too.
  worker.on('error', () => {});
  worker.on('exit', () => forgetIdle(worker));
  return worker;
}

const idleWorker = (wanted: string): Worker | undefined => [...idle].find(([, { script }]) => script === wanted)?.[0];

function keepIdle(worker: Worker, script: string): void {
  idle.set(worker, { script, retirement: setTimeout(retire, IDLE_MS, worker).unref() });
  worker.unref();
  const [oldest = worker] = idle.keys();
  if (idle.size > MAX_IDLE_THREADS) retire(oldest);
}

function retire(worker: Worker): void {
  forgetIdle(worker);
  void worker.terminate();
}

function forgetIdle(worker: Worker): void {
  clearTimeout(idle.get(worker)?.retirement);
  idle.delete(worker);
}
