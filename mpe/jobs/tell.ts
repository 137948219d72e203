// Messages from one job or session to another's terminal. A sender with much to say waits, so that the reader need not.
import type { Process } from '../process/index.ts';
import type { Job } from './job.ts';
import { type RateLimit, rateLimit } from './rate-limit.ts';

const BURST = 20;
const INTERVAL_MS = 1000;

/** For each session, by the account of the sender. */
const rates = new WeakMap<Job, Map<string, RateLimit>>();

/** Shows a message on a session's terminal. False if that has stopped taking output, and has too many waiting. */
export async function sendMessage(process: Process, session: Job, text: string): Promise<boolean> {
  const { account } = process.logon.identity;
  const byAccount = rates.get(session) ?? new Map<string, RateLimit>();
  const awaitTurn = byAccount.get(account) ?? rateLimit(BURST, INTERVAL_MS);
  rates.set(session, byAccount.set(account, awaitTurn));
  await awaitTurn(process.signal);
  await process.pace();
  return session.notify?.(text) ?? false;
}
