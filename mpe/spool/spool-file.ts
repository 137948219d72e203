// An output spool file, as it is stored. Native Mode Spooler Reference Manual (32650-90867).
import { table } from '../../store/index.ts';
import type { FileLabel } from '../files/index.ts';
import type { PageMark } from './carriage.ts';

export const LISTING = '$STDLIST';
export const PRINTER_LDEV = 6;
export const MAX_COPIES = 127;

/** What FILE's `DEV=`, a JOB card and SPOOLF can ask for. */
export interface PrintSettings {
  readonly device: string;
  readonly priority: number;
  readonly copies: number;
  /** It stays after it has printed. */
  readonly save?: boolean;
  readonly deferred?: boolean;
  /** It has no name in OUT.HPSPOOL, and only its owner finds it in the tray. */
  readonly private?: boolean;
}

export const DEFAULT_PRINT_SETTINGS: PrintSettings = { device: 'LP', priority: 8, copies: 1 };

export interface SpoolFile extends PrintSettings {
  /** The 12 of `#O12`. */
  readonly number: number;
  /** `#J5` or `#S2` */
  readonly jobId: string;
  readonly jobName?: string;
  /** The name under which it was opened, or `$STDLIST`. */
  readonly designator: string;
  /** Its creator owns the spool file. */
  readonly label: FileLabel;
  readonly pages: number;
  readonly marks: readonly PageMark[];
  /** Being written, waiting to print, or printed. */
  readonly phase: 'open' | 'queued' | 'printed';
  /** When it printed, for as long as the tray keeps it. */
  readonly printedAt?: number;
  /** Its place in the order of printing. The time cannot tell that, since --now may turn the clock back. */
  readonly turn?: number;
  /** Deleted while it was open, so it goes when it is closed. */
  readonly doomed?: boolean;
  /** A listing for which its account had no room. The spooler bears its space, so nothing may hold it back. */
  readonly overflowed?: boolean;
  /** The listing of a job that was cut off. */
  readonly incomplete?: boolean;
  /** The listing of a job that failed or was aborted. */
  readonly jobAborted?: boolean;
}

/** Keyed by number. A row outlives its place in the queue for as long as it lies in the tray. */
export const SPOOL_FILES = table<SpoolFile>('spool');

export type SpoolState = 'CREATE' | 'DELPND' | 'DEFER' | 'READY' | 'SPSAVE';

/** Undefined for a file that has left the queue. */
export function spoolState({ phase, doomed, deferred, save }: SpoolFile): SpoolState | undefined {
  if (phase === 'open') return doomed ? 'DELPND' : 'CREATE';
  if (phase === 'queued') return deferred ? 'DEFER' : 'READY';
  return save ? 'SPSAVE' : undefined;
}

export const spoolAccount = ({ label }: SpoolFile): string => label.creator.slice(label.creator.indexOf('.') + 1);

/** `O12-J5-CUSTREP1`: what a printout is called outside the host. It holds only letters, digits and hyphens. */
export function printoutName({ number, jobId, designator }: SpoolFile): string {
  return [`O${number}`, jobId, designator].map((part) => part.replace(/[^A-Z0-9]/g, '')).join('-');
}
