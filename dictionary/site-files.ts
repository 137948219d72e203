// The files that a site, an account and a group may each have their own of, such as BRWDIC and BRWCONF.

import { type DiscFile, type FileReference, fullName, type Process } from '../mpe/index.ts';

/**
 * The files that a site's name stands for, nearest first: where a file equation points, or else in the logon group,
 * the account's PUB and PUB.SYS. None is asked a lockword for, since a form may be on the screen.
 */
export async function openSiteFiles({ files }: Process, name: string): Promise<DiscFile[]> {
  const { actual } = files.equations.resolve(name, true);
  const open = (reference: FileReference): Promise<DiscFile> =>
    files.open({ ...reference, lockword: reference.lockword ?? '' }, 'R');
  if (actual !== name.toUpperCase()) return [await open(files.name(actual))];
  const distinct = new Map(sitePlaces(files, name).map((place) => [fullName(place), place]));
  return Promise.all([...distinct.values()].filter((place) => files.find(place)).map(open));
}

function sitePlaces(files: Process['files'], name: string): FileReference[] {
  return (name.includes('.') ? [name] : [name, `${name}.PUB`, `${name}.PUB.SYS`]).map((text) => files.name(text));
}

/** Gives a quick test that these names still stand for the same files, unchanged. One with an equation never passes. */
export function watchSiteFiles({ files }: Process, names: readonly string[]): () => boolean {
  const { identity, equations } = files;
  const areUnchanged = files.watch(names.flatMap((name) => sitePlaces(files, name)));
  const isEquated = (name: string): boolean => equations.resolve(name, true).actual !== name;
  const wasEquated = names.some(isEquated);
  return () => !wasEquated && !names.some(isEquated) && files.identity === identity && areUnchanged();
}
