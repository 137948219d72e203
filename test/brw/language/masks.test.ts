import fc from 'fast-check';
import { expect, test } from 'vitest';
import { STANDARD_CONVENTIONS } from '../../../brw/language/conventions.ts';
import { seeded } from '../../support/seeded.ts';
import { edited } from './support.ts';

const dollars = { mask: 'ZZZ,ZZ9.99', len: 12, prefix: '$', adjustPrefix: true };
const brackets = {
  mask: 'ZZ9.99',
  negativePrefix: '(',
  negativeSuffix: ')',
  adjustNegativePrefix: true,
  adjustNegativeSuffix: true,
};

test.each([
  ['N2', '12.5', {}, '|           12.50|'],
  ['N6', '9999999999999.999999', {}, '|9999999999999.999999|'],
  ['I', '-42', {}, '|      -42|'],
  ['I', '1000', { len: 3 }, '|***|'],
  ['I', '-100', { len: 3 }, '|***|'],
  ['N2', '2000.90', dollars, '|   $2,000.90|'],
  ['N2', '0.95', dollars, '|       $0.95|'],
  ['N2', '-999.95', dollars, '|    -$999.95|'],
  ['N2', '-5', { ...dollars, adjustPrefix: false }, '|$      -5.00|'],
  ['N2', '0', { ...dollars, zeroText: 'SUBSET ONLY' }, '| SUBSET ONLY|'],
  ['N6', '-0.004', { mask: 'ZZ9.99' }, '|  0.00|'],
  ['N6', '999.995', { mask: 'ZZ9.99' }, '|******|'],
  ['N2', '-1.5', brackets, '|  (1.50)|'],
  ['N2', '1.5', brackets, '|   1.50 |'],
  ['N2', '1.5', { mask: 'Z9.9ZZ', suffix: '%', adjustSuffix: true }, '| 1.5%  |'],
  ['N2', '1.5', { mask: 'Z9.9ZZ', suffix: '%' }, '| 1.5  %|'],
  ['N2', '0', { mask: 'ZZ.ZZ' }, '|     |'],
  ['N2', '0.05', { mask: 'ZZ.ZZ' }, '|  .05|'],
  ['I', '0', { mask: 'ZZZ' }, '|   |'],
  ['I', '42', { mask: '09999' }, '|00042|'],
  ['I', '12345678', { mask: '999-99-9999' }, '|012-34-5678|'],
  ['I', '-7', { mask: 'ZZ9-' }, '|  7-|'],
  ['I', '7', { mask: 'ZZ9-' }, '|  7 |'],
  ['I', '7', { mask: '-Z9-' }, '|- 7-|'],
  ['N2', '1.5', { mask: 'z9.99 doz.' }, '| 1.50 doz.|'],
  ['I', '42', { mask: 'No. ZZ9' }, '|No.  42|'],
  ['I', '-7', { mask: '$ZZ9' }, '|$ -7|'],
  ['I', '1234567', { len: 7, scaling: 3, decimals: 1, rounding: 'T' }, '| 1234.5|'],
  ['N6', '0.1256', { mask: 'Z9.99', scaling: -2, decimals: 1 }, '|12.60|'],
  ['R', '-12345.678', {}, '|-1.234568E+04|'],
  ['R', '9.9999999e-5', {}, '| 1.000000E-04|'],
  ['R', '0', { len: 9 }, '| 0.00E+00|'],
  ['R', '2.675', { mask: 'Z9.99' }, '| 2.68|'],
  ['R', '1e70', { mask: 'Z9.99' }, '|*****|'],
  ['N2', 'NO_VALUE', dollars, '|            |'],
  ['N2', 'OVERFLOW', dollars, '|************|'],
  ['D', '1992-04-20', {}, '|04/20/92|'],
  ['D', '1992-04-05', { mask: 'Day, Month dd, yyyy' }, '|Sunday, April 5, 1992        |'],
  ['D', '1992-04-05', { mask: 'zd-MON-YY ddd "week" ww' }, '| 5-APR-92 096 week 14|'],
  ['D', '1992-09-05', { mask: 'Month', len: 5 }, '|*****|'],
  ['T', '16:22:09', {}, '|16:22|'],
  ['T', '0:02:09', { mask: 'hh:0m:0s AM', justify: 'R', len: 12 }, '| 12:02:09 AM|'],
  ['S6', 'Müller', { len: 3 }, '|Mül|'],
  ['S6', 'AB', { justify: 'C' }, '|  AB  |'],
  ['S7', '5551234', { mask: 'XXX-XXXX' }, '|555-1234|'],
  ['S6', '', { zeroText: 'none', justify: 'R' }, '|  none|'],
  ['S4', '\x1bH\fJ', {}, '| H J|'],
  [
    'N2',
    '1',
    { mask: 'ZZZZZZZZZZZZ9.99', len: 16, prefix: '$' },
    'mask: Edit mask too long for item: it needs 17, the length is 16',
  ],
  ['N2', '1', { mask: 'Z9', decimals: 1 }, 'decimals: The edit mask has no room for 1 decimals'],
  ['N2', '1', { mask: '##.##' }, 'mask: The edit mask needs a 9 or a Z'],
  ['D', '1992-04-05', { mask: '99/99/99' }, 'mask: The edit mask needs codes such as 0m/0d/yy'],
  ['S4', 'A', { prefix: '$' }, 'prefix: prefix applies only to numbers'],
])('%s %s with %j prints %s', (type, value, edits, expected) => expect(edited(type, value, edits)).toBe(expected));

