// An MPE file of fixed-length records as a source.

import type { FileLabel } from '../../mpe/index.ts';
import { describeFile, fileRecords, openLabel, recheckFile } from './file.ts';
import type { SourceKind, SourceReader } from './kind.ts';

export const MPE_FILE: SourceKind<FileLabel> = {
  abilities: { settings: ['password', 'lock'], byRecordNumber: true },
  describe: describeFile,
  open: openLabel,
  recheck: recheckFile,
};

export const readMpeFile: SourceReader<FileLabel> = {
  read: async (snapshot, { source }, label) => fileRecords(snapshot, source, label, 'read-mpe '),
};
