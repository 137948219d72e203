// An HP terminal keeps no attributes in its cells. It keeps marks between them, each in force up to the next mark of
// its kind or the end of the line. The marks before a column are packed into 16 bits.
// It follows the HP 2624A and 2625A/2628A manuals on display enhancements.

/** The low bits of a mark, and the look of a cell. The first four are those of `ESC &d`. */
export const Style = { blink: 1, inverse: 2, underline: 4, halfBright: 8, hidden: 16, lineDrawing: 32 } as const;

export const Mark = {
  /** The five enhancement bits of `Style` are meant, even if all are off. */
  enhancement: 0x40,
  shiftOut: 0x80,
  shiftIn: 0x100,
  unprotected: 0x200,
  transmitOnly: 0x400,
  fieldEnd: 0x800,
  blockTerminator: 0x1000,
} as const;

const ENHANCEMENT_BITS = 0x1f;
export const SHIFT_MARKS = Mark.shiftOut | Mark.shiftIn;
export const FIELD_STARTS = Mark.unprotected | Mark.transmitOnly;
export const FIELD_MARKS = FIELD_STARTS | Mark.fieldEnd;

/** The marks at one column once `later` has joined them: it replaces those of its own kind. */
export function mergeMarks(earlier: number, later: number): number {
  let replaced = 0;
  if (later & Mark.enhancement) replaced |= ENHANCEMENT_BITS;
  if (later & SHIFT_MARKS) replaced |= SHIFT_MARKS;
  if (later & FIELD_MARKS) replaced |= FIELD_STARTS;
  return (earlier & ~replaced) | later;
}

/** The style in force after passing `marks`. */
export function styleAfter(style: number, marks: number): number {
  const enhancement = (marks & Mark.enhancement ? marks : style) & ENHANCEMENT_BITS;
  const shifted = marks & SHIFT_MARKS ? marks & Mark.shiftOut : style & Style.lineDrawing;
  return shifted ? enhancement | Style.lineDrawing : enhancement;
}

/** The sequences that would make these marks again, as a block transfer sends them. */
export function spellMarks(marks: number): string {
  let text = marks & Mark.fieldEnd ? '\x1b]' : '';
  if (marks & Mark.enhancement) {
    const letter = String.fromCharCode(0x40 + (marks & 0xf));
    if (marks & Style.hidden) text += letter === '@' ? '\x1b&dS' : `\x1b&ds${letter}`;
    else text += `\x1b&d${letter}`;
  }
  if (marks & SHIFT_MARKS) text += marks & Mark.shiftOut ? '\x0e' : '\x0f';
  if (marks & FIELD_STARTS) text += marks & Mark.unprotected ? '\x1b[' : '\x1b{';
  return text;
}
