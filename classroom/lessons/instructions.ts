// A step's actions as sentences, and a lesson's prose as paragraphs. The panel and the documents both show these.
import { KEYS } from '../../emulator/index.ts';
import type { Action, Step } from './schema.ts';

export interface Span {
  /** `command` is a line to type and `typed` a field's text, `softkey` a softkey's label, and `key` the emulator's name for a key. */
  readonly kind: 'plain' | 'strong' | 'code' | 'command' | 'typed' | 'softkey' | 'key';
  readonly text: string;
}

export interface Instruction {
  readonly spans: Span[];
  /** For an action on the line text field: the whole line, or nothing if only parts of it change. */
  readonly line?: string;
}

export interface Paragraph {
  readonly isList: boolean;
  /** One, unless it is a list. */
  readonly entries: Span[][];
}

const span =
  (kind: Span['kind']) =>
  (text: string | number): Span => ({ kind, text: String(text) });
const [plain, strong, code, typed, key] = [span('plain'), span('strong'), span('code'), span('typed'), span('key')];

/** A sentence with spans, or runs of them, set into it. */
function say(words: TemplateStringsArray, ...parts: (Span | Span[])[]): Span[] {
  return words.flatMap((text, at) => [plain(text), parts[at] ?? []].flat()).filter(({ text }) => text !== '');
}

/** `a, b and c` */
function listed(parts: readonly Span[][]): Span[] {
  return parts.flatMap((part, at) => (at === 0 ? part : [plain(at < parts.length - 1 ? ', ' : ' and '), ...part]));
}

const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth', 'sixth', 'seventh', 'eighth', 'ninth'];
const ordinal = (number: number): string => ORDINALS[number - 1] ?? `number ${number}`;

export const keyLabel = (name: string): string => KEYS.find((each) => each.key === name)?.label ?? name;

function fill({ fill: fields = {}, row, beside }: Action): Span[] {
  const entries = Object.entries(fields).map(([label, text], at, all) => {
    if (text === '') return say`clear ${strong(label)}`;
    return say`${plain(all[at - 1]?.[1] ? '' : 'set ')}${strong(label)} to ${typed(text)}`;
  });
  const [first, ...rest] = listed(entries);
  const which = row === undefined ? [] : say` (in the ${plain(ordinal(row))} such field)`;
  if (beside) return say`Beside ${code(beside)}, ${listed(entries)}${which}.`;
  if (row) return say`In the ${plain(ordinal(row))} row, ${listed(entries)}.`;
  return say`${plain(first?.text.replace(/^./, (letter) => letter.toUpperCase()) ?? '')}${rest}.`;
}

function lineText(pieces: Record<string, string>, clears: boolean): Instruction {
  const entries = Object.entries(pieces);
  if (entries.length === 0) return { spans: say`Clear the line text field with ${key('ClearLine')}.` };
  const places = listed(entries.map(([column, text]) => say`${typed(text)} at position ${plain(column)}`));
  if (!clears) return { spans: say`In the line text field, type over what is there: ${places}.`, line: '' };
  const line = entries.reduce((left, [column, text]) => left.padEnd(Number(column) - 1) + text, '');
  return { spans: say`Clear the line text field with ${key('ClearLine')}, and type ${places}.`, line };
}

function answer(texts: readonly string[]): Span[] {
  if (texts.length === 0)
    return say`Press ${key('Enter')}, to accept the prompt at the foot of the screen as it stands.`;
  const values = listed(texts.map((text) => [typed(text)]));
  if (texts.length === 1)
    return say`At the prompt at the foot of the screen, type ${values} and press ${key('Enter')}.`;
  const moving = say`A field that is full moves on by itself, so press ${key('Tab')} only if the cursor stays.`;
  return say`In the prompt's fields, type ${values}; then press ${key('Enter')}. ${moving}`;
}

function formula(text: string): Span[] {
  const [first = '', ...more] = text.split('\n');
  return say`Type ${typed(first)}${more.flatMap((line) => say`, and on the next row ${typed(line)}`)}.`;
}

function sentence(action: Action): Span[] {
  if (action.command) return say`Type ${span('command')(action.command)} and press ${key('Return')}.`;
  if (action.fill) return fill(action);
  if (action.line) return say`Set ${strong('No.')}, the line number, to ${typed(action.line)}.`;
  if (action.formula) return formula(action.formula);
  if (action.choose) return say`Choose ${span('softkey')(action.choose)}.`;
  if (action.answer) return answer(action.answer);
  if (action.press) return say`Press ${key(action.press)}.`;
  return say`Give the job a second or two to finish.`;
}

export function instructionsOf(step: Step): Instruction[] {
  return step.do.map((action) => {
    const pieces = action.text ?? action.overtype;
    return pieces ? lineText(pieces, action.text !== undefined) : { spans: sentence(action) };
  });
}

/** Prose may have `code` and **strong** words. Everything else is plain text. */
export function spansOf(text: string): Span[] {
  return text
    .trim()
    .replace(/\s+/g, ' ')
    .split(/(`[^`]+`|\*\*[^*]+\*\*)/)
    .map((part, at) => {
      if (at % 2 === 0) return plain(part);
      return part.startsWith('`') ? code(part.slice(1, -1)) : strong(part.slice(2, -2));
    })
    .filter(({ text: words }) => words !== '');
}

/** A blank line ends a paragraph. One whose lines start with `- ` is a list. */
export function paragraphsOf(prose: string): Paragraph[] {
  return prose
    .split(/\n{2,}/)
    .filter((text) => text.trim() !== '')
    .map((text) => {
      const isList = text.startsWith('- ');
      return { isList, entries: (isList ? text.slice(2).split('\n- ') : [text]).map(spansOf) };
    });
}
