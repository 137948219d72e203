// Pieces of a command line that remember where they stood, so that an error can point at them.
import { HostError, withoutQuotes } from '../../../base/index.ts';
import { syntaxErrors } from './messages.ts';

export interface Field {
  readonly text: string;
  /** Where `text` starts in the command line. */
  readonly column: number;
}

/** Part of a field, without the blanks around it. */
export function slice({ text, column }: Field, start: number, end?: number): Field {
  const part = text.slice(start, end);
  const trimmed = part.trimStart();
  return { text: trimmed.trimEnd(), column: column + start + part.length - trimmed.length };
}

/** What an anchored pattern matches at the start of a field, and what follows that. */
export function splitStart(field: Field, start: RegExp): [start: Field, rest: Field] {
  const end = start.exec(field.text)?.[0].length ?? 0;
  return [slice(field, 0, end), slice(field, end)];
}

/** The index of the quote that closes the one at `open`, or -1. A doubled quote stands for one. */
export function closingQuote(text: string, open: number): number {
  const quote = text.charAt(open);
  let at = text.indexOf(quote, open + 1);
  while (at >= 0 && text[at + 1] === quote) at = text.indexOf(quote, at + 2);
  return at;
}

/** The index of the bracket that closes the `(` or `[` at `open`, or -1. */
export function closingBracket(text: string, open: number): number {
  const closer = text[open] === '(' ? ')' : ']';
  let depth = 0;
  for (let at = open; at < text.length; at++) {
    if (isQuote(text[at])) at = Math.max(at, closingQuote(text, at));
    else if (text[at] === text[open]) depth++;
    else if (text[at] === closer && --depth === 0) return at;
  }
  return -1;
}

export const isQuote = (character: string | undefined): boolean => character === '"' || character === "'";

/** Where the first of `characters` stands outside quotes and brackets, or -1. An unclosed one is plain text. */
export function findOutside(text: string, characters: string, from = 0): number {
  for (let at = from; at < text.length; at++) {
    const character = text.charAt(at);
    if (characters.includes(character)) return at;
    if (isQuote(character)) at = Math.max(at, closingQuote(text, at));
    else if (character === '(' || character === '[') at = Math.max(at, closingBracket(text, at));
  }
  return -1;
}

/** Cuts a field at each separator outside quotes and brackets. Empty parts are kept. */
export function split(field: Field, separators: string): Field[] {
  const parts: Field[] = [];
  let start = 0;
  for (let at = findOutside(field.text, separators); at >= 0; at = findOutside(field.text, separators, start)) {
    parts.push(slice(field, start, at));
    start = at + 1;
  }
  return [...parts, slice(field, start)];
}

/** Cuts at blanks as well as at separators; `a , b` is two parts and `a,,b` is three. */
export function splitWords(field: Field, separators: string): Field[] {
  return split(field, separators).flatMap((part) => (part.text ? split(part, ' \t').filter(({ text }) => text) : part));
}

/** Reads each part of `a;b;c` into some settings. Two that differ on one setting are refused, since one would be lost. */
export function mergeParts<Settings extends object>(line: Field, read: (part: Field) => Settings): Partial<Settings> {
  const merged: Partial<Settings> = {};
  const givenBy = new Map<string, string>();
  for (const part of split(line, ';').filter(({ text }) => text)) {
    const settings = pointingAt(part, () => read(part));
    const typed = part.text.toUpperCase();
    for (const [key, value] of Object.entries(settings)) {
      const earlier = givenBy.get(key) ?? typed;
      if (earlier !== typed && value !== merged[key as keyof Settings])
        throw at(part, syntaxErrors.conflict([earlier, typed]));
      givenBy.set(key, typed);
    }
    Object.assign(merged, settings);
  }
  return merged;
}

/** Removes the quotes around a text, if it has them. */
export function unquote(text: string): string {
  return isQuote(text[0]) && closingQuote(text, 0) === text.length - 1 ? withoutQuotes(text) : text;
}

/** Gives the error a caret under the field. */
export const at = ({ column }: Pick<Field, 'column'>, error: HostError): HostError => error.with({ column });

/** Runs `read`, and points any error of its that has no caret yet at the field. */
export function pointingAt<Result>(field: Pick<Field, 'column'>, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof HostError && error.detail.column === undefined ? at(field, error) : error;
  }
}
