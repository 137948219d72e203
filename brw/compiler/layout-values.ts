// The value behind each item of a lineset: its column calculation, CALC and precision.
// HP ALLBASE/BRW Reference Manual, "Row Calculations" and "Column Calculation Results".
import { decimalsOf, INTEGER, isNumeric, type ValueType } from '../../base/index.ts';
import type { Condition, Conventions, Expression, Item, Node, Scope } from '../language/index.ts';
import {
  atOnce,
  checkCondition,
  checkExpression,
  convert,
  FIXED,
  FormulaError,
  itemExpression,
  itemNamed,
  nodesOf,
  parsePrecision,
  printFormula,
  replaceItems,
  TALLY_KINDS,
  withPrecision,
} from '../language/index.ts';
import { type Catalogue, cellName, type LayoutPlan, TALLY, type TallyPlan } from '../plan/index.ts';
import type { LinesetCode, OutputItem, Path, Specification } from '../spec/index.ts';
import { checkDefinitions } from './definitions.ts';
import type { Findings } from './findings.ts';
import { MESSAGES } from './messages.ts';

/** An item on a line or in an output file. */
export type Entry = Pick<OutputItem, 'item' | 'colCalc' | 'precision'>;

/** Where an item has come to stand, with its defaults filled in. `line` and `index` count from 0. */
export interface Placement {
  readonly lineset: LinesetCode;
  readonly line: number;
  readonly index: number;
  readonly pos: number;
  readonly len: number;
  readonly type: ValueType;
  readonly mask: string;
  /** What stands for it in a sketch of the line: X's, 9's or the mask, `len` wide. */
  readonly picture: string;
}

/** What the linesets of one layout share. */
export interface LayoutContext {
  readonly specification: Specification;
  /** With the layout's items and functions. */
  readonly scope: Scope;
  readonly findings: Findings;
  readonly conventions: Conventions;
  readonly findFormat: Catalogue['format'];
  readonly placed: Placement[];
  /** By name, each after those that it uses. */
  readonly calculated: Map<string, LayoutPlan['calculated'][number]>;
  /** By what they calculate, so that like ones are kept once. */
  readonly tallies: Map<string, { readonly index: number; readonly plan: TallyPlan }>;
}

interface EntryValue {
  readonly value: Expression;
  /** The type whose default mask suits it: a total lines up under its details. */
  readonly shownAs: ValueType;
}

const COL_CALC = /^([A-Z]*) *(.*)$/;
const LEVELS = /^([RP1-9])? *(?:, *([DP1-9]))?$/;
const REFERENCES = ['item', 'standard', 'parameter'];
/** Review Layout works indexes out, so they must be quick. */
const NOT_IN_INDEX = ['aggregate', 'apply', '**'];
const LEAST_AVERAGE_DECIMALS = 2;

class EntryFault extends Error {
  readonly field: keyof Entry;

  constructor(field: keyof Entry, message: string) {
    super(message);
    this.field = field;
  }
}

function inField<Result>(field: keyof Entry, check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    throw error instanceof FormulaError ? new EntryFault(field, error.message) : error;
  }
}

export class LinesetValues {
  readonly #code: LinesetCode;
  readonly #context: LayoutContext;
  readonly #lines: readonly (readonly Entry[])[];
  /** By `cellName` and any index: an item's first entry in the lineset, which is the one that CALC reads. */
  #firsts: Map<string, Entry> | undefined;
  /** By layout item: what CALC makes of it here. */
  readonly #results = new Map<string, Item | EntryFault>();

  constructor(code: LinesetCode, lines: readonly (readonly Entry[])[], context: LayoutContext) {
    this.#code = code;
    this.#context = context;
    this.#lines = lines;
    if (!lines.some((entries) => entries.some(isRecalculated))) return;
    // Arguments come first, so that a long chain of CALC items needs no deep stack.
    const recalculated = new Set(lines.flat().flatMap((entry) => (isRecalculated(entry) ? entry.item : [])));
    for (const name of [...context.calculated.keys()]) if (recalculated.has(name)) this.#result(name);
  }

