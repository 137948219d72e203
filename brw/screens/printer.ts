// Sending listings and print files from the screens to the line printer.

import { encodeRoman8 } from '../../emulator/index.ts';
import { DEFAULT_PRINT_SETTINGS, openSpoolFile, type Process } from '../../mpe/index.ts';

/** Gives the number of the spool file, such as `#O12`. */
export async function printRecords(
  process: Process,
  name: string,
  cctl: boolean,
  records: Iterable<Uint8Array>,
): Promise<string> {
  const output = await openSpoolFile(process.host, process.logon, name, DEFAULT_PRINT_SETTINGS, cctl);
  try {
    for (const record of records) {
      output.put(record);
      await output.drain();
      await process.pace();
    }
    await output.close();
    return `#O${output.number}`;
  } finally {
    output.abandon();
  }
}

export function printLines(process: Process, name: string, lines: readonly string[]): Promise<string> {
  const records = lines.map((line) => encodeRoman8(line));
  return printRecords(process, name, false, records);
}
