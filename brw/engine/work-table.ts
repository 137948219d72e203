import { type Page, type Pool, WorkFile } from '../../records/index.ts';
import { type Cell, rowBytes } from '../rows/index.ts';
import { Meter } from './statistics.ts';

/** A work file whose rows are cells, under the name that the statistics give it. */
export class WorkTable extends WorkFile {
  readonly name: string;
  readonly cells: readonly Cell[];
  readonly writing: Meter;

  constructor(pool: Pool, name: string, cells: readonly Cell[]) {
    super(pool, rowBytes(cells));
    this.name = name;
    this.cells = cells;
    this.writing = new Meter('write', name);
  }

  override close(): void {
    super.close();
    this.writing.records = this.rows;
  }

  protected override turnPage(): Page {
    this.writing.start();
    const page = super.turnPage();
    this.writing.stop();
    return page;
  }
}
