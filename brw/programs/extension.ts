// BRW's programs, and the files that it keeps beside them in PUB.SYS. One that is missing is made again at start.

import { FileSystem } from '../../mpe/files/file-system.ts';
import { DEFAULT_ATTRIBUTES, FILE_CODES } from '../../mpe/files/label.ts';
import type { Host } from '../../mpe/host/host.ts';
import { DiscOutput, writeLines } from '../../mpe/io/disc-output.ts';
import type { Extension } from '../../mpe/process/extension.ts';
import { BRW_PROGRAMS } from './index.ts';

const JOB_TEMPLATE = [
  '<< The job that Start Report streams. For one of your own, copy this to >>',
  "<< BRWJOB in your group, your account's PUB or PUB.SYS, and edit that.  >>",
  '!JOB {$JOBNAME},{$USER}/{$USERPASS}.{$ACCOUNT}/{$ACCTPASS},{$GROUP}/{$GROUPPASS};INPRI={$INPRI}',
  '!FILE BRWPARM=$STDIN',
  '!RUN BRWEXEC.PUB.SYS;INFO="{$REPORT}"',
  '{$PARMS}',
  '!EOD',
  '!EOJ',
];

const standardSettings = async (): Promise<string[]> =>
  (await import('../reports/configuration.ts')).configurationLines({});

const SITE_FILES = [
  { name: 'BRWJ000', code: 0, lines: async () => JOB_TEMPLATE },
  { name: 'BRWC000', code: FILE_CODES.RCONF, lines: standardSettings },
  { name: 'BRWCONF', code: FILE_CODES.RCONF, lines: standardSettings },
];

async function install(host: Host): Promise<void> {
  const identity = { user: 'MANAGER', account: 'SYS', group: 'PUB', capabilities: ['SM', 'SF'] } as const;
  const files = new FileSystem(host, { identity });
  for (const { name, code, lines } of SITE_FILES) {
    if (files.find(files.name(name))) continue;
    const attributes = { ...DEFAULT_ATTRIBUTES, code, ascii: true, format: 'V', recordBytes: 256 } as const;
    await writeLines(await DiscOutput.open(files, files.name(name), { attributes, existing: 'refuse' }), await lines());
  }
}

export const BRW_EXTENSION: Extension = { name: 'BRW', programs: BRW_PROGRAMS, install };
