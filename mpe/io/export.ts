// A file or spool file on its way out of the host: `hp3000 get` and the page's download.
import { type FileSystem, fileErrors, fullName } from '../files/index.ts';
import type { Process } from '../process/index.ts';
import { type Printable, spooler } from '../spool/index.ts';
import { EXPORT_FORMATS, type ExportFormat } from './export-formats.ts';
import type { Pieces } from './pieces.ts';

const SPOOL_NAME = /^#?O(\d{1,7})(?:\.OUT\.HPSPOOL)?$/i;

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

export async function exportFile(process: Process, name: string, format: ExportFormat): Promise<Pieces> {
  const file = await openPrintable(process.files, name);
  const { label } = file;
  const { raw, render } = EXPORT_FORMATS[format];
  if (!label.ascii && label.eof > 0 && !raw) throw fileErrors.onlyBinary(fullName(label));
  return render(process, file);
}
