// Turns a view into the text of its 24 rows.
import { printable } from '../base/index.ts';
import { Cells } from './cells.ts';
import type { Fault, Field, Form, Text, Values } from './form.ts';
import { PROMPT_ROW, SCREEN_COLUMNS, SCREEN_ROWS } from './form.ts';

/** All that is on the screen. */
export interface View {
  readonly form: Form;
  /** To the left and right of the form's title in the banner. */
  readonly product?: string;
  readonly subject?: string;
  readonly values?: Values;
  /** The labels of f1 to f8: one or two words of up to 8 characters, or '' for a key that does nothing. */
  readonly keys: readonly string[];
  /** While a prompt is open, only its fields can be typed in. Their names must differ from the form's. */
  readonly prompt?: Form;
  readonly message?: string;
  /** Present, even if empty, when the message is an error. */
  readonly faults?: readonly Fault[];
  /** The field in which the cursor starts, unless one is faulty. The default is the first. */
  readonly cursor?: string;
}

const MESSAGE_WIDTH = SCREEN_COLUMNS - 2;

export const inputsOf = ({ prompt, form }: View): Form['inputs'] => (prompt ?? form).inputs;

/** What a field shows of a value. */
export function fitted(value: string | undefined, width: number): string {
  return (value ? printable(value.slice(0, width)) : '').padEnd(width);
}

/** What paints each row, from the top. */
export function paint(view: View): string[] {
  const { form, prompt, values = {} } = view;
  const rows = Array.from({ length: SCREEN_ROWS }, () => new Cells());
  rows[0]?.put(0, banner(view), 'banner');
  for (const { row, col, text, style = 'plain' } of prompt ? [...form.texts, ...prompt.texts] : form.texts) {
    rows[row]?.put(col, text, style);
  }
  for (const [name, { row, col, width, secret, display }] of form.fields) {
    if (display || prompt)
      rows[row]?.put(col, secret ? '' : (values[name] ?? ''), display ? 'plain' : 'waiting', width);
  }
  for (const { name, row, col, width, secret } of inputsOf(view)) {
    rows[row]?.put(col, values[name] ?? '', secret ? 'secret' : 'field', width);
  }
  for (const { field, start, end } of highlights(view)) {
    rows[field.row]?.restyle(start, end, field.secret ? 'secretError' : 'error');
  }
  for (const { row, col, text } of messageLines(view)) rows[row]?.put(col, text, view.faults ? 'banner' : 'plain');
  for (const { row, col, width } of inputsOf(view)) rows[row]?.markField(col, col + width);
  return rows.map((cells) => cells.encode());
}

/** Where the cursor starts. */
export function cursorPlace(view: View): { row: number; col: number } {
  const fault = highlights(view).find(({ field }) => !field.display);
  if (fault) return { row: fault.field.row, col: fault.start };
  const inputs = inputsOf(view);
  const named = inputs.find(({ name }) => name === view.cursor);
  return named ?? inputs[0] ?? { row: view.prompt ? PROMPT_ROW : SCREEN_ROWS - 1, col: 0 };
}

function highlights({ form, prompt, faults = [] }: View): { field: Field; start: number; end: number }[] {
  return faults.flatMap(({ field: name, span }) => {
    const field = (prompt ?? form).fields.get(name);
    if (!field) return [];
    const start = Math.min(span?.start ?? 0, field.width - 1);
    const end = Math.min(Math.max(span?.end ?? field.width, start + 1), field.width);
    return [{ field, start: field.col + start, end: field.col + end }];
  });
}

function banner({ form, product = '', subject = '' }: View): string {
  const left = ` ${product && `${product}  `}${form.title}  `;
  return (left + `${subject} `.padStart(SCREEN_COLUMNS - left.length)).slice(0, SCREEN_COLUMNS);
}

/** A long message starts in the prompt's row if that is free. */
function messageLines({ message = '', prompt }: View): Text[] {
  const cut = (text: string): string => (text.length > MESSAGE_WIDTH ? `${text.slice(0, MESSAGE_WIDTH - 3)}...` : text);
  const last = (text: string): Text => ({ row: SCREEN_ROWS - 1, col: 1, text: cut(text) });
  if (message.length <= MESSAGE_WIDTH || prompt) return [last(message)];
  const blank = message.lastIndexOf(' ', MESSAGE_WIDTH);
  const end = blank > 0 ? blank : MESSAGE_WIDTH;
  return [{ row: PROMPT_ROW, col: 1, text: message.slice(0, end) }, last(message.slice(end).trimStart())];
}
