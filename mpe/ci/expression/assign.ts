// Giving a variable a value, with the checks that a user's command must pass.

import type { Value, Variables } from '../../process/variables.ts';
import type { Field } from '../syntax/fields.ts';
import { variableErrors } from './messages.ts';
import { RESERVED_WORDS } from './operators.ts';
import { findSetting, SETTINGS, type Setting } from './settings.ts';
import { checked, typeName } from './values.ts';

const MAX_VARIABLES = 10_000;

export function variableName({ text }: Field): string {
  if (!/^[a-z_]\w{0,254}$/i.test(text)) throw variableErrors.badName();
  if (RESERVED_WORDS.has(text.toUpperCase())) throw variableErrors.reserved(text.toUpperCase());
  return text.toUpperCase();
}

function checkSetting({ name, initial, highest }: Setting, value: Value): void {
  if (typeof value !== typeof initial) throw variableErrors.wrongType(name, typeName(initial));
  if (highest !== undefined && (Number(value) < 0 || Number(value) > highest)) {
    throw variableErrors.outOfRange(name, 0, highest);
  }
}

export function assign(variables: Variables, name: string, value: Value): void {
  if (variables.isComputed(name)) throw variableErrors.readOnly(name);
  const setting = findSetting(name);
  if (setting) checkSetting(setting, value);
  const isFull = variables.size - SETTINGS.length >= MAX_VARIABLES;
  if (isFull && variables.get(name) === undefined) throw variableErrors.tooMany(MAX_VARIABLES);
  variables.setIfRoom(name, checked(value));
}