test("a site's conventions change the punctuation, the default masks and the fills", () => {
  const german = {
    ...STANDARD_CONVENTIONS,
    decimalPoint: ',',
    thousands: '.',
    dateMask: '0d.0m.yyyy',
    noValueFill: '-',
  };
  expect(edited('N2', '2000.90', { mask: 'Z,ZZ9.99' }, german)).toBe('|2.000,90|');
  expect(edited('D', '1992-04-20', {}, german)).toBe('|20.04.1992|');
  expect(edited('I', 'NO_VALUE', { len: 2 }, german)).toBe('|--|');
});

test('a mask with commas prints what Intl prints', () => {
  const amounts = fc.oneof(fc.bigInt(-(10n ** 19n) + 1n, 10n ** 19n - 1n), fc.bigInt(-(10n ** 10n), 10n ** 10n));
  const modes = { R: 'halfExpand', T: 'trunc', C: 'ceil', F: 'floor' };
  const property = fc.property(amounts, fc.constantFrom(...'RTCF'), (units, rounding) => {
    const text = `${units}E-6`;
    const options = {
      minimumFractionDigits: 2,
      maximumFractionDigits: 2,
      roundingMode: modes[rounding],
      signDisplay: 'negative',
    };
    const expected = new Intl.NumberFormat('en-US', options).format(text);
    expect(edited('N6', text, { mask: 'ZZZ,ZZZ,ZZZ,ZZZ,ZZ9.99', rounding })).toBe(`|${expected.padStart(22)}|`);
  });
  fc.assert(property, seeded(400));
});

test('any edits are refused, or print within their field', () => {
  const codes = ['9', 'Z', 'Z', '.', ',', '-', 'E+99', '$', ' ', 'X', '"', '0m', 'dd', 'Month', 'AM', 'hh'];
  const affix = fc.constantFrom('', '', '$', 'CR ');
  const mask = fc.array(fc.constantFrom(...codes), { maxLength: 8 }).map((parts) => parts.join(''));
  const len = fc.option(fc.integer({ min: 1, max: 255 }), { nil: undefined });
  const numeric = {
    prefix: affix,
    negativeSuffix: affix,
    adjustPrefix: fc.boolean(),
    adjustNegativeSuffix: fc.boolean(),
  };
  const scales = { scaling: fc.integer({ min: -12, max: 12 }), decimals: fc.nat(9), zeroText: affix };
  const number = fc.constantFrom(
    ['I', '0'],
    ['I', '-99'],
    ['N6', '-9999999999999.999999'],
    ['R', '-1e76'],
    ['R', '1e-77'],
  );
  const other = fc.constantFrom(['S9', 'ABCDEFGHI'], ['D', '1992-09-30'], ['T', '23:59:59']);
  const cases = fc.oneof(
    fc.tuple(number, fc.record({ mask, len, ...numeric, ...scales }, { requiredKeys: [] })),
    fc.tuple(other, fc.record({ mask, len, justify: fc.constantFrom(...'LRC') })),
  );
  const property = fc.property(cases, ([[type, value], edits]) => {
    expect(edited(type, value, edits)).toMatch(/^(\|[ -{]+\||\w+: .+)$/);
  });
  fc.assert(property, seeded(1500));
});
