// BRW's programs, and the files that it keeps beside them in PUB.SYS. One that is missing is made again at start.

import { type Extension, extensionTable, FILE_CODES, FileSystem, type Host, runAs } from '../../mpe/index.ts';
import { BRW_PROGRAMS } from './table.ts';

const MANAGER = { user: 'MANAGER', account: 'SYS', group: 'PUB', capabilities: ['SM', 'SF'] } as const;
/** The upgrades of stored files that have been made. */
const UPGRADES = extensionTable<boolean>('brwupgrades');

async function install(host: Host): Promise<void> {
  const files = new FileSystem(host, { identity: MANAGER });
  for (const name of ['BRWJ000', 'BRWC000', 'BRWCONF']) {
    if (!files.find(files.name(name))) await (await import('./site-files.ts')).makeSiteFile(files, name);
  }
  if (UPGRADES.find(host, 'layouts')) return;
  const dictionaries = files.list('@.@.@').filter(({ code }) => code === FILE_CODES.RDIC);
  if (dictionaries.length > 0) {
    const { addLayoutDigests } = await import('./older-imports.ts');
    await runAs(host, MANAGER, (process) => addLayoutDigests(process, dictionaries));
  }
  await host.change((change) => change.put(UPGRADES, 'layouts', true));
}

const warmUp = async (host: Host): Promise<void> => runAs(host, MANAGER, (await import('./warm-up.ts')).warmUp);

export const BRW_EXTENSION: Extension = { name: 'BRW', programs: BRW_PROGRAMS, install, warmUp };
