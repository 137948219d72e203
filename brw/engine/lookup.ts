// Decides, for one step of a join, by what values a data set or file is read.

import { trimBlanks, type Value, type ValueType } from '../../base/index.ts';
import { type Bindings, compileCondition, compileExpression } from '../language/index.ts';
import type { Key, Step } from '../plan/index.ts';
import { type Context, plainPlace } from './row-writer.ts';
import type { Slot } from './slots.ts';
import type { Meter } from './statistics.ts';
import { type OpenSource, StoredReader } from './stored-reader.ts';

/** Points a slot at one row after another, and calls `visit` for each. */
export type Loop = (visit: () => void) => void;

interface Typed {
  readonly value: Value;
  readonly type: ValueType;
}

/** The loop over the records that pass the step's equalities. */
export function storedLoop(context: Context, step: Step, source: OpenSource, slot: Slot): { loop: Loop; meter: Meter } {
  const { key } = step;
  const driven = key && step.equalities.length > 0;
  const wanted = key && !driven ? fixedValues(key, context.bindings) : undefined;
  const reader = new StoredReader(source, slot, driven || wanted ? key?.item : undefined);
  if (driven) return { loop: drivenLoop(context, step, reader), meter: reader.meter };
  if (!key || !wanted) return { loop: (visit) => reader.scan(visit), meter: reader.meter };
  const keys = new Set(wanted.flatMap(({ value, type }) => reader.keyValue(value, type) ?? []));
  const { read } = context.bindings.item({ table: source.planned.source.name, name: key.item, type: reader.keyType });
  const loop: Loop = (visit) => {
    // Two values may share a stored form, as 1991 and 2091 do. A record must be read for only one of them.
    for (const value of keys) reader.find(value, () => read(0) === value && visit());
  };
  return { loop, meter: reader.meter };
}

/** The values that a key's constants and parameters allow; undefined if the request leaves a whole range open. */
function fixedValues({ values, lists }: Key, bindings: Bindings): Typed[] | undefined {
  const found: Typed[] = values.map((value) => ({ value: compileExpression(value, bindings)(), type: value.type }));
  for (const name of lists) {
    const parameter = bindings.environment.parameters.find((given) => given.name === name);
    if (!parameter || parameter.alternatives.length === 0) return undefined;
    for (const alternative of parameter.alternatives) {
      if (alternative.op !== '=') return undefined;
      found.push({ value: alternative.value, type: parameter.type });
    }
  }
  if (found.some(({ type }) => type.kind === 'R')) return undefined;
  return found.map(({ value, type }) => ({ value: typeof value === 'string' ? trimBlanks(value) : value, type }));
}

function drivenLoop(context: Context, { equalities }: Step, reader: StoredReader): Loop {
  const [{ left }] = equalities as [Step['equalities'][number]];
  const { keyType } = reader;
  const text = keyType.kind === 'S' && plainPlace(context, left, { name: '', type: keyType, offset: 0 })?.text;
  // A string as long as the key finds exactly its own records. Any other lookup may find more.
  const tests = equalities.slice(text ? 1 : 0).map((sides) => ({ op: '=' as const, ...sides }));
  const holds = tests.length > 0 && compileCondition({ op: 'and', operands: tests }, context.bindings);
  const evaluate = compileExpression(left, context.bindings);
  return (visit) => {
    const check = holds ? (): unknown => holds() && visit() : visit;
    if (text) return reader.findText(text, check);
    const key = reader.keyValue(evaluate(), left.type);
    if (key !== undefined) reader.find(key, check);
  };
}
