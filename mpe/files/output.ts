import type { FileAttributes } from './label.ts';

/** Somewhere to write records: a disc file, a spool file, the terminal or nowhere. */
export interface Output {
  /** What the file really has, which an equation or an existing file may have decided. */
  readonly attributes: FileAttributes;
  /** Adds one record, with its carriage control if `attributes.cctl`. */
  put(bytes: Uint8Array, start?: number, end?: number): void;
  putLine(text: string): void;
  /** Keeps memory bounded. Await it now and then while writing a file of unknown size. */
  drain(): Promise<void>;
  /** Only now does a disc file show what was written, and then all of it. */
  close(): Promise<void>;
  /** Leaves a disc file as it was. Harmless after `close`, so it suits a `finally`. */
  abandon(): void;
}
