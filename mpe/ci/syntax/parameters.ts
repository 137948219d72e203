// How a command declares its parameters, and how a line is read against them.

import type { HostError } from '../../../base/index.ts';
import { at, type Field, findOutside, pointingAt, slice, split, splitWords } from './fields.ts';
import { syntaxErrors } from './messages.ts';

/** Reads one value. An error that it throws gets a caret under the field. */
export type ValueType<Value> = (field: Field) => Value;

export interface Parameter<Value> {
  readonly place: 'position' | 'leading' | 'trailing' | 'rest' | 'keyword' | 'flag';
  readonly help: string;
  readonly read: ValueType<Value>;
  /** The value when it is left out; throws if it must be given. */
  absent(name: string): Value;
}

/** Keyed by the keyword in lower case. Positional parameters stand in their order. */
export type Parameters = Readonly<Record<string, Parameter<unknown>>>;
export type Arguments<Declared extends Parameters> = { [Key in keyof Declared]: ReturnType<Declared[Key]['read']> };

const omissible =
  (place: Parameter<unknown>['place']) =>
  <Value>(read: ValueType<Value>, help: string): Parameter<Value | undefined> => ({
    place,
    help,
    read,
    absent: () => undefined,
  });

/** Given by position, as `KEY=value`, or not at all. */
export const optional = omissible('position');
/** Everything before the first semicolon, commas and all. */
export const leading = omissible('leading');
/** A bare value after a semicolon, as in `LISTF @,2;*LP`. */
export const trailing = omissible('trailing');
/** `;KEY=value`. The value runs to the next semicolon, and may be empty. */
export const keyword = omissible('keyword');

/** `;KEY` */
export function flag(help: string): Parameter<boolean> {
  return { place: 'flag', help, read: () => true, absent: () => false };
}

/** All that follows the command's name, for a command with a grammar of its own. It stands alone. */
export function rest(help: string): Parameter<Field> {
  return { place: 'rest', help, read: (field) => field, absent: () => ({ text: '', column: 0 }) };
}

/** The same parameter, which may not be left out. */
export function needed<Value>(parameter: Parameter<Value | undefined>, missing?: () => HostError): Parameter<Value> {
  const absent = (name: string): never => {
    throw missing?.() ?? syntaxErrors.missingParameter(name);
  };
  return { ...(parameter as Parameter<Value>), absent };
}

/** Given by position or as `KEY=value`. */
export function required<Value>(read: ValueType<Value>, help: string, missing?: () => HostError): Parameter<Value> {
  return needed(optional(read, help), missing);
}

/** The one of these flags that was given. */
export function choice<Key extends string>(
  args: Record<NoInfer<Key>, unknown>,
  ...keys: Key[]
): Uppercase<Key> | undefined {
  const given = keys.filter((key) => args[key]);
  if (given.length > 1) throw syntaxErrors.conflict(given);
  return given[0]?.toUpperCase() as Uppercase<Key> | undefined;
}

/** The settings without those that were left out, so that they hide no others. */
export function onlyGiven<Settings extends object>(settings: Settings): Partial<Settings> {
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined)) as Partial<Settings>;
}

/** Sorts the pieces of one line into a command's parameters. */
class Binder {
  readonly fields = new Map<string, Field>();
  readonly #declared: ReadonlyMap<string, Parameter<unknown>>;
  readonly #unsupported: readonly string[];

  constructor(declared: Parameters, unsupported: readonly string[]) {
    this.#declared = new Map(Object.entries(declared));
    this.#unsupported = unsupported;
  }

