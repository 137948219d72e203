// The item rows of Define Lines. HP ALLBASE/BRW Reference Manual, "Positioning and Editing Items".
import { upshift } from '../../base/index.ts';
import { FieldError, type FieldType, integer, type Values } from '../../forms/index.ts';
import { create, type Line, type LinesetCode, type PlacedItem, type Specification } from '../spec/index.ts';
import { COLUMN_CALCULATION, numberIn, PRECISION, rowOf } from './fields.ts';
import { MESSAGES } from './messages.ts';
import { type Places, placesAt } from './places.ts';
import type { Report } from './report.ts';

const column = integer(1, 255);
const position: FieldType = (text) => {
  const number = text === '>' ? text : column(text);
  return typeof number === 'string' ? number : { mustBe: 'a column from 1 to 255, or >' };
};

export const ITEM_GRID = {
  row: 14,
  count: 8,
  columns: {
    item: {
      label: 'Item',
      col: 4,
      width: 25,
      type: upshift,
      help: 'An item of the final access table, a layout or standard item, TURNOVER(6), or ?PARAMETER. Blank it to delete it.',
    },
    pos: {
      label: 'Pos',
      col: 31,
      width: 3,
      type: position,
      help: 'Its first column; > puts it after all else on its line.',
    },
    line: {
      label: 'Line',
      col: 36,
      width: 3,
      type: integer(1, 999),
      help: 'The line it is on. Blank means the current line.',
    },
    type: { label: 'Type', labelCol: 42, col: 43, width: 1, display: true },
    len: {
      label: 'Len',
      col: 48,
      width: 3,
      type: column,
      help: 'How many columns it takes. BRW fills this in; you may change it.',
    },
    colCalc: { ...COLUMN_CALCULATION, col: 53 },
    precision: { ...PRECISION, label: 'NumPrec', labelCol: 63, col: 65 },
    suppRep: {
      label: 'SuppRep',
      labelCol: 72,
      col: 74,
      width: 1,
      type: integer(1, 9),
      help: 'For the detail: a break level. The item prints only on the first detail after each such break.',
    },
  },
};

const COLUMN_NAMES = Object.keys(ITEM_GRID.columns);

export interface ItemRow {
  /** Unless the row is floating, it may be the stored specification's own, which must be left alone. */
  readonly placed: PlacedItem;
  /** Counts from 1. */
  line: number;
  /** Its place among the items of its line. */
  readonly index: number;
  /** Its row on the screen, if it has one. */
  readonly slot?: number;
  readonly changed?: boolean;
  /** BRW is to choose its column. */
  readonly floating?: boolean;
}

export function itemRows(lines: readonly Line[]): ItemRow[] {
  return lines.flatMap(({ items }, line) => items.map((placed, index) => ({ placed, line: line + 1, index })));
}

/** What a row shows: what the specification says, and what the compiler has made of the rest. */
export function shownRow(report: Report, code: LinesetCode, { placed, line, index }: ItemRow): Values {
  const found = report.checked.placed(code, line - 1, index);
  return {
    item: placed.item,
    colCalc: placed.colCalc,
    precision: placed.precision,
    suppRep: String(placed.suppRep ?? ''),
    line: String(line),
    pos: String(placed.pos ?? found?.pos ?? ''),
    len: String(placed.len ?? found?.len ?? ''),
    type: found?.type.kind ?? '',
  };
}

/** The rows as typed over `shown`. An item keeps its edits for as long as it keeps its name. */
export function readItemRows(
  report: Report,
  code: LinesetCode,
  values: Values,
  shown: readonly ItemRow[],
  current: number,
): ItemRow[] {
  const rows: ItemRow[] = [];
  for (let slot = 0; slot < ITEM_GRID.count; slot++) {
    const typed = rowOf(values, slot, ITEM_GRID.columns);
    const old = shown[slot];
    if (typed.item) rows.push(readItemRow(typed, old, old ? shownRow(report, code, old) : {}, slot, current));
    else if (!old && Object.values(typed).some(Boolean)) throw new FieldError(MESSAGES.needed('Item'), `item.${slot}`);
  }
  return rows;
}

/** `before` is what the row showed of `old`. */
function readItemRow(typed: Values, old: ItemRow | undefined, before: Values, slot: number, current: number): ItemRow {
  const { item = '', pos, len, line, colCalc = '', precision = '', suppRep } = typed;
  const same = old?.placed.item === item ? old.placed : undefined;
  const floating = pos === '>' || !pos;
  const changed = COLUMN_NAMES.some((key) => (typed[key] ?? '') !== (before[key] ?? ''));
  const retyped = (): PlacedItem =>
    Object.assign({}, same ?? create('placedItem', { item }), {
      pos: floating ? undefined : same && pos === before.pos && line === before.line ? same.pos : Number(pos),
      len: len === before.len ? same?.len : numberIn(len),
      colCalc,
      precision,
      suppRep: numberIn(suppRep),
    });
  const placed = same && !changed && !floating ? same : retyped();
  return { placed, line: Number(line || current), index: 0, slot, changed, floating };
}

/** Fixes the columns that BRW has chosen, so that retyping a line's text leaves its items in place. */
export async function pinPositions(
  report: Report,
  draft: Specification,
  code: LinesetCode,
  rows: readonly ItemRow[],
): Promise<void> {
  const floating = rows.filter((row) => row.floating);
  if (floating.length === 0) return;
  const checked = await report.examine(draft);
  for (const { placed, line, index } of floating) {
    const pos = checked.placed(code, line - 1, index)?.pos;
    if (pos !== undefined && pos <= draft.page.width) placed.pos = pos;
  }
}

/** A fault of an item that has no row on the screen can only have come from the text. */
export function itemPlaces(code: LinesetCode, rows: readonly ItemRow[]): Places {
  return rows.flatMap(({ line, index, slot }): Places => {
    const base = ['linesets', code, 'lines', line - 1, 'items', index];
    if (slot === undefined) return [[base, 'text']];
    const own = placesAt(base, ['item', 'pos', 'len', 'colCalc', 'precision', 'suppRep'], slot);
    return [...own, [[...base, 'mask'], `len.${slot}`], [base, `item.${slot}`]];
  });
}
