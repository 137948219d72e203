// A real ANSI terminal without a display, for whatever is meant to be shown on one.
import xterm from '@xterm/headless';

export class AnsiScreen {
  constructor(cols = 80, rows = 24) {
    this.xterm = new xterm.Terminal({ cols, rows, allowProposedApi: true });
  }

  /** Settles once the terminal has taken it all in. */
  write(data) {
    return new Promise((resolve) => this.xterm.write(data, resolve));
  }

  line(row) {
    const { active } = this.xterm.buffer;
    return active.getLine(active.baseY + row);
  }

  lines() {
    return Array.from({ length: this.xterm.rows }, (_, row) => this.line(row).translateToString().trimEnd());
  }

  cursor() {
    const { cursorY, cursorX } = this.xterm.buffer.active;
    return { row: cursorY, column: cursorX };
  }

  /** The look of each cell of a row, as the letter of `ESC &d`: `@` plain, `B` inverse, `D` underlined and so on. */
  enhancements(row) {
    const letters = Array.from({ length: this.xterm.cols }, (_, column) => {
      const cell = this.line(row).getCell(column);
      const bits = [cell.isBlink(), cell.isInverse(), cell.isUnderline(), cell.isDim()];
      return String.fromCharCode(bits.reduce((letter, bit, place) => (bit ? letter | (1 << place) : letter), 0x40));
    });
    return letters.join('').replace(/@+$/, '');
  }
}
