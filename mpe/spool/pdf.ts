// A file as a PDF. It is drawn in a worker thread, since one page of wide lines can take seconds.

import { fileErrors, fullName } from '../files/index.ts';
import { streamFromWorker, type TaskOwner } from '../process/index.ts';
import { checkPrintable, type Printable } from './pages.ts';

export interface PdfProtocol {
  readonly task: { readonly folder: string; readonly file: Printable; readonly title: string };
  readonly message: Uint8Array;
  readonly reply: undefined;
  readonly result: unknown;
}

/** The file as a PDF with selectable text, made as it is taken. */
export async function* renderPdf(owner: TaskOwner, { label }: Printable): AsyncGenerator<Uint8Array, void, undefined> {
  const { disc } = owner.logon.host;
  const title = fullName(label);
  checkPrintable(label);
  await disc.settled();
  const task = { folder: disc.folder, file: { label }, title };
  yield* streamFromWorker<PdfProtocol>(owner, { worker: 'pdf', task, failure: fileErrors.noPdf(title) });
}
