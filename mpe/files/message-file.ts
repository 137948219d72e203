// Message files, from which a record is gone once it has been read.
// Deviation: reading an empty one gives end of file at once, where MPE can wait for a writer.
import type { Process } from '../process/process.ts';
import { dropRecords } from './disc-output.ts';
import type { DiscFile } from './file-system.ts';

/** Passes on one item for each record of `file` from `first`, and takes those records out of a message file. */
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
    // Records may have been added meanwhile, so the file is looked up again.
    const now = file.label.message && next > first ? process.files.find(file.label, file.domain) : undefined;
    if (now?.label.area === file.label.area) await dropRecords(process.files, now, next);
  }
}
