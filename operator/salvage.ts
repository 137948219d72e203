// hp3000 check --salvage: copies what is intact from a data folder, which may be past opening, to a new one.
import { existsSync, mkdtempSync, readdirSync, renameSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import { salvageSystem } from '../mpe/index.ts';
import { keepTutorial } from '../toydb/index.ts';
import {
  dataFolder,
  LocalCaller,
  operatorErrors,
  operatorNotes,
  realPath,
  refuseEmptyFolder,
  takeAlone,
} from './system/index.ts';

function onTarget<Result>(target: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw operatorErrors.localFile('make the folder', target, error as Error);
  }
}

/** The copy takes its name only when it is finished, so that a kill leaves no half of one to be taken for the whole. */
export async function salvage(name: string, options: { readonly data?: string }): Promise<void> {
  const caller = new LocalCaller();
  refuseEmptyFolder(options);
  const [source, target] = [realPath(dataFolder(options.data)), realPath(resolve(name))];
  const isTaken = onTarget(target, () => existsSync(target) && readdirSync(target).length > 0);
  if (isTaken || target.startsWith(source + sep)) throw operatorErrors.badSalvageFolder(target);
  await caller.makeFolder(dirname(target));
  const draft = onTarget(target, () => mkdtempSync(`${target}.part-`));
  try {
    const copy = () => salvageSystem(source, draft, keepTutorial);
    const { faults, losses, files } = await takeAlone(source, copy, 'it cannot be salvaged. Stop the server first');
    onTarget(target, () => {
      if (existsSync(target)) rmdirSync(target);
      renameSync(draft, target);
    });
    await caller.print(
      [...faults, ...losses, operatorNotes.salvaged(files, target, losses.length === 0), ''].join('\n'),
    );
    process.exitCode = losses.length === 0 ? 0 : 1;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}
