// The files of a new tutorial account, made once from the shipped sources and then copied for each student.

import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { BRW_EXTENSION } from '../../brw/programs/extension.ts';
import { generatePassword } from '../../mpe/accounts/passwords.ts';
import { type FileLabel, LABELS } from '../../mpe/files/label.ts';
import { fullName } from '../../mpe/files/names.ts';
import type { Host } from '../../mpe/host/host.ts';
import { startHost } from '../../mpe/start.ts';
import type { Change } from '../../store/change.ts';
import { TUTORIAL_EXTENSION } from '../../toydb/extension.ts';
import { TUTORIAL_ACCOUNT } from '../../toydb/shipped.ts';

const JOB_FILE = 'REPORTS';

export type Template = readonly { readonly label: FileLabel; readonly blocks: ReadonlyMap<number, Buffer> }[];

/**
 * Installs the tutorial on a system of its own, in the scratch folder. So nothing that was done to the live ITF3000
 * reaches a student, and a kill leaves nothing that the next start does not clear away.
 */
export async function makeTemplate({ disc, clock }: Host): Promise<Template> {
  const data = mkdtempSync(join(disc.scratchFolder, 'template-'));
  const scratch = await startHost({
    data,
    now: clock.now(),
    extensions: [BRW_EXTENSION, TUTORIAL_EXTENSION],
    managerPassword: generatePassword,
  });
  try {
    // BRW tells by their areas that the dictionary is older than the execution files, so the copies keep that order.
    const labels = [...scratch.disc.rows(LABELS).values()]
      .filter(({ account }) => account === TUTORIAL_ACCOUNT)
      .sort((a, b) => a.area - b.area);
    return await Promise.all(
      labels.map(async (label) => ({ label, blocks: await scratch.disc.allBlocks(label.area) })),
    );
  } finally {
    await scratch.close();
    rmSync(data, { recursive: true, force: true });
  }
}

/** The job's first block, with a card for this account in its first record. */
function withOwnCard(block: Buffer, { recordBytes }: FileLabel, account: string): Buffer {
  const card = block.toString('latin1', 0, recordBytes).trimEnd().replace(TUTORIAL_ACCOUNT, account);
  return Buffer.concat([Buffer.from(card.padEnd(recordBytes), 'latin1'), block.subarray(recordBytes)]);
}

export function copyTemplate(change: Change, template: Template, account: string): void {
  for (const { label, blocks } of template) {
    const area = change.newArea(`${label.group}.${account}`);
    for (const [number, block] of blocks) {
      const hasCard = label.file === JOB_FILE && number === 0;
      change.putBlock(area, number, hasCard ? withOwnCard(block, label, account) : block);
    }
    const copy = { ...label, account, area, creator: `MGR.${account}` };
    change.put(LABELS, fullName(copy), copy);
  }
}
