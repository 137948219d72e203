// Whole files in memory, block for block, to furnish many accounts alike in one change. No right is checked.
import type { Change } from '../../store/index.ts';
import type { Host } from '../host/index.ts';
import { type FileLabel, LABELS } from './label.ts';
import { fullName } from './names.ts';

export interface FileCopy {
  readonly label: FileLabel;
  readonly blocks: ReadonlyMap<number, Buffer>;
}

/** The permanent files of a small account, in the order in which they were written. */
export function copyAccountFiles({ disc }: Host, account: string): Promise<FileCopy[]> {
  const labels = [...disc.rows(LABELS).values()].filter((label) => label.account === account);
  labels.sort((a, b) => a.area - b.area);
  return Promise.all(labels.map(async (label) => ({ label, blocks: await disc.allBlocks(label.area) })));
}

/** Makes the file that the label names, which must not exist yet. */
export function addFileCopy(change: Change, { label, blocks }: FileCopy): void {
  const area = change.newArea(`${label.group}.${label.account}`);
  for (const [number, block] of blocks) change.putBlock(area, number, block);
  change.put(LABELS, fullName(label), { ...label, area });
}
