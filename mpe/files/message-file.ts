// Message files, from which a record is gone once it has been read.
// Deviation: reading an empty one gives end of file at once, where MPE can wait for a writer.
import type { Process } from '../process/process.ts';
import { readRecords } from './disc-input.ts';
import { DiscOutput } from './disc-output.ts';
import type { DiscFile } from './file-system.ts';

/** Keeps the records from `first` on, and any that were added since the file was opened. */
async function dropBefore(first: number, opened: DiscFile, process: Process): Promise<void> {
  const file = process.files.find(opened.label, opened.domain);
  if (file?.label.area !== opened.label.area) return;
  const output = DiscOutput.over(process.files, file, { attributes: file.label, existing: 'overwrite' });
  try {
    for (const record of readRecords(process.host.disc, file.label, first)) {
      output.put(record);
      await output.drain();
      await process.pace();
    }
    await output.close();
  } finally {
    output.abandon();
  }
}

/** Passes on one item for each record of `file` from `first`, and if it is a message file takes those records out of it. */
export async function* consuming<Item>(
  process: Process,
  file: DiscFile,
  items: Iterable<Item>,
  first = 0,
): AsyncGenerator<Item> {
  let next = first;
  try {
    for (const item of items) {
      await process.pace();
      next++;
      yield item;
    }
  } finally {
    if (file.label.message && next > first) await dropBefore(next, file, process);
  }
}
