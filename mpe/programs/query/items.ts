// Items as QUERY's commands name them, and their values as text.
import { HostError } from '../../../base/index.ts';
import type { ItemType } from '../../../records/index.ts';
import { isRealType, isTextType, numberReader, textReader, textWriter, wholeRange } from '../../../records/index.ts';
import { type FieldInfo, imageErrors, type SetInfo } from '../../image/index.ts';
import type { Figure } from './mask.ts';
import { queryErrors as errors, queryTexts as texts } from './messages.ts';
import type { Session } from './session.ts';
import type { Words } from './words.ts';

/** `[base:][set.]item[(n)]`, as it was typed. */
export interface ItemName {
  readonly base?: string;
  readonly set?: string;
  readonly item: string;
  readonly element?: number;
}

/** One value in an entry: a simple item, or an element of a compound one. */
export interface Item {
  readonly field: FieldInfo;
  /** `PRICE`, `TURNOVER(3)` */
  readonly title: string;
  readonly type: ItemType;
  readonly offset: number;
  /** The columns that its longest value takes. */
  readonly width: number;
  /** Junk shows as its bytes in hex, after a `$`. */
  text(entry: Buffer): string;
  /** A real counts as the decimal number that it prints as. Undefined for text and junk. */
  figure(entry: Buffer): Figure | undefined;
  store(text: string, entry: Uint8Array, offset?: number): void;
}

export const readableFields = ({ fields }: SetInfo): FieldInfo[] => fields.filter(({ readable }) => readable);

export function readItemName(words: Words): ItemName {
  let item = words.name('an item');
  let base: string | undefined;
  let set: string | undefined;
  if (words.take(':')) [base, item] = [item, words.name('an item')];
  if (words.take('.')) [set, item] = [item, words.name('an item')];
  if (!words.take('(')) return { base, set, item };
  const element = words.number('a sub-item number', 1, 255);
  words.expect(')');
  return { base, set, item, element };
}

function widthOf(type: ItemType): number {
  if (isTextType(type)) return type.bytes;
  if (isRealType(type)) return 3 * type.bytes + 2;
  const [least, greatest] = wholeRange(type.letter === 'J' ? { ...type, letter: 'I' } : type);
  return Math.max(String(least).length, String(greatest).length);
}

export function itemOf(field: FieldInfo, element = 1): Item {
  const { name, count, type } = field;
  if (element > count) throw errors.noElement(name, count);
  const offset = field.offset + (element - 1) * type.bytes;
  const title = count > 1 ? `${name}(${element})` : name;
  const read = textReader(type);
  const write = textWriter(type);
  const text = (entry: Buffer): string =>
    read(entry, offset) ?? `$${entry.toString('hex', offset, offset + type.bytes).toUpperCase()}`;
  const readNumber = isTextType(type) ? undefined : numberReader(type);
  function figure(entry: Buffer): Figure | undefined {
    const value = readNumber?.(entry, offset);
    if (value === undefined) return undefined;
    return isRealType(type) ? Number(text(entry)) : BigInt(value);
  }
  function store(value: string, entry: Uint8Array, at = offset): void {
    try {
      write(value, entry, at);
    } catch (error) {
      throw error instanceof HostError ? errors.badValue(title, error) : error;
    }
  }
  return { field, title, type, offset, width: widthOf(type), text, figure, store };
}

/** Every value of an entry that the user's class may read. */
export const allItems = (set: SetInfo): Item[] =>
  readableFields(set).flatMap((field) => Array.from({ length: field.count }, (_, at) => itemOf(field, at + 1)));

export function itemIn(session: Session, set: SetInfo, name: ItemName): Item {
  if (name.base && !session.database.name.startsWith(`${name.base}.`)) throw errors.otherBase(name.base);
  if (name.set && name.set !== set.name) throw errors.oneSet(set.name, name.set);
  const field = readableFields(set).find((each) => each.name === name.item);
  if (!field) throw imageErrors.noItem(set.name, name.item);
  return itemOf(field, name.element);
}

export const setsHolding = ({ database }: Session, item: string): SetInfo[] =>
  database.sets.filter((set) => readableFields(set).some(({ name }) => name === item));

/** The one set that these items come from. If several hold them all and DATA-SETS does not choose, it asks. */
export async function setFor(session: Session, names: readonly ItemName[]): Promise<SetInfo> {
  const named = names.find(({ set }) => set)?.set;
  if (named) return session.set(named);
  const items = [...new Set(names.map(({ item }) => item))];
  let sets = session.database.sets;
  for (const item of items) {
    const holding = setsHolding(session, item);
    if (holding.length === 0) throw errors.noItem(item, session.database.name);
    sets = sets.filter((set) => holding.includes(set));
  }
  const preferred = sets.filter(({ name }) => session.preferredSets.includes(name));
  const [only, another] = preferred.length === 1 ? preferred : sets;
  if (!only) throw errors.noCommonSet(items);
  if (!another) return only;

  const choices = sets.map(({ name }) => name);
  await session.process.print(...texts.whichSet(items[0] as string, choices));
  const answer = (await session.dialogue.answer('>>')).toUpperCase();
  if (!choices.includes(answer)) throw errors.notAChoice(answer, choices);
  return session.set(answer);
}
