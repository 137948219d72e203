// Runs a plan's access blocks, from the sources to the sorted rows of the final access table.

import type { Environment } from '../language/bindings.ts';
import { INTEGER } from '../language/value.ts';
import { type Cell, cellOf, cellWriter } from '../plan/cells.ts';
import type { Block, Plan } from '../plan/plan.ts';
import { workName } from '../plan/terms.ts';
import type { OpenSource } from './lookup.ts';
import type { SortCell } from './order.ts';
import { runPass } from './pass.ts';
import type { Pool } from './pool.ts';
import { Selections } from './selections.ts';
import { type SortedRows, sortRows, written } from './sort.ts';
import { sortLevels, withGroups } from './sort-levels.ts';
import { type BlockStatistics, Meter, timeBlock } from './statistics.ts';
import { WorkFile } from './work-file.ts';

export interface FinalTable {
  readonly file: WorkFile;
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
  const files: WorkFile[] = [];
  const blocks: BlockStatistics[] = [];
  const selections = new Selections();
  let rows: SortedRows | undefined;
  for (const [index, block] of plan.blocks.entries()) {
    const [finish, spilledBefore] = [timeBlock(), pool.spilledBytes];
    const file = new WorkFile(pool, workName(index), block.cells);
    pool.building = block.table ? `table ${block.table.name}` : file.name;
    const reads = block.passes.flatMap((pass) => runPass(pass, { environment, sources, selections, files }, file));
    file.close();
    const sorting = new Meter('sort', file.name);
    if (index === plan.blocks.length - 1) {
      const levels = sortLevels(plan);
      rows = sortRows(withGroups(file, levels), [...levels.key, ...ranksOf(block)], sorting);
    }
    files.push(
      block.numberCell === undefined ? file : numbered(file, block, cellOf(block.cells, block.numberCell), sorting),
    );
    blocks.push(
      finish([...reads, file.writing, ...(sorting.records > 0 ? [sorting] : [])], pool.spilledBytes - spilledBefore),
    );
  }
  return { file: files.at(-1) as WorkFile, rows: rows as SortedRows, blocks, warnings: selections.warnings() };
}

function ranksOf(block: Block): SortCell[] {
  return block.ranks.map((name) => ({ cell: cellOf(block.cells, name) }));
}

/** The same rows in the order of their ranks, each with its TABLE-REC-NUMBER. */
function numbered(file: WorkFile, block: Block, { offset }: Cell, sorting: Meter): WorkFile {
  const write = cellWriter(INTEGER);
  const mark = (address: number, ordinal: number): void => write(file.pool.bytes, address + offset, ordinal);
  return written(sortRows(file, ranksOf(block), sorting), file, mark);
}
