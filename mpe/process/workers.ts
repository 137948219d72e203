// Heavy work, done for a logon in a worker thread. The thread comes from the account's share, its processor time is
// charged to the logon, and a task that is aborted takes its thread with it.
import { on } from 'node:events';
import { constants } from 'node:os';
import { HostError } from '../../base/index.ts';
import type { Host } from '../host/index.ts';
import type { Logon } from './logon.ts';
import type { FromWorker, Protocol, ToWorker } from './tasks.ts';
import { isPoolCrowded, leaseThread } from './thread-pool.ts';

const CROWD_OF_SESSIONS = 10;

/** Whom a task is for. A `Process` is one. */
export interface TaskOwner {
  readonly logon: Logon;
  readonly signal: AbortSignal;
  /** Awaited before the task starts and after each message, so that a suspended owner's task soon stops too. */
  pace?(): Promise<void>;
}

export interface WorkerTask<Of extends Protocol> {
  /** `report` runs `report-worker.ts`. */
  readonly worker: string;
  readonly task: Of['task'];
  /** What the user is told if the thread fails, as it does when it runs out of memory. The cause goes to the log. */
  readonly failure: HostError;
  /** The task ends with this error once it has used so much processor time. */
  readonly limit?: { readonly cpuMs: number; readonly error: HostError };
}

/** Whether so many are logged on that heavy work should wait for their keystrokes. */
export const hasManySessions = (host: Host): boolean => host.sessionCount >= CROWD_OF_SESSIONS;

function priorityOn(host: Host): number | undefined {
  if (hasManySessions(host)) return constants.priority.PRIORITY_LOW;
  return isPoolCrowded() ? constants.priority.PRIORITY_BELOW_NORMAL : undefined;
}

/** Yields the task's messages, each of which is answered when the next is asked for. Stopping early ends the task. */
export async function* streamFromWorker<Of extends Protocol>(
  owner: TaskOwner,
  { worker: script, task, failure, limit }: WorkerTask<Of>,
): AsyncGenerator<Of['message'], Of['result'], Of['reply']> {
  const { logon } = owner;
  const overtime = new AbortController();
  const signal = AbortSignal.any([owner.signal, overtime.signal]);
  let spentMs = 0;
  const charge = (cpuMs: number): void => {
    logon.cpuMs += cpuMs;
    spentMs += cpuMs;
    if (limit && spentMs > limit.cpuMs) overtime.abort(limit.error);
  };
  const lease = await leaseThread({ script, account: logon.identity.account, charge }, signal);
  const post = (posted: ToWorker<Of>): void => lease.worker.postMessage(posted);
  // Whoever takes the messages may be waiting for a terminal, and the thread must not wait for that.
  const stop = (): void => queueMicrotask(() => void lease.release(false));
  signal.addEventListener('abort', stop);
  let finished = false;
  try {
    const events = on(lease.worker, 'message', { signal, close: ['exit'] });
    await owner.pace?.();
    post({ task, share: lease.share, priority: priorityOn(logon.host) });
    for await (const event of events) {
      signal.throwIfAborted();
      const [received] = event as [FromWorker<Of>];
      finished = !('message' in received);
      if ('result' in received) return received.result;
      if ('refusal' in received) throw new HostError(received.refusal);
      const reply = yield received.message;
      await owner.pace?.();
      post({ reply });
    }
    throw new Error('the thread ended');
  } catch (error) {
    signal.throwIfAborted();
    if (error instanceof HostError) throw error;
    logon.host.log.error({ err: error, job: logon.id }, `a ${script} thread failed`);
    throw failure;
  } finally {
    signal.removeEventListener('abort', stop);
    await lease.release(finished);
  }
}

/** Runs the task to its end. `answer` deals with each of its messages in turn. */
export async function runInWorker<Of extends Protocol>(
  owner: TaskOwner,
  task: WorkerTask<Of>,
  answer: (message: Of['message']) => Promise<Of['reply']> = async () => {},
): Promise<Of['result']> {
  const messages = streamFromWorker(owner, task);
  let step = await messages.next();
  while (!step.done) {
    step = await answer(step.value).then(
      (reply) => messages.next(reply),
      (error) => messages.throw(error),
    );
  }
  return step.value;
}
