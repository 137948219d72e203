// `!name`, `!"name"`, `![expression]` and `!!`: the first thing that happens to a command line.
// It follows HP's Command Interpreter Access and Variables (32650-90493).

import { HostError } from '../../base/index.ts';
import { asText, evaluate, type Scope, variableErrors } from './expression/index.ts';
import { ciErrors } from './messages.ts';
import { closingBracket, closingQuote, isQuote } from './syntax/index.ts';

const MAX_DEPTH = 30;
const MAX_REFERENCES = 5000;
// Deviation: A command may have 2,048 characters after substitution, where MPE allows 511.
const MAX_LENGTH = 2048;
const NAME = /[A-Za-z_]\w*/y;

export interface Expansion {
  readonly text: string;
  /** Where `!<` and `!>` left a sign that does not redirect. */
  readonly literal: ReadonlySet<number>;
}

const plain = (text: string): Expansion => ({ text, literal: new Set() });

/** A `!` that starts no reference stays as it is. */
export function substitute(line: string, scope: Scope): Promise<Expansion> {
  let references = 0;

  async function expand(source: string, depth: number): Promise<Expansion> {
    if (depth > MAX_DEPTH) throw ciErrors.substitutionTooDeep(MAX_DEPTH);
    const literal = new Set<number>();
    let text = '';
    let from = 0;
    for (let bang = source.indexOf('!'); bang >= 0; bang = source.indexOf('!', from)) {
      text += source.slice(from, bang);
      const [pasted, end] = await reference(source, bang + 1, depth).catch((error: unknown) => {
        throw error instanceof HostError ? error.with({ column: bang }) : error;
      });
      for (const index of pasted.literal) literal.add(text.length + index);
      text += pasted.text;
      from = end;
      if (text.length > MAX_LENGTH) throw ciErrors.expansionTooLong(MAX_LENGTH);
    }
    return { text: text + source.slice(from), literal };
  }

  /** What the reference at `start`, just after a `!`, stands for, and where it ends. */
  async function reference(source: string, start: number, depth: number): Promise<[Expansion, number]> {
    const next = source.charAt(start);
    if (next === '!') return [plain('!'), start + 1];
    if (next === '<' || next === '>') return [{ text: next, literal: new Set([0]) }, start + 1];
    if (next === '[') {
      const end = closingBracket(source, start);
      if (end < 0) throw ciErrors.openBracket();
      const { text } = await expand(source.slice(start + 1, end), depth + 1);
      return [plain(asText(await evaluate({ text, column: 0 }, scope))), end + 1];
    }
    const quoteEnd = isQuote(next) ? closingQuote(source.replace(/(\w)(["'])\2/g, '$1$2 '), start) : -1;
    const quoted = source.slice(start + 1, quoteEnd);
    if (quoteEnd > 0 && /^[A-Za-z_!]/.test(quoted) && (quoted.includes('![') || /^[\w!]+$/.test(quoted))) {
      return [await valueOfName((await expand(quoted, depth + 1)).text, depth), quoteEnd + 1];
    }
    NAME.lastIndex = start;
    const name = NAME.exec(source)?.[0];
    return name ? [await valueOfName(name, depth), start + name.length] : [plain('!'), start];
  }

  async function valueOfName(typed: string, depth: number): Promise<Expansion> {
    if (++references > MAX_REFERENCES) throw ciErrors.tooManyReferences(MAX_REFERENCES);
    const name = typed.toUpperCase();
    const value = scope.parameters.get(name) ?? scope.process.variables.get(name);
    if (value === undefined) throw variableErrors.notFound(name);
    await scope.process.pace();
    return expand(asText(value), depth + 1);
  }

  return expand(line, 0);
}
