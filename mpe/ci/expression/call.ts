// One row of the function table, and a call of it.

import type { Process, Value } from '../../process/index.ts';
import { pointingAt } from '../syntax/index.ts';
import { expressionErrors } from './messages.ts';
import type { Expression } from './parse.ts';
import { expectType, type Types } from './values.ts';

export interface CiFunction {
  readonly name: string;
  /** As HELP shows them: `text[,count]`. The number of commas is also the limit, unless it ends in `...`. */
  readonly parameters: string;
  readonly summary: string;
  /** An expression, and its value as CALC shows it first. */
  readonly example: readonly [expression: string, value: string];
  /** The arguments that are not evaluated beforehand, since they name a variable or may fail. */
  readonly unevaluated?: readonly number[];
  run(call: Call): Value | Promise<Value>;
}

export const syntaxOf = ({ name, parameters }: CiFunction): string => `${name}(${parameters})`;

type Operands = readonly (Expression | undefined)[];
type Compute = (argument: Expression) => Promise<Value>;

/** What a function may ask of its arguments, by their index. One with no `fallback` is required. */
export type Call = ReturnType<typeof callOf>;

function callOf(row: CiFunction, args: Operands, values: (Value | undefined)[], process: Process, compute: Compute) {
  const value = (index: number, fallback?: Value): Value => values[index] ?? fallback ?? misused(row);

  function typed<Name extends keyof Types>(type: Name, index: number, fallback?: Value): Types[Name] {
    const given = value(index, fallback);
    return pointingAt(args[index] ?? { column: 0 }, () => expectType(type, given));
  }

  return {
    process,
    count: args.length,
    has: (index: number): boolean => args[index] !== undefined,
    /** An argument of any type. */
    value,
    string: (index: number, fallback?: string): string => typed('string', index, fallback),
    integer: (index: number, fallback?: number): number => typed('number', index, fallback),
    /** An integer that is not below `lowest`. */
    atLeast(lowest: number, index: number, fallback?: number): number {
      const given = typed('number', index, fallback);
      if (given < lowest) throw expressionErrors.atLeast(lowest).with({ column: args[index]?.column });
      return given;
    },
    /** The name that an unevaluated argument gives. */
    variable(index: number): string {
      const argument = args[index];
      return argument?.kind === 'variable' ? argument.name : misused(row);
    },
    evaluate: (index: number): Promise<Value> => compute(args[index] ?? misused(row)),
  };
}

function misused(row: CiFunction): never {
  throw expressionErrors.usage(syntaxOf(row));
}

export async function invoke(row: CiFunction, args: Operands, process: Process, compute: Compute): Promise<Value> {
  if (!row.parameters.includes('...') && args.length > row.parameters.split(',').length) misused(row);
  const values: (Value | undefined)[] = [];
  for (const [index, argument] of args.entries()) {
    values.push(argument && !row.unevaluated?.includes(index) ? await compute(argument) : undefined);
  }
  return row.run(callOf(row, args, values, process, compute));
}