  /** Undefined if the entry at `path` has a fault, which is then noted. */
  check(entry: Entry, path: Path): EntryValue | undefined {
    try {
      return this.#valueOf(entry);
    } catch (error) {
      if (!(error instanceof EntryFault)) throw error;
      return this.#context.findings.error([...path, error.field], error.message);
    }
  }

  /** A suppress condition. It sees the lineset's own value of a layout item that has CALC there. */
  condition(text: string, path: Path): Condition | undefined {
    if (text === '') return undefined;
    return this.#context.findings.attempt(path, () => checkCondition(text, this.#scope(isRecalculated)));
  }

  #first(key: string): Entry | undefined {
    const entries = (): Entry[] => this.#lines.flat().reverse();
    this.#firsts ??= new Map(entries().map((entry) => [this.#keyOf(entry), entry]));
    return this.#firsts.get(key);
  }

  /** The same however the item is qualified. */
  #keyOf({ item }: Entry): string {
    const [written = '', ...index] = item.replaceAll(' ', '').split('(');
    const found = itemNamed(written, this.#context.scope);
    return [found && 'type' in found ? cellName(found) : written, ...index].join('(');
  }

  #valueOf(entry: Entry): EntryValue {
    const operand = inField('item', () => this.#reference(entry.item));
    const calculated = this.#columnCalculation(entry, operand);
    if (entry.precision === '') return calculated;
    if (!isNumeric(calculated.value.type))
      throw new EntryFault('precision', MESSAGES.onlyFor('A precision', 'numbers'));
    const precision = inField('precision', () => parsePrecision(entry.precision));
    const value = withPrecision(calculated.value, precision);
    return { value, shownAs: calculated.shownAs.kind === 'I' ? INTEGER : value.type };
  }

  #reference(text: string): Expression {
    // A dictionary's names may hold characters that a formula cannot.
    const named = this.#context.scope.item(text);
    const value = named && 'type' in named ? itemExpression(named) : checkExpression(text, this.#context.scope);
    if (REFERENCES.includes(value.op) && nodesOf(value).every(({ op }) => !NOT_IN_INDEX.includes(op))) return value;
    throw new EntryFault('item', MESSAGES.notAnItem(text));
  }

  #columnCalculation({ item, colCalc }: Entry, operand: Expression): EntryValue {
    if (colCalc === '') return { value: operand, shownAs: operand.type };
    const [, word = '', levels = ''] = COL_CALC.exec(colCalc) ?? [];
    if (word === 'CALC') {
      if (levels !== '') throw new EntryFault('colCalc', MESSAGES.calcWithLevels());
      if (operand.op !== 'item' || operand.table !== undefined)
        throw new EntryFault('colCalc', MESSAGES.calcOnItem(item));
      const result = this.#result(operand.name);
      if (result instanceof EntryFault) throw result;
      return { value: itemExpression(result), shownAs: result.type };
    }
    const kind = TALLY_KINDS.find((known) => known === word);
    if (!kind) throw new EntryFault('colCalc', MESSAGES.badColCalc(word || colCalc, [...TALLY_KINDS, 'CALC']));
    if ((kind === 'TOTAL' || kind === 'AVG') && !isNumeric(operand.type)) {
      throw new EntryFault('colCalc', MESSAGES.notNumber(kind, item));
    }
    const { type, shownAs } = tallyTypes(kind, operand.type);
    const name = this.#tally({ name: item, kind, operand, ...this.#levels(levels), carried: this.#code === 'PH' });
    return { value: itemExpression({ table: TALLY, name, type }), shownAs };
  }

  /** HP ALLBASE/BRW Tutorial, "Lesson 3: Quiz 3": the reset level comes first. */
  #levels(text: string): Pick<TallyPlan, 'reset' | 'source'> {
    const written = LEVELS.exec(text);
    if (!written) throw new EntryFault('colCalc', MESSAGES.badLevels());
    const [, reset = this.#code === 'D' ? 'R' : this.#code.charAt(0), source = 'D'] = written;
    const missing = [reset, source].find((level) => Number(level) > this.#context.specification.sorts.length);
    if (missing) throw new EntryFault('colCalc', MESSAGES.noLevel(missing));
    if (Number(source) < Number(reset)) throw new EntryFault('colCalc', MESSAGES.coarseSource(source, reset));
    return { reset, source };
  }

  #tally(plan: TallyPlan): string {
    const { tallies } = this.#context;
    const key = JSON.stringify(plan);
    const index = tallies.get(key)?.index ?? tallies.size;
    tallies.set(key, { index, plan });
    return String(index);
  }

  #result(item: string): Item | EntryFault {
    let result = this.#results.get(item);
    try {
      result ??= this.#recalculated(item);
    } catch (error) {
      if (!(error instanceof EntryFault)) throw error;
      result = error;
    }
    this.#results.set(item, result);
    return result;
  }

  /** A layout item checked afresh, its arguments having the values and the types that they have in this lineset. */
  #recalculated(item: string): Item {
    const { specification, calculated } = this.#context;
    return this.#define(`${item} (CALC ${this.#code})`, item, () => {
      const usual = calculated.get(item)?.expression as Expression;
      const called = nodesOf(usual).flatMap((node) => (node.op === 'apply' ? node.name : []));
      const { items, faults } = atOnce(
        checkDefinitions(this.#scope(changesValue), {
          items: specification.layoutItems.filter(({ name }) => name === item).slice(0, 1),
          functions: specification.layoutFunctions.filter(({ name }) => called.includes(name)),
        }),
      );
      if (!items[0]) throw new EntryFault('colCalc', MESSAGES.calcFails(item, faults[0]?.message ?? ''));
      return replaceItems(items[0].expression, (node) => this.#element(node));
    });
  }

  /** The layout's scope, in which the items whose entries pass `chosen` have this lineset's values. */
  #scope(chosen: (entry: Entry) => boolean): Scope {
    const { scope } = this.#context;
    const item: Scope['item'] = (name, table) => {
      const usual = scope.item(name, table);
      if (!usual || !('type' in usual) || usual.elements !== undefined) return usual;
      const entry = this.#first(cellName(usual));
      if (!entry || !chosen(entry)) return usual;
      try {
        return this.#define(`${cellName(usual)} (${this.#code})`, usual.name, () => this.#argument(entry));
      } catch (error) {
        if (error instanceof EntryFault) return { refusal: MESSAGES.faultyEntry(name) };
        throw error;
      }
    };
    return { ...scope, item };
  }

  /** An array is matched with the lineset's entries element by element. */
  #element(node: Node<'item'>): Expression {
    if (node.elements === undefined) return node;
    const entry = this.#first(cellName(node) + (node.index ? `(${printFormula(node.index).replaceAll(' ', '')})` : ''));
    return entry && changesValue(entry) ? convert(this.#argument(entry), node.type) : node;
  }

  /** A total of integers is an integer to a formula, so that it divides as its details do. */
  #argument(entry: Entry): Expression {
    const { value, shownAs } = this.#valueOf(entry);
    return shownAs.kind === 'I' ? convert(value, INTEGER) : value;
  }

  #define(name: string, item: string, make: () => Expression): Item {
    const { calculated } = this.#context;
    const known = calculated.get(name) ?? { name, item, expression: make() };
    calculated.set(name, known);
    return { name, type: known.expression.type };
  }
}

const isRecalculated = ({ colCalc }: Entry): boolean => colCalc === 'CALC';
const changesValue = ({ colCalc, precision }: Entry): boolean => colCalc !== '' || precision !== '';

function tallyTypes(kind: TallyPlan['kind'], operand: ValueType): { type: ValueType; shownAs: ValueType } {
  if (kind === 'COUNT') return { type: INTEGER, shownAs: INTEGER };
  if (kind === 'TOTAL' && operand.kind === 'I') return { type: { kind: 'N', decimals: 0 }, shownAs: operand };
  if (kind !== 'AVG' || operand.kind === 'R') return { type: operand, shownAs: operand };
  return { type: FIXED, shownAs: { kind: 'N', decimals: Math.max(decimalsOf(operand), LEAST_AVERAGE_DECIMALS) } };
}
