// Reads what is left of a LevelDB straight from its files, which it never changes, and notes what it cannot read.
import type { Inspection } from './inspect.ts';
import { batchVersions, fileNumbers, tablePages, type Version } from './leveldb/index.ts';

/** Writes that are lost. They were to keys between `from` and `to`, where those are known, and none came after `sequence`. */
export interface Gap {
  readonly from?: Buffer;
  readonly to?: Buffer;
  readonly sequence: number;
}

const UNKNOWN = Number.POSITIVE_INFINITY;

/** Whether a lost write may have replaced this version. */
export function mayHide({ from, to, sequence }: Gap, version: Version): boolean {
  return (
    version.sequence < sequence &&
    version.key.compare(from ?? version.key) >= 0 &&
    version.key.compare(to ?? version.key) <= 0
  );
}

/** Every write that can still be read, in no promised order. At its end, `gaps` and the files' faults are complete. */
export function* readVersions(files: Inspection, gaps: Gap[] = []): Generator<Version> {
  yield* fromTables(files, gaps);
  yield* fromLogs(files, gaps);
}

function* fromTables(files: Inspection, gaps: Gap[]): Generator<Version> {
  const { manifest, names, logs } = files;
  const [present, listed] = [fileNumbers(names, 'ldb'), [...(manifest?.tables.keys() ?? [])]];
  const presentLogs = fileNumbers(names, 'log');
  // Tables that it does not list are left over from a merge, unless it is the MANIFEST that has lost its end.
  const trusted =
    manifest && listed.every((table) => present.includes(table)) && logs.every((log) => presentLogs.includes(log));
  for (const number of new Set(trusted ? listed : [...listed, ...present])) {
    const known = manifest?.tables.get(number);
    const file = files.checkTable(number) ?? Buffer.alloc(0);
    for (const { from = known?.from, to = known?.to, versions } of tablePages(file)) {
      if (versions) yield* versions;
      else gaps.push({ from, to, sequence: known?.sequence ?? UNKNOWN });
    }
  }
}

/** What a log has lost may have been to any key, but came before the next batch that can be read. */
function* fromLogs(files: Inspection, gaps: Gap[]): Generator<Version> {
  let inGap = false;
  for (const number of files.logs) {
    const { records, flaws, whole } = files.checkLog(number);
    let start = 0;
    for (const { bytes, end } of records) {
      inGap ||= flaws.some((at) => at >= start && at < end);
      for (const version of batchVersions(bytes)) {
        if (inGap) gaps.push({ sequence: version.sequence });
        inGap = false;
        yield version;
      }
      start = end;
    }
    inGap ||= !whole;
  }
  if (inGap) gaps.push({ sequence: UNKNOWN });
}
