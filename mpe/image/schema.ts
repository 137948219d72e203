// A database's design, as DBSCHEMA stores it in the root file, and HP's arithmetic on it.
// The arithmetic is that of HP's TurboIMAGE/XL (30391-90011).
import { bytesOf, type CountedType, type ItemLetter } from '../../records/index.ts';

/** The user classes that may read, and those that may also write. Absent, all may read and only the creator write. */
export interface ClassLists {
  readonly read: readonly number[];
  readonly write: readonly number[];
}

export interface ItemDefinition {
  readonly name: string;
  readonly count: number;
  readonly letter: ItemLetter;
  /** In the letter's own unit: bytes, nibbles or halfwords. */
  readonly length: number;
  readonly classes?: ClassLists;
}

export interface PathDefinition {
  readonly item: string;
  readonly master: string;
  readonly sort?: string;
}

export type SetKind = 'manual' | 'automatic' | 'detail';

export interface Capacity {
  readonly maximum: number;
  /** Equal to the maximum in a set that does not grow. */
  readonly initial: number;
  readonly increment: number;
  /** As HP would have blocked the set. It rounds capacities and shows in listings; our own blocks are larger. */
  readonly blockingFactor: number;
}

export interface SetDefinition extends Capacity {
  readonly name: string;
  readonly kind: SetKind;
  readonly indexed: boolean;
  readonly classes?: ClassLists;
  readonly items: readonly string[];
  /** A master's key item. */
  readonly key?: string;
  /** A detail's paths, and which of them is the primary one. */
  readonly paths: readonly PathDefinition[];
  readonly primary: number;
}

export interface Schema {
  readonly name: string;
  readonly language: string;
  readonly items: readonly ItemDefinition[];
  readonly sets: readonly SetDefinition[];
}

export const itemBytes = ({ count, letter, length }: ItemDefinition): number => bytesOf(letter, count * length);

/** `X6`, `12P8` */
export const declaredType = ({ count, letter, length }: ItemDefinition): string =>
  `${count > 1 ? count : ''}${letter}${length}`;

/** The elements of a P item of odd length straddle bytes, so the whole of it passes for one X item. */
export function elementsOf(item: ItemDefinition): CountedType {
  const bytes = bytesOf(item.letter, item.length);
  return Number.isInteger(bytes)
    ? { count: item.count, type: { letter: item.letter, bytes } }
    : { count: 1, type: { letter: 'X', bytes: itemBytes(item) } };
}

/** An entry with its pointers on an HP 3000, in halfwords. */
export function mediaHalfwords(kind: SetKind, entryHalfwords: number, paths: number): number {
  return entryHalfwords + (kind === 'detail' ? 4 * paths : 5 + 6 * paths);
}

/** A block with its bit map on an HP 3000, in halfwords. */
export const blockHalfwords = (media: number, factor: number): number => factor * media + Math.ceil(factor / 16);

/** The paths that lead to a master, in the order of its chain heads. */
export function pathsTo(schema: Schema, master: string): { detail: SetDefinition; path: PathDefinition }[] {
  return schema.sets.flatMap((detail) =>
    detail.paths.filter((path) => path.master === master).map((path) => ({ detail, path })),
  );
}

export const itemNamed = (schema: Schema, name: string): ItemDefinition =>
  schema.items.find((item) => item.name === name) as ItemDefinition;

/** A set's dimensions as HP's listings give them. */
export function measure(schema: Schema, set: SetDefinition) {
  const entry = set.items.reduce((bytes, name) => bytes + itemBytes(itemNamed(schema, name)), 0) / 2;
  const paths = set.kind === 'detail' ? set.paths.length : pathsTo(schema, set.name).length;
  const media = mediaHalfwords(set.kind, entry, paths);
  const block = blockHalfwords(media, set.blockingFactor);
  return { entry, paths, media, block, blocks: Math.ceil(set.initial / set.blockingFactor) };
}
