// A checked formula as plain JSON data. It is self-contained: a call of a user function carries the function's body.
import type { Exception, Rounding, ValueType } from '../../base/index.ts';

/** Round to a power of ten: R to nearest, T toward zero, C up, F down. `-2R` is `{ exponent: -2, rounding: 'R' }`. */
export interface Precision {
  readonly exponent: number;
  readonly rounding: Rounding;
}

/** An item as its scope described it. `table` and `name` are the scope's own, and come back to it when binding. */
export interface Item {
  readonly table?: string;
  readonly name: string;
  readonly type: ValueType;
  /** Only an array has this. */
  readonly elements?: number;
}

export const ARITHMETIC = ['+', '-', '*', '/', 'MOD', '**'] as const;
export const COMPARISONS = ['=', '<>', '<', '<=', '>', '>='] as const;
export const AGGREGATES = ['SUM', 'AVG', 'MIN', 'MAX', 'INDEX_MIN', 'INDEX_MAX', 'COUNT'] as const;

export type Arithmetic = (typeof ARITHMETIC)[number];
export type Comparison = (typeof COMPARISONS)[number];
export type Aggregate = (typeof AGGREGATES)[number];

export interface Argument {
  readonly name: string;
  readonly type: ValueType;
}

type Shape =
  /** `text` is the value as `plainText` writes it: `12.50`, `1992-04-20`, `16:22:00`. */
  | { op: 'constant'; text: string }
  | { op: 'exception'; name: Exception['name'] }
  | ({ op: 'item'; index?: Expression } & Item)
  /** `local` is a function's argument or an aggregate's index. */
  | { op: 'parameter' | 'standard' | 'local'; name: string }
  | { op: 'negate'; operand: Expression }
  | { op: Arithmetic | '&'; left: Expression; right: Expression }
  | { op: 'if'; test: Condition; yes: Expression; no: Expression }
  | { op: 'of'; index: Expression; choices: readonly Expression[] }
  | { op: 'call'; name: string; operands: readonly Expression[] }
  | { op: 'apply'; name: string; arguments: readonly Argument[]; operands: readonly Expression[]; body: Expression }
  | { op: 'aggregate'; name: Aggregate; index: string; from: Expression; to: Expression; body: Expression }
  /** Assignment to `type`, which no one writes and listings do not show. */
  | { op: 'convert'; operand: Expression; precision?: Precision };

export type Expression = Readonly<Shape & { type: ValueType }>;

export type Condition = Readonly<
  | { op: 'and' | 'or'; operands: readonly Condition[] }
  | { op: 'not'; operand: Condition }
  | { op: Comparison; left: Expression; right: Expression }
  | { op: 'in'; operand: Expression; choices: readonly Expression[] }
  | { op: 'matches'; operand: Expression; patterns: readonly string[] }
  /** Against a parameter that holds a list, patterns or a predicate. */
  | { op: 'inParameter' | 'matchesParameter' | 'satisfies'; operand: Expression; name: string }
  /** `x = ERROR_VALUE` */
  | { op: 'isError'; operand: Expression }
>;

export type Formula = Expression | Condition;

/** The node of one kind. */
export type Node<Op extends Formula['op']> = Formula & { readonly op: Op };

export interface Parameter {
  readonly name: string;
  /** An N parameter has 6 decimals. */
  readonly type: ValueType;
  readonly kind: 'single' | 'list' | 'predicate';
  readonly upshift: boolean;
}
