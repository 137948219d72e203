import type { SpoolDevice } from './device.ts';
import { spoolErrors } from './messages.ts';
import { printerTray } from './tray.ts';

export const SPOOL_DEVICES: readonly SpoolDevice[] = [printerTray];

/** A device answers to its class and to its logical device number. */
export function findDevice(text: string): SpoolDevice | undefined {
  return SPOOL_DEVICES.find(({ name, ldev }) =>
    /^\d+$/.test(text) ? Number(text) === ldev : text.toUpperCase() === name,
  );
}

/** The name that `DEV=` gave, as a spool file stores it. Throws if no device has it. */
export function printerNamed(text: string): string {
  if (!findDevice(text)) throw spoolErrors.noPrinter(text);
  return text.toUpperCase().replace(/^0+/, '');
}
