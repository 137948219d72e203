// What each control character and escape sequence means.
// They follow the HP 2624A and 2625A/2628A manuals; those terminals are the 700/92's forerunners.
// docs/reference/terminal-reference.md is made from these tables.
import type { Control } from './controls.ts';
import * as cursor from './cursor.ts';
import * as editing from './editing.ts';
import { closeKeyMenu, openKeyMenu } from './key-menu.ts';
import { Mark, Style } from './marks.ts';
import { type Parameter, parameterValue } from './parser.ts';
import { cursorAddress } from './replies.ts';
import { controlLabels, defineSoftkey, definitionLength, runSoftkey } from './softkeys.ts';
import { type Device, hardReset, type Modes, type Straps, softReset } from './state.ts';
import { advanceTransfers, requestTransfer, trigger } from './transfers.ts';

type Parameters = readonly Parameter[];
type Action = (device: Device, parameters: Parameters, data: string, fromHost: boolean) => void;

/** `name` is what follows ESC. `dataLength` counts the bytes that belong to the sequence after its last letter. */
type Sequence = readonly [name: string, summary: string, run: Action, dataLength?: (parameters: Parameters) => number];
type ControlCharacter = readonly [name: keyof typeof Control, summary: string, run: (device: Device) => void];

const MODE_LETTERS = new Map<string, keyof Modes>([
  ['A', 'autoLineFeed'],
  ['B', 'block'],
  ['C', 'capsLock'],
  ['K', 'autoLock'],
  ['L', 'localEcho'],
  ['M', 'modifyAll'],
  ['R', 'remote'],
]);

const STRAP_LETTERS = new Map<string, keyof Straps>([
  ['A', 'transmitKeys'],
  ['B', 'spaceOverwrite'],
  ['C', 'inhibitWrap'],
  ['D', 'page'],
  ['G', 'inhibitHandshake'],
  ['H', 'inhibitDc2'],
]);

function setSwitches<Name extends string>(
  switches: Record<Name, boolean>,
  letters: ReadonlyMap<string, Name>,
  parameters: Parameters,
): void {
  for (const { letter, value } of parameters) {
    const name = letters.get(letter);
    if (name && (value === 0 || value === 1)) switches[name] = value === 1;
  }
}

const setModes: Action = (device, parameters) => {
  setSwitches(device.state.modes, MODE_LETTERS, parameters);
  advanceTransfers(device);
};

const setStraps: Action = (device, parameters) => {
  const { modes, straps } = device.state;
  setSwitches(straps, STRAP_LETTERS, parameters);
  modes.spacesSkip &&= straps.spaceOverwrite;
  advanceTransfers(device);
};

const enhance: Action = (device, parameters) => {
  let style = 0;
  for (const { letter } of parameters) {
    if (letter === 'S') style |= Style.hidden;
    else if (letter.charCodeAt(0) < 0x50) style = (style & Style.hidden) | (letter.charCodeAt(0) & 0xf);
    else return;
  }
  editing.putMarks(device, Mark.enhancement | style);
};

/** Deviation: Only the host can press a softkey with `ESC &f`, so that no key can press itself for ever. */
const softkey: Action = (device, parameters, data, fromHost) => {
  const pressed = parameterValue(parameters, 'E');
  if (pressed === undefined) defineSoftkey(device, parameters, data);
  else if (fromHost) runSoftkey(device, pressed - 1);
};

const setWidth: Action = (device, parameters) => {
  const columns = parameterValue(parameters, 'X');
  if (parameterValue(parameters, 'F') !== 6 || (columns !== 80 && columns !== 132)) return;
  device.memory.resize(columns);
  cursor.clearMargins(device);
};

const identify: Action = (device, parameters) => {
  const asked = parameterValue(parameters, '^');
  if (asked === 0 || asked === 1) requestTransfer(device, 'identity', '70092');
};

const setSendCursor: Action = ({ state }, parameters) => {
  const wanted = parameterValue(parameters, 'C');
  if (wanted !== undefined) state.modes.sendCursor = wanted === 1;
};

