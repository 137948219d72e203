// What the layout's formulas read: the row in focus, the layout items, the column calculations and the page position.
import { type Exception, exceptionOf, isError, NO_VALUE, OVERFLOW, type Value, viewOf } from '../../base/index.ts';
import type {
  Bindings,
  Condition,
  Environment,
  Evaluator,
  Expression,
  Formula,
  Item,
  ItemReader,
  Test,
} from '../language/index.ts';
import { compileCondition, compileExpression, itemsUsed, nodesOf, STANDARD_ITEMS, Tally } from '../language/index.ts';
import { type LayoutPlan, ROW, TALLY, type TallyPlan } from '../plan/index.ts';
import { type Cell, cellBytes, cellReader, offsetsOf, rowBytes } from '../rows/index.ts';
import { ExceptionLog } from './exception-log.ts';

/** A row of the final access table. `number` counts from 1; row 0 has no values, and stands in when there are none. */
export class RowPlace {
  bytes: Uint8Array;
  /** Of the same bytes. */
  view: DataView;
  offset = 0;
  number = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.view = viewOf(bytes);
  }

  moveTo({ bytes, view, offset, number }: RowPlace): void {
    if (bytes !== this.bytes) {
      this.bytes = bytes;
      this.view = view;
    }
    this.offset = offset;
    this.number = number;
  }

  /** Becomes the next row. */
  advance(bytes: Uint8Array, offset: number): void {
    if (bytes !== this.bytes) {
      this.bytes = bytes;
      this.view = viewOf(bytes);
    }
    this.offset = offset;
    this.number++;
  }
}

/** A column calculation at work. */
export interface Column {
  readonly plan: TallyPlan;
  tally: Tally;
  /** Adds the row in focus. */
  readonly feed: () => void;
  /** The result at the end of the last page. */
  carried: Value;
}

/** With no element given, it reads the first. */
interface Reader extends ItemReader {
  readonly read: (element?: number) => Value;
}

const MISSING: Reader = { read: () => NO_VALUE };

export class LayoutValues {
  readonly row: RowPlace;
  readonly position = { page: 1, line: 1, previousLevel: '', previousType: '' };
  readonly environment: Environment;
  readonly log = new ExceptionLog();
  readonly columns: readonly Column[];
  /** Counts up whenever the position or a column calculation may have changed. */
  moment = 0;
  readonly #cells: ReadonlyMap<string, Cell>;
  readonly #calculated = new Map<string, Reader>();
  /** The calculated items that depend on more than the row. */
  readonly #changing = new Set<string>();
  /** By calculated item: the places in `columns` of the column calculations behind it. */
  readonly #columnsBehind = new Map<string, readonly number[]>();
  /** Where the status bytes lie in a row, and whose they are. */
  readonly #statuses: Int32Array;
  readonly #statusNames: readonly string[];

