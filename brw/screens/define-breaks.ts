// Define Breaks & Pagination. HP ALLBASE/BRW Reference Manual, "Sorts and Breaks".
// Each sort has two rows, so that the Tutorial's way to the next one (cursor down, then Shift-Tab) works.

import { upshift } from '../../base/index.ts';
import type { Field, FieldType, Form, Text, Values } from '../../forms/index.ts';
import { choice, FieldError, form, integer, rule } from '../../forms/index.ts';
import type { LinesetCode, Sort, Specification } from '../spec/index.ts';
import { defineLinesKey } from './define-lines.ts';
import { fieldsOf, MARK, NAME, numberIn, rowOf } from './fields.ts';
import { dropIfBlank, linesetIn } from './lineset.ts';
import { MESSAGES } from './messages.ts';
import { Pager } from './pager.ts';
import type { Places } from './places.ts';
import type { Report } from './report.ts';
import { reviewLayoutKey } from './review-layout.ts';
import type { Key, Screen } from './screen.ts';
import { suppressLinesetKey } from './suppress.ts';

const LEVELS = 9;
const SORTS_ON_PAGE = 6;
const FIRST_SORT_ROW = 8;
const SIDES = { H: 36, F: 59 };
const FIXED_ROWS = { D: 4, P: 5, R: 6 };

const levelAndOrder: FieldType = (text) =>
  /^[1-9][AD]?$/i.test(text) ? upshift(text).padEnd(2, 'A') : { mustBe: 'a level from 1 to 9, then A or D, as in 1A' };

const SORT_FIELDS = {
  item: {
    ...NAME,
    title: 'Sort and Break on Item',
    row: 0,
    col: 1,
    help: 'An item of the final access table. Blank it to drop that sort.',
  },
  order: {
    title: 'Sort Level and Order',
    row: 0,
    col: 25,
    width: 2,
    type: levelAndOrder,
    help: 'The level, 1 being the outermost, then A for ascending or D for descending: 1A.',
  },
  breakOn: {
    label: 'Break on',
    row: 1,
    col: 16,
    width: 5,
    type: upshift,
    help:
      'Blank breaks at every change. Otherwise: how many leading characters of a string count, a power of ten for ' +
      'a number, Y, M, W or D for a date, H, M or S for a time.',
  },
};

/** Columns count from the start of the heading's or footing's side. */
const PAGINATION_FIELDS = {
  lines: { title: 'Lns', col: 0, width: 3, display: true, help: 'How many lines the lineset has.' },
  paging: {
    title: 'Paging',
    col: 6,
    width: 1,
    type: choice('B', 'A', 'X'),
    help: 'A new page before the lineset (B), after it (A), or both (X).',
  },
  abs: {
    title: 'Abs',
    col: 11,
    width: 3,
    type: integer(1, 999),
    help: 'The line of the page on which the lineset starts. If it covers the page heading or footing, that is left out.',
  },
  split: {
    ...MARK,
    title: 'Split',
    col: 17,
    help: 'X lets the lineset run over the end of a page. Otherwise it moves whole to the next.',
  },
};

const RESET: Field = {
  label: 'Reset Page Number on Level',
  row: 21,
  col: 63,
  width: 1,
  type: integer(1, LEVELS),
  help: 'Each break at this level starts a new page, numbered 1.',
};

const HEADINGS: Text[] = [
  ...rule(1, 'Sort & Break', 1, 33),
  ...rule(1, 'Pagination', 36, 43),
  { row: 2, col: 25, text: 'Sort Level' },
  { row: 3, col: 1, text: 'Sort and Break on Item  and Order' },
  ...Object.entries(SIDES).flatMap(([type, col]) => [
    { row: 2, col: col + 7, text: type === 'H' ? 'Heading' : 'Footing' },
    { row: 3, col, text: 'Lns Paging Abs Split' },
  ]),
  { row: FIXED_ROWS.D, col: 1, text: '( Detail Lines )' },
  { row: FIXED_ROWS.P, col: 1, text: '( Page Break )' },
  { row: FIXED_ROWS.R, col: 1, text: '( Report Break )' },
];

