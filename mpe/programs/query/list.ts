// The listings that need no layout: LIST, in columns, and REPORT ALL, an item to a line.
import { decodeRoman8 } from '../../../emulator/index.ts';
import { isTextType, writeZoned } from '../../../records/index.ts';
import { bindCondition, namesIn, readCondition } from './condition.ts';
import { serially } from './find.ts';
import { allItems, type Item, itemIn, itemOf, readableFields, readItemName, setFor } from './items.ts';
import { queryTexts as texts } from './messages.ts';
import type { Session } from './session.ts';
import type { Words } from './words.ts';

const GAP = '  ';

const columnWidth = ({ title, width }: Item): number => Math.max(title.length, width);

/** As many columns as the line holds, and at least one. */
function fitting(items: readonly Item[], columns: number): Item[] {
  let used = 0;
  return items.filter((item, at) => {
    used += columnWidth(item) + GAP.length;
    return at === 0 || used - GAP.length <= columns;
  });
}

function row(items: readonly Item[], textOf: (item: Item) => string): string {
  const cell = (item: Item): string =>
    isTextType(item.type) ? textOf(item).padEnd(columnWidth(item)) : textOf(item).padStart(columnWidth(item));
  return items.map(cell).join(GAP);
}

export async function list(session: Session, words: Words): Promise<void> {
  const { database, dialogue } = session;
  const names = words.list(() => readItemName(words));
  const alternatives = words.keyword('FOR') ? readCondition(words) : undefined;
  words.end();
  const whole = names.length === 1 && !names[0]?.set && database.sets.find(({ name }) => name === names[0]?.item);
  const set = whole || (await setFor(session, [...names, ...namesIn(alternatives ?? [])]));
  const asked = whole
    ? readableFields(set).map((field) => itemOf(field))
    : names.map((name) => itemIn(session, set, name));
  const condition = alternatives && (await bindCondition(session, set, alternatives));
  const items = fitting(asked, session.columns);
  const heading = row(items, ({ title }) => title);

  await session.list(async (listing) => {
    await listing.write('', heading, '');
    for (const { entry } of serially(database, set)) {
      if (!condition || condition.test(entry)) await listing.write(row(items, (item) => item.text(entry)));
      await dialogue.pace();
    }
  });
  const dropped = asked.slice(items.length).map(({ title }) => title);
  if (dropped.length > 0) await session.process.print('', texts.columnsDropped(dropped));
}

/** A negative P or Z number as a punched card had it, with the sign in its last digit. */
function overpunched({ type }: Item, text: string): string {
  if (!'PZ'.includes(type.letter) || !text.startsWith('-')) return text;
  const zoned = new Uint8Array(text.length - 1);
  writeZoned(text.slice(1), '-', zoned, 0, zoned.length);
  return decodeRoman8(zoned);
}

export async function reportAll(session: Session, withSigns: boolean, toPrinter: boolean): Promise<void> {
  const { selection, dialogue } = session;
  const items = allItems(selection.set);
  await session.list(async (listing) => {
    for (const { entry } of selection) {
      const shown = (item: Item): string => (withSigns ? item.text(entry) : overpunched(item, item.text(entry)));
      await listing.write('', ...items.map((item) => texts.itemIs(item.title) + shown(item)));
      await dialogue.pace();
    }
  }, toPrinter);
}
