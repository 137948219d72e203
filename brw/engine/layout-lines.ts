// Builds the lines of a lineset in a buffer that is used again and again.
import { BLANK, copyBytes, viewOf } from '../../base/index.ts';
import { encodeRoman8 } from '../../emulator/index.ts';
import type { Conventions, Editor, Evaluator, Test } from '../language/index.ts';
import { editor, lengthOf, PRINTABLE } from '../language/index.ts';
import type { FieldPlan, LayoutPlan, LinePlan, LinesetPlan } from '../plan/index.ts';
import type { LinesetCode } from '../spec/index.ts';
import type { Column, LayoutValues } from './layout-values.ts';

/** Further in than any break level. */
export const NO_LEVEL = 10;

export class Line {
  readonly lineset: LinesetCode;
  /** Its place in the lineset, from 0. */
  readonly index: number;
  /** Column 1 is at index 1. Index 0 is kept for the carriage control. */
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly suppress: Test | undefined;
  /** Whether its condition depends on a column calculation that changes when a page ends. */
  readonly testsPageFigure: boolean;
  /** Whether it is printed this time. */
  shown = true;
  readonly #owner: Lineset;
  readonly #blank: DataView;
  readonly #fields: readonly Field[];

  constructor(lineset: Lineset, index: number, plan: LinePlan, values: LayoutValues, conventions: Conventions) {
    const width = Math.max(...plan.fields.map(({ pos, edit }) => pos + edit.len), 0);
    this.lineset = lineset.code;
    this.index = index;
    this.suppress =
      plan.suppress && values.condition(plan.suppress, `the condition of line ${index + 1} of ${lineset.code}`);
    this.testsPageFigure = values
      .columnsIn(plan.suppress ? [plan.suppress] : [])
      .some(({ plan: { reset, source } }) => reset === 'P' || source === 'P');
    this.bytes = encodeRoman8(` ${plan.text}`.padEnd(width));
    this.view = viewOf(this.bytes);
    this.#owner = lineset;
    this.#blank = viewOf(this.bytes.slice());
    this.#fields = plan.fields.map((field) => new Field(field, values, conventions));
  }

  /** Fills `bytes`, and gives the end of what is not blank: 1 for an empty line. */
  build(): number {
    const { bytes } = this;
    const fields = this.#fields;
    if (fields.length > 0) copyBytes(this.#blank, 0, this.view, 0, bytes.length);
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index] as Field;
      if (this.#owner.brokenLevel <= field.suppRep) field.write(this);
    }
    let end = bytes.length;
    while (end > 1 && bytes[end - 1] === BLANK) end--;
    return end;
  }
}

/** One item of a line. */
class Field {
  /** It is printed only after a break at this level or further out. */
  readonly suppRep: number;
  readonly #name: string;
  readonly #pos: number;
  readonly #values: LayoutValues;
  readonly #evaluate: Evaluator;
  readonly #edit: Editor;
  /** Where a string that needs no editing lies in the row, and how much of it is printed. */
  readonly #textAt: number | undefined;
  readonly #textBytes: number;

  constructor(
    { name, value, pos, edit, suppRep = NO_LEVEL }: FieldPlan,
    values: LayoutValues,
    conventions: Conventions,
  ) {
    this.suppRep = suppRep;
    this.#name = name;
    this.#pos = pos;
    this.#values = values;
    this.#evaluate = values.value(value, name);
    this.#edit = editor(edit, value.type, conventions);
    this.#textAt = edit.mask === '' && edit.zeroText === '' && edit.justify === 'L' ? values.textAt(value) : undefined;
    this.#textBytes = Math.min(edit.len, lengthOf(value.type));
  }

  write({ bytes, view }: Line): void {
    const { row } = this.#values;
    if (this.#textAt !== undefined && row.bytes[row.offset + this.#textAt - 1] === 0) {
      const start = row.offset + this.#textAt;
      if (!copyAscii(row.view, start, view, this.#pos, this.#textBytes))
        copyPrintable(row.bytes, start, bytes, this.#pos, this.#textBytes);
    } else if (!this.#edit(this.#evaluate(), bytes, this.#pos)) {
      this.#values.log.note('FIELD_OVERFLOW', `item ${this.#name}`);
    }
  }
}

/** Copies a word at a time, and says whether that will do: it will if every byte is printable ASCII. */
function copyAscii(from: DataView, start: number, to: DataView, at: number, count: number): boolean {
  if (count < 4) return false;
  let highBits = 0;
  for (let next = 0; next < count; next += 4) {
    // The last word may overlap the one before it.
    const place = Math.min(next, count - 4);
    const word = from.getInt32(start + place, true);
    to.setInt32(at + place, word, true);
    highBits |= word | (word - 0x20202020) | (word + 0x01010101);
  }
  return (highBits & 0x80808080) === 0;
}

function copyPrintable(from: Uint8Array, start: number, to: Uint8Array, at: number, count: number): void {
  for (let index = 0; index < count; index++) to[at + index] = PRINTABLE[from[start + index] as number] as number;
}

export class Lineset {
  readonly code: LinesetCode;
  readonly level: string;
  readonly type: string;
  readonly abs: number | undefined;
  readonly split: boolean;
  readonly pageBefore: boolean;
  readonly pageAfter: boolean;
  readonly lines: readonly Line[];
  /** Writes its record to its output file. */
  writeRecord: (() => void) | undefined;
  /** For SuppRep: the outermost level that has broken since the lineset last occurred. */
  brokenLevel = 1;
  readonly #values: LayoutValues;
  readonly #suppress: Test | undefined;
  readonly #conditional: readonly Line[];
  /** The column calculations that it feeds, and on which its own or its lines' conditions depend. */
  readonly #tested: readonly Column[];

  constructor(plan: LinesetPlan, values: LayoutValues, { conventions }: LayoutPlan) {
    this.code = plan.code;
    this.level = plan.code.charAt(0);
    this.type = plan.code.charAt(1);
    this.abs = plan.abs;
    this.split = plan.split;
    this.pageBefore = plan.paging === 'B' || plan.paging === 'X';
    this.pageAfter = plan.paging === 'A' || plan.paging === 'X';
    this.#values = values;
    this.#suppress = plan.suppress && values.condition(plan.suppress, `the condition of lineset ${plan.code}`);
    this.lines = plan.lines.map((line, index) => new Line(this, index, line, values, conventions));
    this.#conditional = this.lines.filter(({ suppress }) => suppress);
    const conditions = [plan, ...plan.lines].flatMap(({ suppress }) => suppress ?? []);
    this.#tested = values
      .columnsIn(conditions)
      .filter(({ plan: { source } }) => source === this.level && this.type !== 'H');
  }

  /**
   * Decides which lines are shown this time, and counts them. Undefined if the whole lineset is suppressed.
   * The conditions see the figures that would be printed, which include this occurrence.
   */
  measure(): number | undefined {
    return this.#tested.length === 0 ? this.#measure() : this.#values.asIfFed(this.#tested, () => this.#measure());
  }

  /** Once it has moved to a new page and been counted there, the figures of the page are other than those tested. */
  retestPageFigures(): void {
    for (const line of this.#conditional) if (line.testsPageFigure) line.shown = !line.suppress?.();
  }

  #measure(): number | undefined {
    if (this.#suppress?.()) return undefined;
    let height = this.lines.length;
    for (let index = 0; index < this.#conditional.length; index++) {
      const line = this.#conditional[index] as Line;
      line.shown = !line.suppress?.();
      if (!line.shown) height--;
    }
    return height;
  }
}
