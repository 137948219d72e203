// The functions that measure, cut and change strings. Positions count from 1.
import { firstNonRoman8 } from '../../../emulator/index.ts';
import { exactWildcard } from '../../files/index.ts';
import { applyEdit } from '../syntax/index.ts';
import type { Call, CiFunction } from './call.ts';
import { expressionErrors } from './messages.ts';
import { MAX_STRING_LENGTH } from './values.ts';

const MAX_PATTERN_LENGTH = 255;

/** Changes case one character at a time, leaving those whose other case is not one Roman-8 character. */
function recase(text: string, change: (character: string) => string): string {
  const fits = (changed: string): boolean => changed.length === 1 && !firstNonRoman8(changed);
  return [...text].map((character) => (fits(change(character)) ? change(character) : character)).join('');
}

/** Where `find` starts in `text`, from 0, with no overlaps. */
function occurrences(text: string, find: string): number[] {
  const found: number[] = [];
  if (find) for (let at = text.indexOf(find); at >= 0; at = text.indexOf(find, at + find.length)) found.push(at);
  return found;
}

/** The nth of some items, from 1; a negative n counts from the right. */
export const nth = <Item>(items: readonly Item[], n: number): Item | undefined =>
  n === 0 ? undefined : items.at(n > 0 ? n - 1 : n);

function replace(call: Call): string {
  const [text, old, replacement] = [call.string(0), call.string(1), call.string(2)];
  const count = call.integer(3, 0);
  const start = call.atLeast(1, 4, 1) - 1;
  const all = occurrences(text.slice(start), old).map((at) => at + start);
  const chosen = count < 0 ? all.slice(count) : all.slice(0, count || undefined);
  return chosen.reduceRight((result, at) => result.slice(0, at) + replacement + result.slice(at + old.length), text);
}

function repeat(call: Call): string {
  const count = call.integer(1);
  const text = count < 0 ? [...call.string(0)].reverse().join('') : call.string(0);
  if (text.length * Math.abs(count) > MAX_STRING_LENGTH) throw expressionErrors.stringTooLong(MAX_STRING_LENGTH);
  return text.repeat(Math.abs(count));
}

function trim(call: Call, side: 'left' | 'right'): string {
  const characters = [...call.string(0)];
  const keeps = (character: string): boolean => !call.string(1, ' ').includes(character);
  if (!characters.some(keeps)) return '';
  if (side === 'left') return characters.slice(characters.findIndex(keeps)).join('');
  return characters.slice(0, characters.findLastIndex(keeps) + 1).join('');
}

export const STRING_FUNCTIONS: readonly CiFunction[] = [
  {
    name: 'ALPHA',
    parameters: 'text',
    summary: 'Whether the text is all letters.',
    example: ['ALPHA("abc")', 'TRUE'],
    run: (call) => /^[a-z]+$/i.test(call.string(0)),
  },
  {
    name: 'ALPHANUM',
    parameters: 'text',
    summary: 'Whether the text is all letters and digits.',
    example: ['ALPHANUM("a-1")', 'FALSE'],
    run: (call) => /^[a-z\d]+$/i.test(call.string(0)),
  },
  {
    name: 'DWNS',
    parameters: 'text',
    summary: 'The text in lower case.',
    example: ['DWNS("Pub")', 'pub'],
    run: (call) => recase(call.string(0), (character) => character.toLowerCase()),
  },
  {
    name: 'EDIT',
    parameters: 'text,edit[,start]',
    summary: 'The text after an edit of the kind that REDO takes.',
    example: ['EDIT("LISTF", ">,2")', 'LISTF,2'],
    run: (call) => applyEdit(call.string(0), ' '.repeat(Math.min(call.atLeast(1, 2, 1), 1025) - 1) + call.string(1)),
  },
  {
    name: 'LEN',
    parameters: 'text',
    summary: 'The number of characters.',
    example: ['LEN("TOYDB")', '5'],
    run: (call) => call.string(0).length,
  },
  {
    name: 'LFT',
    parameters: 'text,count',
    summary: 'The first count characters.',
    example: ['LFT("TOYDB", 3)', 'TOY'],
    run: (call) => call.string(0).slice(0, call.atLeast(0, 1)),
  },
  {
    name: 'LTRIM',
    parameters: 'text[,characters]',
    summary: 'The text without its leading blanks, or leading characters.',
    example: ['LTRIM("007", "0")', '7'],
    run: (call) => trim(call, 'left'),
  },
  {
    name: 'NUMERIC',
    parameters: 'text',
    summary: 'Whether the text is all digits.',
    example: ['NUMERIC("1992")', 'TRUE'],
    run: (call) => /^\d+$/.test(call.string(0)),
  },
  {
    name: 'PMATCH',
    parameters: 'pattern,text[,start]',
    summary: 'Whether the text fits a pattern, where @ is any run, ? a letter or digit, # a digit and [a-c] a set.',
    example: ['PMATCH("REP#@", "REP1A")', 'TRUE'],
    run(call) {
      if (call.string(0).length > MAX_PATTERN_LENGTH) throw expressionErrors.patternTooLong(MAX_PATTERN_LENGTH);
      return exactWildcard(call.string(0))(call.string(1).slice(call.atLeast(1, 2, 1) - 1));
    },
  },
  {
    name: 'POS',
    parameters: 'find,text[,nth]',
    summary: 'Where find starts in the text for the nth time, or 0. A negative nth counts from the right.',
    example: ['POS(".", "A.PUB.SYS", -1)', '6'],
    run: (call) => (nth(occurrences(call.string(1), call.string(0)), call.integer(2, 1)) ?? -1) + 1,
  },
  {
    name: 'REPL',
    parameters: 'text,old,new[,count][,start]',
    summary: 'The text with old replaced by new: everywhere, or count times. A negative count works from the right.',
    example: ['REPL("4/20/92", "/", "-")', '4-20-92'],
    run: replace,
  },
  {
    name: 'RHT',
    parameters: 'text,count',
    summary: 'The last count characters. With a negative count, all from that position on.',
    example: ['RHT("TOYDB", 2)', 'DB'],
    run(call) {
      const count = call.integer(1);
      return call.string(0).slice(count < 0 ? -count - 1 : Math.max(0, call.string(0).length - count));
    },
  },
  {
    name: 'RPT',
    parameters: 'text,count',
    summary: 'The text count times over, reversed if count is negative.',
    example: ['RPT("-=", 3)', '-=-=-='],
    run: repeat,
  },
  {
    name: 'RTRIM',
    parameters: 'text[,characters]',
    summary: 'The text without its trailing blanks, or trailing characters.',
    example: ['RTRIM("1.500", "0")', '1.5'],
    run: (call) => trim(call, 'right'),
  },
  {
    name: 'STR',
    parameters: 'text,start,count',
    summary: 'Count characters from start on. A negative count gives the position of the last one.',
    example: ['STR("ITF3000", 4, 2)', '30'],
    run(call) {
      const start = call.atLeast(1, 1) - 1;
      const count = call.integer(2);
      return call.string(0).slice(start, count < 0 ? -count : start + count);
    },
  },
  {
    name: 'UPS',
    parameters: 'text',
    summary: 'The text in upper case.',
    example: ['UPS("Pub")', 'PUB'],
    run: (call) => recase(call.string(0), (character) => character.toUpperCase()),
  },
];
