// Runs one pass of an access block: nested loops over its steps, writing a row for each combination that passes.
import { NO_VALUE, type Value } from '../../base/index.ts';
import type { Page, Pool } from '../../records/index.ts';
import { type Bindings, compileExpression, type Environment, type Item } from '../language/index.ts';
import { cellName, type Pass, type Step } from '../plan/index.ts';
import { MANY_ROWS } from './hash-index.ts';
import { type Loop, storedLoop } from './lookup.ts';
import { RUN_ERRORS } from './messages.ts';
import { type Context, rowWriter } from './row-writer.ts';
import { Search, type Visitor } from './search.ts';
import type { Selections } from './selections.ts';
import { optionalPlaces, type Place, type Places, Slot, storedPlaces, workPlaces } from './slots.ts';
import { Meter } from './statistics.ts';
import type { OpenSource } from './stored-reader.ts';
import type { WorkTable } from './work-table.ts';

interface Inputs {
  readonly environment: Environment;
  readonly sources: readonly OpenSource[];
  readonly selections: Selections;
  /** Those written so far. */
  readonly files: readonly WorkTable[];
}

/** A step of a join, ready to run. */
interface Level {
  readonly step: Step;
  readonly slot: Slot;
  readonly meter: Meter;
  readonly loop: Loop;
  readonly search?: Search;
  /** The step's conditions. */
  readonly passes: (() => boolean) | undefined;
}

/** A searched file smaller than this is not worth turning the join round for. */
const SMALL_FILE_ROWS = 100;

/** Uses up the work files that it reads. Gives a meter for each step. */
export function runPass(pass: Pass, inputs: Inputs, output: WorkTable): Meter[] {
  const { pool } = output;
  const places: Places = new Map();
  const bindings: Bindings = { environment: inputs.environment, item: placeOf };
  const context: Context = { pool, places, bindings };
  /** Whether the files being searched are at their last slices, so that the first step's will not be read again. */
  let lastRound = true;
  let matches: Matches | undefined;

  refuseVastProduct(pass);
  const levels = smallerSearched(pass.steps).map((step, place) => levelOf(step, place === 0));
  const searches = levels.flatMap(({ search }) => search ?? []);
  rounds(nest(emitter(pass)), slicesOf(searches, pool), true);
  for (const { file } of searches) for (const page of file.pages) pool.free(page);
  return levels.map(({ meter }) => meter);

  function placeOf(item: Item): Place {
    const place = places.get(cellName(item));
    if (!place) throw RUN_ERRORS.damagedPlan();
    return place;
  }

  function fileOf({ from }: Step): WorkTable | undefined {
    return from.kind === 'work' ? inputs.files[from.index] : undefined;
  }

  /** The order of a table's rows is settled by their ranks, so an inner join may be made either way round. */
  function smallerSearched(steps: readonly Step[]): readonly Step[] {
    const [first, second, ...rest] = steps as [Step, ...Step[]];
    const searched = second && !second.open ? (fileOf(second)?.rows ?? 0) : 0;
    if (!second || searched < SMALL_FILE_ROWS || searched <= (fileOf(first)?.rows ?? searched)) return steps;
    const equalities = second.equalities.map(({ left, right }) => ({ left: right, right: left }));
    const conditions = [...first.conditions, ...second.conditions];
    return [{ ...second, equalities: [], conditions: [] }, { ...first, equalities, conditions }, ...rest];
  }

  /** The size of a Cartesian product is known before it is made. */
  function refuseVastProduct({ steps, conditions }: Pass): void {
    if (conditions.length > 0 || steps.some((step) => step.equalities.length + step.conditions.length > 0)) return;
    const rows = steps.reduce((product, step) => product * (fileOf(step)?.rows ?? 0), 1);
    pool.demand(rows * output.rowBytes);
  }

  /** Makes the step's items known. */
  function levelOf(step: Step, first: boolean): Level {
    const slot = new Slot(pool.bytes);
    const file = fileOf(step);
    const source = inputs.sources[step.from.index] as OpenSource;
    const own = file
      ? workPlaces(file.cells, slot)
      : storedPlaces(source.planned.source.name, source.planned.stored, slot, source.centuryRounding);
    for (const [name, place] of own) places.set(name, place);
    const reading = file ? workLoop(file, step, slot, first) : storedLoop(context, step, source, slot);
    const passes = inputs.selections.test(step.conditions, bindings);
    if (step.open) for (const [name, place] of optionalPlaces(own, slot)) places.set(name, place);
    return { step, slot, passes, ...reading };
  }

  function workLoop(file: WorkTable, step: Step, slot: Slot, first: boolean): Pick<Level, 'loop' | 'meter' | 'search'> {
    const meter = new Meter(first ? 'read-mpe  serial' : 'read-mpe  search', file.name);
    const { rowBytes } = file;
    const loop: Loop = (visit) => scan(file, slot, meter, (count) => visitRows(slot, count, rowBytes, visit));
    if (first) return { loop, meter };
    const search = new Search(context, file, slot, step, meter);
    return { loop: (visit) => search.each(visit), meter, search };
  }

  /** Wraps the levels' loops round `emit`, the first outermost. */
  function nest(emit: () => void): () => void {
    const [first, second] = levels as [Level, ...Level[]];
    const wrap = (inner: () => void, level: Level): (() => void) => {
      const { visit, endRow } = visitorOf(level, inner);
      return () => {
        level.loop(visit);
        endRow?.();
      };
    };
    const file = fileOf(first.step);
    if (!file || first.passes || !second?.search) return levels.reduceRight(wrap, emit);
    const { search } = second;
    const visitor = visitorOf(second, levels.slice(2).reduceRight(wrap, emit));
    const { slot, meter } = first;
    return () => scan(file, slot, meter, (count) => search.eachOfMany(slot, count, file.rowBytes, visitor));
  }

  /** Points the slot at the first of each few rows, and says how many there are. */
  function scan({ pages, rowBytes }: WorkTable, slot: Slot, meter: Meter, visitMany: (count: number) => void): void {
    for (const page of pages) {
      meter.start();
      const start = pool.pin(page);
      meter.stop();
      meter.records += page.rows;
      for (let row = 0; row < page.rows; row += MANY_ROWS) {
        slot.offset = start + row * rowBytes;
        visitMany(Math.min(MANY_ROWS, page.rows - row));
      }
      if (lastRound) pool.free(page);
      else pool.unpin(page);
    }
  }

  function visitorOf({ step, slot, passes }: Level, inner: () => void): Visitor {
    if (!step.open) return { visit: passes ? (): unknown => passes() && inner() : inner };
    let matched = false;
    return {
      visit: () => {
        if (passes && !passes()) return;
        matched = true;
        inner();
      },
      endRow: () => {
        slot.missing = matches ? matches.neverMatched(matched) : !matched;
        if (slot.missing) inner();
        matched = slot.missing = false;
      },
    };
  }

  function emitter({ calculated, conditions, outputs }: Pass): () => void {
    const values: Value[] = calculated.map(() => NO_VALUE);
    const calculations = calculated.map(({ name, expression }, index) => {
      const evaluate = compileExpression(expression, bindings);
      places.set(name, { type: expression.type, read: () => values[index] as Value });
      return evaluate;
    });
    const passes = inputs.selections.test(conditions, bindings);
    const write = rowWriter(context, outputs, output.cells, pool.bytes);
    return () => {
      for (let index = 0; index < calculations.length; index++) values[index] = (calculations[index] as () => Value)();
      if (passes === undefined || passes()) write(output.append());
    };
  }

  /** Runs the loops once for each combination of slices. */
  function rounds(start: () => void, slices: readonly Page[][][], last: boolean): void {
    const [own, ...inner] = slices;
    lastRound = last;
    if (!own) {
      start();
      return;
    }
    const search = searches.at(-slices.length) as Search;
    const tracked = inner.length === 0 && own.length > 1 && search.open ? new Matches() : undefined;
    for (const [index, pages] of own.entries()) {
      search.load(pages);
      matches = tracked?.startRound(index === own.length - 1);
      rounds(start, inner, last && index === own.length - 1);
    }
  }
}

