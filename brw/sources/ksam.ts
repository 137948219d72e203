// A KSAM file as a source. It can be read by any of its keys.

import type { FileLabel } from '../../mpe/index.ts';
import { describeFile, fileOf, fileRecords, openLabel, recheckFile } from './file.ts';
import type { SourceKind, SourceReader } from './kind.ts';

export const KSAM_FILE: SourceKind<FileLabel> = {
  abilities: { settings: ['password', 'lock'], byRecordNumber: true },
  describe: async (context, source) =>
    fileOf(context.process, source)?.label.ksam ? describeFile(context, source) : undefined,
  open: openLabel,
  recheck: recheckFile,
};

export const readKsamFile: SourceReader<FileLabel> = {
  read: async (snapshot, { source }, label) => fileRecords(snapshot, source, label, 'read-ksam'),
};
