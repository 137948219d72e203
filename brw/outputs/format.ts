// What an output file's format must do. HP ALLBASE/BRW Reference Manual, "Output Files".
import type { Value } from '../../base/index.ts';
import type { Format } from '../../dictionary/index.ts';
import type { FileAttributes } from '../../mpe/index.ts';
import type { Cell } from '../rows/index.ts';

export type OutputColumn = Omit<Cell, 'offset'>;

/** Takes one record, which it must copy if it keeps it. A `view` of the same bytes makes that quicker. */
export interface Sink {
  put(bytes: Uint8Array, start: number, end: number, view?: DataView): void;
}

/** What is to be written. */
export interface OutputTable {
  /** The file's name, as the specification has it. */
  readonly file: string;
  readonly columns: readonly OutputColumn[];
  /** The dictionary's record, for a format that `usesDictionary`. */
  readonly format?: Pick<Format, 'recordBytes' | 'elements'>;
}

/** Where the records go, and what a format may need of the run. */
export interface OutputTarget {
  readonly sink: Sink;
  /** Whether the file holds nothing yet, and so needs its heading. */
  readonly empty: boolean;
  readonly centuryRounding: boolean;
  /** Must be told of each value that does not fit its place. */
  overflow(column: string): void;
}

export interface OutputWriter {
  /** Takes the values of all the columns, an array's one after another. Any of them may be an exception. */
  write(values: readonly Value[]): void;
  /** Comes after the last row, or alone if there is none. */
  close?(): void;
}

/**
 * Typed rows in, records out. Whatever a string holds, it stays one value of one row, and in a format meant for
 * spreadsheets it never becomes a formula. NO_VALUE is no fault. A format that cannot go on throws a HostError.
 */
export interface RowFormat {
  /** As the specification's reference lists it. */
  readonly title: string;
  /** A sentence for the help of the Type field. */
  readonly help: string;
  /** Whether rows can be added to a file that has some. */
  readonly appendable: boolean;
  /** Its records are laid out by the dictionary, so the specification must name a format there. */
  readonly usesDictionary?: boolean;
  /** Its files list their items, so one is made by compiling, and can be added to only with the same items. */
  readonly listsItems?: boolean;
  /** What a new file is built with. No record that is written is longer than its `recordBytes`. */
  attributes(table: OutputTable): FileAttributes;
  open(table: OutputTable, target: OutputTarget): OutputWriter;
}
