// Define Lines: a window on the lineset, the text of one line, and the items of all its lines.
// HP ALLBASE/BRW Reference Manual, "Define Lines Screen".
import { FieldError, form, integer, rule, type Text, type Values } from '../../forms/index.ts';
import { create, type Line } from '../spec/index.ts';
import { calculationKeys } from './calculation.ts';
import { gridOf } from './fields.ts';
import { itemEditsKey } from './item-edits.ts';
import { ITEM_GRID, type ItemRow, itemPlaces, itemRows, pinPositions, readItemRows, shownRow } from './line-items.ts';
import { lineRangeKeys } from './line-ranges.ts';
import { askLineset, linesetIn, linesetTitle, type Position, selectLinesetKey } from './lineset.ts';
import { MESSAGES } from './messages.ts';
import { outputFileKey } from './output-file.ts';
import { Pager, Scroller } from './pager.ts';
import { parametersKey } from './parameter.ts';
import type { Places } from './places.ts';
import type { Report } from './report.ts';
import { reviewLayoutKey } from './review-layout.ts';
import type { Key, Screen } from './screen.ts';
import { suppressLineKey } from './suppress.ts';
import { overlay } from './text.ts';

const WINDOW_ROWS = 9;
const RULER_ROW = 10;
const TEXT_COLUMN = 4;
const TEXT_WIDTH = 75;
const SCROLL_STEP = 60;
const LINE_NUMBER = integer(1, 999);

const FIELDS = {
  number: {
    title: 'Line number',
    row: RULER_ROW + 1,
    col: 0,
    width: 3,
    type: LINE_NUMBER,
    help: 'The small field below the ruler: the line that the text goes on. A number past the end adds blank lines.',
  },
  text: {
    title: 'Line text',
    row: RULER_ROW + 1,
    col: TEXT_COLUMN,
    width: TEXT_WIDTH,
    help: 'The long field below the ruler: the fixed words of that line. Leave gaps where items are to print.',
  },
};

const FORM = form({ title: 'Define Lines', fields: FIELDS, grid: ITEM_GRID });

export function defineLinesKey(report: Report, how: 'open' | 'replace'): Key {
  return {
    label: 'Define Lines',
    help: 'Asks for a lineset, and lays out its text and items.',
    entersFirst: true,
    run: async () => ({ [how]: defineLines(report, { code: await askLineset(report), line: 1 }) }),
  };
}

/** The same key on a screen that Define Lines has opened: it goes back, to the lineset that the user names. */
function returnKey(report: Report, position: Position): Key {
  const run: Key['run'] = async () => {
    Object.assign(position, { code: await askLineset(report), line: 1 });
    return { exit: true };
  };
  return { ...defineLinesKey(report, 'replace'), run };
}