  /** What stands before the first semicolon. */
  positions(field: Field): void {
    const [whole] = this.#placed('leading');
    if (whole && !this.#startsKeyword(field)) {
      if (field.text) this.#bind(whole, field);
      return;
    }
    const positions = this.#placed('position');
    const parts = splitWords(field, ',');
    for (const [index, part] of parts.entries()) {
      const tail = slice(field, part.column - field.column);
      const name = positions[index];
      if (!part.text) continue;
      if (this.#startsKeyword(tail)) {
        this.keyword(tail);
        return;
      }
      if (name) this.#bind(name, part);
      else if (!this.#flag(part)) throw at(part, this.#refusal(part.text) ?? syntaxErrors.tooManyParameters());
    }
  }

  /** What follows a semicolon. */
  keyword(field: Field): void {
    if (!field.text || this.#flag(field)) return;
    const equals = findOutside(field.text, '=');
    const word = slice(field, 0, equals < 0 ? undefined : equals).text;
    const parameter = this.#declared.get(word.toLowerCase());
    if (parameter?.place === 'flag') throw at(field, syntaxErrors.takesNoValue(word));
    if (parameter && equals >= 0) this.#value(word.toLowerCase(), slice(field, equals + 1));
    else this.#bare(field, word, equals < 0);
  }

  #bare(field: Field, word: string, mayBeValue: boolean): void {
    const refusal = this.#refusal(word);
    if (refusal) throw at(field, refusal);
    const name = this.#placed('trailing').find((key) => !this.fields.has(key));
    if (mayBeValue && name) this.#bind(name, field);
    else if (this.#declared.has(word.toLowerCase())) throw at(field, syntaxErrors.needsValue(word));
    else throw at(field, syntaxErrors.unknownKeyword(this.#placed('keyword', 'flag')));
  }

  /** A value may hold commas, so only a comma before another `KEY=` ends it. */
  #value(name: string, field: Field): void {
    const next = split(field, ',').find((part, index) => index > 0 && this.#startsKeyword(part));
    const end = next ? field.text.lastIndexOf(',', next.column - field.column) : undefined;
    this.#bind(name, slice(field, 0, end));
    if (end !== undefined) this.keyword(slice(field, end + 1));
  }

  #flag(field: Field): boolean {
    const name = field.text.toLowerCase();
    if (this.#declared.get(name)?.place !== 'flag') return false;
    this.#bind(name, field);
    return true;
  }

  #startsKeyword({ text }: Field): boolean {
    const name = /^([a-z]+) *=/i.exec(text)?.[1]?.toLowerCase() ?? '';
    const place = this.#declared.get(name)?.place;
    if (place === 'leading') return false;
    return this.#placed('leading').length > 0 ? place === 'keyword' : place !== undefined || !!this.#refusal(name);
  }

  #refusal(word: string): HostError | undefined {
    return this.#unsupported.includes(word.toUpperCase()) ? syntaxErrors.unsupportedOption(word) : undefined;
  }

  #placed(...places: Parameter<unknown>['place'][]): string[] {
    return [...this.#declared].filter(([, { place }]) => places.includes(place)).map(([name]) => name);
  }

  #bind(name: string, field: Field): void {
    if (this.fields.has(name)) throw at(field, syntaxErrors.givenTwice(name));
    this.fields.set(name, field);
  }
}

/** Reads `a,b;KEY=c;FLAG`. `unsupported` names MPE's keywords that are refused by name. */
export function parseArguments<Declared extends Parameters>(
  declared: Declared,
  line: Field,
  unsupported: readonly string[] = [],
): Arguments<Declared> {
  const entries = Object.entries(declared);
  const [first] = entries;
  if (first?.[1].place === 'rest') return { [first[0]]: line } as Arguments<Declared>;

  const binder = new Binder(declared, unsupported);
  const [positions = line, ...keywords] = split(line, ';');
  binder.positions(positions);
  for (const field of keywords) binder.keyword(field);
  const end = { column: positions.column + positions.text.length };
  const values = entries.map(([name, { read, absent }]) => {
    const field = binder.fields.get(name);
    return [name, pointingAt(field ?? end, () => (field ? read(field) : absent(name)))];
  });
  return Object.fromEntries(values);
}