function set(modes: Partial<Modes>): Action {
  return ({ state }) => Object.assign(state.modes, modes);
}

function mark(marks: number): Action {
  return (device) => editing.putMarks(device, marks);
}

function senseCursor(rows: 'memory' | 'screen'): Action {
  return (device) => requestTransfer(device, 'cursor', cursorAddress(device.memory, rows));
}

function countedBy(letter: string): (parameters: Parameters) => number {
  return (parameters) => parameterValue(parameters, letter) ?? 0;
}

const ignore: Action = () => {};

export const CONTROL_CHARACTERS: readonly ControlCharacter[] = [
  ['ENQ', 'Answers ACK, even inside a sequence.', (device) => device.send('\x06')],
  ['BEL', 'Rings the bell.', (device) => device.signal({ kind: 'bell' })],
  ['BS', 'Left one column, without erasing; stops at column 0.', cursor.backspace],
  ['HT', 'Next tab stop, or next unprotected field.', cursor.tab],
  ['LF', 'Down one row, rolling at the bottom.', cursor.lineFeed],
  ['CR', 'To the left margin.', cursor.carriageReturn],
  ['SO', 'Alternate character set, up to SI or the end of the line.', (device) => editing.shift(device, true)],
  ['SI', 'Base character set.', (device) => editing.shift(device, false)],
  ['DC1', 'The host is ready: releases a transfer, even inside a sequence.', trigger],
];

