// BRW's programs, and the files that it keeps beside them in PUB.SYS. One that is missing is made again at start.

import { type Extension, FileSystem, type Host } from '../../mpe/index.ts';
import { BRW_PROGRAMS } from './table.ts';

async function install(host: Host): Promise<void> {
  const identity = { user: 'MANAGER', account: 'SYS', group: 'PUB', capabilities: ['SM', 'SF'] } as const;
  const files = new FileSystem(host, { identity });
  for (const name of ['BRWJ000', 'BRWC000', 'BRWCONF']) {
    if (!files.find(files.name(name))) await (await import('./site-files.ts')).makeSiteFile(files, name);
  }
}

export const BRW_EXTENSION: Extension = { name: 'BRW', programs: BRW_PROGRAMS, install };
