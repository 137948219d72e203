// Runs one pass of an access block: nested loops over its steps, writing a row for each combination that passes.
import { NO_VALUE, type Value } from '../../base/value.ts';
import type { Page } from '../../records/pool.ts';
import type { Bindings, Environment } from '../language/bindings.ts';
import { compileExpression } from '../language/evaluate.ts';
import type { Pass, Step } from '../plan/plan.ts';
import { cellName } from '../plan/terms.ts';
import { MANY_ROWS } from './hash-index.ts';
import { type Loop, storedLoop } from './lookup.ts';
import { RUN_ERRORS } from './messages.ts';
import { type Context, rowWriter } from './row-writer.ts';
import { Search, type Visitor } from './search.ts';
import type { Selections } from './selections.ts';
import { optionalPlaces, type Places, Slot, storedPlaces, workPlaces } from './slots.ts';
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
  return new Join(inputs, output).run(pass);
}

class Join {
  readonly #inputs: Inputs;
  readonly #output: WorkTable;
  readonly #context: Context;
  readonly #meters: Meter[] = [];
  readonly #searches: Search[] = [];
  /** Whether the files being searched are at their last slices, so that the first step's will not be read again. */
  #lastRound = true;
  #matches: Matches | undefined;

  constructor(inputs: Inputs, output: WorkTable) {
    this.#inputs = inputs;
    this.#output = output;
    const places: Places = new Map();
    const item: Bindings['item'] = (wanted) => {
      const place = places.get(cellName(wanted));
      if (place) return place;
      throw RUN_ERRORS.damagedPlan();
    };
    this.#context = { pool: output.pool, places, bindings: { environment: inputs.environment, item } };
  }

