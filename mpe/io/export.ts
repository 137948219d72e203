// A file or spool file on its way out of the host: `hp3000 get` and the page's download.

import type { FileSystem } from '../files/file-system.ts';
import { fileErrors } from '../files/messages.ts';
import { fullName } from '../files/names.ts';
import { recordText } from '../files/records.ts';
import type { Process } from '../process/process.ts';
import type { TaskOwner } from '../process/workers.ts';
import { type Printable, renderText } from '../spool/pages.ts';
import { renderPdf } from '../spool/pdf.ts';
import { spooler } from '../spool/spooler.ts';
import { readRecords } from './disc-input.ts';

const SPOOL_NAME = /^#?O(\d{1,7})(?:\.OUT\.HPSPOOL)?$/i;

/** Every record whole, sequence numbers too, so that what was put in comes out the same. */
function* plainText(files: FileSystem, { label }: Printable): Generator<string> {
  for (const record of readRecords(files, label)) yield `${recordText(record)}\n`;
}

/** How a file that is open already goes out. */
export const EXPORT_FORMATS = {
  text: ({ logon }: TaskOwner, file: Printable) => (file.label.cctl ? renderText : plainText)(logon.files, file),
  pdf: renderPdf,
  binary: ({ logon }: TaskOwner, { label }: Printable) => readRecords(logon.files, label),
};

export type ExportFormat = keyof typeof EXPORT_FORMATS;

/** `O12` is a spool file, waiting or printed, unless the logon group has a file of that name. */
async function openPrintable(files: FileSystem, name: string): Promise<Printable> {
  const number = SPOOL_NAME.exec(name.trim())?.[1];
  if (number === undefined || (/^O\d+$/i.test(name.trim()) && files.find(files.name(name)))) {
    return files.open(files.name(name), 'R');
  }
  return (
    spooler(files.host).printout(files.identity, Number(number)) ??
    files.open(files.name(`O${number}.OUT.HPSPOOL`), 'R')
  );
}

export async function exportFile(
  process: Process,
  name: string,
  format: ExportFormat,
): Promise<AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>> {
  const file = await openPrintable(process.files, name);
  const { label } = file;
  if (!label.ascii && label.eof > 0 && format !== 'binary') throw fileErrors.onlyBinary(fullName(label));
  return EXPORT_FORMATS[format](process, file);
}
