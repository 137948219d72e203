// Forms as data. Rows and columns count from 0, on a screen of 24 x 80: row 0 is the banner, rows 1 to 21 are
// the form's own, row 22 takes prompts and row 23 messages.
import { eitherOf, upshift } from '../base/index.ts';

export const SCREEN_ROWS = 24;
export const SCREEN_COLUMNS = 80;
export const PROMPT_ROW = 22;

/** `rule` draws its text in the line drawing set. */
type TextStyle = 'plain' | 'dim' | 'shaded' | 'rule';

export interface Text {
  readonly row: number;
  readonly col: number;
  readonly text: string;
  readonly style?: TextStyle;
}

/** Tidies what was typed, or says what it must be. It is never given a blank field. */
export type FieldType = (text: string) => string | { readonly mustBe: string };

export interface Field {
  readonly row: number;
  readonly col: number;
  /** A field must end before the last column, where the terminal would wrap ahead of the closing mark. */
  readonly width: number;
  /** Shown to the left of the field, and names it in messages. */
  readonly label?: string;
  /** Shown to the right of the field. */
  readonly note?: string;
  /** Names a field that has no label of its own in messages. */
  readonly title?: string;
  /** What the field is for, for a program's help screen. */
  readonly help?: string;
  readonly type?: FieldType;
  readonly required?: boolean;
  /** What is typed does not show. */
  readonly secret?: boolean;
  /** Shown as protected text. */
  readonly display?: boolean;
}

/** A column of a grid. Its label is the heading, of several lines if it holds `\n`. */
export interface Column extends Omit<Field, 'row' | 'note'> {
  readonly labelCol?: number;
}

/** Rows of like fields under headings. The field of column `item` in the first row is named `item.0`. */
interface Grid {
  readonly row: number;
  readonly count: number;
  readonly columns: Readonly<Record<string, Column>>;
}

export interface FormSpec {
  readonly title: string;
  /** One that has the name of a field of the grid takes its place. */
  readonly fields?: Readonly<Record<string, Field>>;
  readonly grid?: Grid;
  readonly texts?: readonly Text[];
}

export interface Form {
  readonly title: string;
  /** In screen order, which is Tab's order and the order of a block. */
  readonly fields: ReadonlyMap<string, Field>;
  /** Those of them that can be typed in. */
  readonly inputs: readonly (Field & { readonly name: string })[];
  readonly texts: readonly Text[];
}

/** The fields' contents by name, without trailing blanks. A field that is left out is blank. */
export type Values = Readonly<Record<string, string>>;

/** A field to highlight, or with `span` only those characters of it; `end` is exclusive. */
export interface Fault {
  readonly field: string;
  readonly span?: { readonly start: number; readonly end: number };
}

/** Typing that cannot be accepted. */
export class FieldError extends Error {
  readonly faults: readonly Fault[];

  constructor(message: string, ...faults: (string | Fault)[]) {
    super(message);
    this.faults = faults.map((fault) => (typeof fault === 'string' ? { field: fault } : fault));
  }
}

export function form({ title, fields = {}, grid, texts = [] }: FormSpec): Form {
  const all = [...new Map([...(grid ? gridFields(grid) : []), ...Object.entries(fields)])];
  all.sort(([, one], [, other]) => one.row - other.row || one.col - other.col);
  const captions = Object.values(fields).flatMap(captionsOf);
  return {
    title,
    fields: new Map(all),
    inputs: all.map(([name, field]) => ({ name, ...field })).filter(({ display }) => !display),
    texts: [...texts, ...captions, ...(grid ? headingsOf(grid) : [])],
  };
}

/** A question at the foot of the screen: words and named fields, from left to right. */
export type Prompt = readonly (string | (Omit<Field, 'row' | 'col'> & { readonly name: string }))[];

export function promptForm(prompt: Prompt): Form {
  const fields: Record<string, Field> = {};
  const texts: Text[] = [];
  let col = 1;
  for (const part of prompt) {
    if (typeof part === 'string') texts.push({ row: PROMPT_ROW, col, text: part });
    else fields[part.name] = { title: texts.at(-1)?.text.replace(/:$/, ''), ...part, row: PROMPT_ROW, col };
    col += (typeof part === 'string' ? part.length : part.width) + 1;
  }
  return form({ title: '', fields, texts });
}

/** A horizontal line across the screen, or a part of it, with an optional caption. */
export function rule(row: number, caption = '', col = 1, width = SCREEN_COLUMNS - 1 - col): Text[] {
  const line: Text = { row, col, text: ','.repeat(width), style: 'rule' };
  return caption ? [line, { row, col: col + 2, text: ` ${caption} ` }] : [line];
}

/** What messages call a field. */
export function fieldTitle(field: Field | undefined): string {
  return (field?.title ?? field?.label ?? 'This field').replaceAll('\n', ' ');
}

/** The values as their fields' types tidy them. Throws a FieldError that highlights every faulty field. */
export function validate({ fields, inputs }: Form, values: Values): Values {
  const tidied: Record<string, string> = {};
  const complaints = new Map<string, string>();
  for (const { name, type, required } of inputs) {
    const value = values[name];
    if (value === '' && !required) continue;
    const text = type ? (value ?? '').trim() : (value ?? '');
    const result = text !== '' && type ? type(text) : text;
    if (typeof result !== 'string') complaints.set(name, `must be ${result.mustBe}`);
    else if (result === '' && required) complaints.set(name, 'must be filled in');
    else if (result !== value) tidied[name] = result;
  }
  const [first] = complaints;
  if (first) throw new FieldError(`${fieldTitle(fields.get(first[0]))} ${first[1]}`, ...complaints.keys());
  return Object.keys(tidied).length > 0 ? { ...values, ...tidied } : values;
}

export function integer(min: number, max: number): FieldType {
  return (text) => {
    const valid = /^[+-]?\d+$/.test(text) && Number(text) >= min && Number(text) <= max;
    return valid ? String(Number(text)) : { mustBe: `a whole number from ${min} to ${max}` };
  };
}

export function choice(...words: string[]): FieldType {
  const mustBe = eitherOf(words.length > 1 ? words : [...words, 'blank']);
  return (text) => (words.includes(upshift(text)) ? upshift(text) : { mustBe });
}

/** The name of a grid's field. */
export const gridName = (column: string, row: number): string => `${column}.${row}`;

function gridFields({ row, count, columns }: Grid): [string, Field][] {
  return Object.entries(columns).flatMap(([name, { label, ...column }]) =>
    Array.from({ length: count }, (_, index): [string, Field] => [
      gridName(name, index),
      { title: label, ...column, row: row + index },
    ]),
  );
}

function headingsOf({ row, columns }: Grid): Text[] {
  return Object.values(columns).flatMap(({ label = '', col, labelCol = col }) =>
    label.split('\n').map((text, index, lines) => ({ row: row - lines.length + index, col: labelCol, text })),
  );
}

function captionsOf({ row, col, width, label = '', note = '' }: Field): Text[] {
  return [
    { row, col: col - label.length - 1, text: label },
    { row, col: col + width + 2, text: note, style: 'dim' },
  ];
}