export const SEQUENCES: Readonly<Record<string, readonly Sequence[]>> = {
  'Cursor and window': [
    ['A', 'Cursor up, wrapping round the screen.', (device) => cursor.step(device, -1, 0)],
    ['B', 'Cursor down.', (device) => cursor.step(device, 1, 0)],
    ['C', 'Cursor right.', (device) => cursor.step(device, 0, 1)],
    ['D', 'Cursor left.', (device) => cursor.step(device, 0, -1)],
    ['h', 'Home up: the top of memory, or the first unprotected field.', (device) => cursor.homeUp(device)],
    ['H', 'Home up, stopping at a transmit-only field too.', cursor.homeToAnyField],
    ['F', 'Home down: below the last line in use.', cursor.homeDown],
    ['G', 'To the left margin.', ({ memory, state }) => memory.moveTo(memory.index, state.leftMargin)],
    ['&a', 'Address: `c` or `x` column, `y` screen row, `r` memory row; a sign makes it relative.', cursor.address],
    ['S', 'Roll the text up.', ({ memory }) => memory.roll(1)],
    ['T', 'Roll the text down.', ({ memory }) => memory.roll(-1)],
    ['U', 'Next page.', (device) => cursor.turnPage(device, 1)],
    ['V', 'Previous page.', (device) => cursor.turnPage(device, -1)],
    ['l', 'Memory lock: freeze the rows above the cursor.', ({ memory }) => memory.lock(true)],
    ['m', 'Memory lock off.', ({ memory }) => memory.lock(false)],
    ['&w', 'Width: `6f80X` or `6f132X`.', setWidth],
  ],
  Editing: [
    ['J', 'Clear to the end of memory; in format mode, the unprotected fields only.', editing.clearDisplay],
    ['K', 'Clear to the end of the line, or of the field.', editing.clearLine],
    ['L', 'Insert a line.', (device) => editing.changeLines(device, 'insertLine')],
    ['M', 'Delete a line.', (device) => editing.changeLines(device, 'deleteLine')],
    ['Q', 'Insert mode on.', set({ insert: true, insertWraps: false })],
    ['N', 'Insert mode on, with wraparound.', set({ insert: true, insertWraps: true })],
    ['R', 'Insert mode off.', set({ insert: false, insertWraps: false })],
    ['P', 'Delete a character.', (device) => editing.deleteCharacter(device, false)],
    ['O', 'Delete a character, with wraparound.', (device) => editing.deleteCharacter(device, true)],
  ],
  'Tabs and margins': [
    ['I', 'Tab.', cursor.tab],
    ['i', 'Back tab.', cursor.backTab],
    ['1', 'Set a tab stop.', (device) => cursor.setTabStop(device, true)],
    ['2', 'Clear a tab stop.', (device) => cursor.setTabStop(device, false)],
    ['3', 'Clear all tab stops.', ({ state }) => state.tabStops.splice(0)],
    ['4', 'Set the left margin.', (device) => cursor.setMargin(device, 'leftMargin')],
    ['5', 'Set the right margin.', (device) => cursor.setMargin(device, 'rightMargin')],
    ['9', 'Clear both margins.', cursor.clearMargins],
  ],
  'Enhancements and fields': [
    ['&d', 'Enhancement `@` to `O`: 1 blink, 2 inverse, 4 underline, 8 half-bright; `s` or `S` hides.', enhance],
    [')B', 'The alternate set is line drawing.', set({ lineDrawing: true })],
    [')@', 'The alternate set is the base set.', set({ lineDrawing: false })],
    ['[', 'Start an unprotected field.', mark(Mark.unprotected)],
    ['{', 'Start a transmit-only field.', mark(Mark.transmitOnly)],
    [']', 'End a field.', mark(Mark.fieldEnd)],
    ['_', 'Store an invisible block terminator.', mark(Mark.blockTerminator)],
    ['W', 'Format mode on: all but the fields is protected.', editing.startFormatMode],
    ['X', 'Format mode off.', set({ format: false })],
  ],
  'Transfers and replies': [
    ['d', 'Send the screen from the cursor, as Enter does.', (device) => requestTransfer(device, 'page')],
    ['a', 'Report the column and memory row.', senseCursor('memory')],
    ['`', 'Report the column and screen row.', senseCursor('screen')],
    ['^', 'Report primary status.', (device) => requestTransfer(device, 'primaryStatus')],
    ['~', 'Report secondary status.', (device) => requestTransfer(device, 'secondaryStatus')],
    ['*s', '`^` or `1^`: report the terminal ID, `70092`.', identify],
    ['&x', '`1C` puts the cursor address before Enter and softkey data; `0C` stops that.', setSendCursor],
  ],
  Softkeys: [
    ['&f', 'Define a key: `a` kind, `k` key, `d` and `l` lengths; `E` presses one.', softkey, definitionLength],
    [
      '&j',
      'Labels: `B` user, `A` Modes, `@` none, `S` lock, `R` free; message `L`, `C`.',
      controlLabels,
      countedBy('L'),
    ],
    ['j', 'Open the softkey definition menu.', openKeyMenu],
    ['k', 'Close the softkey definition menu.', closeKeyMenu],
  ],
  'Modes and resets': [
    ['&k', '`A` Auto LF, `B` block, `C` caps, `K` auto lock, `L` local echo, `M` modify all, `R` remote.', setModes],
    ['&s', 'Straps: `A` send keys, `B` space overwrite, `C` no wrap, `D` page, `G` `H` handshake.', setStraps],
    ['c', 'Lock the keyboard.', set({ keyboardLocked: true })],
    ['b', 'Unlock the keyboard.', set({ keyboardLocked: false })],
    ['Y', 'Display Functions on: controls are shown, not obeyed.', set({ displayFunctions: true })],
    ['Z', 'Display Functions off.', set({ displayFunctions: false })],
    ['g', 'Soft reset: unlock the keyboard and cancel transfers.', softReset],
    ['E', 'Hard reset: the power-on state.', hardReset],
    ['f', 'Hang up.', (device) => device.signal({ kind: 'hangUp' })],
  ],
  'Read and ignored': [
    ['@', 'Pause for a second.', ignore],
    ['&p', 'Printer control, with the data that `W` counts.', ignore, countedBy('W')],
    ['6', 'Alphabetic field (700/94).', ignore],
    ['7', 'Numeric field (700/94).', ignore],
    ['8', 'Unrestricted field (700/94).', ignore],
  ],
};