function defineLines(report: Report, position: Position): Screen {
  const pager = new Pager(ITEM_GRID.count, () => itemRows(storedLines()).length + 1);
  const columns = new Scroller(TEXT_WIDTH, SCROLL_STEP, () => report.specification.page.width);
  const storedLines = (): readonly Line[] => report.specification.linesets[position.code]?.lines ?? [];

  /** The lines around the current one. A line that is about to be made shows too. */
  function windowTexts(): Text[] {
    const { code, line: current } = position;
    const count = Math.max(storedLines().length, current);
    const top = Math.max(0, Math.min(current - 1 - (WINDOW_ROWS >> 1), count - WINDOW_ROWS));
    const texts: Text[] = [];
    for (let row = 1; row <= Math.min(WINDOW_ROWS, count); row++) {
      const number = top + row;
      const { text = '', items = [] } = storedLines()[number - 1] ?? {};
      const picture = items.reduce((drawn, _, item) => {
        const placed = report.checked.placed(code, number - 1, item);
        return placed ? overlay(drawn, placed.pos - 1, placed.picture) : drawn;
      }, text);
      texts.push(
        { row, col: 0, text: `${String(number).padStart(3)}${number === current ? '*' : ''}`, style: 'dim' },
        { row, col: TEXT_COLUMN, text: columns.of(picture) },
      );
    }
    return texts;
  }

  function stepKey(word: string, direction: 1 | -1): Key {
    const run = ({ number = '' }: Values): undefined => {
      const typed = LINE_NUMBER(number.trim() || String(position.line));
      if (typeof typed !== 'string') throw new FieldError(`${FIELDS.number.title} must be ${typed.mustBe}`, 'number');
      const browsing = Number(typed) !== position.line;
      const line = browsing ? Number(typed) : position.line + direction;
      const count = storedLines().length;
      if (browsing && line > count) throw new FieldError(MESSAGES.noLine(line, count), 'number');
      if (line < 1 || line > Math.min(count + 1, 999)) throw new FieldError(MESSAGES.atEnd('Line', direction));
      position.line = line;
    };
    const help = `Shows the text of the line ${direction > 0 ? 'below' : 'above'}. Type a line number first to jump to it (Quick Browse).`;
    return { label: `${word} Line`, help, run };
  }

  async function store(values: Values, how: 'overwrite' | 'insert'): Promise<string> {
    const { code } = position;
    const number = Number(values.number || position.line);
    const old = itemRows(storedLines());
    const typed = readItemRows(report, code, values, pager.of(old), number);
    const draft = report.draft();
    const { lines } = linesetIn(draft, code);
    const rows = distribute(lines, pager.splice<ItemRow>(old, typed));
    if (how === 'insert') insertLine(lines, number, rows);
    const line = lineAt(lines, number);
    const before = line.text;
    line.text = overlay(before, columns.left, (values.text ?? '').padEnd(TEXT_WIDTH)).trimEnd();
    await pinPositions(report, draft, code, rows);
    const places = (): Places => [...itemPlaces(code, rows), [['linesets', code, 'lines', number - 1, 'text'], 'text']];
    const isNew = how === 'insert' || number > storedLines().length;
    await report.store(draft, places);
    position.line = number;
    const lineNews = isNew ? MESSAGES.added('Line') : line.text !== before && MESSAGES.modified('Line');
    return [lineNews, itemNews(old, rows)].filter(Boolean).join('; ') || MESSAGES.unchanged();
  }

  const { layoutItems, layoutFunctions } = calculationKeys(report);
  const select = selectLinesetKey(report, position, () => pager.reveal(0));
  const insert: Key = {
    label: 'Insert Line',
    help: 'Makes room at the numbered line for your text. That line and the rest move down.',
    readsForm: true,
    run: (values) => store(values, 'insert'),
  };
  const keySets = [
    [stepKey('Prev', -1), stepKey('Next', 1), ...columns.keys(), select],
    [itemEditsKey(report, position), suppressLineKey(report, position), layoutItems, ...pager.keys('Items')],
    [insert, ...lineRangeKeys(report, position), reviewLayoutKey(report, returnKey(report, position))],
    [outputFileKey(report, position), layoutFunctions, parametersKey(report), undefined, select],
  ];
  return {
    about:
      'A lineset is the lines that are printed together: a heading, a footing, or the detail for one row. The window ' +
      "at the top shows it, with X's for strings and 9's for digits, and * at the current line. Below the ruler you " +
      'type the text of one line; below that you list the items of all the lines.\n' +
      'Standard items include PAGE, DATE, TIME, USER, REPORT-DESCRIPT, SELECTION-SET and REQUEST-DATA1 to 50.',
    draw() {
      const { code, line } = position;
      const all = itemRows(storedLines());
      const rows = pager.of(all).map((row, slot) => ({ ...row, slot }));
      const caption = MESSAGES.currentLine(line, storedLines().length, Boolean(storedLines()[line - 1]?.suppress));
      const texts: Text[] = [
        ...windowTexts(),
        { row: RULER_ROW, col: 0, text: `No. ${columns.ruler()}`, style: 'dim' },
        ...rule(RULER_ROW + 2, '', 0),
        { row: RULER_ROW + 2, col: TEXT_COLUMN - 1, text: caption, style: 'dim' },
        ...pager.position(RULER_ROW + 2, all.length),
      ];
      const text = columns.of(storedLines()[line - 1]?.text ?? '').trimEnd();
      return {
        form: { ...FORM, texts: [...texts, ...FORM.texts] },
        subject: report.subject(linesetTitle(report.specification, code)),
        values: { number: String(line), text, ...gridOf(rows.map((row) => shownRow(report, code, row))) },
        browse: 'number',
        fault: report.fault(() => itemPlaces(code, rows)),
      };
    },
    enter: {
      help: 'Writes the text on the numbered line, over any that was there, and stores the item rows.',
      run: (values: Values) => store(values, 'overwrite'),
    },
    keys: () => keySets,
  };
}

/** The line of that number, which is made, with any that are missing before it. */
function lineAt(lines: Line[], number: number): Line {
  while (lines.length < number) lines.push(create('line'));
  return lines[number - 1] as Line;
}

/** Gives the lines these items in place of their own, and returns the rows with their new places. */
function distribute(lines: Line[], rows: readonly ItemRow[]): ItemRow[] {
  for (const line of lines) line.items = [];
  return rows.map((row) => ({ ...row, index: lineAt(lines, row.line).items.push(row.placed) - 1 }));
}

function insertLine(lines: Line[], number: number, rows: ItemRow[]): void {
  if (number <= lines.length) lines.splice(number - 1, 0, create('line'));
  for (const row of rows) if (row.line >= number) row.line++;
}

function itemNews(before: readonly ItemRow[], after: readonly ItemRow[]): string | false {
  if (after.length !== before.length)
    return after.length > before.length ? MESSAGES.added('Item') : MESSAGES.deleted('Item');
  return after.some(({ changed }) => changed) && MESSAGES.modified('Item');
}
