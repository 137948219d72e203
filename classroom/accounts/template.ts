// The files of a new tutorial account, made once from the shipped sources and then copied for each student.

import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { BRW_EXTENSION } from '../../brw/index.ts';
import type { FileCopy, FileLabel, Host, HostChange } from '../../mpe/index.ts';
import { addFileCopy, copyAccountFiles, generatePassword, startHost } from '../../mpe/index.ts';
import { TUTORIAL_ACCOUNT, TUTORIAL_EXTENSION } from '../../toydb/index.ts';

const JOB_FILE = 'REPORTS';

export type Template = readonly FileCopy[];

/**
 * Installs the tutorial on a system of its own, in the scratch folder. So nothing that was done to the live ITF3000
 * reaches a student, and a kill leaves nothing that the next start does not clear away.
 */
export async function makeTemplate({ scratchFolder, clock }: Host): Promise<Template> {
  const data = mkdtempSync(join(scratchFolder, 'template-'));
  const scratch = await startHost({
    data,
    now: clock.now(),
    extensions: [BRW_EXTENSION, TUTORIAL_EXTENSION],
    managerPassword: generatePassword,
  });
  try {
    // BRW tells by their areas that the dictionary is older than the execution files, so the copies keep that order.
    return await copyAccountFiles(scratch, TUTORIAL_ACCOUNT);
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

export function copyTemplate(change: HostChange, template: Template, account: string): void {
  for (const { label, blocks } of template) {
    const own = new Map(blocks);
    if (label.file === JOB_FILE) own.set(0, withOwnCard(blocks.get(0) as Buffer, label, account));
    addFileCopy(change, { label: { ...label, account, creator: `MGR.${account}` }, blocks: own });
  }
}
