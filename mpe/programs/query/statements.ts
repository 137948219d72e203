// The statements of REPORT, read into a layout.
import { isTextType } from '../../../records/index.ts';
import { type Item, itemIn, readItemName } from './items.ts';
import { type Figure, isNumericMask } from './mask.ts';
import { queryErrors as errors } from './messages.ts';
import { PRINTER_COLUMNS, type Session } from './session.ts';
import { Words } from './words.ts';

export const REGISTERS = 30;
export const FINAL = 11;
const MAX_LEVEL = 10;
const MAX_SPACING = 60;
const DEFAULT_PAGE_LINES = 60;

export type Operand =
  | { readonly kind: 'item'; readonly item: Item }
  | { readonly kind: 'register'; readonly number: number }
  | { readonly kind: 'literal'; readonly value: string | Figure }
  | { readonly kind: 'DATE' | 'TIME' | 'PAGENO' };

/** One thing printed on a line, and the paper movement that it asks for. */
export interface Element {
  readonly operand?: Operand;
  /** Its rightmost column. */
  readonly column: number;
  mask?: number;
  total?: 'ADD' | 'AVERAGE' | 'COUNT';
  spaceBefore: number;
  spaceAfter: number;
  skipBefore: boolean;
  skipAfter: boolean;
}

export interface Sort {
  /** 0 sorts without making groups. */
  readonly level: number;
  readonly item: Item;
  readonly descending: boolean;
}

export interface Calculation {
  readonly register: number;
  readonly operation: 'L' | 'A' | 'S' | 'M' | 'D';
  readonly operand: Operand;
}

/** Heading, detail, group and total lines. */
export type LineKind = 'H' | 'D' | 'G' | 'T';

const NUMBERS: Record<string, readonly [least: number, greatest: number]> = {
  H: [1, 9],
  D: [0, 99],
  G: [1, MAX_LEVEL],
  T: [1, MAX_LEVEL],
  S: [0, MAX_LEVEL],
  E: [0, 99],
  R: [0, REGISTERS - 1],
};

export class Layout {
  readonly lines: Record<LineKind, Map<number, Element[]>> = { H: new Map(), D: new Map(), G: new Map(), T: new Map() };
  /** The major key first. */
  readonly sorts: Sort[] = [];
  readonly masks = new Map<number, string>();
  readonly calculations: Calculation[] = [];
  /** Registers that go back to zero after the totals of a level. */
  readonly resets: { level: number; register: number }[] = [];
  pageLines = DEFAULT_PAGE_LINES;
  pause = false;
  toPrinter: boolean;
  /** Set by ALL, which stands for a whole layout. */
  all: { withSigns: boolean } | undefined;
  readonly #session: Session;

  constructor(session: Session) {
    this.#session = session;
    this.toPrinter = session.toPrinter;
  }

  get elements(): Element[] {
    return Object.values(this.lines).flatMap((lines) => [...lines.values()].flat());
  }

  accept(statement: string): void {
    const words = new Words(statement);
    const label = words.take(/(TF|[HDGTSER]\d*)\s*,/iy)?.toUpperCase();
    if (label) this.#numbered(label.charAt(0), label.slice(1, -1).trim(), words);
    else this.#control(words);
  }

  /** What no single statement can show. */
  check(): void {
    if (this.all && (this.elements.length > 0 || this.sorts.length > 0)) throw errors.allAlone();
    if (!this.all && this.elements.length === 0) throw errors.emptyReport();
    for (const kind of ['G', 'T'] as const) {
      const levels = [...this.lines[kind].keys(), ...(kind === 'T' ? this.resets.map(({ level }) => level) : [])];
      const stray = levels.find((level) => level !== FINAL && !this.sorts.some((sort) => sort.level === level));
      if (stray) throw errors.noSortLevel(kind, stray);
    }
    for (const { mask, operand, total } of this.elements) {
      if (mask === undefined) continue;
      const text = this.masks.get(mask);
      if (text === undefined) throw errors.noMask(mask);
      const numeric = total !== undefined || (operand !== undefined && isNumeric(operand));
      if (numeric ? !isNumericMask(text) : !text.includes('X')) throw errors.wrongMask(mask, numeric);
    }
  }

