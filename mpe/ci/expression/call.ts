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

export class Call {
  readonly process: Process;
  readonly #row: CiFunction;
  readonly #args: readonly (Expression | undefined)[];
  readonly #compute: (argument: Expression) => Promise<Value>;
  readonly #values: (Value | undefined)[] = [];

  constructor(
    row: CiFunction,
    args: readonly (Expression | undefined)[],
    process: Process,
    compute: (argument: Expression) => Promise<Value>,
  ) {
    this.process = process;
    this.#row = row;
    this.#args = args;
    this.#compute = compute;
  }

  get count(): number {
    return this.#args.length;
  }

  async result(): Promise<Value> {
    const { parameters, unevaluated } = this.#row;
    if (!parameters.includes('...') && this.count > parameters.split(',').length) this.#misused();
    for (const [index, argument] of this.#args.entries()) {
      this.#values.push(argument && !unevaluated?.includes(index) ? await this.#compute(argument) : undefined);
    }
    return this.#row.run(this);
  }

  has(index: number): boolean {
    return this.#args[index] !== undefined;
  }

  /** An argument of any type. With no `fallback` it is required. */
  value(index: number, fallback?: Value): Value {
    return this.#values[index] ?? fallback ?? this.#misused();
  }

  string(index: number, fallback?: string): string {
    return this.#typed('string', index, fallback);
  }

  integer(index: number, fallback?: number): number {
    return this.#typed('number', index, fallback);
  }

  /** An integer that is not below `lowest`. */
  atLeast(lowest: number, index: number, fallback?: number): number {
    const value = this.integer(index, fallback);
    if (value < lowest) throw expressionErrors.atLeast(lowest).with({ column: this.#args[index]?.column });
    return value;
  }

  /** The name that an unevaluated argument gives. */
  variable(index: number): string {
    const argument = this.#args[index];
    return argument?.kind === 'variable' ? argument.name : this.#misused();
  }

  evaluate(index: number): Promise<Value> {
    return this.#compute(this.#args[index] ?? this.#misused());
  }

  #typed<Name extends keyof Types>(type: Name, index: number, fallback: Value | undefined): Types[Name] {
    const value = this.value(index, fallback);
    return pointingAt(this.#args[index] ?? { column: 0 }, () => expectType(type, value));
  }

  #misused(): never {
    throw expressionErrors.usage(syntaxOf(this.#row));
  }
}
