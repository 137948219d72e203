// What the user can say about a CSV file. All but `ignore`, `skipRow` and `totals` is otherwise worked out from the file.

export type DecimalMark = '.' | ',';
export type DateOrder = 'dmy' | 'mdy' | 'ymd';

export interface ReadingOptions {
  /** A name that iconv-lite knows. */
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly decimal?: DecimalMark;
  readonly dateOrder?: DateOrder;
  readonly headerRow?: number;
  /** The rows to leave out, counted from 1 as in a spreadsheet. */
  readonly skipRow?: readonly number[];
  /** What becomes of a last row that starts with a word such as Total. Absent, it is a fault. */
  readonly totals?: 'skip' | 'keep';
  /** The headings of columns to leave out. */
  readonly ignore?: readonly string[];
}

export interface LoadOptions extends ReadingOptions {
  /** Told now and then how many rows have been read. */
  progress?(rows: number): Promise<void>;
}

/** As Define Table has it: a database and one of its sets, or a file and a format in the dictionary. */
export interface Place {
  readonly location: string;
  readonly name: string;
  /** Of a database. Absent, it is the creator's `;`. */
  readonly password?: string;
}

/** A place, and what the logon's dictionaries are called. */
export interface DescribedPlace extends Place {
  readonly dictionary: string;
}

/** What an import must know of the program that will read its file. */
export interface ImportRules {
  /** What the logon's dictionaries are called. */
  readonly dictionary: string;
  /** No item may have one of these names. */
  readonly reservedWords: ReadonlySet<string>;
}

export interface ImportOptions extends LoadOptions {
  /** The new file. Absent, it is named after the CSV file. */
  readonly as?: string;
  readonly replace?: boolean;
}
