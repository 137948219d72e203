// Pasting into display memory. Unlike typing, it never submits, and never runs from one field into the next.
import { enterSpan, newLine } from './cursor.ts';
import { reachField } from './editing.ts';
import { nextInput, restOfField, spanAt } from './fields.ts';
import { typeByte } from './keyboard.ts';
import type { Device } from './state.ts';

/** Reduces a byte string to its text, tabs and line ends, so that no pasted control character can act. */
export function harmless(text: string): string {
  return text.replace(/[^\t\r\x20-\x7e\xa0-\xff]/g, '');
}

function typeAll(device: Device, text: string): void {
  for (const character of text) typeByte(device, character.charCodeAt(0));
}

/** Types as much of `value` as the field at the cursor has room for. Returns whether that was all of it. */
function fillField(device: Device, value: string): boolean {
  const { memory } = device;
  const first = reachField(device);
  if (!first) return value === '';
  const room = restOfField(memory, first).reduce(
    (sum, span) => sum + span.end - span.start,
    first.start - memory.column,
  );
  typeAll(device, value.slice(0, room));
  return value.slice(room).trim() === '';
}

/** Each tab or line end moves on one field. What does not fit is left out, and the user is told. */
export function pasteIntoForm(device: Device, text: string): void {
  const { memory } = device;
  const values = text.replace(/\r$/, '').split(/[\t\r]/);
  let complete = true;
  for (const [at, value] of values.entries()) {
    if (!spanAt(memory)) reachField(device);
    const next = nextInput(memory);
    complete = fillField(device, value) && complete;
    if (at === values.length - 1) break;
    if (!next) {
      complete &&= values.slice(at + 1).every((rest) => rest.trim() === '');
      break;
    }
    enterSpan(memory, next);
    device.state.filledCell = null;
  }
  if (!complete) device.signal({ kind: 'refuse', text: 'Some of the pasted text did not fit the form.' });
}

export function pasteIntoLines(device: Device, text: string): void {
  for (const [at, line] of text.split('\r').entries()) {
    if (at > 0) newLine(device);
    typeAll(device, line);
  }
}
