// Databases as reports read them: the rights are checked on the main thread, and the entries read on any.

import type { RecordSource } from '../../records/index.ts';
import type { DiscView } from '../../store/index.ts';
import { type FileSystem, fullName } from '../files/index.ts';
import { ChainCursor, MasterCursor, SerialCursor, SetRangeCursor } from './cursors.ts';
import { Detail } from './detail.ts';
import { layOut, type SetLayout } from './layout.ts';
import { Master } from './master.ts';
import { imageErrors } from './messages.ts';
import { openDatabase } from './open.ts';
import { classFor, type SetInfo, visibleSets } from './rights.ts';
import { openRoot } from './root.ts';
import { Sets } from './sets.ts';

const SHARED_READ = 5;

/** Plain data. Its records hold every item, so whoever reads them must keep to the fields that are `readable`. */
export interface ReadableSet extends SetInfo {
  /** `TOYDB.PUB.ITF3000` */
  readonly database: string;
  /** How many entries it had when it was opened. */
  readonly entries: number;
  readonly layouts: readonly SetLayout[];
}

/** Throws unless DBOPEN would succeed now and let this password's class read the set. Nothing stays open. */
export async function openSetForReading(
  files: FileSystem,
  database: string,
  set: string,
  password = '',
  mode = SHARED_READ,
): Promise<ReadableSet> {
  const { label, sets, layouts } = await openDatabase(files, database, password, mode);
  const info = sets.find(({ name }) => name === set.toUpperCase());
  const names = sets.map(({ name }) => name);
  if (!info) throw imageErrors.noSet(fullName(label), set, names);
  const entries = new Sets(files.host.disc, layouts).file(info.number).count;
  return { ...info, database: fullName(label), entries, layouts };
}

/** The sets and items that a password's class may read. It needs only the root file. */
export async function describeDatabase(
  files: FileSystem,
  database: string,
  password = ';',
): Promise<{ name: string; sets: SetInfo[] }> {
  const file = await openRoot(files, database, 'R');
  const { root, label } = file;
  const userClass = await classFor(file, files, password);
  const sets = visibleSets(root, layOut(root, []), userClass, SHARED_READ);
  if (sets.length === 0) throw imageErrors.nothingReadable(fullName(label), userClass);
  return {
    name: label.file,
    sets: sets.map((set) => ({ ...set, fields: set.fields.filter(({ readable }) => readable) })),
  };
}

/** `disc` must not change while the source is in use: give it a snapshot. */
export function dataSetSource(disc: DiscView, { layouts, number, fields }: ReadableSet): RecordSource {
  const layout = layouts[number] as SetLayout;
  const open = (): Master | Detail => new Sets(disc, layouts).file(number);
  return {
    recordBytes: layout.entryBytes,
    count: open().count,
    scan: () => new SerialCursor(open()),
    extent: open().lastRecord,
    range: (start, end) => new SetRangeCursor(open(), start, end),
    record: (record) => new SerialCursor(open(), record),
    keyed(offset) {
      if (!fields.some((field) => field.offset === offset && field.key && field.readable)) return undefined;
      const path = layout.paths.find(({ search }) => search.offset === offset);
      if (!path) return new MasterCursor(new Master(disc, layout));
      return new ChainCursor(new Detail(disc, layout), path, new Master(disc, layouts[path.master] as SetLayout));
    },
  };
}
