// Turns pages into the records of a print file. MPE moves the paper after each line.
import { viewOf } from '../../base/index.ts';
import { encodeRoman8 } from '../../emulator/index.ts';
import type { Sink } from '../outputs/index.ts';
import type { LayoutPlan } from '../plan/index.ts';
import type { Paper } from './layout-pages.ts';

interface Printable {
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

const printable = (bytes: Uint8Array): Printable => ({ bytes, view: viewOf(bytes) });

const SINGLE_SPACE = 0x20;
const NEW_PAGE = 0x31;
const NO_AUTOMATIC_EJECT = 0o103;
export const FORM_FEED = 0x0c;
/** MPE begins a new page by itself after this many lines. */
const PRINTER_LINES = 60;

/**
 * With carriage control, a record that is just `1` parts the pages. Without, a form feed opens the first line of each
 * later page. Either way a record has at most one byte more than the page is wide. Blank lines that end a page are left out.
 */
export class PrintFile implements Paper {
  lines = 0;
  pages = 0;
  readonly #sink: Sink;
  readonly #cctl: boolean;
  readonly #continued: boolean;
  readonly #page: LayoutPlan['page'];
  readonly #short = printable(new Uint8Array(1));
  /** The lines of this page that have been written. */
  #written = 0;
  #begun = false;

  constructor(sink: Sink, cctl: boolean, page: LayoutPlan['page'], continued: boolean) {
    this.#continued = continued;
    this.#sink = sink;
    this.#cctl = cctl;
    this.#page = page;
  }

  print(lineNumber: number, line: Printable, end: number): void {
    this.#begun = true;
    if (end === 1) return;
    while (this.#written + 1 < lineNumber) this.#put(this.#short, 1);
    this.#put(line, end);
  }

  endPage(): void {
    if (this.#begun && this.#written === 0) this.#put(this.#short, 1);
    this.#written = 0;
    this.#begun = false;
  }

  /** Prints plain text on pages of its own, folded to their width. */
  printText(lines: readonly string[]): void {
    const { length, width } = this.#page;
    const folded = lines.flatMap((line) =>
      Array.from({ length: Math.ceil(line.length / width) || 1 }, (_, part) =>
        line.slice(part * width, (part + 1) * width),
      ),
    );
    for (const [index, line] of folded.entries()) {
      if (index % length === 0) this.endPage();
      this.print((index % length) + 1, printable(encodeRoman8(` ${line}`)), line.length + 1);
    }
    this.endPage();
  }

  #put({ bytes, view }: Printable, end: number): void {
    const turning = this.#written++ === 0 && this.#beginPage();
    this.lines++;
    bytes[0] = turning ? FORM_FEED : SINGLE_SPACE;
    this.#sink.put(bytes, this.#cctl || turning ? 0 : 1, end, view);
  }

  /** Says whether the first line must carry a form feed. */
  #beginPage(): boolean {
    const first = this.pages++ === 0;
    const later = !first || this.#continued;
    if (!this.#cctl) return later;
    if (later) this.#control(NEW_PAGE);
    if (first && this.#page.length > PRINTER_LINES) this.#control(NO_AUTOMATIC_EJECT);
    return false;
  }

  #control(code: number): void {
    const { bytes, view } = this.#short;
    bytes[0] = code;
    this.#sink.put(bytes, 0, 1, view);
  }
}
