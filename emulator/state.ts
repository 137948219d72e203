// Everything the terminal remembers besides display memory, as plain data, and the device that its parts act on.
import type { Key } from './keys.ts';
import { DisplayMemory, type SavedMemory } from './memory.ts';

const POWER_ON_MODES = {
  autoLineFeed: false,
  /** Enter and transmit softkeys leave the keyboard locked. */
  autoLock: false,
  block: false,
  capsLock: false,
  displayFunctions: false,
  format: false,
  insert: false,
  /** Insertion carries what overflows to the next line. */
  insertWraps: false,
  keyboardLocked: false,
  /** The alternate character set is line drawing, and not the base set. */
  lineDrawing: true,
  lineModify: false,
  localEcho: false,
  modifyAll: false,
  remote: true,
  /** Enter and softkey data follow the cursor's address. */
  sendCursor: false,
  smoothScroll: false,
  /** Spaces only move the cursor: the latch behind strap B. */
  spacesSkip: false,
  /** The Stop key has sent DC3. */
  stopped: false,
};

const POWER_ON_STRAPS = {
  /** A */ transmitKeys: false,
  /** B */ spaceOverwrite: false,
  /** C */ inhibitWrap: false,
  /** D */ page: false,
  /** G */ inhibitHandshake: false,
  /** H */ inhibitDc2: false,
};

export type Modes = typeof POWER_ON_MODES;
export type Straps = typeof POWER_ON_STRAPS;

export interface Softkey {
  readonly kind: 'normal' | 'local' | 'transmit';
  readonly label: string;
  readonly definition: string;
}

export interface Transfer {
  /** `page` is `ESC d`: Enter, asked for by the host. */
  readonly kind: 'primaryStatus' | 'secondaryStatus' | 'cursor' | 'softkey' | 'enter' | 'page' | 'identity';
  /** The data, for kinds whose data is fixed when they are asked for. */
  readonly text: string;
  /** Its DC2 has gone. */
  announced: boolean;
}

/** One act at the keyboard. Texts are byte strings in which CR is the Return key. */
export type Stroke = { readonly key: Key } | { readonly text: string; readonly pasted: boolean };

interface Typeahead {
  strokes: Stroke[];
  /** The host has sent a DC1 at some time. */
  paced: boolean;
  /** The host has sent a DC1 since the last line or block went. */
  prompted: boolean;
  /** A line or block has answered a DC1, so keys wait for the next. */
  awaitingPrompt: boolean;
}

/** What the softkey definition menu has set aside. */
interface BehindMenu {
  readonly memory: SavedMemory;
  readonly modes: Partial<Modes>;
  readonly margins: readonly [left: number, right: number | null];
}

export interface State {
  readonly modes: Modes;
  readonly straps: Straps;
  leftMargin: number;
  /** Null is the edge of the screen. */
  rightMargin: number | null;
  /** Ascending. */
  tabStops: number[];
  readonly softkeys: Softkey[];
  labelSet: 'user' | 'modes';
  labelsShown: boolean;
  labelsLocked: boolean;
  message: string | null;
  /** Null unless the menu is open. */
  behindMenu: BehindMenu | null;
  pending: Transfer[];
  /** A DC1 has come that no transfer has used. */
  triggered: boolean;
  /** The cell that the last key filled, if that sent the cursor out of its field. */
  filledCell: { readonly index: number; readonly column: number } | null;
  /** Where the host left the window and the cursor, while the user looks at other lines. */
  bookmark: { readonly top: number; readonly row: number; readonly column: number } | null;
  readonly typeahead: Typeahead;
}

/** Choices of the program that owns the terminal. No sequence or reset changes them. */
export interface Settings {
  typeahead: boolean;
  returnSubmits: boolean;
  sevenBit: boolean;
  /** In a form, Backspace erases and Escape starts no sequence. At a prompt, looking back loses no place. */
  pcKeys: boolean;
}

/** Something for the world outside the terminal. */
export type Signal =
  { readonly kind: 'send' | 'refuse'; text: string } | { readonly kind: 'bell' | 'break' | 'hangUp' };

export interface Device {
  memory: DisplayMemory;
  state: State;
  readonly settings: Settings;
  /** Sends a byte string to the host. */
  send(text: string): void;
  signal(signal: Signal): void;
  /** Obeys a whole byte string without involving the host. */
  runLocally(text: string): void;
  /** Obeys one typed byte, which may be part of a sequence. */
  typeLocally(byte: number): void;
  /** Whether the user has typed the start of a sequence. */
  isTypingSequence(): boolean;
  /** Drops any half-received or half-typed sequence. */
  forgetSequences(): void;
}

/** f1 to f8 send `ESC p` to `ESC w`. */
const POWER_ON_SOFTKEYS = [...'pqrstuvw'].map(
  (letter, index): Softkey => ({ kind: 'transmit', label: `   f${index + 1}`, definition: `\x1b${letter}` }),
);

export function powerOnState(): State {
  return {
    modes: { ...POWER_ON_MODES },
    straps: { ...POWER_ON_STRAPS },
    leftMargin: 0,
    rightMargin: null,
    tabStops: [],
    softkeys: [...POWER_ON_SOFTKEYS],
    labelSet: 'user',
    labelsShown: true,
    labelsLocked: false,
    message: null,
    behindMenu: null,
    pending: [],
    triggered: false,
    filledCell: null,
    bookmark: null,
    typeahead: { strokes: [], paced: false, prompted: false, awaitingPrompt: false },
  };
}

/** Frees a stuck terminal, and leaves the screen alone. */
export function softReset(device: Device): void {
  const { state } = device;
  state.modes.keyboardLocked = state.modes.displayFunctions = false;
  state.pending = [];
  device.signal({ kind: 'bell' });
}

/** Back to the power-on state. Keys typed ahead are the user's, so they stay. */
export function hardReset(device: Device): void {
  device.memory = new DisplayMemory();
  device.state = { ...powerOnState(), typeahead: device.state.typeahead };
}
