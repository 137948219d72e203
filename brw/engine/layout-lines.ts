// Builds the lines of a lineset in a buffer that is used again and again.
import { encodeRoman8 } from '../../emulator/index.ts';
import type { FieldPlan, LayoutPlan, LinePlan, LinesetPlan } from '../compiler/layout-plan.ts';
import type { Test } from '../language/conditions.ts';
import { type Conventions, editor } from '../language/edits.ts';
import { PRINTABLE } from '../language/text-mask.ts';
import { lengthOf } from '../language/types.ts';
import type { LinesetCode } from '../spec/schema.ts';
import type { LayoutValues } from './layout-values.ts';
import { viewOf } from './pool.ts';

const BLANK = 0x20;

/** Writes one item into a line, whose column 1 is at index 1. Index 0 is kept for the carriage control. */
type FieldWriter = (bytes: Uint8Array, view: DataView) => void;

export class Line {
  readonly lineset: LinesetCode;
  /** Its place in the lineset, from 0. */
  readonly index: number;
  readonly bytes: Uint8Array;
  readonly suppress: Test | undefined;
  /** Whether it is printed this time. */
  shown = true;
  readonly #view: DataView;
  readonly #blank: Uint8Array;
  readonly #fields: readonly FieldWriter[];

  constructor(lineset: Lineset, index: number, plan: LinePlan, values: LayoutValues, conventions: Conventions) {
    const width = Math.max(...plan.fields.map(({ pos, edit }) => pos + edit.len), 0);
    this.lineset = lineset.code;
    this.index = index;
    this.suppress =
      plan.suppress && values.condition(plan.suppress, `the condition of line ${index + 1} of ${lineset.code}`);
    this.#blank = encodeRoman8(` ${plan.text}`.padEnd(width));
    this.bytes = this.#blank.slice();
    this.#view = viewOf(this.bytes);
    this.#fields = plan.fields.map((field) => {
      const [write, { suppRep }] = [fieldWriter(field, values, conventions), field];
      return suppRep === undefined ? write : (bytes, view) => lineset.brokenLevel <= suppRep && write(bytes, view);
    });
  }

  /** Fills `bytes`, and gives the end of what is not blank: 1 for an empty line. */
  build(): number {
    const { bytes } = this;
    const fields = this.#fields;
    if (fields.length > 0) bytes.set(this.#blank);
    for (let field = 0; field < fields.length; field++) (fields[field] as FieldWriter)(bytes, this.#view);
    let end = bytes.length;
    while (end > 1 && bytes[end - 1] === BLANK) end--;
    return end;
  }
}

function fieldWriter(
  { name, value, pos, edit }: FieldPlan,
  values: LayoutValues,
  conventions: Conventions,
): FieldWriter {
  const [evaluate, write] = [values.value(value, name), editor(edit, value.type, conventions)];
  const edited: FieldWriter = (bytes) => {
    if (!write(evaluate(), bytes, pos)) values.log.note('FIELD_OVERFLOW', `item ${name}`);
  };
  const at = edit.mask === '' && edit.zeroText === '' && edit.justify === 'L' ? values.textAt(value) : undefined;
  const count = Math.min(edit.len, lengthOf(value.type));
  if (at === undefined) return edited;
  const { row } = values;
  // A plain string is copied straight from the row.
  return (bytes, view) => {
    const start = row.offset + at;
    if (row.bytes[start - 1] !== 0) edited(bytes, view);
    else if (!copyAscii(row.view, start, view, pos, count)) copyPrintable(row.bytes, start, bytes, pos, count);
  };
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
  readonly suppress: Test | undefined;
  readonly lines: readonly Line[];
  /** Writes its record to its output file. */
  writeRecord: (() => void) | undefined;
  /** For SuppRep: the outermost level that has broken since the lineset last occurred. */
  brokenLevel = 1;
  readonly #conditional: readonly Line[];

  constructor(plan: LinesetPlan, values: LayoutValues, { conventions }: LayoutPlan) {
    this.code = plan.code;
    this.level = plan.code.charAt(0);
    this.type = plan.code.charAt(1);
    this.abs = plan.abs;
    this.split = plan.split;
    this.pageBefore = plan.paging === 'B' || plan.paging === 'X';
    this.pageAfter = plan.paging === 'A' || plan.paging === 'X';
    this.suppress = plan.suppress && values.condition(plan.suppress, `the condition of lineset ${plan.code}`);
    this.lines = plan.lines.map((line, index) => new Line(this, index, line, values, conventions));
    this.#conditional = this.lines.filter(({ suppress }) => suppress);
  }

  /** Decides which lines are shown this time, and counts them. */
  measure(): number {
    let height = this.lines.length;
    for (let index = 0; index < this.#conditional.length; index++) {
      const line = this.#conditional[index] as Line;
      line.shown = !line.suppress?.();
      if (!line.shown) height--;
    }
    return height;
  }
}
