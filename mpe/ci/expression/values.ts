// The three types of the command interpreter, and their limits.

import type { Value } from '../../process/index.ts';
import { expressionErrors } from './messages.ts';

export const MAX_STRING_LENGTH = 1024;
export const MIN_INTEGER = -(2 ** 31);
const MAX_INTEGER = 2 ** 31 - 1;

export interface Types {
  number: number;
  string: string;
  boolean: boolean;
}

const TYPE_NAMES: Record<keyof Types, string> = {
  number: 'an integer',
  string: 'a string',
  boolean: 'a boolean',
};

export const typeName = (value: Value): string => TYPE_NAMES[typeof value as keyof Types];

export function expectType<Name extends keyof Types>(type: Name, value: Value): Types[Name] {
  if (typeof value !== type) throw expressionErrors.expectedType(TYPE_NAMES[type], typeName(value));
  return value as Types[Name];
}

/** The value, if it is within the limits of its type. */
export function checked(value: Value): Value {
  if (typeof value === 'string' && value.length > MAX_STRING_LENGTH) {
    throw expressionErrors.stringTooLong(MAX_STRING_LENGTH);
  }
  if (typeof value !== 'number') return value;
  if (!(value >= MIN_INTEGER && value <= MAX_INTEGER)) throw expressionErrors.overflow();
  return value | 0;
}

/** As `!name` pastes it. */
export const asText = (value: Value): string => (typeof value === 'boolean' ? `${value}`.toUpperCase() : `${value}`);

export const hex = (value: number): string => `$${(value >>> 0).toString(16).toUpperCase()}`;
export const octal = (value: number): string => `%${(value >>> 0).toString(8)}`;