  constructor({ calculated, tallies }: LayoutPlan, cells: readonly Cell[], environment: Environment) {
    this.row = new RowPlace(Buffer.alloc(rowBytes(cells), NO_VALUE.code));
    this.#cells = new Map(cells.map((cell) => [cell.name, cell]));
    this.environment = environment;
    this.#statuses = Int32Array.from(cells.flatMap(offsetsOf));
    this.#statusNames = cells.flatMap((cell) => offsetsOf(cell).map(() => `item ${cell.name}`));
    for (const entry of calculated) this.#calculated.set(entry.name, this.#calculation(entry));
    this.columns = tallies.map((plan) => this.#column(plan));
  }

  /** Notes the errors that the row in focus brings with it. */
  noteErrors(): void {
    const { bytes, offset } = this.row;
    const statuses = this.#statuses;
    for (let cell = 0; cell < statuses.length; cell++) {
      const status = bytes[offset + (statuses[cell] as number)] as number;
      if (status !== 0) this.log.note(exceptionOf(status).name, this.#statusNames[cell] as string);
    }
  }

  condition(condition: Condition, place: string): Test {
    return compileCondition(condition, this.#bindings(place));
  }

  /** The column calculations on which these formulas depend. */
  columnsIn(formulas: readonly Formula[]): Column[] {
    return this.#columnPlaces(formulas).map((place) => this.columns[place] as Column);
  }

  /** What `work` gives while `columns` include the row in focus. Afterwards they are as they were. */
  asIfFed<Result>(columns: readonly Column[], work: () => Result): Result {
    const tallies = columns.map(({ tally }) => tally.copy());
    for (const { feed } of columns) feed();
    this.moment++;
    const result = work();
    for (const [place, column] of columns.entries()) column.tally = tallies[place] as Tally;
    this.moment++;
    return result;
  }

  /** An error that arises in `expression`, and is not just passed on from an item in it, is noted under `item`. */
  value(expression: Expression, item: string): Evaluator {
    if (expression.op === 'item' && !expression.index) return this.#reader(expression).read;
    const evaluate = compileExpression(expression, this.#bindings(`item ${item}`));
    const note = this.#noter(expression, item);
    return () => {
      const value = evaluate();
      if (isError(value)) note(value);
      return value;
    };
  }

  /** Where in a row the characters lie, if `expression` is just one of its string items. */
  textAt(expression: Expression): number | undefined {
    return expression.op === 'item' ? this.#reader(expression).text?.at : undefined;
  }

  #columnPlaces(formulas: readonly Formula[]): number[] {
    const behind = ({ table, name }: Item): readonly number[] =>
      table === TALLY ? [Number(name)] : (table === undefined && this.#columnsBehind.get(name)) || [];
    return [...new Set(formulas.flatMap(itemsUsed).flatMap(behind))];
  }

  #bindings(place: string): Bindings {
    return {
      environment: this.environment,
      position: this.position,
      item: (item) => this.#reader(item),
      raise: ({ name }) => this.log.note(name, place),
    };
  }

  #noter(expression: Expression, item: string): (error: Exception) => void {
    const inputs = itemsUsed(expression).map((input) => ({ elements: input.elements ?? 1, ...this.#reader(input) }));
    return (error) => {
      for (const { elements, read } of inputs) {
        for (let element = 0; element < elements; element++) if (read(element) === error) return;
      }
      this.log.note(error.name, `item ${item}`);
    };
  }

  #reader({ table, name }: Item): Reader {
    if (table === TALLY) return { read: () => this.#result(this.columns[Number(name)] as Column) };
    if (table !== ROW) return this.#calculated.get(name) ?? MISSING;
    const cell = this.#cells.get(name);
    if (!cell) return MISSING;
    const { row } = this;
    const [read, size, at] = [cellReader(cell.type), cellBytes(cell.type), cell.offset];
    const text = cell.type.kind === 'S' && cell.elements === undefined ? { row, at: at + 1, statusAt: at } : undefined;
    return { read: (element = 0) => read(row.bytes, row.offset + at + element * size), text };
  }

  /** A layout item is worked out when it is first needed, and then kept for as long as it holds. */
  #calculation({ name, item, expression }: LayoutPlan['calculated'][number]): Reader {
    const changing = nodesOf(expression).some((node) =>
      node.op === 'item'
        ? node.table === TALLY || (node.table === undefined && this.#changing.has(node.name))
        : node.op === 'standard' && STANDARD_ITEMS.get(node.name)?.ofPage !== undefined,
    );
    if (changing) this.#changing.add(name);
    this.#columnsBehind.set(name, this.#columnPlaces([expression]));
    const evaluate = compileExpression(expression, this.#bindings(`item ${item}`));
    const note = this.#noter(expression, item);
    const kept = { value: NO_VALUE as Value, row: -1, moment: -1, lastNoted: -1 };
    const { row } = this;
    const read = (): Value => {
      if (kept.row === row.number && (!changing || kept.moment === this.moment)) return kept.value;
      const value = evaluate();
      // A page footing looks back at a row that has had its turn.
      if (isError(value) && (changing || row.number > kept.lastNoted)) {
        kept.lastNoted = row.number;
        note(value);
      }
      kept.row = row.number;
      kept.moment = this.moment;
      kept.value = value;
      return value;
    };
    return { read };
  }

  #column(plan: TallyPlan): Column {
    const { operand } = plan;
    const tally = new Tally(plan.kind, operand.type);
    const wholeArray = operand.op === 'item' && operand.elements !== undefined && !operand.index;
    const elements = (wholeArray && operand.elements) || 1;
    const read: Reader['read'] = this.value(operand, plan.name);
    const feed = (): void => {
      for (let element = 0; element < elements; element++) column.tally.add(read(element));
    };
    const column = { plan, tally, feed, carried: tally.result() };
    return column;
  }

  #result({ plan, tally, carried }: Column): Value {
    const result = plan.carried ? carried : tally.result();
    if (result === OVERFLOW && !tally.tookError) this.log.note(OVERFLOW.name, `item ${plan.name}`);
    return result;
  }
}
