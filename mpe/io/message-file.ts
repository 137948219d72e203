// Message files, from which a record is gone once it has been read.
// Deviation: reading an empty message file gives end of file at once, where MPE can wait for a writer.

import { type DiscFile, type FileSystem, withoutFirst } from '../files/index.ts';
import type { Process } from '../process/index.ts';
import { reclaimSpace } from './disc-output.ts';

/** Takes out the first `count` records of the file as it was opened. Others may have added or taken some since. */
async function takeOut(files: FileSystem, { label, domain }: DiscFile, count: number): Promise<void> {
  const { disc, clock } = files.host;
  const now = files.find(label, domain);
  if (now?.label.area !== label.area) return;
  const left = count + (label.dropped ?? 0) - (now.label.dropped ?? 0);
  if (left <= 0) return;
  const shorter = { ...withoutFirst(now.label, left), modified: clock.now().getTime() };
  await disc.change((change) => files.replace(change, now, shorter));
  const latest = files.find(label, domain);
  if (latest?.label.area === label.area) await reclaimSpace(files, latest);
}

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
    if (file.label.message && next > first) await takeOut(process.files, file, next);
  }
}