/** A sort as the screen leaves it: the level typed for it, the level it had, and its row if it is on this page. */
interface Entry {
  readonly sort: Sort;
  readonly level: number;
  readonly was: number;
  readonly slot?: number;
}

export function defineBreaks(report: Report): Screen {
  const pager = new Pager(SORTS_ON_PAGE, () => LEVELS);
  /** The levels, counted from 1, that have a place on this page. */
  const levels = (): number[] => pager.of(Array.from({ length: LEVELS }, (_, index) => index + 1));

  function storedEntries(): Entry[] {
    return report.specification.sorts.map((sort, index) => {
      const slot = levels().indexOf(index + 1);
      return { sort, level: index + 1, was: index + 1, slot: slot < 0 ? undefined : slot };
    });
  }

  /** All the sorts in their new order. Gaps between the levels close up. */
  function typedEntries(values: Values): Entry[] {
    const kept = storedEntries();
    const typed = levels().flatMap((was, slot): Entry[] => {
      const { item, order, breakOn = '' } = rowOf(values, slot, SORT_FIELDS);
      if (!item && was > kept.length && (order || breakOn || hasPagination(values, slot))) {
        throw new FieldError(MESSAGES.needed(SORT_FIELDS.item.title), `item.${slot}`);
      }
      const [level, direction] = order || `${was}A`;
      return item
        ? [{ sort: { item, order: direction === 'D' ? 'D' : 'A', breakOn }, level: Number(level), was, slot }]
        : [];
    });
    const entries = [...kept.filter(({ slot }) => slot === undefined), ...typed];
    const twice = typed.filter((entry) => entries.some((other) => other !== entry && other.level === entry.level));
    if (twice[0])
      throw new FieldError(MESSAGES.levelTwice(String(twice[0].level)), ...twice.map(({ slot }) => `order.${slot}`));
    return entries.sort((one, other) => one.level - other.level);
  }

  async function store(values: Values): Promise<string> {
    const { specification, stack } = report;
    const entries = typedEntries(values);
    for (const [index, { item }] of specification.sorts.entries()) {
      const hasLines = codesOf(index + 1).some((code) => specification.linesets[code]?.lines.length);
      if (hasLines && !entries.some(({ was }) => was === index + 1)) await stack.confirm(MESSAGES.dropLinesets(item));
    }
    const draft = report.draft();
    moveLinesets(draft, entries);
    draft.sorts = entries.map(({ sort }) => sort);
    draft.page.resetOnLevel = numberIn(values.reset);
    for (const [code, suffix] of paginated(entries)) {
      const lineset = Object.assign(linesetIn(draft, code), { abs: numberIn(values[`abs${suffix}`]) });
      const paging = values[`paging${suffix}`] || undefined;
      if (!code.startsWith('P')) Object.assign(lineset, { paging, split: values[`split${suffix}`] === 'X' });
      dropIfBlank(draft, code);
    }
    await report.store(draft, places(entries));
    return MESSAGES.modified('Breaks and pagination');
  }

  return {
    about:
      'The rows of the final access table are sorted on up to nine items. Whenever one of them changes there is a ' +
      'break: the footings of that level and those inside it are printed, and then the new headings.\n' +
      "The right side says where each heading and footing stands on the page. A sort's heading and footing keep to " +
      'it if you change its level.',
    draw() {
      const { sorts, linesets, page } = report.specification;
      const values: Record<string, string> = { reset: String(page.resetOnLevel ?? '') };
      const entries = storedEntries();
      for (const { sort, level, slot } of entries) {
        if (slot !== undefined)
          Object.assign(values, fieldsOf({ ...sort, order: `${level}${sort.order}` }, `.${slot}`));
      }
      for (const [code, suffix] of paginated(entries)) {
        const lines = String(linesets[code]?.lines.length ?? 0).padStart(3);
        Object.assign(values, fieldsOf({ ...linesets[code], lines }, suffix));
      }
      const free = levels().findIndex((level) => level > sorts.length);
      return {
        form: formFor(levels().length, pager.top),
        subject: report.subject(),
        values,
        cursor: `item.${Math.max(0, free)}`,
        fault: report.fault(places(entries)),
      };
    },
    enter: { help: 'Stores the sorts and the pagination.', run: store },
    keys() {
      const more: Key = {
        label: 'More Sorts',
        help: `Turns between the first ${SORTS_ON_PAGE} sorts and the rest.`,
        entersFirst: true,
        run: () => pager.turn(pager.more ? 1 : -1, 'sorts'),
      };
      const lines = defineLinesKey(report, 'replace');
      return [[suppressLinesetKey(report), more, lines, undefined, reviewLayoutKey(report, lines)]];
    },
  };
}

