// The softkey definition menu: a form of the terminal's own, shown in place of display memory.
// Unverified: The layout of the softkey definition menu, and the keys that work in it, are a guess.
import { fromByteString } from './byte-string.ts';
import { returnToBookmark } from './cursor.ts';
import { putText } from './editing.ts';
import type { Key } from './keys.ts';
import { type Line, SPACE } from './line.ts';
import { DisplayMemory } from './memory.ts';
import { KINDS, LABEL_WIDTH, MAX_DEFINITION } from './softkeys.ts';
import type { Device, Softkey } from './state.ts';

const TITLE = 'User Keys      Kind: N as if typed, L local, T transmit      Enter when done';
const KIND_LETTERS = 'NLT';
const [KIND_COLUMN, UPPER_COLUMN, LOWER_COLUMN] = [10, 20, 30];

/** Any other key closes the menu. */
const EDITING_KEYS: ReadonlySet<Key> = new Set([
  'Return',
  'Tab',
  'BackTab',
  'Backspace',
  'Up',
  'Down',
  'Left',
  'Right',
  'Home',
  'ClearLine',
  'ClearDisplay',
  'InsertChar',
  'DeleteChar',
]);
/** These do nothing else. */
const CLOSING_KEYS: ReadonlySet<Key> = new Set(['Enter', 'Menu', 'DefineKeys']);

/** Each key takes two rows: its kind and label, then its definition. */
function rowOf(index: number): number {
  return 2 + 2 * index;
}

/** Controls in `text` are stored, not obeyed. */
function showField(device: Device, row: number, column: number, width: number, text: string): void {
  const end = column + width < device.memory.columns ? `\x1b&a${column + width}C\x1b]\x1b&d@` : '';
  device.runLocally(`\x1b&a${row}y${column}C\x1b&dJ\x1b[${end}`);
  device.memory.edit(row).write(column, fromByteString(text.padEnd(width)), 0, width);
}

function showKey(device: Device, { kind, label, definition }: Softkey, index: number): void {
  const row = rowOf(index);
  device.runLocally(`\x1b&a${row}y0Cf${index + 1}   Kind     Label`);
  showField(device, row, KIND_COLUMN, 1, KIND_LETTERS.charAt(KINDS.indexOf(kind)));
  showField(device, row, UPPER_COLUMN, LABEL_WIDTH, label);
  showField(device, row, LOWER_COLUMN, LABEL_WIDTH, label.slice(LABEL_WIDTH));
  showField(device, row + 1, 0, MAX_DEFINITION, definition);
}

function readField(line: Line, column: number, width: number): string {
  return String.fromCharCode(...Array.from({ length: width }, (_, at) => line.byteAt(column + at)));
}

/** Trailing spaces are the field's, unless the text was left alone. */
function edited(old: string, typed: string): string {
  return old.padEnd(typed.length) === typed ? old : typed.replace(/ +$/, '');
}

function readKey(memory: DisplayMemory, old: Softkey, index: number): Softkey {
  const line = memory.line(rowOf(index));
  const label = readField(line, UPPER_COLUMN, LABEL_WIDTH) + readField(line, LOWER_COLUMN, LABEL_WIDTH);
  return {
    kind: KINDS[KIND_LETTERS.indexOf(readField(line, KIND_COLUMN, 1).toUpperCase())] ?? old.kind,
    label: edited(old.label, label),
    definition: edited(old.definition, readField(memory.line(rowOf(index) + 1), 0, MAX_DEFINITION)),
  };
}

export function openKeyMenu(device: Device): void {
  const { state } = device;
  if (state.behindMenu) return;
  returnToBookmark(device);
  const { format, insert, spacesSkip, displayFunctions } = state.modes;
  const modes = { format, insert, spacesSkip, displayFunctions };
  state.behindMenu = { memory: device.memory.save(), modes, margins: [state.leftMargin, state.rightMargin] };
  device.memory = new DisplayMemory();
  Object.assign(state.modes, { format: false, insert: false, spacesSkip: false, displayFunctions: false });
  device.runLocally(`\x1b9${TITLE}`);
  for (const [index, key] of state.softkeys.entries()) showKey(device, key, index);
  device.runLocally('\x1bW');
}

/** Keeps what the menu says, and brings display memory back. */
export function closeKeyMenu(device: Device): void {
  const { state } = device;
  const behind = state.behindMenu;
  if (!behind) return;
  for (const [index, key] of state.softkeys.entries()) state.softkeys[index] = readKey(device.memory, key, index);
  device.memory = DisplayMemory.restore(behind.memory);
  Object.assign(state.modes, behind.modes);
  [state.leftMargin, state.rightMargin] = behind.margins;
  state.behindMenu = state.filledCell = null;
}

/** Stores a typed control character, such as the CR that ends a command. False if `byte` is not one for the menu. */
export function typeControlInMenu(device: Device, byte: number): boolean {
  if (!device.state.behindMenu || byte >= SPACE) return false;
  putText(device, Uint8Array.of(byte), 0, 1);
  return true;
}

/** Closes the menu for a key that does not edit it. True if that is all the key does. */
export function leaveMenuFor(device: Device, key: Key): boolean {
  if (!device.state.behindMenu || EDITING_KEYS.has(key)) return false;
  closeKeyMenu(device);
  return CLOSING_KEYS.has(key);
}
