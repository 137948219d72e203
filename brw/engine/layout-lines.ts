// Builds the lines of a lineset in a buffer that is used again and again.
import { encodeRoman8 } from '../../emulator/index.ts';
import type { FieldPlan, LayoutPlan, LinePlan, LinesetPlan } from '../compiler/layout-plan.ts';
import type { TextBytes } from '../language/bindings.ts';
import type { Test } from '../language/conditions.ts';
import { type Conventions, editor } from '../language/edits.ts';
import { PRINTABLE } from '../language/text-mask.ts';
import { lengthOf } from '../language/types.ts';
import type { LinesetCode } from '../spec/schema.ts';
import type { LayoutValues } from './layout-values.ts';

const BLANK = 0x20;

/** Writes one item into a line, whose column 1 is at index 1. Index 0 is kept for the carriage control. */
type FieldWriter = (bytes: Uint8Array) => void;

export class Line {
  readonly lineset: LinesetCode;
  /** Its place in the lineset, from 0. */
  readonly index: number;
  readonly bytes: Uint8Array;
  readonly suppress: Test | undefined;
  /** Whether it is printed this time. */
  shown = true;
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
    this.#fields = plan.fields.map((field) => {
      const [write, { suppRep }] = [fieldWriter(field, values, conventions), field];
      return suppRep === undefined ? write : (bytes) => lineset.brokenLevel <= suppRep && write(bytes);
    });
  }

  /** Fills `bytes`, and gives the end of what is not blank: 1 for an empty line. */
  build(): number {
    const { bytes } = this;
    const fields = this.#fields;
    if (fields.length > 0) bytes.set(this.#blank);
    for (let field = 0; field < fields.length; field++) (fields[field] as FieldWriter)(bytes);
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
  const text = edit.mask === '' && edit.zeroText === '' && edit.justify === 'L' ? values.text(value) : undefined;
  return text ? textCopier(text, Math.min(edit.len, lengthOf(value.type)), pos, edited) : edited;
}

/** Copies a string straight from the row. An exception is left to `edited`. */
function textCopier({ row, at }: TextBytes, count: number, pos: number, edited: FieldWriter): FieldWriter {
  return (line) => {
    const { bytes } = row;
    const start = row.offset + at;
    if (bytes[start - 1] !== 0) return edited(line);
    for (let index = 0; index < count; index++) line[pos + index] = PRINTABLE[bytes[start + index] as number] as number;
  };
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
    for (const line of this.#conditional) {
      line.shown = !line.suppress?.();
      if (!line.shown) height--;
    }
    return height;
  }
}
