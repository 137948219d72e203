// A table and its sources, once they have been checked. A source may be another table.
import type { Condition, Expression, Scope } from '../language/index.ts';
import type { SourceAbilities, StoredSource } from '../plan/index.ts';
import type { Problem, Table } from '../spec/index.ts';
import type { Column, SourceItems, TableItem } from './projection.ts';
import type { Relations } from './relations.ts';

export type CheckedSource = SourceItems & {
  /** Tune Access's Table Type. BRW is another table of the report. */
  readonly kind: string;
  readonly settings: SourceAbilities['settings'];
  /** The items by which it can be read. */
  readonly keys: readonly string[];
} & (
    | { readonly stored: StoredSource; readonly table?: undefined }
    | { readonly stored?: undefined; readonly table: CheckedTable }
  );

export interface CheckedTable {
  readonly definition: Table;
  /** Its place in the specification's list. */
  readonly index: number;
  /** Those that could be found. */
  readonly sources: readonly CheckedSource[];
  /** Whether all sources and calculated items are sound, here and below. If not, names may be missing for that reason. */
  readonly complete: boolean;
  readonly items: readonly TableItem[];
  readonly columns: readonly Column[];
  /** What its formulas may name. */
  readonly scope: Scope;
  /** Each after those that it uses. */
  readonly calculated: readonly { readonly name: string; readonly expression: Expression }[];
  readonly relations: Relations;
  /** The parts of its relation condition, all of which must hold. */
  readonly conditions: readonly Condition[];
  readonly problems: readonly Problem[];
}
