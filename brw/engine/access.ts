// Runs a plan's access blocks, from the sources to the sorted rows of the final access table.
import { INTEGER } from '../../base/index.ts';
import { END, type KeyPart, type Pool, type SortedRows, sortRows, WorkLimitError } from '../../records/index.ts';
import type { Environment } from '../language/index.ts';
import { type Block, type Plan, workName } from '../plan/index.ts';
import { type Cell, cellWriter } from '../rows/index.ts';
import { RUN_ERRORS } from './messages.ts';
import { runPass } from './pass.ts';
import { Selections } from './selections.ts';
import { cellOf } from './slots.ts';
import { keyOf, sortLevels, withGroups } from './sort-levels.ts';
import { type BlockStatistics, Meter, timeBlock } from './statistics.ts';
import type { OpenSource } from './stored-reader.ts';
import { WorkTable } from './work-table.ts';

export interface FinalTable {
  readonly file: WorkTable;
  readonly rows: SortedRows;
  readonly blocks: readonly BlockStatistics[];
  readonly warnings: readonly string[];
}

export function buildFinalTable(
  plan: Plan,
  sources: readonly OpenSource[],
  environment: Environment,
  pool: Pool,
): FinalTable {
  const files: WorkTable[] = [];
  const blocks: BlockStatistics[] = [];
  const selections = new Selections();
  let rows: SortedRows | undefined;
  for (const [index, block] of plan.blocks.entries()) {
    const [finish, spilledBefore] = [timeBlock(), pool.spilledBytes];
    const file = new WorkTable(pool, workName(index), block.cells);
    const sorting = new Meter('sort', file.name);
    let reads: Meter[];
    try {
      reads = block.passes.flatMap((pass) => runPass(pass, { environment, sources, selections, files }, file));
      file.close();
      if (index === plan.blocks.length - 1) {
        const levels = sortLevels(plan);
        rows = sorted(withGroups(file, levels), [...levels.key, ...ranksOf(block)], sorting);
      }
      files.push(
        block.numberCell === undefined ? file : numbered(file, block, cellOf(block.cells, block.numberCell), sorting),
      );
    } catch (error) {
      if (!(error instanceof WorkLimitError)) throw error;
      throw RUN_ERRORS.workLimit(error.limitBytes, block.table ? `table ${block.table.name}` : file.name);
    }
    blocks.push(
      finish([...reads, file.writing, ...(sorting.records > 0 ? [sorting] : [])], pool.spilledBytes - spilledBefore),
    );
  }
  return { file: files.at(-1) as WorkTable, rows: rows as SortedRows, blocks, warnings: selections.warnings() };
}

function ranksOf(block: Block): KeyPart[] {
  return block.ranks.flatMap((name) => keyOf(cellOf(block.cells, name)));
}

/** Uses up `file`. `meter` counts the rows only if they were not in order already. */
function sorted(file: WorkTable, key: readonly KeyPart[], meter: Meter): SortedRows {
  meter.start();
  const rows = sortRows(file, key);
  meter.stop();
  if (!rows.wereInOrder) meter.records += file.rows;
  return rows;
}

/** The same rows in the order of their ranks, each with its TABLE-REC-NUMBER. */
function numbered(file: WorkTable, block: Block, { offset }: Cell, sorting: Meter): WorkTable {
  const write = cellWriter(INTEGER);
  const rows = sorted(file, ranksOf(block), sorting);
  const copy = new WorkTable(file.pool, file.name, file.cells);
  for (let address = rows.next(); address !== END; address = rows.next())
    write(file.pool.bytes, copy.appendCopy(address) + offset, copy.rows);
  copy.close();
  rows.release();
  return copy;
}
