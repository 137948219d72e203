// Expressions, from a tree to a value.
// They follow HP's Command Interpreter Access and Variables (32650-90493).
import { HostError } from '../../../base/index.ts';
import type { Process, Value } from '../../process/index.ts';
import { at, type Field } from '../syntax/index.ts';
import { type CiFunction, invoke } from './call.ts';
import { expressionErrors, variableErrors } from './messages.ts';
import { type Expression, ExpressionParser } from './parse.ts';
import { checked } from './values.ts';
import { jcwValue } from './variables.ts';

export interface Scope {
  readonly process: Process;
  readonly functions: readonly CiFunction[];
  /** The running script's parameters, which only `!name` reaches. */
  readonly parameters: ReadonlyMap<string, string>;
}

/** `closer` is a word that may follow the expression, as THEN does. */
export function evaluate(field: Field, scope: Scope, closer?: string): Promise<Value> {
  return compute(new ExpressionParser(field).whole(closer), scope);
}

async function compute(expression: Expression, scope: Scope): Promise<Value> {
  try {
    return checked(await valueOfNode(expression, scope));
  } catch (error) {
    throw error instanceof HostError && error.detail.column === undefined ? at(expression, error) : error;
  }
}

async function valueOfNode(node: Expression, scope: Scope): Promise<Value> {
  switch (node.kind) {
    case 'constant':
      return node.value;
    case 'variable': {
      const value = scope.process.variables.get(node.name) ?? jcwValue(node.name);
      if (value === undefined) throw variableErrors.notFound(node.name);
      return value;
    }
    case 'prefix':
      return node.apply(await compute(node.operand, scope));
    case 'binary': {
      const left = await compute(node.left, scope);
      const decided = (node.operator === 'AND' && left === false) || (node.operator === 'OR' && left === true);
      return decided ? left : node.apply(left, await compute(node.right, scope));
    }
    case 'call': {
      const row = scope.functions.find(({ name }) => name === node.name);
      if (!row) throw expressionErrors.unknownFunction(node.name);
      await scope.process.pace();
      return invoke(row, node.args, scope.process, (argument) => compute(argument, scope));
    }
  }
}
