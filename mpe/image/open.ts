// The checks that guard every way into a database: file security, then the password's user class.
import { type FileSystem, fullName } from '../files/index.ts';
import type { SetLayout } from './layout.ts';
import { imageErrors } from './messages.ts';
import { classFor, mayUpdateIn, type SetInfo, visibleSets } from './rights.ts';
import { layoutsOf, openRoot, type RootFile } from './root.ts';
import { checkMode } from './sharing.ts';

export interface OpenDatabase extends RootFile {
  readonly userClass: number;
  readonly layouts: readonly SetLayout[];
  readonly sets: readonly SetInfo[];
}

/** Reading takes read access to the root file, and the modes that write take write access too. */
export async function openDatabase(
  files: FileSystem,
  name: string,
  password: string,
  mode: number,
): Promise<OpenDatabase> {
  const file = await openRoot(files, name, 'R');
  const { label, root } = file;
  checkMode(files.host, label, mode);
  if (mayUpdateIn(mode) && !files.may(file, 'W')) throw imageErrors.readOnlyFiles(fullName(label), mode);
  if (!root.accessible) throw imageErrors.disabled(fullName(label));
  const userClass = await classFor(file, files, password);
  // Hashing the password took time, in which the database may have been purged and made again.
  if (files.find(label, 'permanent')?.label.area !== label.area) throw imageErrors.noDatabase(fullName(label));
  const layouts = layoutsOf(files.host.disc, label, root);
  const sets = visibleSets(root, layouts, userClass, mode);
  if (sets.length === 0) throw imageErrors.nothingReadable(fullName(label), userClass);
  return { ...file, userClass, layouts, sets };
}
