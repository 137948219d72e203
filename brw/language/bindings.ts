// What a formula is given when it is compiled to a closure.
import type { Exception, Value, ValueType } from '../../base/index.ts';
import type { Conventions } from './conventions.ts';
import type { Comparison, Item } from './expression.ts';

/** Points at a record. Its owner moves it, and readers bound to it follow. */
interface Row {
  readonly bytes: Uint8Array;
  readonly offset: number;
}

/** Where a string item lies, in Roman-8 and padded with blanks, so that it can be used without being decoded. */
export interface TextBytes {
  readonly row: Row;
  /** From `row.offset`. */
  readonly at: number;
  /** From `row.offset`, a byte that is 0 or an exception's code. Absent if the item always has a value. */
  readonly statusAt?: number;
}

export interface ItemReader {
  /** The value in the current row. `element` counts from 0 and is within the array; it is 0 for other items. */
  readonly read: (element: number) => Value;
  /** Optional, for a string item that is no array: the same value as bytes. */
  readonly text?: TextBytes;
}

export type Alternative =
  | { readonly op: Comparison; readonly value: Value }
  | { readonly op: 'TO'; readonly value: Value; readonly to: Value }
  | { readonly op: 'MATCHES'; readonly pattern: string };

/** A parameter's value in one request. A single value or a list is held as alternatives with `=`. */
export interface ParameterValue {
  readonly name: string;
  readonly type: ValueType;
  /** As typed, after any upshift. */
  readonly text: string;
  /** None if it was left blank. */
  readonly alternatives: readonly Alternative[];
}

/** What stays the same throughout a run. */
export interface Environment {
  /** YYYYMMDD. */
  readonly date: number;
  /** Seconds since midnight. */
  readonly time: number;
  readonly user: string;
  readonly description: string;
  readonly selectionSet: string;
  readonly conventions: Conventions;
  /** In the selection set's order, which REQUEST-DATAn follows. One that is missing counts as left blank. */
  readonly parameters: readonly ParameterValue[];
}

/** The standard items that only the layout has. */
export interface PagePosition {
  readonly page: number;
  readonly line: number;
  readonly previousLevel: string;
  readonly previousType: string;
}

export interface Bindings {
  readonly environment: Environment;
  /** Asked while compiling, never per row. */
  item(item: Item): ItemReader;
  readonly position?: PagePosition;
  /** Told of each error that a condition computes and turns into true or false. */
  readonly raise?: (error: Exception) => void;
}
