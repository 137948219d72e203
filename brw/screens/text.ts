import { wrap } from '../../base/index.ts';
import { rule, type Text } from '../../forms/index.ts';

/** Lines of text, one below the other. */
export function block(row: number, col: number, lines: readonly string[], style?: Text['style']): Text[] {
  return lines.map((text, index) => ({ row: row + index, col, text, style }));
}

/** A captioned rule, and below it as many of `lines` as fit above row `end`. */
export function panel(row: number, end: number, caption: string, lines: readonly string[]): Text[] {
  const room = end - row - 1;
  const shown = lines.length > room ? [...lines.slice(0, room - 1), '...'] : lines;
  return [...rule(row, caption), ...block(row + 1, 1, shown)];
}

/** A paragraph of names, or a word to say that there are none. */
export function nameList(parts: readonly { readonly name: string }[]): string[] {
  return wrap(parts.map(({ name }) => name).join(', ') || 'none', 78);
}

/** `line` with `text` written over it from `index`. */
export function overlay(line: string, index: number, text: string): string {
  return line.slice(0, index).padEnd(index) + text + line.slice(index + text.length);
}

/** Stands among the lines of a report where a new page starts. */
export const PAGE_BREAK = Symbol('new page');

export function pageBreak(row: number): Text[] {
  return [...rule(row, '', 0), { row, col: 35, text: ' new page ', style: 'dim' }];
}
