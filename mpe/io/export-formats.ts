// The forms in which a file or a printout leaves the host. `hp3000 get` and the page offer what this table holds.

import { type FileSystem, recordText } from '../files/index.ts';
import type { TaskOwner } from '../process/index.ts';
import { type Printable, renderPdf, renderText } from '../spool/index.ts';
import { readRecords } from './disc-input.ts';
import type { Pieces } from './pieces.ts';

/**
 * A file's pages in, bytes out, made as they are taken. A string is sent as UTF-8. Whatever the file holds stays text,
 * and an empty file gives a sound document. A format that cannot go on throws a HostError.
 */
interface PageFormat {
  /** As in "Download text". */
  readonly title: string;
  readonly extension: string;
  /** It gives the records' bytes as they are. It alone can take a binary file, and the printer tray does not offer it. */
  readonly raw?: boolean;
  /** The owner has been found to have the right to read the file. */
  render(owner: TaskOwner, file: Printable): Pieces;
}

/** Every record whole, sequence numbers too, so that what was put in comes out the same. */
function* plainText(files: FileSystem, { label }: Printable): Generator<string> {
  for (const record of readRecords(files, label)) yield `${recordText(record)}\n`;
}

const FORMATS = {
  text: {
    title: 'text',
    extension: 'txt',
    render: ({ logon }, file) => (file.label.cctl ? renderText : plainText)(logon.files, file),
  },
  pdf: { title: 'PDF', extension: 'pdf', render: renderPdf },
  binary: {
    title: 'binary',
    extension: 'bin',
    raw: true,
    render: ({ logon }, { label }) => readRecords(logon.files, label),
  },
} satisfies Record<string, PageFormat>;

export type ExportFormat = keyof typeof FORMATS;

export const EXPORT_FORMATS: Readonly<Record<ExportFormat, PageFormat>> = FORMATS;

/** The format that changes a file least. */
export const plainFormatOf = ({ label }: Printable): PageFormat => (label.ascii ? FORMATS.text : FORMATS.binary);
