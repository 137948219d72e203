// The files that BRW keeps beside its programs in PUB.SYS, as they are first made.
import { DEFAULT_ATTRIBUTES, DiscOutput, FILE_CODES, type FileSystem, writeLines } from '../../mpe/index.ts';
import { configurationLines } from '../reports/index.ts';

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

export async function makeSiteFile(files: FileSystem, name: string): Promise<void> {
  const [code, lines] = name === 'BRWJ000' ? [0, JOB_TEMPLATE] : [FILE_CODES.RCONF, configurationLines({})];
  const attributes = { ...DEFAULT_ATTRIBUTES, code, ascii: true, format: 'V', recordBytes: 256 } as const;
  await writeLines(await DiscOutput.open(files, files.name(name), { attributes, existing: 'refuse' }), lines);
}