/** Divides memory among the searched files, smallest first. One that does not fit is searched a slice at a time. */
function slicesOf(searches: readonly Search[], pool: Pool): Page[][][] {
  const left = { pages: pool.pinnablePages, rows: pool.indexableRows };
  const bySize = searches.toSorted((one, other) => one.file.pages.length - other.file.pages.length);
  const slices = new Map<Search, Page[][]>();
  for (const search of bySize) {
    const sharers = bySize.length - slices.size;
    const share = { pages: Math.floor(left.pages / sharers), rows: Math.floor(left.rows / sharers) };
    slices.set(search, search.file.slices(share));
    left.pages -= Math.min(share.pages, search.file.pages.length);
    left.rows -= Math.min(share.rows, search.file.rows);
  }
  return searches.map((search) => slices.get(search) as Page[][]);
}

function visitRows(slot: Slot, count: number, rowBytes: number, visit: () => void): void {
  for (let row = 0; row < count; row++, slot.offset += rowBytes) visit();
}

/** While the open side is searched in slices: which outer rows, in the order that they come, have had a match. */
class Matches {
  #bits = new Uint8Array(64);
  #row = 0;
  #lastSlice = false;

  startRound(lastSlice: boolean): this {
    this.#row = 0;
    this.#lastSlice = lastSlice;
    return this;
  }

  /** Notes how the next outer row fared. True if this was its last chance, and it has never matched. */
  neverMatched(matched: boolean): boolean {
    const [byte, bit] = [Math.floor(this.#row / 8), 1 << (this.#row++ % 8)];
    if (byte === this.#bits.length) this.#bits = Buffer.concat([this.#bits], 2 * byte);
    if (matched) (this.#bits[byte] as number) |= bit;
    return this.#lastSlice && ((this.#bits[byte] as number) & bit) === 0;
  }
}