function codesOf(level: number): [LinesetCode, LinesetCode] {
  return [`${level}H`, `${level}F`] as [LinesetCode, LinesetCode];
}

function hasPagination(values: Values, slot: number): boolean {
  return Object.entries(values).some(([name, text]) => text !== '' && name.includes(`:${slot}`));
}

/** The linesets on the screen, each with the ending of its fields' names. `entries` are in order of level. */
function paginated(entries: readonly Entry[]): [LinesetCode, string][] {
  const fixed = (['D', 'PH', 'PF', 'RH', 'RF'] as const).map((code): [LinesetCode, string] => [code, `:${code}`]);
  const breaks = entries.flatMap(({ slot }, index) =>
    slot === undefined ? [] : codesOf(index + 1).map((code): [LinesetCode, string] => [code, `:${slot}${code[1]}`]),
  );
  return [...fixed, ...breaks];
}

/** Gives each sort's heading and footing its new level, and drops those of a sort that has gone. */
function moveLinesets(draft: Specification, entries: readonly Entry[]): void {
  const old = { ...draft.linesets };
  for (const level of [...draft.sorts.map((_, index) => index + 1), ...entries.map(({ was }) => was)]) {
    for (const code of codesOf(level)) delete draft.linesets[code];
  }
  for (const [index, { was }] of entries.entries()) {
    for (const [side, code] of codesOf(index + 1).entries())
      draft.linesets[code] = old[codesOf(was)[side] as LinesetCode];
  }
}

function places(entries: readonly Entry[]): Places {
  const sorts = entries.flatMap(
    ({ slot }, index): Places =>
      slot === undefined ? [] : ['item', 'breakOn'].map((key) => [['sorts', index, key], `${key}.${slot}`]),
  );
  const linesets = paginated(entries).flatMap(
    ([code, suffix]): Places => ['paging', 'abs', 'split'].map((key) => [['linesets', code, key], key + suffix]),
  );
  return [...sorts, ...linesets, [['page', 'resetOnLevel'], 'reset']];
}

function formFor(slots: number, top: number): Form {
  const fields: Record<string, Field> = { reset: RESET };
  const paginate = (name: string, side: number, row: number): void => {
    for (const [key, field] of Object.entries(PAGINATION_FIELDS)) {
      if (!name.startsWith('P') || key === 'lines' || key === 'abs')
        fields[`${key}:${name}`] = { ...field, row, col: side + field.col };
    }
  };
  paginate('D', SIDES.H, FIXED_ROWS.D);
  for (const [type, side] of Object.entries(SIDES)) {
    paginate(`P${type}`, side, FIXED_ROWS.P);
    paginate(`R${type}`, side, FIXED_ROWS.R);
    for (let slot = 0; slot < slots; slot++) paginate(`${slot}${type}`, side, FIRST_SORT_ROW + 2 * slot + 1);
  }
  for (let slot = 0; slot < slots; slot++) {
    for (const [key, field] of Object.entries(SORT_FIELDS))
      fields[`${key}.${slot}`] = { ...field, row: FIRST_SORT_ROW + 2 * slot + field.row };
  }
  const range: Text = { row: RESET.row, col: 1, text: `Sorts ${top + 1} to ${top + slots} of ${LEVELS}`, style: 'dim' };
  return form({ title: 'Define Breaks & Pagination', fields, texts: [...HEADINGS, range] });
}
