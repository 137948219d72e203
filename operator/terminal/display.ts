// The user's own terminal as an HP screen: 24 rows, two rows of labels and a status line.
import { type InteractiveTerminal, ROWS } from '../../emulator/index.ts';
import { MENU } from './keys.ts';
import { connectNotes } from './messages.ts';

const CSI = '\x1b[';
/** The alternate screen, and bracketed paste. */
const TAKE_OVER = `${CSI}?1049h${CSI}?2004h`;
/** Also undoes the painter's work: style, scrolling region and wrapping. */
const HAND_BACK = `${CSI}0m${CSI}r${CSI}?4l${CSI}?7h${CSI}?2004l${CSI}?1049l`;
const CLEAR = `${CSI}2J`;
const FOOTER_ROWS = 3;
const FRAME_MS = 8;
const NOTICE_MS = 8000;

const inverse = (text: string): string => `${CSI}7m${text}${CSI}0m`;

function rowsAt(top: number, rows: readonly string[]): string {
  return rows.map((text, row) => `${CSI}${top + row + 1};1H${CSI}K${text}`).join('');
}

function menuRows(): string[] {
  const entries = MENU.map(({ character = ' ', label, shortcut }) => `${character}  ${label.padEnd(14)}${shortcut}`);
  const height = Math.ceil(entries.length / 2);
  const rows = entries.slice(0, height).map((left, row) => ` ${left.padEnd(39)}${entries[height + row] ?? ''}`);
  return [...connectNotes.menu, '', ...rows];
}

/** Each label has its key's number before it, in two groups of four. A message takes their place. */
function labelRows(terminal: InteractiveTerminal, width: number): string[] {
  const { message } = terminal.status();
  if (message !== undefined) return [message.slice(0, width), message.slice(width, 2 * width)];
  const labels = terminal.labelRows();
  return [0, 1].map((row) =>
    labels
      .map((label, at) => `${at === 4 ? ' ' : ''}${row === 0 ? at + 1 : ' '}${inverse(label[row] ?? '')}`)
      .join(' '),
  );
}

function modes(terminal: InteractiveTerminal): string {
  const { blockMode, formatMode, insertMode, keyboardLocked, waitingKeys } = terminal.status();
  const { row, column } = terminal.cursor();
  const parts = [
    `${row + 1},${column + 1}`.padEnd(6),
    blockMode ? 'Block' : 'Character',
    formatMode && 'Form',
    insertMode && 'Insert',
    keyboardLocked && 'Locked',
    waitingKeys > 0 && `${waitingKeys} waiting`,
    ...terminal.indicators(),
  ];
  return parts.filter(Boolean).join('  ');
}

export class Display {
  readonly #terminal: InteractiveTerminal;
  readonly #output = process.stdout;
  #isOpen = false;
  #menuShown = false;
  /** The window and the screen that were last drawn in full. */
  #layout = '';
  #footer = '';
  #notice = '';
  #noticeTimer: NodeJS.Timeout | undefined;
  #frameTimer: NodeJS.Timeout | undefined;

  constructor(terminal: InteractiveTerminal) {
    this.#terminal = terminal;
  }

  open(): void {
    this.#isOpen = true;
    this.#output.write(TAKE_OVER);
    this.#output.on('resize', this.#redraw);
    this.refresh();
  }

  close(): void {
    if (this.#isOpen) this.#output.write(HAND_BACK);
    this.#isOpen = false;
    this.#output.off('resize', this.#redraw);
    clearTimeout(this.#frameTimer);
  }

  /** Draws soon, so that a flood of text costs one painting a frame. */
  refresh(): void {
    if (this.#isOpen) this.#frameTimer ??= setTimeout(() => this.#draw(), FRAME_MS);
  }

  ring(): void {
    this.#output.write('\x07');
  }

  showMenu(shown: boolean): void {
    this.#menuShown = shown;
    this.refresh();
  }

  /** Shows a sentence in the status line for a while. */
  notify(text: string): void {
    this.#notice = text;
    clearTimeout(this.#noticeTimer);
    if (text) this.#noticeTimer = setTimeout(() => this.notify(''), NOTICE_MS).unref();
    this.refresh();
  }

  readonly #redraw = (): void => {
    this.#layout = '';
    this.refresh();
  };

  #draw(): void {
    this.#frameTimer = undefined;
    // A serial line reports a size of 0.
    const columns = this.#output.columns || 80;
    const windowRows = this.#output.rows || ROWS;
    const layout = `${this.#menuShown} ${this.#terminal.status().columns}`;
    const afresh = layout !== this.#layout;
    this.#layout = layout;
    if (!this.#menuShown) this.#output.write(this.#screen(columns, windowRows, afresh));
    else if (afresh) this.#output.write(CLEAR + rowsAt(0, menuRows().slice(0, windowRows)));
  }

  #screen(columns: number, windowRows: number, afresh: boolean): string {
    const terminal = this.#terminal;
    const wanted = terminal.status().columns;
    const rows = Math.max(1, Math.min(ROWS, windowRows - FOOTER_ROWS));
    if (afresh && (columns < wanted || rows < ROWS)) this.notify(connectNotes.smallWindow(wanted, ROWS + FOOTER_ROWS));
    const screen = afresh ? CLEAR + terminal.repaint({ rows, columns }) : terminal.paint();
    const width = Math.min(columns, wanted);
    const footer = rowsAt(rows, [...labelRows(terminal, width), this.#statusLine(width)]);
    const changed = afresh || footer !== this.#footer;
    this.#footer = footer;
    return changed ? `${screen}\x1b7${footer}\x1b8` : screen;
  }

  /** The hint stays on view unless a notice needs its room. */
  #statusLine(width: number): string {
    const text = this.#notice || modes(this.#terminal);
    const room = width - connectNotes.hint.length;
    return text.length < room ? text.padEnd(room) + connectNotes.hint : text.slice(0, width);
  }
}
