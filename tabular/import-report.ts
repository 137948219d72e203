// What an import says of the items that it chose.

import { counted } from '../base/index.ts';
import { type FileName, fullName } from '../mpe/index.ts';
import { shortened } from './messages.ts';
import type { Choice } from './profile.ts';
import type { Sheet } from './sheet.ts';

/** A column of the file, from 0, and the item that it becomes. */
export interface ChosenItem extends Choice {
  readonly at: number;
  readonly name: string;
}

interface Imported {
  readonly name: FileName;
  /** The one that got the description, and then any others whose description was brought up to date. */
  readonly dictionaries: readonly string[];
  readonly rows: number;
  readonly items: readonly ChosenItem[];
  readonly sheet: Sheet;
}

export function importReport({ name, dictionaries, rows, items, sheet }: Imported): string[] {
  const [dictionary, ...others] = dictionaries;
  const heading = ({ at }: ChosenItem): string => shortened(sheet.headings.cells[at] ?? '');
  const width = Math.max('Column'.length, ...items.map((item) => heading(item).length));
  const line = (column: string, item: string, type: string, holds: string): string =>
    `  ${column.padEnd(width)}  ${item.padEnd(20)}  ${type.padEnd(4)}  ${holds}`;
  const typeOf = ({ meaning: { storage } }: ChosenItem): string => storage.type + storage.length;
  return [
    `${fullName(name)} holds the ${counted(rows, 'row')} below the headings in row ${sheet.headings.number}.`,
    ...sheet.notes,
    ...others.map((other) => `${other} described an earlier file of this name, and now describes this one.`),
    '',
    line('Column', 'Item', 'Type', 'Holds'),
    ...items.map((item) => line(heading(item), item.name, typeOf(item), item.said)),
    '',
    `${dictionary} describes it. On BRW's Define Table screen, type:`,
    '',
    `  Source Table  ${name.file}`,
    `  Location      ${name.file}.${name.group}`,
  ];
}
