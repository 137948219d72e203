// The forms of Item Edits. HP ALLBASE/BRW Reference Manual, "Numeric/Integer Item Edits Screen".
// Unverified: the Item Edits forms for dates, times and strings are guesses, as are mask codes but 9, Z and 0m/0d/yy.

import type { TypeKind } from '../../base/index.ts';
import { choice, type Field, type Form, form, integer, rule } from '../../forms/index.ts';
import { MARK } from './fields.ts';
import { panel } from './text.ts';

const COLUMN = 23;

const COMMON = {
  item: { label: 'Item', row: 2, col: COLUMN, width: 30, display: true },
  place: { label: 'Line/position', row: 2, col: 69, width: 7, display: true },
  len: {
    label: 'Length',
    row: 4,
    col: COLUMN,
    width: 3,
    type: integer(1, 255),
    help: 'The columns that the item takes, as on Define Lines. Blank fits it to the mask.',
  },
};

function mask(row: number, help: string): Field {
  return { label: 'Edit Mask', row, col: COLUMN, width: 40, help: `${help} Blank brings back the usual mask.` };
}

function affix(name: string, adjust: string, label: string, row: number, col: number): Record<string, Field> {
  const help =
    'Text to stand before or after the digits, such as $ or CR. It needs room within Length. Negative numbers have a pair of their own.';
  return {
    [name]: { label, title: 'Prefix or Suffix', row, col, width: 4, help },
    [adjust]: {
      ...MARK,
      label: 'Adjust',
      row,
      col: col + 14,
      help: 'X sets that text right beside the digits, not at the edge of the field.',
    },
  };
}

const NUMERIC_FIELDS = {
  ...COMMON,
  scaling: {
    label: 'Scaling',
    row: 4,
    col: 37,
    width: 3,
    type: integer(-12, 12),
    help: 'Moves the point left: 3 prints thousands. A negative number moves it right.',
  },
  decimals: {
    label: 'Decimals',
    row: 4,
    col: 53,
    width: 1,
    type: integer(0, 9),
    help: 'The decimal places that are kept after scaling.',
  },
  rounding: {
    label: 'Rounding',
    row: 4,
    col: 69,
    width: 1,
    type: choice('R', 'T', 'C', 'F'),
    help: 'R to the nearest, T toward zero, C up, F down.',
  },
  mask: mask(6, 'The picture of the number: ZZZ,ZZ9.99.'),
  ...affix('prefix', 'adjustPrefix', 'Prefix', 9, COLUMN),
  ...affix('suffix', 'adjustSuffix', 'Suffix', 10, COLUMN),
  ...affix('negativePrefix', 'adjustNegativePrefix', 'Prefix', 13, COLUMN),
  ...affix('negativeSuffix', 'adjustNegativeSuffix', 'Suffix', 14, COLUMN),
  zeroText: { label: 'When zero print text', row: 16, col: COLUMN, width: 20, help: 'Printed in place of a zero.' },
};

const NUMERIC_LEGEND = [
  '9  always a digit                    .  the decimal point',
  'Z  a digit, but no leading or        ,  a separator, dropped with the zeros',
  '   trailing zero                        before it',
];

function numeric(title: string): Form {
  const texts = [
    ...rule(8, 'Positive numbers'),
    ...rule(12, 'Negative numbers'),
    ...panel(18, 22, 'Mask codes', NUMERIC_LEGEND),
  ];
  return form({ title: `${title} Item Edits`, fields: NUMERIC_FIELDS, texts });
}

function pictured(title: string, fields: Record<string, Field>, legend: readonly string[]): Form {
  return form({
    title: `${title} Item Edits`,
    fields: { ...COMMON, ...fields },
    texts: panel(13, 22, 'Mask codes', legend),
  });
}

export const EDIT_FORMS: Readonly<Record<TypeKind, Form>> = {
  N: numeric('Numeric'),
  I: numeric('Integer'),
  R: numeric('Real'),
  D: pictured('Date', { mask: mask(6, 'The picture of the date: 0m/0d/yy.') }, [
    '0m 0d     month and day, as 04          yy yyyy   the year',
    'zm zd     the same, with a blank for 0  Mon Month the name of the month',
    'mm dd     the same, without padding     Day       the name of the day',
    'ddd ww    day and week of the year',
    '',
    'Anything else prints as it stands.',
  ]),
  T: pictured('Time', { mask: mask(6, 'The picture of the time: 0h:0m:0s.') }, [
    '0h 0m 0s  hours, minutes and seconds, as 09',
    'zh hh     hours with a blank for the 0, or without padding',
    'AM        AM or PM, with hours from 1 to 12',
    '',
    'Anything else prints as it stands.',
  ]),
  S: pictured(
    'String',
    {
      mask: mask(6, 'Spreads the characters out: XXX-XXXX.'),
      justify: {
        label: 'Justify',
        row: 8,
        col: COLUMN,
        width: 1,
        note: 'L left, R right, C centre',
        type: choice('L', 'R', 'C'),
        help: 'Where the string sits in its columns.',
      },
      zeroText: {
        label: 'When blank print text',
        row: 10,
        col: COLUMN,
        width: 20,
        help: 'Printed in place of a blank string.',
      },
    },
    ['X  the next character of the string', '', 'Anything else prints as it stands.'],
  ),
};
