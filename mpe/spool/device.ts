import type { Change } from '../../store/index.ts';
import type { Host } from '../host/index.ts';
import type { SpoolFile } from './spool-file.ts';

/** Returns the files as they are to be. `current` looks one up, and throws if it has gone. */
export type SpoolEdit = (current: (number: number) => SpoolFile) => SpoolFile[];

/** What a device may ask of the spooler. */
export interface DeviceSpooler {
  readonly host: Host;
  /** Stores new states of spool files in one step. `by` is the job or session that caused it, if one did. */
  edit(by: string, edit: SpoolEdit): Promise<void>;
  /** Whether someone is still reading this printout, so that it must not be thrown away. */
  isKept(file: SpoolFile): boolean;
}

/**
 * Where ready spool files go. A file is ready when it is closed, has a page, is not deferred and is above the fence.
 * All that a device knows of a file is in that file's stored row, so a kill neither loses a file nor hands it over twice.
 */
export interface SpoolDevice {
  /** What `DEV=` calls it: its class in capitals, and its logical device number if it has one. */
  readonly name: string;
  readonly ldev?: number;
  /**
   * Returns the row of a ready file as it is to be stored, in a phase other than `queued`. This is part of the change
   * that makes the file ready, which may yet be refused, so it must not wait, throw, or act outside `change`.
   */
  take(file: SpoolFile, change: Change, host: Host): SpoolFile;
  /**
   * Called once the rows that `take` returned are on the disc. Whoever made the files ready waits for it, so a slow
   * delivery is only begun here, and stores its success or failure later with `spooler.edit`.
   */
  deliver(files: readonly SpoolFile[], spooler: DeviceSpooler): Promise<void>;
}
