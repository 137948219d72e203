// BRW's kinds of file.

import type { ContentKind } from '../../dictionary/index.ts';
import type { DiscFile, FileAttributes, FileLabel, FileReference, Process } from '../../mpe/index.ts';
import { DEFAULT_ATTRIBUTES, FILE_CODES, loadText } from '../../mpe/index.ts';

export const EXECUTION_FILE: ContentKind = { code: FILE_CODES.REXNM, title: 'a report execution file' };

const MAX_TEXT_RECORD = 8192;

/** Variable-length text, as specifications and configuration files are kept. */
export function textFile(code: number): FileAttributes {
  return { ...DEFAULT_ATTRIBUTES, code, ascii: true, format: 'V', recordBytes: MAX_TEXT_RECORD };
}

export async function textOf(process: Process, { label }: DiscFile): Promise<string> {
  return (await process.logon.memory.during((memory) => loadText(process, label, memory))).join('\n');
}

/** As HP's listings name a file: a slash shows that it has a lockword. */
export function listedName({ file, group, account, lockword }: FileReference | FileLabel): string {
  return `${file}${lockword ? '/' : ''}.${group}.${account}`;
}
