// Checks calculated items and user functions, which may use one another in any order but not in a circle.
// HP ALLBASE/BRW Reference Manual, "Formulas" and "Arguments".

import { decimalsOf, isNumeric, MAX_DECIMALS, MAX_STRING_LENGTH, type ValueType } from '../../base/index.ts';
import { nameFault } from '../../dictionary/index.ts';
import type { Argument, Expression, Refusal, Scope, Span, Steps, UserFunction } from '../language/index.ts';
import {
  checkExpression,
  convert,
  declaredType,
  EXCEPTION_WORDS,
  FormulaError,
  fits,
  KEYWORDS,
  lengthOf,
  MESSAGES,
  parsePrecision,
  withPrecision,
} from '../language/index.ts';
import type { CalculatedItem, UserFunction as FunctionDefinition } from '../spec/index.ts';

interface Definitions {
  readonly items?: readonly CalculatedItem[];
  readonly functions?: readonly FunctionDefinition[];
}

interface DefinitionFault {
  readonly list: 'items' | 'functions';
  readonly index: number;
  readonly field: keyof FunctionDefinition;
  readonly message: string;
  readonly span?: Span;
}

export interface Defined {
  /** The given scope, with these items and functions in front. */
  readonly scope: Scope;
  /** The sound ones, each after those that it uses. */
  readonly items: readonly { readonly name: string; readonly expression: Expression }[];
  readonly faults: readonly DefinitionFault[];
}

interface Entry extends Pick<DefinitionFault, 'list' | 'index'> {
  readonly definition: CalculatedItem & Partial<FunctionDefinition>;
  outcome?: UserFunction | Refusal;
}

/** Breaks off a check until `entry` has had its own, so that a long chain of definitions needs no deep stack. */
class CheckFirst {
  readonly entry: Entry;

  constructor(entry: Entry) {
    this.entry = entry;
  }
}

export function* checkDefinitions(outer: Scope, definitions: Definitions): Steps<Defined> {
  const entries = { items: new Map<string, Entry>(), functions: new Map<string, Entry>() };
  const items: Defined['items'][number][] = [];
  const faults: DefinitionFault[] = [];
  /** Each waits for the next. */
  const waiting: Entry[] = [];
  const scope: Scope = {
    ...outer,
    item: (name, table) => {
      const found = table === undefined ? outcome(entries.items.get(name)) : undefined;
      return found && 'body' in found ? { name, type: found.body.type } : (found ?? outer.item(name, table));
    },
    function: (name) => outcome(entries.functions.get(name)) ?? outer.function?.(name),
    names: () => [...entries.items.keys(), ...entries.functions.keys(), ...outer.names()],
  };
  for (const list of ['items', 'functions'] as const) {
    for (const [index, definition] of definitions[list]?.entries() ?? []) enter({ list, index, definition });
  }
  for (const entry of [...entries.items.values(), ...entries.functions.values()]) yield* settle(entry);
  return { scope, items, faults };

  function enter(entry: Entry): void {
    const { name } = entry.definition;
    const known = entries[entry.list];
    const what = entry.list === 'items' ? 'Item' : 'Function';
    const fault = badName(name) ?? (known.has(name) ? MESSAGES.repeated(what, name) : undefined);
    if (fault) note(entry, 'name', fault);
    else known.set(name, entry);
  }

  function outcome(entry: Entry | undefined): Entry['outcome'] {
    if (!entry || entry.outcome) return entry?.outcome;
    if (!waiting.includes(entry)) throw new CheckFirst(entry);
    const circle = [...waiting.slice(waiting.indexOf(entry)), entry];
    return { refusal: MESSAGES.recursive(circle.map(({ definition }) => definition.name)) };
  }

  function* settle(first: Entry): Steps<void> {
    if (!first.outcome) waiting.push(first);
    for (let entry = waiting.at(-1); entry; entry = waiting.at(-1)) {
      yield;
      const { name } = entry.definition;
      try {
        const checked = check(entry);
        entry.outcome = checked ?? { refusal: MESSAGES.usesFaulty(name) };
        if (checked && entry.list === 'items') items.push({ name, expression: checked.body });
        waiting.pop();
      } catch (signal) {
        if (!(signal instanceof CheckFirst)) throw signal;
        waiting.push(signal.entry);
      }
    }
  }

  function check(entry: Entry): UserFunction | undefined {
    const { arguments: declared = [], ...definition } = entry.definition;
    const fault = declarationFault(definition, entry.list) ?? argumentFault(declared);
    if (fault) return note(entry, ...fault);
    const formals: Argument[] = declared.map(({ name, type, length }) => ({ name, type: declaredType(type, length) }));
    let field: DefinitionFault['field'] = 'precision';
    try {
      const precision = definition.precision === '' ? undefined : parsePrecision(definition.precision);
      field = 'formula';
      const locals = new Map(formals.map(({ name, type }) => [name, type]));
      const value = checkExpression(definition.formula, scope, locals);
      const type = resultType(definition, value.type);
      if (!fits(value, type)) {
        throw new FormulaError(MESSAGES.wrongResult(type, value.type), { start: 0, end: definition.formula.length });
      }
      const body = precision ? withPrecision(value, precision, type.kind) : convert(value, type);
      return { arguments: formals, body };
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      return note(entry, field, error.message, error.span);
    }
  }

  function note({ list, index }: Entry, field: DefinitionFault['field'], message: string, span?: Span): undefined {
    faults.push({ list, index, field, message, ...(span && { span }) });
  }
}

type Fault = [DefinitionFault['field'], string];

function badName(name: string): string | undefined {
  return KEYWORDS.includes(name) || EXCEPTION_WORDS.includes(name) ? MESSAGES.reserved(name) : nameFault(name);
}

function lengthFault({ type, length }: Pick<CalculatedItem, 'type' | 'length'>): string | undefined {
  return length !== undefined && type !== 'S' ? MESSAGES.onlyFor('A length', 'strings') : undefined;
}

/** An item of any type may have a length, which is its width in print. */
function declarationFault(definition: CalculatedItem, list: Entry['list']): Fault | undefined {
  const length = list === 'functions' && lengthFault(definition);
  if (length) return ['length', length];
  const misplaced = definition.precision !== '' && !isNumeric(declaredType(definition.type));
  return misplaced ? ['precision', MESSAGES.onlyFor('A precision', 'numbers')] : undefined;
}

function argumentFault(declared: FunctionDefinition['arguments']): Fault | undefined {
  for (const [index, argument] of declared.entries()) {
    const repeated = declared.findIndex(({ name }) => name === argument.name) < index;
    const fault = repeated
      ? MESSAGES.repeated('Argument', argument.name)
      : (badName(argument.name) ?? lengthFault(argument));
    if (fault) return ['arguments', fault];
  }
  return undefined;
}

/** A number keeps the decimals that its formula implies, and a string with no declared length the formula's length. */
function resultType({ type, length }: CalculatedItem, computed: ValueType): ValueType {
  if (type === 'N') return { kind: 'N', decimals: computed.kind === 'R' ? MAX_DECIMALS : decimalsOf(computed) };
  return declaredType(type, length ?? Math.min(lengthOf(computed) || 1, MAX_STRING_LENGTH));
}
