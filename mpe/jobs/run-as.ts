// Work on behalf of a user who has no session, such as `hp3000 put`.
import type { Identity } from '../accounts/index.ts';
import type { Host } from '../host/index.ts';
import { Logon, Process } from '../process/index.ts';
import type { Tty } from '../tty/index.ts';

export interface RunAsOptions {
  /** Takes what the work prints. It has nothing to read. */
  write?(text: string): Promise<void>;
  readonly signal?: AbortSignal;
}

/** Runs `work` with this user's rights, outside any job or session: SHOWJOB does not list it, and no UDC runs. */
export async function runAs<Result>(
  host: Host,
  identity: Identity,
  work: (process: Process) => Promise<Result>,
  { write = async () => {}, signal }: RunAsOptions = {},
): Promise<Result> {
  const tty: Tty = { kind: 'batch', write, read: async () => ({ kind: 'end' }), setMode() {}, onBreak: () => () => {} };
  const logon = new Logon(host, { kind: 'session', number: 0, identity, tty });
  const abort = (): void => logon.abort(signal?.reason);
  signal?.throwIfAborted();
  signal?.addEventListener('abort', abort);
  try {
    return await new Process(logon).run(work);
  } finally {
    signal?.removeEventListener('abort', abort);
    await logon.close();
  }
}
