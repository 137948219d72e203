// Giving a variable a value, with the checks that a user's command must pass.

import type { Value, Variables } from '../process/variables.ts';
import { RESERVED_WORDS } from './expression/operators.ts';
import { checked, typeName } from './expression/values.ts';
import { findPredefined } from './predefined.ts';
import type { Field } from './syntax/fields.ts';
import { variableErrors } from './syntax/messages.ts';

const MAX_VARIABLES = 10_000;
const counts = new WeakMap<Variables, number>();

export function variableName({ text }: Field): string {
  if (!/^[a-z_]\w{0,254}$/i.test(text)) throw variableErrors.badName();
  if (RESERVED_WORDS.has(text.toUpperCase())) throw variableErrors.reserved(text.toUpperCase());
  return text.toUpperCase();
}

function checkPredefined(name: string, value: Value): void {
  const row = findPredefined(name);
  if (!row) return;
  if (row.initial === undefined) throw variableErrors.readOnly(name);
  if (typeof value !== typeof row.initial) throw variableErrors.wrongType(name, typeName(row.initial));
  const { highest } = row;
  if (highest !== undefined && (Number(value) < 0 || Number(value) > highest)) {
    throw variableErrors.outOfRange(name, 0, highest);
  }
}

/** Counting is dear, so it is done only once enough variables have been made to reach the limit. */
function checkRoom(variables: Variables): void {
  const made = counts.get(variables) ?? 0;
  const count = made < MAX_VARIABLES ? made : variables.names().filter((name) => !findPredefined(name)).length;
  if (count >= MAX_VARIABLES) throw variableErrors.tooMany(MAX_VARIABLES);
  counts.set(variables, count + 1);
}

export function assign(variables: Variables, name: string, value: Value): void {
  checkPredefined(name, value);
  if (variables.get(name) === undefined) checkRoom(variables);
  variables.setIfRoom(name, checked(value));
}
