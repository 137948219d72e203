// The keys of Define Lines that delete, move and copy lines. A line takes its items and its condition with it.
import { FieldError, type FieldType, integer, type Prompt, type Values } from '../../forms/index.ts';
import { create, type Line } from '../spec/index.ts';
import { dropIfBlank, LEVEL_FIELD, linesetCode, linesetIn, type Position, TYPE_FIELD } from './lineset.ts';
import { MESSAGES } from './messages.ts';
import type { Report } from './report.ts';
import type { Key } from './screen.ts';

const NUMBER = { width: 3, type: integer(1, 999) };
const FIRST = { ...NUMBER, name: 'first', title: 'The first line', required: true };
const LAST = { ...NUMBER, name: 'last', title: 'The last line' };
const TARGET = { ...NUMBER, name: 'target', title: 'The line to go before' };

const range: FieldType = (text) =>
  /^[1-9]\d{0,2}(\/[1-9]\d{0,2})?$/.test(text) ? text : { mustBe: 'a line such as 4, or a range such as 4/6' };
const RANGE = { name: 'first', title: 'What to copy', width: 7, type: range, required: true };

/** Changes the lines of the lineset in hand, and says what was done and which line is then current. */
type Edit = (lines: Line[], answer: Values) => { message: string; line: number };

export function lineRangeKeys(report: Report, position: Position): Key[] {
  const key = (label: string, help: string, prompt: Prompt, edit: Edit): Key => ({
    label,
    help,
    run: () =>
      report.stack.ask(prompt, async (answer) => {
        const draft = report.draft();
        const { lines } = linesetIn(draft, position.code);
        const { message, line } = edit(lines, answer);
        await report.store(dropIfBlank(draft, position.code));
        position.line = Math.max(1, Math.min(line, lines.length));
        return message;
      }),
  });
  const copy: Edit = (lines, { first: typed = '', linesetLevel, linesetType, target }) => {
    const code =
      linesetLevel || linesetType ? linesetCode(report.specification, linesetLevel, linesetType) : position.code;
    const original = report.specification.linesets[code]?.lines ?? [];
    const [first, last] = typed.split('/');
    const { start, end } = span(original, { first: first ?? '', last: last ?? '' }, 'first');
    const line = target ? Number(target) : lines.length + 1;
    while (lines.length < line - 1) lines.push(create('line'));
    lines.splice(line - 1, 0, ...structuredClone(original.slice(start, end)));
    return { message: MESSAGES.linesDone(end - start, 'copied'), line };
  };
  return [
    key(
      'Delete Lines',
      'Deletes a range of lines, or one if you give only the first.',
      ['Delete lines', FIRST, 'to', LAST],
      remove,
    ),
    key(
      'Move Lines',
      'Moves a line or a range to stand before another line; left blank, to the end.',
      ['Move lines', FIRST, 'to', LAST, 'before line', TARGET],
      move,
    ),
    key(
      'Copy Lines',
      'Inserts a copy of a line (4) or a range (4/6) of any lineset. A blank level means this one; a blank line, the end.',
      ['Copy lines', RANGE, 'of level', LEVEL_FIELD, 'type', TYPE_FIELD, 'to line', TARGET, '(a range is 4/6)'],
      copy,
    ),
  ];
}

const remove: Edit = (lines, answer) => {
  const { start, end } = span(lines, answer, 'last');
  lines.splice(start, end - start);
  return { message: MESSAGES.linesDone(end - start, 'deleted'), line: start + 1 };
};

const move: Edit = (lines, answer) => {
  const { start, end } = span(lines, answer, 'last');
  const target = answer.target ? Number(answer.target) - 1 : lines.length;
  if (target > lines.length) throw new FieldError(MESSAGES.noLine(target + 1, lines.length), 'target');
  if (target > start && target < end) throw new FieldError(MESSAGES.moveIntoItself(), 'target');
  const place = target > start ? target - (end - start) : target;
  lines.splice(place, 0, ...lines.splice(start, end - start));
  return { message: MESSAGES.linesDone(end - start, 'moved'), line: place + 1 };
};

/** The typed range as indexes; `end` is exclusive. `lastField` is where its last line was typed. */
function span(lines: readonly Line[], { first, last }: Values, lastField: string): { start: number; end: number } {
  const [start, end] = [Number(first) - 1, Number(last || first)];
  if (start >= lines.length) throw new FieldError(MESSAGES.noLine(start + 1, lines.length), 'first');
  if (end > lines.length) throw new FieldError(MESSAGES.noLine(end, lines.length), lastField);
  if (end <= start) throw new FieldError(MESSAGES.backwardRange(), lastField);
  return { start, end };
}
