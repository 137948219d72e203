// Named values written as text, as BRWCONF and a report request hold them: how they are read and checked.
import { HostError } from '../../base/index.ts';
import { programErrors, settingFaults } from './messages.ts';

/** Gives the value of a text, or throws a HostError that says what is wanted. */
export type Reader<Value> = (text: string) => Value;

export function whole(low: number, high: number): Reader<number> {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= low && Number(text) <= high) return Number(text);
    throw new HostError(settingFaults.wholeNumber(low, high));
  };
}

export function oneOf<const Choice extends string>(...choices: Choice[]): Reader<Choice> {
  return (text) => {
    const choice = choices.find((one) => one === text.toUpperCase());
    if (choice === undefined) throw new HostError(settingFaults.oneOf(choices));
    return choice;
  };
}

export const yesOrNo: Reader<boolean> = (text) => oneOf('YES', 'NO', 'Y', 'N')(text).startsWith('Y');

export function upTo(length: number): Reader<string> {
  return (text) => {
    if (text.length > length) throw new HostError(settingFaults.tooLong(length));
    return text;
  };
}

interface NamedValue {
  readonly text: string;
  /** From 1. */
  readonly line: number;
}

/** Blanks `<< >>` comments, which may span lines, except inside quotes. */
function withoutComments(file: string, lines: readonly string[]): string[] {
  const text = lines.join('\n');
  const blanked = text.replace(/"[^"\n]*"?|<<.*?(?:>>+|$)/gs, (part, at: number) => {
    if (part.startsWith('"')) return part;
    if (part.endsWith('>>')) return part.replace(/[^\n]+/g, ' ');
    throw programErrors.atLine(file, text.slice(0, at).split('\n').length, settingFaults.openComment());
  });
  return blanked.split('\n');
}

/** Reads `name value` lines. Names become upper case, and a name alone has the empty value. */
export function readNamedValues(file: string, lines: readonly string[]): Map<string, NamedValue> {
  const values = new Map<string, NamedValue>();
  for (const [index, line] of withoutComments(file, lines).entries()) {
    const [, typed, text = ''] = /^(\S+)\s*(.*)$/s.exec(line.trim()) ?? [];
    const name = typed?.toUpperCase();
    if (name === undefined) continue;
    if (values.has(name)) throw programErrors.atLine(file, index + 1, settingFaults.repeated(name));
    values.set(name, { text, line: index + 1 });
  }
  return values;
}

/** A value that cannot be used, and why. */
export interface SettingFault {
  readonly name: string;
  readonly message: string;
}

/** Runs a check, and gives its refusal as a fault of the named value. */
export function faultsOf(name: string, check: () => unknown): SettingFault[] {
  try {
    check();
    return [];
  } catch (error) {
    if (error instanceof HostError) return [{ name, message: error.message.split('\n')[0] ?? '' }];
    throw error;
  }
}
