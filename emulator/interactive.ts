import type { SavedTerminal } from './device.ts';
import { clickInForm, type Field, fieldAtCursor, fieldsOnScreen } from './form.ts';
import { isEditingLocally } from './keyboard.ts';
import { clamp, ROWS } from './memory.ts';
import { Painter, type Viewport } from './painter.ts';
import { harmless } from './paste.ts';
import { type LabelRows, labelRows } from './softkeys.ts';
import type { Signal } from './state.ts';
import { Terminal, type TerminalOptions } from './terminal.ts';
import { isHeld, strikePaste } from './typeahead.ts';

export interface InteractiveOptions extends TerminalOptions {
  /** Something may have changed. Paint when it suits: changes add up. */
  onChange?(): void;
  onBell?(): void;
  /** The host has sent `ESC f`. */
  onHangUp?(): void;
  /** Input was refused; `reason` is a sentence for the user. */
  onRefuse?(reason: string): void;
}

/** The terminal with a person at it: painting, pasting, clicking and resuming. Typeahead and Return are on. */
export class InteractiveTerminal extends Terminal {
  readonly #options: InteractiveOptions;
  readonly #painter = new Painter();
  #scrollsSmoothly = false;

  constructor(options: InteractiveOptions) {
    super({ typeahead: true, returnSubmits: true, ...options });
    this.#options = options;
    this.device.settings.pcKeys = true;
  }

  configure(options: Pick<TerminalOptions, 'returnSubmits' | 'sevenBit'>): void {
    const { settings } = this.device;
    settings.returnSubmits = options.returnSubmits ?? settings.returnSubmits;
    settings.sevenBit = options.sevenBit ?? settings.sevenBit;
  }

  /** Types the text without its control characters: a line for each prompt, or a line or tab for each field. */
  paste(text: string): void {
    strikePaste(this.device, harmless(this.encode(text)));
    this.settle();
  }

  /** Moves the cursor to the field or cell at a place on the screen. At a prompt the cursor is the host's, and stays. */
  click(row: number, column: number): void {
    const { memory, state } = this.device;
    if (isHeld(this.device) || !isEditingLocally(state) || !Number.isInteger(row + column)) return;
    const place = [clamp(row, 0, ROWS - 1), clamp(column, 0, memory.columns - 1)] as const;
    if (state.modes.format) clickInForm(memory, ...place);
    else [memory.row, memory.column] = place;
    state.filledCell = null;
    this.settle();
  }

  /** ANSI for the changes since the last call, for the top left 24 rows and `status().columns` of a terminal. */
  paint(): string {
    const { format, smoothScroll = false } = this.device.state.modes;
    const scrolling = smoothScroll === this.#scrollsSmoothly ? '' : `\x1b[?4${smoothScroll ? 'h' : 'l'}`;
    this.#scrollsSmoothly = smoothScroll;
    return scrolling + this.#painter.paint(this.device.memory, format);
  }

  /** ANSI for the whole screen. A viewport holds for later painting too. */
  repaint(viewport?: Viewport): string {
    this.#painter.reset(viewport);
    return this.paint();
  }

  labelRows(): LabelRows[] {
    return labelRows(this.device);
  }

  /** Modes that the user should be told of, since they make the terminal seem broken: `Local`, `Stop` and the like. */
  indicators(): string[] {
    const { memory, state } = this.device;
    const { remote, stopped, displayFunctions, lineModify, modifyAll, capsLock } = state.modes;
    const indicators = {
      Local: !remote,
      Stop: stopped,
      'Display Functions': displayFunctions,
      Modify: lineModify || modifyAll,
      Caps: capsLock,
      'Memory Full': memory.full,
    };
    return Object.entries(indicators).flatMap(([name, on]) => (on ? [name] : []));
  }

  /** The fields on the screen; none outside format mode. */
  fields(): Field[] {
    return this.device.state.modes.format ? fieldsOnScreen(this.device.memory) : [];
  }

  /** The field under the cursor. */
  field(): Field | undefined {
    return this.device.state.modes.format ? fieldAtCursor(this.device.memory) : undefined;
  }

  /** Everything but the options, as plain JSON. Not to be called from `send`, when more may be about to go. */
  save(): SavedTerminal {
    return this.device.save();
  }

  /** Throws a RangeError, and changes nothing, if `saved` is in another version's format. */
  restore(saved: SavedTerminal): void {
    this.device.restore(saved);
    this.settle();
  }

  protected override settle(): void {
    super.settle();
    this.#options.onChange?.();
  }

  protected override deliver(signal: Signal): void {
    if (signal.kind === 'bell') this.#options.onBell?.();
    else if (signal.kind === 'hangUp') this.#options.onHangUp?.();
    else if (signal.kind === 'refuse' && this.#options.onRefuse) this.#options.onRefuse(signal.text);
    else super.deliver(signal);
  }
}
