// Reads what is left of a LevelDB straight from its files, which it never changes, and notes what it cannot read.
import { Inspection } from './inspect.ts';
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

export class RawReader {
  /** It is complete once `versions` has run to its end, and so are `faults`. */
  readonly gaps: Gap[] = [];
  readonly #files: Inspection;

  constructor(path: string, witnessed: boolean) {
    this.#files = new Inspection(path, witnessed);
  }

  get faults(): readonly string[] {
    return this.#files.faults;
  }

  /** Every write that can still be read, in no promised order. */
  *versions(): Generator<Version> {
    yield* this.#fromTables();
    yield* this.#fromLogs();
  }

  *#fromTables(): Generator<Version> {
    const { manifest, names, logs } = this.#files;
    const [present, listed] = [fileNumbers(names, 'ldb'), [...(manifest?.tables.keys() ?? [])]];
    const presentLogs = fileNumbers(names, 'log');
    // Tables that it does not list are left over from a merge, unless it is the MANIFEST that has lost its end.
    const trusted =
      manifest && listed.every((table) => present.includes(table)) && logs.every((log) => presentLogs.includes(log));
    for (const number of new Set(trusted ? listed : [...listed, ...present])) {
      const known = manifest?.tables.get(number);
      for (const { from = known?.from, to = known?.to, versions } of tablePages(
        this.#files.checkTable(number) ?? Buffer.alloc(0),
      )) {
        if (versions) yield* versions;
        else this.gaps.push({ from, to, sequence: known?.sequence ?? UNKNOWN });
      }
    }
  }

  /** What a log has lost may have been to any key, but came before the next batch that can be read. */
  *#fromLogs(): Generator<Version> {
    let inGap = false;
    for (const number of this.#files.logs) {
      const { records, flaws, whole } = this.#files.checkLog(number);
      let start = 0;
      for (const { bytes, end } of records) {
        inGap ||= flaws.some((at) => at >= start && at < end);
        for (const version of batchVersions(bytes)) {
          if (inGap) this.gaps.push({ sequence: version.sequence });
          inGap = false;
          yield version;
        }
        start = end;
      }
      inGap ||= !whole;
    }
    if (inGap) this.gaps.push({ sequence: UNKNOWN });
  }
}
