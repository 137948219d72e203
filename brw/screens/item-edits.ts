// Item Edits: how one placed item prints. HP ALLBASE/BRW Tutorial, Lesson 4, Exercise 6.

import { upshift } from '../../base/index.ts';
import { FieldError, type Form, type Values } from '../../forms/index.ts';
import { create, type LinesetCode, type PlacedItem } from '../spec/index.ts';
import { withoutEdits } from './check.ts';
import { fieldsOf } from './fields.ts';
import { EDIT_FORMS } from './item-edit-forms.ts';
import { type ItemRow, itemRows } from './line-items.ts';
import { linesetIn, linesetTitle, type Position, selectLinesetKey } from './lineset.ts';
import { MESSAGES } from './messages.ts';
import { type Places, placesAt } from './places.ts';
import type { Report } from './report.ts';
import type { Key, Screen } from './screen.ts';

const ITEM_FIELD = { name: 'edited', width: 25, type: upshift };
const AFFIXES = ['prefix', 'suffix', 'negativePrefix', 'negativeSuffix'];

export function itemEditsKey(report: Report, position: Position): Key {
  return {
    label: 'Item Edits',
    help: 'Asks for an item, and shows how it prints: its edit mask, rounding, currency sign and the like.',
    entersFirst: true,
    run: async () => ({ open: itemEdits(report, position, await askItem(report, position.code, -1)) }),
  };
}

/** The lineset's items whose types are known. Throws if there are none. */
function editable(report: Report, code: LinesetCode): ItemRow[] {
  const { specification, checked } = report;
  const rows = itemRows(specification.linesets[code]?.lines ?? []);
  const known = rows.filter(({ line, index }) => checked.placed(code, line - 1, index));
  if (known.length === 0) throw new FieldError(MESSAGES.noItems(linesetTitle(specification, code)));
  return known;
}

/** The place of the item named, looking first beyond `after`, so that asking again finds its next use. */
function askItem(report: Report, code: LinesetCode, after: number): Promise<number> {
  const names = editable(report, code).map(({ placed }) => placed.item);
  return report.stack.ask(['Edit-mask for item', ITEM_FIELD], ({ edited }) => {
    if (!edited) return 0;
    if (!names.includes(edited)) throw new FieldError(MESSAGES.notPlaced(edited, names), ITEM_FIELD.name);
    return names.includes(edited, after + 1) ? names.indexOf(edited, after + 1) : names.indexOf(edited);
  });
}

/** `place` is that of the item to show, among those that are editable. */
function itemEdits(report: Report, position: Position, place: number): Screen {
  const editableRows = (): ItemRow[] => editable(report, position.code);
  const shownRow = (): ItemRow => editableRows()[place] as ItemRow;

  /** In a new lineset: the item of the same name, or else its last number, which is most often the one wanted. */
  function turnToLike(item: string): void {
    const { code } = position;
    const rows = editableRows();
    const namesake = rows.findIndex(({ placed }) => placed.item === item);
    const number = rows.findLastIndex(
      ({ line, index }) => report.checked.placed(code, line - 1, index)?.type.kind === 'N',
    );
    place = namesake >= 0 ? namesake : Math.max(0, number);
  }

  function stepKey(word: string, direction: number): Key {
    return {
      label: `${word} Item`,
      help: `Shows the edits of the ${direction > 0 ? 'next item' : 'item before'} in this lineset.`,
      entersFirst: true,
      run: (): undefined => {
        if (!editableRows()[place + direction]) throw new FieldError(MESSAGES.atEnd('Item', direction));
        place += direction;
      },
    };
  }

  function describe(): { form: Form; values: Values; places: Places; typed: string[] } {
    const { code } = position;
    const { placed, line, index } = shownRow();
    const found = report.checked.placed(code, line - 1, index);
    const form = EDIT_FORMS[found?.type.kind ?? 'S'];
    const base = ['linesets', code, 'lines', line - 1, 'items', index];
    const typed = [...form.fields].filter(([, field]) => !field.display).map(([name]) => name);
    return {
      form,
      typed,
      values: fieldsOf({
        ...placed,
        place: `${line}/${found?.pos}`,
        len: placed.len ?? found?.len,
        mask: placed.mask || found?.mask,
      }),
      places: [...placesAt(base, typed), [['linesets', code, 'lines', line - 1, 'items'], 'len']],
    };
  }

  async function store(values: Values): Promise<string> {
    const { form, values: shown, places, typed } = describe();
    const { placed, line, index } = shownRow();
    const changed = [...form.fields.keys()].filter((name) => (values[name] ?? '') !== (shown[name] ?? ''));
    if (changed.length === 0 && !report.fault(places)) return MESSAGES.unchanged();
    // The usual mask follows the length and the decimals, but is not shortened for a prefix unasked.
    const follows = placed.mask === '' && !changed.includes('mask') && !AFFIXES.some((name) => values[name]);
    const edits = typed.filter((name) => !(follows && name === 'mask')).map((name) => [name, values[name]]);
    const draft = report.draft();
    const { items = [] } = linesetIn(draft, position.code).lines[line - 1] ?? {};
    items[index] = create('placedItem', {
      ...withoutEdits(placed),
      ...Object.fromEntries(edits),
    } as Partial<PlacedItem>);
    await report.store(draft, places);
    return MESSAGES.modified('Item edits');
  }

  return {
    about:
      'The edits decide how an item looks in print, never what its value is. Each place where an item stands has ' +
      "edits of its own. A value that is too wide for its mask prints as *'s, with a warning after the report.",
    draw() {
      const { form, values, places } = describe();
      const subject = report.subject(linesetTitle(report.specification, position.code));
      return { form, subject, values, fault: report.fault(places) };
    },
    enter: { help: 'Stores the edits.', run: store },
    keys() {
      const select: Key = {
        label: 'Select Item',
        help: 'Asks for another item of this lineset.',
        entersFirst: true,
        run: async (): Promise<undefined> => {
          place = await askItem(report, position.code, place);
        },
      };
      const { item } = shownRow().placed;
      const lineset = selectLinesetKey(report, position, () => turnToLike(item), editable);
      return [[stepKey('Prev', -1), stepKey('Next', 1), select, undefined, { ...lineset, entersFirst: true }]];
    },
  };
}
