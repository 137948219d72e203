// The 24 rows, drawn by xterm.js. It shows the emulator's painting and collects text; host bytes never reach it.

import { Terminal as Xterm } from '@xterm/xterm';
import { ROWS } from '../../../emulator/index.ts';
import { classify, SWITCH_FOCUS } from '../controls/index.ts';
import type { Connection } from '../state/index.ts';

export const FONT = 'Fira Mono';
/** The font's cell is 0.6 em wide and 1.2 em high. */
export const CELL_WIDTH_EM = 0.6;
const WHEEL_PIXELS_PER_ROW = 40;

/** xterm.js cannot blink. HP has no italics, so blinking text goes as italic, and the style sheet animates it. */
function blinkAsItalic(ansi: string): string {
  return ansi.replace(/(\x1b\[0(?:;2)?(?:;4)?);5(?=[;m])/g, '$1;3');
}

export class Screen {
  readonly #xterm = new Xterm({
    rows: ROWS,
    scrollback: 0,
    fontFamily: `"${FONT}", monospace`,
    allowTransparency: true,
    altClickMovesCursor: false,
  });
  readonly #element: HTMLElement;
  #connection: Connection;
  #painted: Connection | undefined;
  #wheel = 0;

  constructor(element: HTMLElement, connection: Connection) {
    this.#element = element;
    this.#connection = connection;
    Xterm.strings.promptLabel = `HP terminal. ${SWITCH_FOCUS} leaves it.`;
    const xterm = this.#xterm;
    xterm.open(element);
    xterm.attachCustomKeyEventHandler((event) => this.#key(event));
    xterm.attachCustomWheelEventHandler((event) => this.#roll(event));
    // A soft keyboard has no Backspace key to report; xterm.js makes DEL of the edit.
    xterm.onData((text) => (text === '\x7f' ? this.#connection.press('Backspace') : this.#connection.type(text)));
    element.addEventListener('paste', (event) => this.#paste(event), { capture: true });
    element.addEventListener('click', (event) => this.#click(event));
  }

  focus(): void {
    this.#xterm.focus();
  }

  /** Brings the picture up to date with this connection, which then also gets the keys. */
  paint(connection: Connection): void {
    const { terminal } = connection;
    const { columns } = terminal.status();
    const afresh = connection !== this.#painted || columns !== this.#xterm.cols;
    this.#connection = this.#painted = connection;
    if (afresh) this.#xterm.resize(columns, ROWS);
    const ansi = afresh ? terminal.repaint() : terminal.paint();
    if (ansi) this.#xterm.write(blinkAsItalic(ansi));
  }

  setCellWidth(pixels: number): void {
    this.#xterm.options.fontSize = pixels / CELL_WIDTH_EM;
  }

  /** Takes up the colours that the style sheet gives the screen. */
  applyTheme(): void {
    const style = getComputedStyle(this.#element);
    const [phosphor, glass] = [style.getPropertyValue('--phosphor'), style.getPropertyValue('--glass')];
    this.#xterm.options.theme = {
      foreground: phosphor,
      background: `${glass}00`,
      cursor: phosphor,
      cursorAccent: glass,
      selectionBackground: `${phosphor}55`,
    };
  }

  /** Returns whether xterm.js should make text of the event. */
  #key(event: KeyboardEvent): boolean {
    const meaning = classify(event, this.#xterm.hasSelection());
    if (meaning === 'text') return true;
    if (meaning !== 'browser' && event.type === 'keydown') {
      event.preventDefault();
      this.#xterm.clearSelection();
      this.#forgetTyping();
      if (meaning === 'character') this.#connection.type(event.key);
      else this.#connection.press(this.#endsLine(event) ? 'Return' : meaning);
    }
    return false;
  }

  /** xterm.js keeps typed capitals in its text area until it sees Return, which it never does. They may be a password. */
  #forgetTyping(): void {
    const { textarea } = this.#xterm;
    if (textarea) textarea.value = '';
  }

  /** At a prompt, HP's Enter would send the typed line a second time. No key marked Enter on a PC means that. */
  #endsLine({ key, altKey }: KeyboardEvent): boolean {
    const { blockMode, formatMode } = this.#connection.terminal.status();
    return key === 'Enter' && !altKey && !blockMode && !formatMode;
  }

  #paste(event: ClipboardEvent): void {
    event.preventDefault();
    event.stopPropagation();
    this.#connection.paste(event.clipboardData?.getData('text/plain') ?? '');
  }

  #click({ clientX, clientY }: MouseEvent): void {
    this.focus();
    const box = this.#element.querySelector('.xterm-screen')?.getBoundingClientRect();
    if (!box || this.#xterm.hasSelection()) return;
    const row = Math.floor(((clientY - box.top) / box.height) * ROWS);
    const column = Math.floor(((clientX - box.left) / box.width) * this.#xterm.cols);
    this.#connection.terminal.click(row, column);
  }

  /** The wheel rolls through display memory, except over a form. */
  #roll(event: WheelEvent): boolean {
    if (event.ctrlKey || this.#connection.terminal.status().formatMode) return false;
    event.preventDefault();
    this.#wheel += event.deltaMode === event.DOM_DELTA_PIXEL ? event.deltaY / WHEEL_PIXELS_PER_ROW : event.deltaY;
    for (; Math.abs(this.#wheel) >= 1; this.#wheel -= Math.sign(this.#wheel)) {
      this.#connection.press(this.#wheel > 0 ? 'RollUp' : 'RollDown');
    }
    return false;
  }
}
