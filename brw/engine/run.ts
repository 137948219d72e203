// Runs a report: its access blocks, and then the last block, which prints.
import { copyBytes, dateOf, timeOf, viewOf } from '../../base/index.ts';
import { elementBytes } from '../../dictionary/index.ts';
import { END, Pool } from '../../records/index.ts';
import { type DateRules, type Environment, requestValues } from '../language/index.ts';
import type { Plan } from '../plan/index.ts';
import { rowBytes } from '../rows/index.ts';
import { MAX_SOURCES, withoutLockword } from '../spec/index.ts';
import { buildFinalTable, type FinalTable } from './access.ts';
import { type Layout, type LayoutOptions, openLayout } from './layout.ts';
import { RUN_ERRORS } from './messages.ts';
import { sortLevels } from './sort-levels.ts';
import { Meter, type Statistics, timeBlock, totalOf } from './statistics.ts';
import type { OpenSource, SourceRecords } from './stored-reader.ts';

const DEFAULT_MEMORY_BYTES = 256 * 2 ** 20;
const DEFAULT_WORK_BYTES = 4 * 2 ** 30;
const ROWS_BETWEEN_DRAINS = 1000;

export interface Run extends Omit<LayoutOptions, 'cells' | 'environment'> {
  readonly plan: Plan;
  /** One for each of the plan's sources. */
  readonly sources: readonly SourceRecords[];
  /** As typed, by name. The selection set's defaults stand for the rest. */
  readonly parameters: ReadonlyMap<string, string>;
  /** For the dates in `parameters`. */
  readonly dates: DateRules;
  /** Whether the stored years 00 to 49 are 20xx. */
  readonly centuryRounding: boolean;
  readonly now: Date;
  readonly user: string;
  /** The print file's name, for the statistics. */
  readonly printFile: string;
  /** A folder for the work files that outgrow `memoryBytes`. */
  readonly scratch: string;
  readonly memoryBytes?: number;
  /** The most that the work files may hold at one time. */
  readonly workBytes?: number;
  /** Awaited now and then while printing, so that the sinks can pass on what they hold. */
  readonly drain?: () => Promise<void> | void;
}

export type RunResult = ReturnType<Layout['finish']> & { readonly statistics: Statistics };

/** Throws a ParameterError before any data is read, or a ReportError. Nothing but `drain` lets other work run. */
export async function runReport(run: Run): Promise<RunResult> {
  const { plan, scratch, centuryRounding, memoryBytes = DEFAULT_MEMORY_BYTES, workBytes = DEFAULT_WORK_BYTES } = run;
  const environment = environmentOf(run);
  const sources = plan.sources.map((planned, index) => ({
    ...(run.sources[index] as SourceRecords),
    planned,
    centuryRounding,
  }));
  const changed = sources.find((source) => !holdsItems(source));
  if (changed) throw RUN_ERRORS.changedSource(changed.planned.source.name);
  const widestRow = Math.max(...[...plan.blocks, sortLevels(plan)].map(({ cells }) => rowBytes(cells)));
  const pool = new Pool({ scratch, memoryBytes, workBytes, widestRow, filesAtOnce: MAX_SOURCES });
  try {
    return await print(run, environment, buildFinalTable(plan, sources, environment, pool));
  } finally {
    pool.close();
  }
}

function environmentOf({ plan, parameters, dates, now, user }: Run): Environment {
  return {
    date: dateOf(now.getFullYear(), now.getMonth() + 1, now.getDate()) as number,
    time: timeOf(now.getHours(), now.getMinutes(), now.getSeconds()) as number,
    user,
    description: plan.description,
    selectionSet: plan.selection.name,
    conventions: plan.layout.conventions,
    parameters: requestValues(plan.parameters, plan.selection.parameters, parameters, dates),
  };
}

function holdsItems({ planned: { stored }, records }: OpenSource): boolean {
  return 'cells' in stored || stored.elements.every((item) => item.offset + elementBytes(item) <= records.recordBytes);
}

async function print(run: Run, environment: Environment, table: FinalTable): Promise<RunResult> {
  const finish = timeBlock();
  const { plan } = run;
  const layout = openLayout(plan.layout, { ...run, cells: table.file.cells, environment });
  const [reading, printing] = [new Meter('read-mpe  serial', table.file.name), new Meter('print', run.printFile)];
  const offsets = new Int32Array(ROWS_BETWEEN_DRAINS);
  for (let count = offsets.length; count === offsets.length; ) {
    reading.start();
    const batch = nextRows(table, offsets);
    count = batch.count;
    if (table.rows.lasting) table.file.touch(offsets, count);
    reading.records += count;
    reading.stop();
    printing.start();
    printRows(layout, batch.bytes, offsets.subarray(0, count));
    await run.drain?.();
    printing.stop();
  }
  printing.start();
  const result = layout.finish();
  printing.records = result.lines;
  printing.stop();
  const writes = plan.layout.outputs.map(({ file }, index) => {
    const meter = new Meter('write', withoutLockword(file));
    meter.records = result.records[index] ?? 0;
    return meter;
  });
  const blocks = [...table.blocks, finish([reading, printing, ...writes], 0)];
  return { ...result, warnings: [...table.warnings, ...result.warnings], statistics: { blocks, ...totalOf(blocks) } };
}

function printRows(layout: Layout, bytes: Uint8Array, offsets: Int32Array): void {
  for (let row = 0; row < offsets.length; row++) layout.add(bytes, offsets[row] as number);
}

/** Fills `offsets` with the places of the next rows. The layout looks back at rows, so those that may move are copied. */
function nextRows(
  { file: { pool, rowBytes }, rows }: FinalTable,
  offsets: Int32Array,
): { bytes: Uint8Array; count: number } {
  const bytes = rows.lasting ? pool.bytes : Buffer.allocUnsafe(offsets.length * rowBytes);
  const view = viewOf(bytes);
  let count = 0;
  for (; count < offsets.length; count++) {
    const address = rows.next();
    if (address === END) break;
    offsets[count] = rows.lasting ? address : count * rowBytes;
    if (!rows.lasting) copyBytes(pool.view, address, view, count * rowBytes, rowBytes);
  }
  return { bytes, count };
}