  run(pass: Pass): Meter[] {
    const steps = this.#smallerSearched(pass.steps);
    this.#refuseVastProduct(pass);
    const levels = steps.map((step, place) => this.#level(step, place === 0));
    this.#rounds(this.#nest(levels, this.#emitter(pass)), this.#slices(), true);
    for (const { file } of this.#searches) for (const page of file.pages) file.pool.free(page);
    return this.#meters;
  }

  #file({ from }: Step): WorkTable | undefined {
    return from.kind === 'work' ? this.#inputs.files[from.index] : undefined;
  }

  /** The order of a table's rows is settled by their ranks, so an inner join may be made either way round. */
  #smallerSearched(steps: readonly Step[]): readonly Step[] {
    const [first, second, ...rest] = steps as [Step, ...Step[]];
    const searched = second && !second.open ? (this.#file(second)?.rows ?? 0) : 0;
    if (!second || searched < SMALL_FILE_ROWS || searched <= (this.#file(first)?.rows ?? searched)) return steps;
    const equalities = second.equalities.map(({ left, right }) => ({ left: right, right: left }));
    const conditions = [...first.conditions, ...second.conditions];
    return [{ ...second, equalities: [], conditions: [] }, { ...first, equalities, conditions }, ...rest];
  }

  /** The size of a Cartesian product is known before it is made. */
  #refuseVastProduct({ steps, conditions }: Pass): void {
    if (conditions.length > 0 || steps.some((step) => step.equalities.length + step.conditions.length > 0)) return;
    const rows = steps.reduce((product, step) => product * (this.#file(step)?.rows ?? 0), 1);
    this.#output.pool.demand(rows * this.#output.rowBytes);
  }

  /** Makes the step's items known. */
  #level(step: Step, first: boolean): Level {
    const { pool, places } = this.#context;
    const slot = new Slot(pool.bytes);
    const file = this.#file(step);
    const source = this.#inputs.sources[step.from.index] as OpenSource;
    const own = file
      ? workPlaces(file.cells, slot)
      : storedPlaces(source.planned.source.name, source.planned.stored, slot, source.centuryRounding);
    for (const [name, place] of own) places.set(name, place);
    const reading = file ? this.#workLoop(file, step, slot, first) : storedLoop(this.#context, step, source, slot);
    this.#meters.push(reading.meter);
    const passes = this.#inputs.selections.test(step.conditions, this.#context.bindings);
    if (step.open) for (const [name, place] of optionalPlaces(own, slot)) places.set(name, place);
    return { step, slot, passes, ...reading };
  }

  #workLoop(file: WorkTable, step: Step, slot: Slot, first: boolean): Pick<Level, 'loop' | 'meter' | 'search'> {
    const meter = new Meter(first ? 'read-mpe  serial' : 'read-mpe  search', file.name);
    const { rowBytes } = file;
    if (first)
      return {
        loop: (visit) => this.#scan(file, slot, meter, (count) => visitRows(slot, count, rowBytes, visit)),
        meter,
      };
    const search = new Search(this.#context, file, slot, step, meter);
    this.#searches.push(search);
    return { loop: (visit) => search.each(visit), meter, search };
  }

  /** Wraps the levels' loops round `emit`, the first outermost. */
  #nest(levels: readonly Level[], emit: () => void): () => void {
    const [first, second] = levels as [Level, ...Level[]];
    const wrap = (inner: () => void, level: Level): (() => void) => {
      const { visit, endRow } = this.#visitor(level, inner);
      return () => {
        level.loop(visit);
        endRow?.();
      };
    };
    const file = this.#file(first.step);
    if (!file || first.passes || !second?.search) return levels.reduceRight(wrap, emit);
    const { search } = second;
    const visitor = this.#visitor(second, levels.slice(2).reduceRight(wrap, emit));
    const { slot, meter } = first;
    return () => this.#scan(file, slot, meter, (count) => search.eachOfMany(slot, count, file.rowBytes, visitor));
  }

  /** Points the slot at the first of each few rows, and says how many there are. */
  #scan({ pool, pages, rowBytes }: WorkTable, slot: Slot, meter: Meter, visitMany: (count: number) => void): void {
    for (const page of pages) {
      meter.start();
      const start = pool.pin(page);
      meter.stop();
      meter.records += page.rows;
      for (let row = 0; row < page.rows; row += MANY_ROWS) {
        slot.offset = start + row * rowBytes;
        visitMany(Math.min(MANY_ROWS, page.rows - row));
      }
      if (this.#lastRound) pool.free(page);
      else pool.unpin(page);
    }
  }

  #visitor({ step, slot, passes }: Level, inner: () => void): Visitor {
    if (!step.open) return { visit: passes ? (): unknown => passes() && inner() : inner };
    let matched = false;
    return {
      visit: () => {
        if (passes && !passes()) return;
        matched = true;
        inner();
      },
      endRow: () => {
        slot.missing = this.#matches ? this.#matches.neverMatched(matched) : !matched;
        if (slot.missing) inner();
        matched = slot.missing = false;
      },
    };
  }

  #emitter({ calculated, conditions, outputs }: Pass): () => void {
    const { places, bindings, pool } = this.#context;
    const values: Value[] = calculated.map(() => NO_VALUE);
    const calculations = calculated.map(({ name, expression }, index) => {
      const evaluate = compileExpression(expression, bindings);
      places.set(name, { type: expression.type, read: () => values[index] as Value });
      return evaluate;
    });
    const passes = this.#inputs.selections.test(conditions, bindings);
    const output = this.#output;
    const write = rowWriter(this.#context, outputs, output.cells, pool.bytes);
    return () => {
      for (let index = 0; index < calculations.length; index++) values[index] = (calculations[index] as () => Value)();
      if (passes === undefined || passes()) write(output.append());
    };
  }

  /** Divides memory among the searched files, smallest first. One that does not fit is searched a slice at a time. */
  #slices(): Page[][][] {
    const { pinnablePages, indexableRows } = this.#context.pool;
    const left = { pages: pinnablePages, rows: indexableRows };
    const bySize = this.#searches.toSorted((one, other) => one.file.pages.length - other.file.pages.length);
    const slices = new Map<Search, Page[][]>();
    for (const search of bySize) {
      const sharers = bySize.length - slices.size;
      const share = { pages: Math.floor(left.pages / sharers), rows: Math.floor(left.rows / sharers) };
      slices.set(search, search.file.slices(share));
      left.pages -= Math.min(share.pages, search.file.pages.length);
      left.rows -= Math.min(share.rows, search.file.rows);
    }
    return this.#searches.map((search) => slices.get(search) as Page[][]);
  }

  /** Runs the loops once for each combination of slices. */
  #rounds(start: () => void, slices: readonly Page[][][], last: boolean): void {
    const [own, ...inner] = slices;
    this.#lastRound = last;
    if (!own) {
      start();
      return;
    }
    const search = this.#searches.at(-slices.length) as Search;
    const matches = inner.length === 0 && own.length > 1 && search.open ? new Matches() : undefined;
    for (const [index, pages] of own.entries()) {
      search.load(pages);
      this.#matches = matches?.startRound(index === own.length - 1);
      this.#rounds(start, inner, last && index === own.length - 1);
    }
  }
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
