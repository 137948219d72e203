// The database that a DBUTIL command names, and who may do what to it.

import type { Change } from '../../../store/index.ts';
import { passwordMatches } from '../../accounts/index.ts';
import { fullName, userName } from '../../files/index.ts';
import { accessorsOf, openRoot, type RootFile, readRoot } from '../../image/index.ts';
import type { Process } from '../../process/index.ts';
import { dbutilErrors as errors } from './messages.ts';

export interface Target extends RootFile {
  /** The maintenance word that was typed, if one was. */
  readonly word: string | undefined;
}

/** `show` needs the creator, the maintenance word or SM. `maintain` needs one of the first two, and the root's group. */
export type Right = 'show' | 'maintain' | 'creator';

/** Reads `name[/maintenance word][.group[.account]]`; the word may come last too. */
export async function findTarget({ files }: Process, text: string, right: Right): Promise<Target> {
  const word = /\/([^./]*)/.exec(text)?.[1];
  const file = await openRoot(files, text.replace(/\/[^./]*/, ''), right === 'show' ? 'R' : 'W');
  const { label, root } = file;
  const { identity } = files;
  const name = fullName(label);
  if (right !== 'show' && (label.group !== identity.group || label.account !== identity.account)) {
    throw errors.otherGroup(name);
  }
  if (label.creator === userName(identity) || (right === 'show' && identity.capabilities.includes('SM'))) {
    return { ...file, word };
  }
  if (right === 'creator') throw errors.creatorOnly(name, label.creator);
  const { maintenanceWord: hash } = root;
  if (!word || !hash || !(await files.guess(() => passwordMatches(word, hash)))) {
    throw errors.needsWord(name, label.creator);
  }
  return { ...file, word };
}

export function checkWord(word: string): void {
  if (!/^[^\s;/.]{1,8}$/.test(word)) throw errors.badWord();
}

/** Makes one change to a database that nobody has open. `edit` is given the root file as it is at that moment. */
export function changeAlone(
  { host, files }: Process,
  target: Target,
  edit: (change: Change, file: RootFile) => void,
): Promise<void> {
  return host.disc.change((change) => {
    const file = files.find(target.label, 'permanent');
    const [accessor] = accessorsOf(host, target.label);
    if (file?.label.area !== target.label.area) throw errors.gone(fullName(target.label));
    if (accessor) throw errors.inUse(fullName(target.label), accessor.user.files.holderName);
    edit(change, { ...file, root: readRoot(change, file.label) });
  });
}
