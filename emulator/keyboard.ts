// What each key does once its turn has come. typeahead.ts decides when that is.
// It follows the HP 2624A and 2625A/2628A manuals on the keyboard.
import { Control } from './controls.ts';
import { returnToBookmark } from './cursor.ts';
import { deleteCharacter, reachField } from './editing.ts';
import { continuation, spanAt } from './fields.ts';
import { leaveMenuFor, openKeyMenu, typeControlInMenu } from './key-menu.ts';
import type { Key } from './keys.ts';
import { SPACE } from './line.ts';
import { lineEnding, readCells } from './replies.ts';
import { pressFunctionKey, showLabels } from './softkeys.ts';
import { type Device, hardReset, type State, softReset } from './state.ts';
import { finishInput, requestTransfer } from './transfers.ts';

type Action = (device: Device) => void;

function isModifying({ modes }: State): boolean {
  return (modes.lineModify || modes.modifyAll) && modes.remote && !modes.block && !modes.format;
}

/** Whether keys change display memory, and do not go to the host. */
export function isEditingLocally(state: State): boolean {
  return state.modes.block || !state.modes.remote || isModifying(state) || Boolean(state.behindMenu);
}

export function isForm(state: State): boolean {
  return state.modes.format && isEditingLocally(state);
}

/** Sends a byte or obeys it, as the mode demands. */
function emit(device: Device, byte: number): void {
  const local = isEditingLocally(device.state);
  if (!local) device.send(String.fromCharCode(byte));
  if (local || device.state.modes.localEcho) device.typeLocally(byte);
}

/** Notes where input starts in a line, and which cell a character is about to fill a field with. */
function notePlace(device: Device): void {
  const { memory, state } = device;
  if (isForm(state)) {
    const span = reachField(device);
    const fills = span && memory.column === span.end - 1 && !continuation(memory, span);
    state.filledCell = fills ? { index: memory.index, column: memory.column } : null;
  } else if (!isEditingLocally(state) && memory.index < memory.length) memory.edit().inputStart ??= memory.column;
}

export function typeByte(device: Device, byte: number): void {
  const { state, settings } = device;
  returnToBookmark(device);
  if (byte === Control.CR) pressKey(device, 'Return');
  else if (byte === Control.BS) pressKey(device, 'Backspace');
  else if (byte === Control.HT) pressKey(device, 'Tab');
  else if (byte >= SPACE) {
    if (!device.isTypingSequence()) notePlace(device);
    emit(device, state.modes.capsLock && byte >= 0x61 && byte <= 0x7a ? byte - 0x20 : byte);
  } else if (!typeControlInMenu(device, byte) && !(settings.pcKeys && isForm(state))) emit(device, byte);
}

/** Line Modify and Modify All: sends the edited line, less its prompt. The host's echo falls on the same text. */
function sendModifiedLine(device: Device): void {
  const { memory, state } = device;
  const line = memory.line(memory.index);
  memory.column = line.inputStart ?? 0;
  device.send(readCells(line, memory.column, line.length, false).text + lineEnding(state));
  state.modes.lineModify = false;
  finishInput(state);
}

function enter(device: Device): void {
  if (isModifying(device.state)) sendModifiedLine(device);
  else requestTransfer(device, 'enter');
}

/** A program that turns Auto LF on in block mode is a text editor, and wants Return to stay Return. */
function carriageReturn(device: Device): void {
  const { state, settings } = device;
  if (typeControlInMenu(device, Control.CR)) return;
  if (isModifying(state) || (settings.returnSubmits && state.modes.block && !state.modes.autoLineFeed)) {
    enter(device);
    return;
  }
  emit(device, Control.CR);
  if (state.modes.autoLineFeed) emit(device, Control.LF);
  if (!isEditingLocally(state)) finishInput(state);
}

/**
 * Deviation: In the page and in `hp3000 connect`, Backspace in a form erases, and it leaves a field only to undo the
 * key that filled the one before.
 */
function backspace(device: Device): void {
  const { memory, state, settings } = device;
  if (!settings.pcKeys || !isForm(state)) {
    emit(device, Control.BS);
    return;
  }
  if (state.filledCell) memory.moveTo(state.filledCell.index, state.filledCell.column);
  else if (spanAt(memory)?.continued && memory.column === 0) memory.moveTo(memory.index - 1, memory.columns - 1);
  else if (spanAt(memory)?.start !== memory.column && spanAt(memory, memory.index, memory.column - 1)) memory.column--;
  else return;
  deleteCharacter(device, true);
}

