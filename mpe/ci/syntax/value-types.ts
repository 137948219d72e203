// The kinds of value that many commands take.
import { isName, nameAtPath } from '../../files/index.ts';
import { at, closingQuote, type Field, isQuote, pointingAt, split, unquote } from './fields.ts';
import { syntaxErrors } from './messages.ts';
import type { ValueType } from './parameters.ts';

const RADIXES: readonly [RegExp, number][] = [
  [/^#?(\d+)$/, 10],
  [/^\$([\da-f]+)$/i, 16],
  [/^%([0-7]+)$/, 8],
];

/** Reads `26`, `#26`, `$1A` or `%32`. */
export function parseUnsigned(digits: string): number | undefined {
  for (const [pattern, radix] of RADIXES) {
    const match = pattern.exec(digits);
    if (match) return Number.parseInt(match[1] ?? '', radix);
  }
  return undefined;
}

/** Any text, without the quotes around it. */
export const text: ValueType<string> = (field) => {
  if (isQuote(field.text[0]) && closingQuote(field.text, 0) < 0) throw syntaxErrors.openQuote();
  return unquote(field.text);
};

export function integer(lowest: number, highest: number): ValueType<number> {
  return (field) => {
    const digits = text(field);
    const size = parseUnsigned(digits.replace(/^[+-]/, ''));
    const value = size && digits.startsWith('-') ? -size : size;
    if (value === undefined || value < lowest || value > highest) throw syntaxErrors.expectedInteger(lowest, highest);
    return value;
  };
}

/** The name of an account, group, user, job or device, in upper case. */
export const name: ValueType<string> = (field) => {
  if (!isName(text(field))) throw syntaxErrors.expectedName();
  return text(field).toUpperCase();
};

/** A name, and perhaps a second after the separator: `user.account`, `group/password`. */
export function namePair(field: Field, separator: string): [first: string, second?: string] {
  const [first = field, second, extra] = split(field, separator);
  if (extra) throw at(extra, syntaxErrors.tooManyParameters());
  return [name(first), second && pointingAt(second, () => name(second))];
}

/** A file name or file set as typed, which the file system completes and checks. It may start with `*` or `$`. */
export const fileName: ValueType<string> = (field) => {
  const typed = nameAtPath(text(field)) ?? text(field);
  if (!typed) throw syntaxErrors.expectedFile();
  if (/^[./]/.test(typed)) throw syntaxErrors.posixName();
  return typed.toUpperCase();
};

export function oneOf<const Word extends string>(...words: Word[]): ValueType<Word> {
  return (field) => {
    const word = words.find((each) => each === text(field).toUpperCase());
    if (word === undefined) throw syntaxErrors.expectedOneOf(words);
    return word;
  };
}

/** `a,b,c` */
export function listOf<Value>(type: ValueType<Value>): ValueType<Value[]> {
  return (field) => split(field, ',').map((part) => pointingAt(part, () => type(part)));
}

/** `a,,c`: one value of each type, any of which may be left out. */
export function sequence<const Values extends readonly unknown[]>(
  ...types: { [Index in keyof Values]: ValueType<Values[Index]> }
): ValueType<Partial<Values>> {
  return (field) => {
    const values = split(field, ',').map((part, index) => {
      const type = types[index];
      if (!type) throw at(part, syntaxErrors.tooManyParameters());
      return part.text ? pointingAt(part, () => type(part)) : undefined;
    });
    return values as unknown as Partial<Values>;
  };
}

/** `KEY=` with nothing after it gives null, which clears a setting. */
export function clearable<Value>(type: ValueType<Value>): ValueType<Value | null> {
  return (field) => (field.text ? type(field) : null);
}
