// When keys act. Every stroke joins one queue. A plain terminal empties it at once, losing what a locked keyboard
// refuses; with typeahead, strokes wait there until the host is ready for them.
import { isEditingLocally, isForm, pressKey, typeByte } from './keyboard.ts';
import type { Key } from './keys.ts';
import { pasteIntoForm, pasteIntoLines } from './paste.ts';
import type { Device, State, Stroke } from './state.ts';
import { isKeyboardLocked } from './transfers.ts';

/** Characters and keys that may wait at one time. */
const MAX_WAITING = 1_000_000;
const MAX_STROKES = 10_000;

const CONTROL_Y = '\x19';
const URGENT_CHARACTERS = /([\x11\x13\x19])/;
/** These give up on whatever the terminal was waiting for. */
const ABANDONING_KEYS: ReadonlySet<Key> = new Set(['Break', 'Reset', 'HardReset']);
/** These only move the window or change the labels, so they need not wait for a prompt. */
const VIEWING_KEYS: ReadonlySet<Key> = new Set(['RollUp', 'RollDown', 'Modes', 'UserKeys', 'Menu']);

/** Whether a stroke made now would have to wait, or be lost. */
export function isHeld({ state, settings }: Device): boolean {
  if (isKeyboardLocked(state)) return true;
  if (!settings.typeahead || !state.modes.remote) return false;
  return state.typeahead.awaitingPrompt || state.pending.some(({ kind }) => kind === 'softkey');
}

/** Acts on the first line of a text, and puts the rest back. */
function playText(device: Device, text: string, pasted: boolean): void {
  const { state } = device;
  if (pasted && isEditingLocally(state)) {
    (isForm(state) ? pasteIntoForm : pasteIntoLines)(device, text);
    return;
  }
  const end = text.indexOf('\r') + 1 || text.length;
  if (end < text.length) state.typeahead.strokes.unshift({ text: text.slice(end), pasted });
  for (let at = 0; at < end && !isKeyboardLocked(device.state); at++) typeByte(device, text.charCodeAt(at));
}

/** Plays waiting strokes, in order, for as long as the terminal takes them. */
export function playStrokes(device: Device): void {
  const { typeahead } = device.state;
  while (typeahead.strokes.length > 0 && !isHeld(device)) {
    const stroke = typeahead.strokes.shift() as Stroke;
    if ('key' in stroke) pressKey(device, stroke.key);
    else playText(device, stroke.text, stroke.pasted);
  }
  if (!device.settings.typeahead) typeahead.strokes = [];
  else typeahead.strokes.length = Math.min(typeahead.strokes.length, MAX_STROKES);
}

function size(stroke: Stroke): number {
  return 'key' in stroke ? 1 : stroke.text.length;
}

export function waitingKeys({ typeahead }: State): number {
  return typeahead.strokes.reduce((sum, stroke) => sum + size(stroke), 0);
}

function queue(device: Device, stroke: Stroke): void {
  const { strokes } = device.state.typeahead;
  if (strokes.length >= MAX_STROKES || waitingKeys(device.state) + size(stroke) > MAX_WAITING) {
    device.signal({ kind: 'refuse', text: 'That is more than the terminal can hold for the host.' });
    return;
  }
  strokes.push(stroke);
  playStrokes(device);
}

export function strikeKey(device: Device, key: Key): void {
  const { state } = device;
  if (ABANDONING_KEYS.has(key)) {
    Object.assign(state.typeahead, { strokes: [], awaitingPrompt: false });
    if (key !== 'Break') device.forgetSequences();
    pressKey(device, key);
  } else if (key === 'Stop' || (VIEWING_KEYS.has(key) && !isKeyboardLocked(state))) pressKey(device, key);
  else queue(device, { key });
}

/** Control-S, Control-Q and Control-Y never wait. Control-Y, like Break, drops what was typed ahead of it. */
export function strikeText(device: Device, text: string): void {
  for (const [at, part] of text.split(URGENT_CHARACTERS).entries()) {
    const urgent = at % 2 === 1 && device.settings.typeahead && !isEditingLocally(device.state);
    if (urgent) device.send(part);
    else if (part !== '') queue(device, { text: part, pasted: false });
    if (urgent && part === CONTROL_Y) device.state.typeahead.strokes = [];
  }
}

export function strikePaste(device: Device, text: string): void {
  if (text !== '') queue(device, { text, pasted: true });
}
