// A file's label in MPE's terms, for LISTF and FINFO.
import { SECTOR_BYTES } from '../accounts/index.ts';
import { FILE_CODES, type FileLabel } from './label.ts';

export function codeName({ code }: FileLabel): string {
  if (code < 0) return 'PRIV';
  const mnemonic = Object.entries(FILE_CODES).find(([, number]) => number === code)?.[0];
  return mnemonic ?? (code === 0 ? '' : String(code));
}

/** Positive in words for a binary file, and negative in bytes for text. */
export const recordSize = ({ ascii, recordBytes }: FileLabel): number =>
  ascii || recordBytes % 2 ? -recordBytes : recordBytes / 2;

function kindOf({ ksam, message, circular }: FileLabel): [letter: string, name: string] {
  if (ksam) return ['K', 'KSAMXL'];
  if (message) return ['M', 'MSG'];
  return circular ? ['O', 'CIR'] : ['', 'STD'];
}

export const typeLetters = (label: FileLabel): string =>
  `${label.format}${label.ascii ? 'A' : 'B'}${label.cctl ? 'C' : ''}${kindOf(label)[0]}`;

export function fileOptions(label: FileLabel): string[] {
  const length = { F: 'FIXED', V: 'VARIABLE', U: 'UNDEFINED' }[label.format];
  return [label.ascii ? 'ASCII' : 'BINARY', length, label.cctl ? 'CCTL' : 'NOCCTL', kindOf(label)[1]];
}

/** A file that may grow freely shows its present size. */
export const recordLimit = ({ limit, eof }: FileLabel): number => limit ?? eof;

export const blockingFactor = ({ blocking, format, recordBytes }: FileLabel): number =>
  blocking ?? (format === 'F' ? Math.max(1, Math.floor(SECTOR_BYTES / recordBytes)) : 1);
