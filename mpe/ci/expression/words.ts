// The functions that take a string as words. A run of blanks, with or without another delimiter in it, is one break.

import type { Call, CiFunction } from './call.ts';
import { nth } from './strings.ts';
import { assign } from './variables.ts';

const DELIMITERS = ` \t,;=()[]'"`;

interface Word {
  readonly start: number;
  /** Just past its last character. */
  readonly end: number;
  /** Where the next word starts, if there is one. */
  readonly next: number;
}

function wordsOf(text: string, delimiters: string, from: number): Word[] {
  const delimits = (at: number): boolean => at < text.length && delimiters.includes(text.charAt(at));
  const pastBlanks = (start: number): number => {
    let at = start;
    while (delimits(at) && /[ \t]/.test(text.charAt(at))) at++;
    return at;
  };
  const words: Word[] = [];
  for (let start = pastBlanks(from); start < text.length; ) {
    let end = start;
    while (end < text.length && !delimits(end)) end++;
    const gap = pastBlanks(end);
    const next = delimits(gap) ? pastBlanks(gap + 1) : gap;
    words.push({ start, end, next });
    start = next;
  }
  return words;
}

/** The word that `(text[,delimiters][,nth][,endvar][,start])` selects. `endvar` gets the position of its delimiter. */
function selected(call: Call): Word | undefined {
  const words = wordsOf(call.string(0), call.string(1, DELIMITERS), call.atLeast(1, 4, 1) - 1);
  const word = nth(words, call.integer(2, 1));
  if (call.has(3)) assign(call.process.variables, call.variable(3), word ? word.end + 1 : 0);
  return word;
}

export const WORD_FUNCTIONS: readonly CiFunction[] = [
  {
    name: 'DELIMPOS',
    parameters: 'text[,delimiters][,nth][,start]',
    summary: 'The position of the nth delimiter, or 0.',
    example: ['DELIMPOS("LISTF @,2", , 2)', '8'],
    run(call) {
      const start = call.atLeast(1, 3, 1);
      const positions = [...call.string(0)].flatMap((character, index) =>
        index + 1 >= start && call.string(1, DELIMITERS).includes(character) ? index + 1 : [],
      );
      return nth(positions, call.integer(2, 1)) ?? 0;
    },
  },
  {
    name: 'WORD',
    parameters: 'text[,delimiters][,nth][,endvar][,start]',
    summary:
      'The nth word, or "". Words end at blanks and , ; = ( ) [ ] or a quote, unless delimiters are given. ' +
      'A negative nth counts from the right, and the variable endvar gets the position just after the word.',
    example: ['WORD("A.PUB.SYS", ".", 2)', 'PUB'],
    unevaluated: [3],
    run(call) {
      const word = selected(call);
      return word ? call.string(0).slice(word.start, word.end) : '';
    },
  },
  {
    name: 'WORDCNT',
    parameters: 'text[,delimiters][,start]',
    summary: 'The number of words.',
    example: ['WORDCNT("one, two three")', '3'],
    run: (call) => wordsOf(call.string(0), call.string(1, DELIMITERS), call.atLeast(1, 2, 1) - 1).length,
  },
  {
    name: 'XWORD',
    parameters: 'text[,delimiters][,nth][,endvar][,start]',
    summary: 'The text without the word that WORD would give, and without its delimiter.',
    example: ['XWORD("one two three")', 'two three'],
    unevaluated: [3],
    run(call) {
      const text = call.string(0);
      const word = selected(call);
      if (!word) return text;
      const before =
        word.start === wordsOf(text, call.string(1, DELIMITERS), 0)[0]?.start ? '' : text.slice(0, word.start);
      return word.end === text.length ? before.slice(0, -1) : before + text.slice(word.next);
    },
  },
];