  #control(words: Words): void {
    const word = words.keyword('ALL', 'LINES', 'NOPAGE', 'PAUSE', 'OUT') ?? words.refuse('a report statement, or ALL');
    if (word === 'ALL') this.all = { withSigns: words.take(/,\s*\S/y) !== undefined };
    if (word === 'LINES')
      this.pageLines = (words.expect('=') && words.number('LINES', 0, 32_767)) || Number.POSITIVE_INFINITY;
    if (word === 'NOPAGE') this.pageLines = Number.POSITIVE_INFINITY;
    if (word === 'PAUSE') this.pause = true;
    if (word === 'OUT') this.toPrinter = words.expect(/=\s*(LP|TERM)/iy, '=LP').endsWith('LP');
    words.end();
  }

  #numbered(letter: string, digits: string, words: Words): void {
    const [least, greatest] = NUMBERS[letter] as readonly [number, number];
    const number = digits === 'F' ? FINAL : Number(digits);
    if (digits !== 'F' && (number < least || number > greatest))
      throw errors.range(`the number after ${letter}`, least, greatest);
    if (letter === 'S') this.#sort(number, words);
    else if (letter === 'E') this.#mask(number, words);
    else if (letter === 'R') this.#calculation(number, words);
    else this.#element(letter as LineKind, number, words);
  }

  #item(words: Words): Item {
    return itemIn(this.#session, this.#session.selection.set, readItemName(words));
  }

  /** Of two sorts without a level, the later is the major one. */
  #sort(level: number, words: Words): void {
    const item = this.#item(words);
    const order = words.take(',') && words.expect(/(ASC|DESC?)(ENDING)?/iy, 'ASC or DES');
    words.end();
    if (level > 0 && this.sorts.some((sort) => sort.level === level)) throw errors.repeated(`S${level}`);
    this.sorts.unshift({ level, item, descending: order?.startsWith('D') ?? false });
    this.sorts.sort((a, b) => b.level - a.level);
  }

  #mask(number: number, words: Words): void {
    const mask = words.quoted() ?? words.refuse('a mask in quotes');
    words.end();
    if (mask.length > PRINTER_COLUMNS) throw errors.tooMany('characters in a mask', PRINTER_COLUMNS);
    if (this.masks.has(number)) throw errors.repeated(`E${number}`);
    this.masks.set(number, mask);
  }

  #calculation(register: number, words: Words): void {
    const name = words.expect(
      /(LOAD|ADD|SUB(TRACT)?|MUL(TIPLY)?|DIV(IDE)?|[LASMD])\b/iy,
      'LOAD, ADD, SUBTRACT, MULTIPLY or DIVIDE',
    );
    words.expect(',');
    const literal = words.take(/"[+-]?\d{1,40}(\.\d+)?"|[+-]?\d{1,40}(\.\d+)?/y)?.replaceAll('"', '');
    const value = literal && (literal.includes('.') ? Number(literal) : BigInt(literal));
    const operand: Operand = value === undefined ? this.#operand(words) : { kind: 'literal', value };
    words.end();
    if (!isNumeric(operand)) throw errors.notNumeric(`R${register}`);
    this.calculations.push({ register, operation: name.charAt(0) as Calculation['operation'], operand });
  }

  /** An item wins over the word or register of the same name. */
  #operand(words: Words): Operand {
    const value = words.quoted();
    if (value !== undefined) return { kind: 'literal', value };
    const [word] = /^[^\s,]*/.exec(words.rest.toUpperCase()) ?? [];
    const isItem = this.#session.selection.set.fields.some(({ name }) => name === word);
    const kind = isItem ? undefined : words.keyword('DATE', 'TIME', 'PAGENO');
    if (kind) return { kind };
    if (isItem || !words.take(/R(?=\d+\s*(,|$))/iy)) return { kind: 'item', item: this.#item(words) };
    return { kind: 'register', number: words.number('a register', 0, REGISTERS - 1) };
  }

  #element(kind: LineKind, number: number, words: Words): void {
    const operand = /^(SPACE|SKIP)\s+[AB]/i.test(words.rest) ? undefined : this.#operand(words);
    if (kind === 'T' && operand?.kind === 'register' && !words.rest) {
      this.resets.push({ level: number, register: operand.number });
      return;
    }
    const column = operand && words.expect(',', '"," and a column') ? words.number('a column', 1, PRINTER_COLUMNS) : 0;
    const element = { operand, column, spaceBefore: 0, spaceAfter: 0, skipBefore: false, skipAfter: false };
    if (!operand || words.take(',')) words.list(() => readOption(words, kind, element));
    words.end();
    this.lines[kind].set(number, [...(this.lines[kind].get(number) ?? []), element]);
  }
}

function isNumeric(operand: Operand): boolean {
  if (operand.kind === 'item') return !isTextType(operand.item.type);
  return operand.kind === 'literal'
    ? typeof operand.value !== 'string'
    : operand.kind !== 'DATE' && operand.kind !== 'TIME';
}

function readOption(words: Words, kind: LineKind, element: Element): void {
  const totals = kind === 'T' ? (['ADD', 'AVERAGE', 'COUNT'] as const) : [];
  const skips = kind === 'H' ? [] : (['SKIP'] as const);
  const word = words.keyword('SPACE', ...skips, ...totals);
  if (word === 'SPACE' || word === 'SKIP') {
    const side = words.expect(/[AB]/iy, 'A or B') === 'A' ? 'After' : 'Before';
    if (word === 'SKIP') element[`skip${side}`] = true;
    else element[`space${side}`] = /^\d/.test(words.rest) ? words.number('SPACE', 0, MAX_SPACING) : 1;
  } else if (word) {
    if (word !== 'COUNT' && !(element.operand && isNumeric(element.operand))) throw errors.notNumeric(word);
    element.total = word;
  } else {
    words.expect(/E(?=\d)/iy, ['SPACE', ...skips, ...totals, 'or a mask such as E1'].join(', '));
    element.mask = words.number('a mask', 0, 99);
  }
}
