// Writes records in a format of the dictionary. HP ALLBASE/BRW Reference Manual, "Dictionary Output Files".

import type { Units, Value, ValueType } from '../../base/index.ts';
import {
  decimalsOf,
  fullYear,
  isException,
  realUnits,
  shiftUnits,
  unitsToReal,
  upshift,
  viewOf,
  yearOf,
} from '../../base/index.ts';
import { type Element, type Format, itemTypeOf, paddedWriter, spelled, subItemBytes } from '../../dictionary/index.ts';
import { isRealType, isTextType, numberWriter } from '../../records/index.ts';
import { layoutOf } from '../../tabular/index.ts';
import type { OutputTable, OutputTarget, OutputWriter, RowFormat } from './format.ts';

/** False if the value does not fit. */
type ElementWriter = (value: Units | string, record: Uint8Array, at: number) => boolean;

export const DICTIONARY_FORMAT: RowFormat = {
  title: 'dictionary format',
  help: 'DF has a record layout from the dictionary.',
  appendable: true,
  usesDictionary: true,
  attributes({ format }) {
    const { recordBytes, elements } = format as Format;
    const ascii = elements.every(({ storage }) => 'XUZ'.includes(storage.type));
    return { cctl: false, code: 0, recordBytes, format: 'F', ascii };
  },
  open: dictionaryWriter,
};

/**
 * An element that gets no item, an exception, too large a number or a date of another century is left blank or zero,
 * or NO_VALUE if it is nullable.
 */
function dictionaryWriter(
  { columns, format }: OutputTable,
  { sink, centuryRounding, overflow }: OutputTarget,
): OutputWriter {
  const { recordBytes, elements } = format as Format;
  const numbers = elements.filter((element) => !isTextType(itemTypeOf(element)));
  const unset = layoutOf('', numbers, recordBytes).empty;
  const fields = columns.flatMap(({ name, type }) => {
    const element = elements.find((one) => one.name === name) as Element;
    const write = elementWriter(element, type);
    const fits = yearFits(element, centuryRounding);
    return placesOf(element).map((at) => ({ name, write, fits, at }));
  });
  const record = new Uint8Array(recordBytes);
  const view = viewOf(record);
  return {
    write(values) {
      record.set(unset);
      for (const [index, { name, write, fits, at }] of fields.entries()) {
        const value = values[index] as Value;
        if (!isException(value) && !(fits(value) && write(value, record, at))) overflow(name);
      }
      sink.put(record, 0, recordBytes, view);
    },
  };
}

/** A year of two digits must read back as the same year. */
function yearFits({ date }: Element, centuryRounding: boolean): (value: Value) => boolean {
  if (date === undefined || date.includes('yyyy')) return () => true;
  return (value) => fullYear(yearOf(value as number) % 100, centuryRounding) === yearOf(value as number);
}

function placesOf(element: Element): number[] {
  return Array.from({ length: element.count }, (_, index) => element.offset + index * subItemBytes(element));
}

function elementWriter(element: Element, type: ValueType): ElementWriter {
  const stored = itemTypeOf(element);
  const pattern = element.date ?? element.time;
  if (isTextType(stored)) {
    const write = paddedWriter(stored.bytes);
    return (value, record, at) => {
      const text = pattern ? spelled(value as number, pattern, type) : (value as string);
      write(record, at, stored.letter === 'U' ? upshift(text) : text);
      return true;
    };
  }
  const [write, held, decimals] = [numberWriter(stored), decimalsOf(type), element.decimals ?? 0];
  const number = (value: Units): Units => {
    if (pattern) return Number(spelled(value as number, pattern, type).replace(/\D/g, ''));
    if (isRealType(stored)) return unitsToReal(value, held);
    return type.kind === 'R' ? realUnits(value as number, decimals, 'R') : shiftUnits(value, decimals - held);
  };
  return (value, record, at) => write(number(value as Units), record, at);
}
