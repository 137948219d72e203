// The cells through which all painting passes. Each holds one printable character, so no text can become an
// escape sequence or spill out of its place. The look of errors follows VPLUS Reference Manual (32209-90024).
import { isControl } from '../mpe/index.ts';
import { SCREEN_COLUMNS } from './form.ts';

/** The argument of `ESC &d`. Errors are inverse and underlined, as VPLUS's are by default. */
const ENHANCEMENTS = {
  plain: '@',
  rule: 'H',
  dim: 'H',
  shaded: 'J',
  banner: 'B',
  field: 'J',
  waiting: 'L',
  error: 'F',
  secret: 'sJ',
  secretError: 'sF',
} as const;

type Style = keyof typeof ENHANCEMENTS;

const SHIFT_OUT = '\x0e';
const SHIFT_IN = '\x0f';
const START_FIELD = '\x1b[';
const END_FIELD = '\x1b]';

/** One row of the screen. */
export class Cells {
  readonly #characters = new Array<string>(SCREEN_COLUMNS).fill(' ');
  readonly #styles = new Array<Style>(SCREEN_COLUMNS).fill('plain');
  /** A mark goes before its cell's character. */
  readonly #marks = new Array<string>(SCREEN_COLUMNS).fill('');

  /** Cuts or pads `text` to `width`. What falls outside the screen is cut off too. */
  put(col: number, text: string, style: Style, width = text.length): void {
    for (let at = Math.max(0, col); at < Math.min(col + width, SCREEN_COLUMNS); at++) {
      const character = text[at - col] ?? ' ';
      this.#characters[at] = isControl(character.charCodeAt(0)) ? ' ' : character;
      this.#styles[at] = style;
    }
  }

  restyle(start: number, end: number, style: Style): void {
    this.#styles.fill(style, Math.max(0, start), end);
  }

  markField(start: number, end: number): void {
    this.#marks[start] = START_FIELD;
    this.#marks[end] = END_FIELD;
  }

  /** The characters and sequences that paint it on an empty row. */
  encode(): string {
    let end = SCREEN_COLUMNS;
    while (end > 0 && this.#styles[end - 1] === 'plain' && this.#characters[end - 1] === ' ') end--;
    let output = '';
    let current: Style = 'plain';
    // The cell after the last one in use supplies the closing marks.
    for (let at = 0; at <= end && at < SCREEN_COLUMNS; at++) {
      const style = this.#styles[at] as Style;
      if (style !== current) output += changeOfStyle(current, style);
      current = style;
      output += this.#marks[at];
      if (at < end) output += this.#characters[at];
    }
    return output;
  }
}

function changeOfStyle(before: Style, after: Style): string {
  const enhancement = ENHANCEMENTS[after] === ENHANCEMENTS[before] ? '' : `\x1b&d${ENHANCEMENTS[after]}`;
  if ((after === 'rule') === (before === 'rule')) return enhancement;
  return enhancement + (after === 'rule' ? SHIFT_OUT : SHIFT_IN);
}
