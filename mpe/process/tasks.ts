// A worker thread's side of its tasks. Each `*-worker.ts` calls `serveTasks` once; `workers.ts` is the host's side.
import { getPriority, setPriority } from 'node:os';
import { type MessagePort, parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { HostError } from '../../base/index.ts';

/** A task that cannot await is blocked in `send` once it is this far ahead of the host. */
const MAX_UNANSWERED = 64;
const BLOCKED_POLL_MS = 10;

/** What passes between the host and one kind of worker. All of it must be plain data. */
export interface Protocol {
  readonly task: unknown;
  /** What the worker sends while it works: a piece of output, or a question. */
  readonly message: unknown;
  /** The host's answer to each message. */
  readonly reply: unknown;
  readonly result: unknown;
}

export type ToWorker<Of extends Protocol> =
  { readonly task: Of['task']; readonly share: number; readonly priority?: number } | { readonly reply: Of['reply'] };

export type FromWorker<Of extends Protocol> =
  { readonly message: Of['message'] } | { readonly result: Of['result'] } | { readonly refusal: string };

/** The host, as a task sees it. */
export interface HostLink<Of extends Protocol> {
  /** The task's fair fraction of any memory that tasks share, as things stood when it began. */
  readonly share: number;
  /** How many messages the host has yet to deal with. It takes them in order. */
  unanswered(): number;
  /** Resolves once the host has dealt with the message. */
  send(message: Of['message']): Promise<Of['reply']>;
  /** Waits until no more than `most` messages are unanswered. It spares the task from being blocked. */
  drain(most: number): Promise<void>;
}

/** Only Linux gives each thread a priority of its own. It cannot be raised again, so it lasts as long as the thread. */
function lowerPriority(priority: number): void {
  if (process.platform === 'linux' && getPriority() < priority) setPriority(priority);
}

/** The thread's event loop looks busy meanwhile, so a flag tells the pool not to charge for the time. */
function block(): void {
  const isBlocked = workerData as Int32Array;
  Atomics.store(isBlocked, 0, 1);
  Atomics.wait(isBlocked, 0, 1, BLOCKED_POLL_MS);
  Atomics.store(isBlocked, 0, 0);
}

/** Runs the host's tasks, one after another. The text of a HostError reaches the user; any other error ends the thread. */
export function serveTasks<Of extends Protocol>(
  run: (task: Of['task'], host: HostLink<Of>) => Promise<Of['result']>,
): void {
  const port = parentPort as MessagePort;
  const post = (posted: FromWorker<Of>): void => port.postMessage(posted);
  const unanswered: { readonly answered: Promise<Of['reply']>; answer(reply: Of['reply']): void }[] = [];

  function send(message: Of['message']): Promise<Of['reply']> {
    let answer = (_reply: Of['reply']): void => {};
    const answered = new Promise<Of['reply']>((resolve) => {
      answer = resolve;
    });
    unanswered.push({ answered, answer });
    post({ message });
    while (unanswered.length > MAX_UNANSWERED) {
      const received = receiveMessageOnPort(port)?.message as { reply: Of['reply'] } | undefined;
      if (received) unanswered.shift()?.answer(received.reply);
      else block();
    }
    return answered;
  }

  async function drain(most: number): Promise<void> {
    while (unanswered.length > most) await unanswered[0]?.answered;
  }

  port.on('message', async (received: ToWorker<Of>) => {
    if ('reply' in received) return unanswered.shift()?.answer(received.reply);
    if (received.priority !== undefined) lowerPriority(received.priority);
    try {
      post({
        result: await run(received.task, { share: received.share, send, drain, unanswered: () => unanswered.length }),
      });
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      post({ refusal: error.message });
    }
  });
}
