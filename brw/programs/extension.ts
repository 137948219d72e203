// BRW's programs, and the files that it keeps beside them in PUB.SYS. One that is missing is made again at start.

import { type Extension, extensionTable, FILE_CODES, FileSystem, type Host, runAs } from '../../mpe/index.ts';
import { BRW_PROGRAMS } from './table.ts';

/** The upgrades of stored files that have been made. */
const UPGRADES = extensionTable<boolean>('brwupgrades');

async function install(host: Host): Promise<void> {
  const identity = { user: 'MANAGER', account: 'SYS', group: 'PUB', capabilities: ['SM', 'SF'] } as const;
  const files = new FileSystem(host, { identity });
  for (const name of ['BRWJ000', 'BRWC000', 'BRWCONF']) {
    if (!files.find(files.name(name))) await (await import('./site-files.ts')).makeSiteFile(files, name);
  }
  if (UPGRADES.find(host, 'layouts')) return;
  const dictionaries = files.list('@.@.@').filter(({ code }) => code === FILE_CODES.RDIC);
  if (dictionaries.length > 0) {
    const { addLayoutDigests } = await import('./older-imports.ts');
    await runAs(host, identity, (process) => addLayoutDigests(process, dictionaries));
  }
  await host.change((change) => change.put(UPGRADES, 'layouts', true));
}

export const BRW_EXTENSION: Extension = { name: 'BRW', programs: BRW_PROGRAMS, install };
