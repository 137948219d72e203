// The edits of REDO, DO and the EDIT function. An edit is typed beneath the line, so its column is its place.
import { syntaxErrors } from './messages.ts';

/** `c/old/new/`, with any delimiter, changes every occurrence from its own column on. */
function change(line: string, column: number, directive: string): string {
  const [old = '', replacement = ''] = directive.slice(2).split(directive.charAt(1));
  const tail = line.slice(column);
  if (!old || !tail.includes(old)) throw syntaxErrors.badEdit();
  return line.slice(0, column) + tail.split(old).join(replacement);
}

/** `d` deletes a character, `d   d` a stretch, `dw` a word and `d>` the rest. An insertion may follow. */
function remove(line: string, column: number, directive: string): string {
  const [span = '', word, toEnd] = /^d(?:(w)|(>)|[d ]*d)?/i.exec(directive) ?? [];
  const tail = line.slice(column);
  const wordLength = /^ *[^ ,;=()]*/.exec(tail)?.[0].length;
  const kept = toEnd ? '' : tail.slice(word ? wordLength : span.length);
  const following = directive.slice(span.length);
  const inserted = /^ *i/i.test(following) ? following.trimStart().slice(1) : following;
  return line.slice(0, column) + inserted + kept;
}

/** `>text` appends; `>dd` deletes from the end, `>dw` the last word, and `>rtext` replaces the end. */
function atEnd(line: string, directive: string): string {
  if (/^d+$/i.test(directive)) return line.slice(0, -directive.length);
  if (/^dw$/i.test(directive)) return line.slice(0, line.trimEnd().lastIndexOf(' ') + 1).trimEnd();
  if (/^r./i.test(directive)) return line.slice(0, 1 - directive.length) + directive.slice(1);
  return line + directive;
}

export function applyEdit(line: string, edit: string): string {
  const column = edit.search(/\S/);
  if (column < 0) return line;
  const directive = edit.slice(column);
  const head = line.slice(0, column).padEnd(column);
  const overtype = (text: string): string => head + text + line.slice(column + text.length);
  if (/^c[^a-z\d ]/i.test(directive)) return change(line, column, directive);
  if (/^d/i.test(directive)) return remove(line, column, directive);
  if (/^i/i.test(directive)) return head + directive.slice(1) + line.slice(column);
  if (/^r/i.test(directive)) return overtype(directive.slice(1));
  if (directive.startsWith('>')) return atEnd(line, directive.slice(1));
  return overtype(directive);
}
