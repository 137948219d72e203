// Hands one file to every student.
import { buffer } from 'node:stream/consumers';
import { HostError } from '../../base/index.ts';
import type { Host, OutsideFile } from '../../mpe/index.ts';
import { FileSystem, fullName, identify, importFile, outsideBytes, readOutsideText } from '../../mpe/index.ts';
import type { Student } from '../lessons/index.ts';
import { classErrors } from './messages.ts';

const MAX_MEGABYTES = 32;

type Options = NonNullable<Parameters<typeof importFile>[3]>;

/** Saves it with each student's own rights, in PUB unless `name` has a group. Returns why some did not get it. */
export async function giveFile(
  host: Host,
  students: readonly Student[],
  { file, name, ...options }: Options & { readonly file: OutsideFile; readonly name: string },
): Promise<string[]> {
  if (file.size > MAX_MEGABYTES * 2 ** 20) throw classErrors.largeFile(file.name, MAX_MEGABYTES);
  const copy = outsideBytes(file.name, await buffer(file.chunks() as AsyncIterable<Uint8Array>));
  // A fault in the file itself is told once, not for each student.
  if (!options.binary) await readOutsideText(copy);
  const refusals: string[] = [];
  for (const { account } of students) {
    options.signal?.throwIfAborted();
    try {
      const files = new FileSystem(host, { identity: identify(host, { user: 'MGR', account, group: 'PUB' }) });
      const old = files.find(files.name(name));
      if (old && !options.replace) throw classErrors.hasFile(fullName(old.label));
      await importFile(files, copy, name, options);
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      refusals.push(`${account}: ${error.message.replaceAll('\n', ' ')}`);
    }
  }
  return refusals;
}
