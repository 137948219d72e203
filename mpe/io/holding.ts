// What an equation asks for beyond the name: who else may use the file meanwhile, and what becomes of it afterwards.
import { setTimeout } from 'node:timers/promises';
import { HostError } from '../../base/index.ts';
import { type DiscFile, fileErrors, fullName, IN_USE, type Target } from '../files/index.ts';
import type { Process } from '../process/index.ts';

const TURN_PATIENCE_MS = 30_000;
const TURN_RETRY_MS = 10;

/** DEL purges the file, and SAVE makes a temporary one permanent. */
async function dispose({ files, host }: Process, { label, domain }: DiscFile, purges: boolean): Promise<void> {
  const file = files.find(label, domain);
  if (file?.label.created !== label.created) return;
  if (purges) await host.disc.change((change) => files.remove(change, file));
  else await files.move(file, label, 'permanent', true);
}

/** Holds a file that was already there as its equation says, until the process ends. */
export function holdAsEquated(process: Process, { sharing, disposition }: Target, file: DiscFile): void {
  const { files } = process;
  const purges = disposition === 'DEL';
  if (purges && !files.may(file, 'W')) throw fileErrors.security('purge', fullName(file.label));
  if (sharing === 'EXC' || sharing === 'SEMI') process.defer(files.reserve(file, sharing === 'EXC'));
  if (purges || (disposition === 'SAVE' && file.domain === 'temporary')) {
    process.defer(() => (process.signal.aborted ? undefined : dispose(process, file, purges)));
  }
}

/** Under SHR, writers take turns: `open` is tried until the file is free. */
export async function inTurn<Result>(
  process: Process,
  { sharing }: Target,
  open: () => Promise<Result>,
): Promise<Result> {
  const deadline = performance.now() + (sharing === 'SHR' ? TURN_PATIENCE_MS : 0);
  for (;;) {
    try {
      return await open();
    } catch (error) {
      const isBusy = error instanceof HostError && error.detail.id?.number === IN_USE;
      if (!isBusy || performance.now() >= deadline) throw error;
    }
    await setTimeout(TURN_RETRY_MS * (1 + Math.random()));
    await process.pace();
  }
}
