// Copies the rows of a damaged data folder to a new one, and each area whose blocks add up to what its row says.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { areasNamedIn } from './audit.ts';
import { addToSum, NO_BLOCKS, soundValue, type Tally } from './checksum.ts';
import { claimFolder } from './claim.ts';
import { layoutOf, usingFolder } from './folder.ts';
import { Inspection } from './inspect.ts';
import type { RowName } from './keys.ts';
import { ALL_ROWS, blockNumberIn, blocksOf, extentIn, isBlockKey, isRowKey, rowKey, rowNameIn } from './keys.ts';
import type { Version } from './leveldb/index.ts';
import { discErrors } from './messages.ts';
import { setUpFolder } from './opening.ts';
import { type Gap, mayHide, readVersions } from './raw-reader.ts';
import { AREAS, type AreaId, type AreaRow, COUNTERS } from './view.ts';
import type { Entry } from './walk.ts';

const STEP_BYTES = 2 ** 20;

interface DiscSalvage {
  /** What is wrong with the source's files. */
  readonly faults: readonly string[];
  /** Rows that were left out, since they are damaged or an area that they name is not whole. */
  readonly lost: readonly RowName[];
  /** The owner of each area that was left out because no row names it. */
  readonly nameless: readonly string[];
  /** Rows that were copied, although a lost write may have replaced them or their areas. */
  readonly doubtful: readonly RowName[];
  /** Rows may have been lost without trace between each pair. An end that is absent is open. */
  readonly unread: readonly { readonly from?: RowName; readonly to?: RowName }[];
}

interface Row extends Version {
  readonly text: string;
}

/** The latest version of every row and block. Only rows keep their values. */
class Survey {
  readonly rows = new Map<string, Row>();
  readonly tallies = new Map<number, Tally>();
  /** The rows whose latest versions fail their checksums. */
  readonly garbled: RowName[] = [];
  readonly #latest = new Map<string, { sequence: number; row?: Buffer; block?: Tally; garbled: boolean }>();
  readonly #hasChecksums: boolean;

  constructor(versions: Iterable<Version>, hasChecksums: boolean) {
    this.#hasChecksums = hasChecksums;
    for (const version of versions) this.#note(version);
    for (const [name, { sequence, row, block, garbled }] of this.#latest) {
      const key = Buffer.from(name, 'latin1');
      if (row) this.rows.set(key.toString(), { key, sequence, text: row.toString() });
      if (garbled && isRowKey(key)) this.garbled.push(rowNameIn(key.toString()));
      if (!block) continue;
      const { bytes, sum } = this.tallies.get(extentIn(key)) ?? NO_BLOCKS;
      this.tallies.set(extentIn(key), { bytes: bytes + block.bytes, sum: (sum + block.sum) >>> 0 });
    }
  }

