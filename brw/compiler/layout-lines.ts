// Places the items of one line. HP ALLBASE/BRW Reference Manual, "Positioning and Editing Items".
import { isNumeric, trimBlanks, type ValueType } from '../../base/index.ts';
import { type Edit, fitEdits } from '../language/index.ts';
import type { FieldPlan, LinePlan } from '../plan/index.ts';
import type { CalculatedItem, Line, LinesetCode, Path, PlacedItem, Specification } from '../spec/index.ts';
import type { LayoutContext, LinesetValues, Placement } from './layout-values.ts';
import { MESSAGES } from './messages.ts';

/** The plan holds only the items that have no fault. */
export function checkLine(
  { text: written, items, suppress }: Line,
  place: Pick<Placement, 'lineset' | 'line'>,
  values: LinesetValues,
  context: LayoutContext,
): LinePlan {
  const { findings, placed, specification } = context;
  const path = ['linesets', place.lineset, 'lines', place.line];
  const text = trimBlanks(written);
  const { width } = specification.page;
  if (text.length > width) findings.error([...path, 'text'], MESSAGES.pastWidth('The text', text.length, width));
  const fields: FieldPlan[] = [];
  let used = text.length;
  for (const [index, item] of items.entries()) {
    const itemPath = [...path, 'items', index];
    const fitted = fitItem(item, itemPath, values, context);
    if (!fitted) continue;
    const { edit, value } = fitted;
    const pos = item.pos ?? (used === 0 ? 1 : used + 2);
    const field = { name: item.item, value, pos, edit, suppRep: item.suppRep };
    const { len, mask } = edit;
    placed.push({ ...place, index, pos, len, type: value.type, mask, picture: picture(edit, value.type) });
    used = Math.max(used, endOf(field));
    const fault = positionFault(field, text, fields, width) ?? repetitionFault(field, place.lineset, specification);
    if (fault) findings.error([...itemPath, fault[0]], fault[1]);
    else fields.push(field);
  }
  return { text: text.slice(0, width), fields, suppress: values.condition(suppress, [...path, 'suppress']) };
}

function fitItem(
  { item, pos, colCalc, precision, suppRep, ...edits }: PlacedItem,
  path: Path,
  values: LinesetValues,
  { findings, conventions, specification }: LayoutContext,
): Pick<FieldPlan, 'value' | 'edit'> | undefined {
  const checked = values.check({ item, colCalc, precision }, path);
  if (!checked) return undefined;
  const len =
    edits.len ?? (edits.mask || checked.shownAs.kind === 'S' ? undefined : declaredLength(item, specification));
  const edit = fitEdits(Object.assign(edits, { len }), checked.shownAs, conventions);
  if ('message' in edit) return findings.error([...path, edit.field], edit.message);
  return { value: checked.value, edit };
}

/** Unverified: the result length of a calculated item that is no string is its usual width. */
function declaredLength(item: string, { layoutItems, tables }: Specification): number | undefined {
  const named = (items: readonly CalculatedItem[]): CalculatedItem | undefined =>
    items.find(({ name }) => name === item);
  const found = named(layoutItems) ?? named(tables.findLast(({ items }) => named(items))?.items ?? []);
  return found?.type === 'S' ? undefined : found?.length;
}

const endOf = ({ pos, edit }: FieldPlan): number => pos + edit.len - 1;

type Fault = [field: keyof PlacedItem, message: string];

function positionFault(
  field: FieldPlan,
  text: string,
  earlier: readonly FieldPlan[],
  width: number,
): Fault | undefined {
  const { name, pos } = field;
  const end = endOf(field);
  if (end > width) return [pos > width ? 'pos' : 'len', MESSAGES.pastWidth(`Item ${name}`, end, width)];
  if (trimBlanks(text.slice(pos - 1, end)) !== '') return ['pos', MESSAGES.overlapsText(name, pos, end)];
  const other = earlier.find((one) => one.pos <= end && pos <= endOf(one));
  return other && ['pos', MESSAGES.overlapsItem(name, other.name)];
}

function repetitionFault({ suppRep }: FieldPlan, lineset: LinesetCode, { sorts }: Specification): Fault | undefined {
  if (suppRep === undefined) return undefined;
  if (lineset !== 'D') return ['suppRep', MESSAGES.onlyFor('SuppRep', 'the detail lineset')];
  return suppRep > sorts.length ? ['suppRep', MESSAGES.noLevel(suppRep)] : undefined;
}

function picture({ mask, len, prefix, suffix }: Edit, type: ValueType): string {
  if (isNumeric(type)) return (prefix + mask.replace(/z/gi, '9') + suffix).padStart(len);
  return (mask || 'X'.repeat(len)).padEnd(len).slice(0, len);
}