/** A cursor or editing key: it acts in the terminal, unless strap A sends its sequence to the host. */
function editingKey(letter: string): Action {
  return (device) => {
    const transmits = device.state.straps.transmitKeys && !isEditingLocally(device.state);
    if (transmits) device.send(`\x1b${letter}`);
    if (!transmits || device.state.modes.localEcho) device.runLocally(`\x1b${letter}`);
  };
}

function labelKey(choose: (state: State) => State['labelSet'] | 'none'): Action {
  return ({ state }) => {
    if (!state.labelsLocked) showLabels(state, choose(state));
  };
}

function functionKey(index: number): Action {
  return (device) => pressFunctionKey(device, index);
}

/** Unverified: Break cancels the user's own waiting transfer, which would otherwise answer the break prompt. */
function sendBreak(device: Device): void {
  const { state } = device;
  state.triggered = state.modes.stopped = false;
  state.pending = state.pending.filter(({ kind }) => kind !== 'enter' && kind !== 'softkey');
  device.signal({ kind: 'break' });
}

function stop(device: Device): void {
  const { modes } = device.state;
  modes.stopped = !modes.stopped;
  device.send(modes.stopped ? '\x13' : '\x11');
}

const ACTIONS: Readonly<Record<Key, Action>> = {
  Return: carriageReturn,
  Enter: enter,
  Tab: (device) => emit(device, Control.HT),
  BackTab: editingKey('i'),
  Backspace: backspace,
  Up: editingKey('A'),
  Down: editingKey('B'),
  Right: editingKey('C'),
  Left: editingKey('D'),
  Home: editingKey('h'),
  HomeDown: editingKey('F'),
  RollUp: editingKey('S'),
  RollDown: editingKey('T'),
  NextPage: editingKey('U'),
  PrevPage: editingKey('V'),
  ClearLine: editingKey('K'),
  ClearDisplay: editingKey('J'),
  InsertLine: editingKey('L'),
  DeleteLine: editingKey('M'),
  InsertChar: (device) => editingKey(device.state.modes.insert ? 'R' : 'Q')(device),
  DeleteChar: editingKey('P'),
  Break: sendBreak,
  Stop: stop,
  // Unverified: The Select key is taken to send `ESC &P`.
  Select: (device) => requestTransfer(device, 'softkey', '\x1b&P'),
  LineFeed: (device) => emit(device, Control.LF),
  Reset: softReset,
  HardReset: hardReset,
  Modes: labelKey((state) => (state.labelSet === 'modes' ? 'user' : 'modes')),
  UserKeys: labelKey(() => 'user'),
  Menu: labelKey((state) => (state.labelsShown ? 'none' : 'user')),
  DefineKeys: openKeyMenu,
  f1: functionKey(0),
  f2: functionKey(1),
  f3: functionKey(2),
  f4: functionKey(3),
  f5: functionKey(4),
  f6: functionKey(5),
  f7: functionKey(6),
  f8: functionKey(7),
};

const LOOKING_KEYS: ReadonlySet<Key> = new Set(['RollUp', 'RollDown', 'NextPage', 'PrevPage']);
const TYPING_KEYS: ReadonlySet<Key> = new Set(['Return', 'Backspace', 'Tab', 'Break', 'Stop']);

/**
 * Deviation: In the page and in `hp3000 connect`, typing and the host's text go on where they left off after a look at
 * earlier lines. Any other key, such as an arrow, takes up work on the lines on view.
 */
function keepPlace(device: Device, key: Key): void {
  const { memory, state, settings } = device;
  if (TYPING_KEYS.has(key)) returnToBookmark(device);
  else if (!LOOKING_KEYS.has(key)) state.bookmark = null;
  else if (settings.pcKeys && !isEditingLocally(state)) {
    state.bookmark ??= { top: memory.top, row: memory.row, column: memory.column };
  }
}

export function pressKey(device: Device, key: Key): void {
  if (leaveMenuFor(device, key)) return;
  keepPlace(device, key);
  ACTIONS[key](device);
  device.state.filledCell = null;
}
