// A file as a PDF. It is drawn in a worker thread, since one page of wide lines can take seconds.

import { fileErrors } from '../files/messages.ts';
import { fullName } from '../files/names.ts';
import { streamFromWorker, type TaskOwner } from '../process/workers.ts';
import type { Printable } from './pages.ts';
import { checkPrintable } from './pages.ts';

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
