// BRWEMPTY: empties an intermediate report file.

import { DiscOutput, fullName, openDiscFile, type Process } from '../../mpe/index.ts';
import { notices, readArguments, runBatch, writeHeader } from '../reports/index.ts';
import { describeIntermediate } from '../sources/index.ts';

export function brwempty(process: Process): Promise<void> {
  return runBatch(process, 'BRWEMPTY', async (listing) => {
    const [name = ''] = await readArguments(process, ['Intermediate report file']);
    const file = await openDiscFile(process, name.replace(/^>/, ''), 'W');
    const { cells, headerRecords } = describeIntermediate(process, file.label);
    const output = DiscOutput.over(process.files, file, { attributes: file.label, existing: 'overwrite' });
    process.defer(() => output.abandon());
    await writeHeader(output, cells);
    await listing.print(notices.emptied(fullName(file.label), file.label.eof - headerRecords));
  });
}
