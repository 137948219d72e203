// Turns a view into the escape sequences of its 24 rows. Everything passes through a grid of cells, each holding
// one printable character, so no text can become an escape sequence or spill out of its place.
import { printable } from '../tty/sequences.ts';
import {
  type Fault,
  type Field,
  type Form,
  PROMPT_ROW,
  SCREEN_COLUMNS,
  SCREEN_ROWS,
  type Text,
  type Values,
} from './form.ts';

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

/** The argument of `ESC &d`. Errors are inverse and underlined, as VPLUS's are by default. */
const ENHANCEMENTS = {
  plain: '@',
  rule: 'H',
  dim: 'H',
  shaded: 'J',
  banner: 'B',
  field: 'J',
  waiting: 'L',
  error: 'F',
  secret: 'sJ',
  secretError: 'sF',
} as const;

type Style = keyof typeof ENHANCEMENTS;

interface Cell {
  character: string;
  style: Style;
  /** The field mark, if any, that goes before the character. */
  mark: string;
}

const SHIFT_OUT = '\x0e';
const SHIFT_IN = '\x0f';
const MESSAGE_WIDTH = SCREEN_COLUMNS - 2;

/** The fields that can be typed in, in the order in which the terminal sends them. */
export function inputFields(view: View): [string, Field][] {
  return [...(view.prompt ?? view.form).fields].filter(([, field]) => !field.display);
}

/** What a field shows of a value. */
export function fitted(value: string | undefined, width: number): string {
  return printable((value ?? '').slice(0, width)).padEnd(width);
}

export function paintRows(view: View): string[] {
  const rows = Array.from({ length: SCREEN_ROWS }, () =>
    Array.from({ length: SCREEN_COLUMNS }, (): Cell => ({ character: ' ', style: 'plain', mark: '' })),
  );
  const put = ({ row, col, text }: Omit<Text, 'style'>, style: Style): void => {
    for (const [index, character] of printable(text).split('').entries()) {
      Object.assign(rows[row]?.[col + index] ?? {}, { character, style });
    }
  };
  put({ row: 0, col: 0, text: banner(view) }, 'banner');
  for (const text of [...view.form.texts, ...(view.prompt?.texts ?? [])]) put(text, text.style ?? 'plain');
  for (const [name, field] of view.form.fields) {
    const text = fitted(field.secret ? '' : view.values?.[name], field.width);
    put({ ...field, text }, field.display ? 'plain' : 'waiting');
  }
  for (const [name, field] of inputFields(view)) {
    put({ ...field, text: fitted(view.values?.[name], field.width) }, field.secret ? 'secret' : 'field');
    Object.assign(rows[field.row]?.[field.col] ?? {}, { mark: '\x1b[' });
    Object.assign(rows[field.row]?.[field.col + field.width] ?? {}, { mark: '\x1b]' });
  }
  for (const { field, start, end } of highlights(view)) {
    for (const cell of rows[field.row]?.slice(start, end) ?? []) cell.style = field.secret ? 'secretError' : 'error';
  }
  for (const text of messageLines(view)) put(text, view.faults ? 'banner' : 'plain');
  return rows.map(encodeRow);
}

/** Where the cursor starts. */
export function cursorPlace(view: View): { row: number; col: number } {
  const inputs = new Map(inputFields(view));
  const fault = highlights(view).find(({ field }) => !field.display);
  if (fault) return { row: fault.field.row, col: fault.start };
  const [first] = inputs.values();
  return inputs.get(view.cursor ?? '') ?? first ?? { row: view.prompt ? PROMPT_ROW : SCREEN_ROWS - 1, col: 0 };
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
  const last = { row: SCREEN_ROWS - 1, col: 1 };
  const cut = (text: string): string => (text.length > MESSAGE_WIDTH ? `${text.slice(0, MESSAGE_WIDTH - 3)}...` : text);
  if (message.length <= MESSAGE_WIDTH || prompt) return [{ ...last, text: cut(message) }];
  const blank = message.lastIndexOf(' ', MESSAGE_WIDTH);
  const end = blank > 0 ? blank : MESSAGE_WIDTH;
  return [
    { row: PROMPT_ROW, col: 1, text: message.slice(0, end) },
    { ...last, text: cut(message.slice(end).trimStart()) },
  ];
}

function encodeRow(cells: readonly Cell[]): string {
  const used = cells.findLastIndex(({ character, style }) => character !== ' ' || style !== 'plain') + 1;
  let text = '';
  let current: Style = 'plain';
  // The cell after the last one in use supplies the closing marks.
  for (const [col, { character, style, mark }] of cells.slice(0, used + 1).entries()) {
    if (ENHANCEMENTS[style] !== ENHANCEMENTS[current]) text += `\x1b&d${ENHANCEMENTS[style]}`;
    if ((style === 'rule') !== (current === 'rule')) text += style === 'rule' ? SHIFT_OUT : SHIFT_IN;
    text += col < used ? mark + character : mark;
    current = style;
  }
  return text;
}
