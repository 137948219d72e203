// Item edits: how a value is printed in its field. HP ALLBASE/BRW Reference Manual, "Positioning and Editing Items".
import { encodeRoman8 } from '../../emulator/roman8.ts';
import { create, type PlacedItem } from '../spec/schema.ts';
import { MESSAGES } from './messages.ts';
import { fitNumberMask, numberEditor } from './number-mask.ts';
import { fitTextMask, textEditor } from './text-mask.ts';
import { isException, isNumeric, NO_VALUE, type Value, type ValueType } from './value.ts';

/** What a site can choose. Masks are always written with a period and commas. */
export interface Conventions {
  readonly dateMask: string;
  readonly timeMask: string;
  readonly decimalPoint: string;
  readonly thousands: string;
  /** The characters that fill the field of a missing value, and of an error. */
  readonly noValueFill: string;
  readonly errorFill: string;
}

export const STANDARD_CONVENTIONS: Conventions = {
  dateMask: '0m/0d/yy',
  timeMask: '0h:0m',
  decimalPoint: '.',
  thousands: ',',
  noValueFill: ' ',
  errorFill: '*',
};

/** The edits as they were specified. */
export type Edits = Omit<PlacedItem, 'item' | 'pos' | 'colCalc' | 'precision' | 'suppRep'>;

/** The same with the length and the mask settled. A string's mask may stay blank. */
export type Edit = Edits & { readonly len: number };

/** Writes a value into a blank field that starts at `at`. False if it is too wide, and errors fill the field. */
export type Editor = (value: Value, line: Uint8Array, at: number) => boolean;

/** A fault in one of the edits. */
export interface EditFault {
  readonly field: keyof Edits;
  readonly message: string;
}

/** Marked as pure, so that a report's thread loads without the schema. */
const UNSET = /* @__PURE__ */ create('placedItem', { item: 'UNSET' });
const AFFIXES = ['prefix', 'suffix', 'negativePrefix', 'negativeSuffix'] as const;
const ADJUSTS = ['adjustPrefix', 'adjustSuffix', 'adjustNegativePrefix', 'adjustNegativeSuffix'] as const;
const FOR_NUMBERS = ['scaling', 'decimals', 'rounding', ...AFFIXES, ...ADJUSTS] as const;

/** Settles the edits for a value of `type`. */
export function fitEdits(edits: Edits, type: ValueType, conventions: Conventions): Edit | EditFault {
  const fitted = misplaced(edits, type) ?? (isNumeric(type) ? fitNumberMask : fitTextMask)(edits, type, conventions);
  if ('message' in fitted || fitted.zeroText.length <= fitted.len) return fitted;
  return { field: 'zeroText', message: MESSAGES.valueTooLong(fitted.zeroText, fitted.len) };
}

function misplaced(edits: Edits, type: ValueType): EditFault | undefined {
  const fault = (field: keyof Edits, meant: string): EditFault => ({ field, message: MESSAGES.onlyFor(field, meant) });
  if (isNumeric(type)) return edits.justify === 'C' ? fault('justify', 'strings, dates and times') : undefined;
  const field = FOR_NUMBERS.find((name) => edits[name] !== UNSET[name]);
  if (field) return fault(field, 'numbers');
  return edits.zeroText !== '' && type.kind !== 'S' ? fault('zeroText', 'numbers and strings') : undefined;
}

export function editor(edit: Edit, type: ValueType, conventions: Conventions): Editor {
  const write = (isNumeric(type) ? numberEditor : textEditor)(edit, type, conventions);
  const [noValue, error] = encodeRoman8(conventions.noValueFill.padEnd(1) + conventions.errorFill.padEnd(1));
  const { len } = edit;
  return (value, line, at) => {
    if (!isException(value) && write(value, line, at)) return true;
    line.fill((value === NO_VALUE ? noValue : error) as number, at, at + len);
    return isException(value);
  };
}
