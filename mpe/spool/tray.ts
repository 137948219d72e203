// The line printer, which prints at once into a tray that keeps each account's newest printouts.
import { COUNTERS } from '../../store/index.ts';
import { ACCOUNTS, type Identity, SECTOR_BYTES } from '../accounts/index.ts';
import { mayAccess, userName } from '../files/index.ts';
import type { Host } from '../host/index.ts';
import type { DeviceSpooler, SpoolDevice } from './device.ts';
import { PRINTER_LDEV, SPOOL_FILES, type SpoolFile, spoolAccount } from './spool-file.ts';

/** What the tray keeps for each account. The newest printout is kept whatever its size. */
export const TRAY_LIMIT = { printouts: 200, bytes: 256 * 2 ** 20 } as const;

/** Everybody's printouts, in the order of printing. */
export function printouts({ disc }: Host): SpoolFile[] {
  return [...disc.rows(SPOOL_FILES).values()]
    .filter(({ printedAt }) => printedAt !== undefined)
    .sort((a, b) => (a.turn ?? 0) - (b.turn ?? 0) || a.number - b.number);
}

export function isInTrayOf({ disc }: Host, who: Identity, { printedAt, label, private: hidden }: SpoolFile): boolean {
  if (printedAt === undefined) return false;
  return hidden ? label.creator === userName(who) : mayAccess(disc, who, label, 'R');
}

/** An account with a disc limit has no more than that in the tray either. */
async function trim(spooler: DeviceSpooler, account: string): Promise<void> {
  const { disc } = spooler.host;
  const maxBytes = Math.min(TRAY_LIMIT.bytes, (disc.row(ACCOUNTS, account)?.sectorLimit ?? Infinity) * SECTOR_BYTES);
  let bytes = 0;
  const excess = printouts(spooler.host)
    .filter((file) => spoolAccount(file) === account)
    .reverse()
    .filter((file, newer) => {
      bytes += disc.bytesIn(file.label.area);
      return newer > 0 && (newer >= TRAY_LIMIT.printouts || bytes > maxBytes) && !spooler.isKept(file);
    });
  if (excess.length > 0) await spooler.edit('', () => excess.map((file) => ({ ...file, printedAt: undefined })));
}

export const printerTray: SpoolDevice = {
  name: 'LP',
  ldev: PRINTER_LDEV,
  take(file, change, { clock }) {
    const turn = (change.row(COUNTERS, 'printout') ?? 0) + 1;
    change.put(COUNTERS, 'printout', turn);
    return { ...file, phase: 'printed', save: file.save && !file.overflowed, printedAt: clock.now().getTime(), turn };
  },
  async deliver(files, spooler) {
    for (const account of new Set(files.map(spoolAccount))) await trim(spooler, account);
  },
};
