// Checks the output file of a lineset. HP ALLBASE/BRW Reference Manual, "Output Files" and "Dictionary Output Files".
import { TYPE_NAMES, type ValueType } from '../../base/index.ts';
import { type Format, MAX_RECORD_BYTES, nameFault, valueTypeOf } from '../../dictionary/index.ts';
import { commonType, type Expression, elementOf } from '../language/index.ts';
import { OUTPUT_TYPES, ROW_FORMATS } from '../outputs/index.ts';
import type { ColumnPlan, OutputPlan } from '../plan/index.ts';
import type { LinesetCode, OutputFile, OutputItem, Path } from '../spec/index.ts';
import type { LayoutContext, LinesetValues } from './layout-values.ts';
import { MESSAGES } from './messages.ts';

/** In one record, counting each element of an array. */
const MAX_VALUES = 2000;

/** FILE[/LOCKWORD][.GROUP[.ACCOUNT]], perhaps as a back reference to a file equation. */
const FILE_NAME = /^\*?[A-Z][A-Z\d]{0,7}(\/[A-Z][A-Z\d]{0,7})?(\.[A-Z][A-Z\d]{0,7}){0,2}$/;

export function checkOutput(
  lineset: LinesetCode,
  output: OutputFile,
  values: LinesetValues,
  context: LayoutContext,
): OutputPlan {
  const { findings } = context;
  const path = ['linesets', lineset, 'output'];
  const { file, type, append, items } = output;
  if (!FILE_NAME.test(file)) findings.error([...path, 'file'], file ? MESSAGES.badFile(file) : MESSAGES.noFile());
  const { appendable, usesDictionary, attributes } = ROW_FORMATS[type];
  if (append && !appendable) findings.error([...path, 'append'], MESSAGES.noAppend(type));
  if (items.length === 0) findings.error([...path, 'items'], MESSAGES.noItems());
  const format = checkFormat(output, [...path, 'format'], context);
  const columns: ColumnPlan[] = [];
  let count = 0;
  for (const [index, item] of items.entries()) {
    const checked = values.check(item, [...path, 'items', index]);
    if (!checked) continue;
    const column = columnOf(item, checked.value);
    count += column.values.length;
    if (count > MAX_VALUES) break;
    const repeated = columns.some(({ name }) => name === column.name) ? MESSAGES.sameName(column.name) : undefined;
    const fault = nameFault(column.name) ?? repeated ?? (format && elementFault(column, format));
    if (fault) findings.error([...path, 'items', index, item.name ? 'name' : 'item'], fault);
    else columns.push(column);
  }
  if (count > MAX_VALUES) findings.error([...path, 'items'], MESSAGES.manyValues(MAX_VALUES));
  const bytes = usesDictionary ? 0 : attributes({ file, columns }).recordBytes;
  if (bytes > MAX_RECORD_BYTES) findings.error([...path, 'items'], MESSAGES.wideRecord(bytes, MAX_RECORD_BYTES));
  const record = format && { recordBytes: format.recordBytes, elements: format.elements };
  return { lineset, file, type, append, columns, format: record };
}

function checkFormat({ type, format }: OutputFile, path: Path, context: LayoutContext): Format | undefined {
  const { findFormat, findings } = context;
  if (!ROW_FORMATS[type].usesDictionary) {
    const users = OUTPUT_TYPES.filter((other) => ROW_FORMATS[other].usesDictionary).join(' or ');
    return format === '' ? undefined : findings.error(path, MESSAGES.onlyFor('A format', `type ${users}`));
  }
  if (format === '') return findings.error(path, MESSAGES.needsFormat(type));
  return findFormat(format) ?? findings.error(path, MESSAGES.noFormat(format));
}

/** An array that has no index and no column calculation is written whole. `TURNOVER(6)` is named TURNOVER-6. */
function columnOf({ item, name: given }: OutputItem, value: Expression): ColumnPlan {
  const name = given || item.replace(/^\?|^[^.(]*\.|[ )]/g, '').replace('(', '-');
  const inner = value.op === 'convert' ? value.operand : value;
  if (inner.op !== 'item' || inner.elements === undefined || inner.index)
    return { name, type: value.type, values: [value] };
  const values = Array.from({ length: inner.elements }, (_, place) => elementOf(value, place));
  return { name, type: value.type, elements: inner.elements, values };
}

function elementFault({ name, type, values }: ColumnPlan, format: Format): string | undefined {
  const element = format.elements.find((one) => one.name === name);
  const names = format.elements.map((one) => one.name);
  if (!element) return MESSAGES.noElement(name, format.name, names);
  const held = valueTypeOf(element);
  if (commonType(held, type) && element.count === values.length) return undefined;
  return MESSAGES.elementDiffers(name, describe(held, element.count), describe(type, values.length));
}

function describe({ kind }: ValueType, count: number): string {
  return count > 1 ? `an array of ${count}, each ${TYPE_NAMES[kind]}` : TYPE_NAMES[kind];
}
