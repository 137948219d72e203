// Reads a MANIFEST, whose edits add up to the files that a LevelDB consists of. See LevelDB's db/version_edit.cc.
import { Cursor } from './bytes.ts';
import type { Log } from './log.ts';
import { plainKey } from './table.ts';

const TAGS = { comparator: 1, log: 2, lastSequence: 4, compactPointer: 5, oldTable: 6, newTable: 7 };

interface TableFile {
  readonly bytes: number;
  /** Its first and last keys. */
  readonly from: Buffer;
  readonly to: Buffer;
  /** Nothing in it has a higher sequence number. */
  readonly sequence: number;
}

export interface Manifest {
  /** This log, and any with a higher number, hold what the tables do not hold yet. */
  readonly firstLog: number;
  readonly tables: ReadonlyMap<number, TableFile>;
}

export const fileName = (number: number, kind: 'log' | 'ldb'): string => `${String(number).padStart(6, '0')}.${kind}`;

/** The numbers of the logs or tables among these names, in rising order. */
export function fileNumbers(names: readonly string[], kind: 'log' | 'ldb'): number[] {
  return names
    .filter((name) => /^\d+\.\w+$/.test(name) && name.endsWith(`.${kind}`))
    .map((name) => Number.parseInt(name, 10))
    .sort((a, b) => a - b);
}

/** Undefined if it ends before it has named a log. */
export function readManifest({ records }: Log): Manifest | undefined {
  const tables = new Map<number, TableFile>();
  let firstLog: number | undefined;
  // The first edit lists the tables that were there at opening, and leaves the sequence number to the second.
  const undated = new Map<number, Omit<TableFile, 'sequence'>>();
  for (const { bytes } of records) {
    let sequence: number | undefined;
    for (const edit = new Cursor(bytes); !edit.done; ) {
      const tag = edit.varint();
      const operand = edit.varint();
      if (tag === TAGS.comparator) edit.take(operand);
      else if (tag === TAGS.log) firstLog = operand;
      else if (tag === TAGS.lastSequence) sequence = operand;
      else if (tag === TAGS.compactPointer) edit.take();
      else if (tag === TAGS.oldTable) {
        const number = edit.varint();
        tables.delete(number);
        undated.delete(number);
      } else if (tag === TAGS.newTable)
        undated.set(edit.varint(), { bytes: edit.varint(), from: plainKey(edit.take()), to: plainKey(edit.take()) });
    }
    if (sequence === undefined) continue;
    for (const [number, table] of undated) tables.set(number, { ...table, sequence });
    undated.clear();
  }
  return firstLog === undefined ? undefined : { firstLog, tables };
}
