// Item edits: how a value is printed in its field. HP ALLBASE/BRW Reference Manual, "Positioning and Editing Items".

import { isException, isNumeric, NO_VALUE, type ValueType } from '../../base/index.ts';
import { encodeRoman8 } from '../../emulator/index.ts';
import type { Conventions } from './conventions.ts';
import { ADJUSTS, AFFIXES, type Edit, type EditFault, type Editor, type Edits } from './editor.ts';
import { MESSAGES } from './messages.ts';
import { fitNumberMask, numberEditor } from './number-mask.ts';
import { fitTextMask, textEditor } from './text-mask.ts';

/** Settles the edits for a value of `type`. */
export function fitEdits(edits: Edits, type: ValueType, conventions: Conventions): Edit | EditFault {
  const fitted = misplaced(edits, type) ?? (isNumeric(type) ? fitNumberMask : fitTextMask)(edits, type, conventions);
  if ('message' in fitted || fitted.zeroText.length <= fitted.len) return fitted;
  return { field: 'zeroText', message: MESSAGES.valueTooLong(fitted.zeroText, fitted.len) };
}

function misplaced(edits: Edits, type: ValueType): EditFault | undefined {
  const fault = (field: keyof Edits, meant: string): EditFault => ({ field, message: MESSAGES.onlyFor(field, meant) });
  if (isNumeric(type)) return edits.justify === 'C' ? fault('justify', 'strings, dates and times') : undefined;
  if (edits.scaling !== 0) return fault('scaling', 'numbers');
  if (edits.decimals !== undefined) return fault('decimals', 'numbers');
  if (edits.rounding !== 'R') return fault('rounding', 'numbers');
  const field = [...AFFIXES, ...ADJUSTS].find((name) => edits[name]);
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