  /** Its value without the checksum, if that is sound and no later version has been seen. */
  latestValue({ key, sequence, value }: Version): Buffer | undefined {
    if (!value || sequence < (this.#latest.get(key.toString('latin1'))?.sequence ?? 0)) return undefined;
    return this.#hasChecksums ? soundValue(key, value) : value;
  }

  #note(version: Version): void {
    const { key, sequence } = version;
    if (sequence < (this.#latest.get(key.toString('latin1'))?.sequence ?? 0)) return;
    const value = this.latestValue(version);
    const row = value && isRowKey(key) ? Buffer.from(value) : undefined;
    const block =
      value && isBlockKey(key) ? { bytes: value.length, sum: addToSum(0, blockNumberIn(key), value) } : undefined;
    this.#latest.set(key.toString('latin1'), { sequence, row, block, garbled: version.value !== undefined && !value });
  }
}

/** FORMAT and WITNESS may be what is damaged, so the values themselves say which format they are in. */
function hasChecksums(path: string, version: number | undefined): boolean {
  let seen = 0;
  for (const { key, value } of readVersions(new Inspection(path, false))) {
    if (value && soundValue(key, value)) return true;
    if (value && ++seen === 100) break;
  }
  return seen === 0 && version !== 1;
}

const areaKey = (area: AreaId): string => rowKey(AREAS.name, String(area));

function unreadRows({ from, to }: Gap): DiscSalvage['unread'] {
  if ((to && to.compare(ALL_ROWS.gte) < 0) || (from && from.compare(ALL_ROWS.lt) >= 0)) return [];
  const name = (key?: Buffer): RowName | undefined =>
    key && isRowKey(key) && key.includes('/') ? rowNameIn(key.toString()) : undefined;
  return [{ from: name(from), to: name(to) }];
}

/** Which rows and extents go to the new folder, and what is said of the others. */
function choose(
  { rows, tallies, garbled }: Survey,
  gaps: readonly Gap[],
): Omit<DiscSalvage, 'faults'> & { kept: Map<string, string>; extents: Set<number> } {
  const isDoubtful = (row?: Version): boolean => !row || gaps.some((gap) => mayHide(gap, row));
  const areas = new Map<AreaId, AreaRow>();
  for (const [key, { text }] of rows) {
    if (rowNameIn(key).table === AREAS.name) areas.set(Number(rowNameIn(key).name), JSON.parse(text));
  }
  const isWhole = (area: AreaRow | undefined): boolean => {
    if (!area) return false;
    const { bytes, sum } = tallies.get(area.extent) ?? NO_BLOCKS;
    return bytes === area.bytes && sum === (area.sum ?? sum);
  };
  const [kept, extents, named] = [new Map<string, string>(), new Set<number>(), new Set<AreaId>()];
  const [lost, doubtful]: [RowName[], RowName[]] = [[...garbled], []];
  for (const [key, row] of rows) {
    if (rowNameIn(key).table === AREAS.name) continue;
    const own = areasNamedIn(row.text);
    for (const area of own) named.add(area);
    if (!own.every((area) => isWhole(areas.get(area)))) {
      lost.push(rowNameIn(key));
      continue;
    }
    kept.set(key, row.text);
    let inDoubt = isDoubtful(row);
    for (const id of own) {
      const area = areas.get(id) as AreaRow;
      kept.set(areaKey(id), JSON.stringify(area));
      extents.add(area.extent);
      // Format 1 has no sums, so there a lost write may have left one block older than the rest.
      inDoubt ||=
        isDoubtful(rows.get(areaKey(id))) || (area.sum === undefined && gaps.some((gap) => touches(gap, area.extent)));
    }
    if (inDoubt) doubtful.push(rowNameIn(key));
  }
  const highest = [...areas].reduce((most, [id, { extent }]) => Math.max(most, id, extent), 0);
  const counter = rowKey(COUNTERS.name, 'extent');
  kept.set(counter, String(Math.max(highest, Number(kept.get(counter) ?? 0))));
  const nameless = [...areas]
    .filter(([id, { temporary }]) => !temporary && !named.has(id))
    .map(([, { owner }]) => owner);
  return { kept, extents, lost, nameless, doubtful, unread: gaps.flatMap(unreadRows) };
}

function touches({ from, to }: Gap, extent: number): boolean {
  const { gte, lt } = blocksOf(extent);
  return !(from && from.compare(lt) >= 0) && !(to && to.compare(gte) < 0);
}

function* blockSteps(versions: Iterable<Version>, survey: Survey, extents: ReadonlySet<number>): Generator<Entry[]> {
  const copied = new Set<string>();
  let [step, bytes]: [Entry[], number] = [[], 0];
  for (const version of versions) {
    const { key } = version;
    const block = isBlockKey(key) && extents.has(extentIn(key)) && survey.latestValue(version);
    // A merge that was cut off leaves the same version in two files.
    if (!block || copied.has(key.toString('latin1'))) continue;
    copied.add(key.toString('latin1'));
    step.push([key, block]);
    bytes += block.length;
    if (bytes < STEP_BYTES) continue;
    yield step;
    [step, bytes] = [[], 0];
  }
  yield step;
}

/** `target` is an empty folder. The source is only read. Throws DataFolderInUse if another command has it. */
export async function salvageDisc(source: string, target: string): Promise<DiscSalvage> {
  const release = await claimFolder(source);
  return usingFolder(source, async () => {
    const { version, disc, faults } = layoutOf(source);
    const path = join(source, disc);
    if (!existsSync(path)) throw discErrors.nothingToSalvage(source);
    const isSecondFormat = hasChecksums(path, version);
    const files = new Inspection(path, isSecondFormat);
    const gaps: Gap[] = [];
    const survey = new Survey(readVersions(files, gaps), isSecondFormat);
    const { kept, extents, ...report } = choose(survey, gaps);
    function* steps(): Generator<Entry[]> {
      yield* blockSteps(readVersions(new Inspection(path, isSecondFormat)), survey, extents);
      yield [...kept].map(([key, text]) => [Buffer.from(key), Buffer.from(text)]);
    }
    await usingFolder(target, () => setUpFolder(target, steps()));
    return { ...report, faults: [...faults, ...files.faults] };
  }).finally(release);
}
