import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { numberReader, numberWriter, spellingsOf } from '../../records/numbers.ts';
import { itemComparer } from '../../records/order.ts';
import { textReader, textWriter } from '../../records/text.ts';
import { itemTypeName, wholeRange } from '../../records/types.ts';
import { seeded } from '../support/seeded.ts';
import { parseItemType } from './support.ts';

const typeOf = (name) => parseItemType(name).type;

function stored(name, text, decimals = 0) {
  const bytes = Buffer.alloc(typeOf(name).bytes);
  textWriter(typeOf(name), decimals)(text, bytes, 0);
  return bytes;
}

describe('byte layouts', () => {
  test.each([
    ['I1', '-2', 'fffe'],
    ['I2', '-2147483648', '80000000'],
    ['I4', '-9223372036854775808', '8000000000000000'],
    ['J4', '999999999999999999', '0de0b6b3a763ffff'],
    ['K4', '18446744073709551615', 'ffffffffffffffff'],
    ['P8', '-123', '0000123d'],
    ['P4', '12', '012f'],
    ['P28', '123456789012345678901234567', '123456789012345678901234567f'],
    ['Z4', '-120', '3031327d'],
    ['Z2', '7', '3037'],
    ['R2', '1', '40000000'],
    ['R2', '-2.5', 'c0500000'],
    ['R4', '0.1', '3f26666666666666'],
    ['R4', '0', '0000000000000000'],
    ['E2', '0.1', '3dcccccd'],
    ['E4', '1E+100', '54b249ad2594c37d'],
    ['E8', '1.5', '3fff8000000000000000000000000000'],
    ['X4', 'né', '6ec52020'],
  ])('%s holds %s as %s', (name, text, hex) => {
    expect(stored(name, text).toString('hex')).toBe(hex);
    expect(textReader(typeOf(name))(Buffer.from(`00${hex}`, 'hex'), 1)).toBe(text);
  });

  test('a plus sign is kept in P and Z, and U is upshifted', () => {
    expect(stored('P4', '+12').toString('hex')).toBe('012c');
    expect(stored('Z2', '+12').toString()).toBe('1B');
    expect(stored('U4', 'abc').toString()).toBe('ABC ');
    expect(spellingsOf(typeOf('Z2'), stored('Z2', '12')).map((key) => Buffer.from(key).toString())).toEqual([
      '12',
      '1B',
    ]);
  });

  test('decimals are scaled exactly', () => {
    expect(stored('P8', '-.5', 2).toString('hex')).toBe('0000050d');
    expect(textReader(typeOf('J2'), 2)(stored('J2', '1.2300E1', 2), 0)).toBe('12.30');
  });

  test.each([
    ['P4', '1a3c'],
    ['P4', '2020'],
    ['Z2', '2020'],
    ['Z2', '4131'],
    ['E2', '7fc00000'],
    ['E4', '7ff0000000000000'],
  ])('%s takes %s for junk', (name, hex) => {
    expect(numberReader(typeOf(name))(Buffer.from(hex, 'hex'), 0)).toBeUndefined();
    expect(textReader(typeOf(name))(Buffer.from(hex, 'hex'), 0)).toBeUndefined();
  });

  test.each([
    ['I1', '32768', '-32768 to 32767'],
    ['J1', '10000', '-9999 to 9999'],
    ['K1', '-1', '0 to 65535'],
    ['P4', '1000', '-999 to 999'],
    ['Z2', '1.5', 'not a whole number'],
    ['I2', '', 'not a number'],
    ['I2', '1,000', 'not a number'],
    ['R2', '1E78', 'too large or too small'],
    ['E2', '1E-50', 'too large or too small'],
    ['X2', 'abc', 'has 3 characters'],
    ['X2', '€', 'Roman-8 lacks'],
  ])('%s refuses "%s"', (name, text, reason) => expect(() => stored(name, text)).toThrow(reason));

  test('type names', () => {
    expect(parseItemType('12p8')).toEqual({ count: 12, type: { letter: 'P', bytes: 4 } });
    expect(itemTypeName(typeOf('J'), 3)).toBe('3J1');
    expect(['P3', 'E3', 'X0', '0X2', 'Q2'].map(parseItemType)).toEqual(Array(5).fill(undefined));
  });
});

describe('there and back', () => {
  test.each('I1 I2 I3 I4 J1 J2 J4 K1 K2 K4 P2 P16 P20 P400 Z1 Z16 Z40'.split(' '))('%s', (name) => {
    const type = typeOf(name);
    const [min, max] = wholeRange(type);
    const nearSafe = fc.bigInt(-9n, 9n).map((step) => (2n ** 53n + step) % max);
    const value = fc.oneof(fc.bigInt({ min, max }), nearSafe);
    fc.assert(
      fc.property(value, value, (a, b) => {
        const expected = Number.isSafeInteger(Number(a)) ? Number(a) : a;
        const bytes = Buffer.alloc(type.bytes);
        expect(numberWriter(type)(expected, bytes, 0)).toBe(true);
        expect(numberReader(type)(bytes, 0)).toBe(expected);
        expect(stored(name, textReader(type, 3)(bytes, 0), 3)).toEqual(bytes);
        expect(Math.sign(itemComparer(type)(bytes, 0, stored(name, String(b)), 0))).toBe(Math.sign(Number(a - b)));
      }),
      seeded(),
    );
  });

  test.each(['R2', 'R3', 'R4', 'E2', 'E4'])('any bits of %s survive as text', (name) => {
    const type = typeOf(name);
    fc.assert(
      fc.property(fc.uint8Array({ minLength: type.bytes, maxLength: type.bytes }), (bytes) => {
        const value = Number(numberReader(type)(bytes, 0));
        fc.pre(Math.abs(value) > 1e-300);
        const text = textReader(type)(bytes, 0);
        expect(stored(name, text)).toEqual(Buffer.from(bytes));
        expect(Number(text) / value).toBeCloseTo(1, Math.abs(value) > 1e-37 ? 6 : -1);
      }),
      seeded(),
    );
  });

  test('E4 agrees with the doubles of JavaScript, and R4 holds them', () =>
    fc.assert(
      fc.property(fc.double({ min: 1e-70, max: 1e70, noNaN: true }), (value) => {
        expect(stored('E4', String(value)).readDoubleBE()).toBe(value);
        const bytes = Buffer.alloc(8);
        numberWriter(typeOf('R4'))(-value, bytes, 0);
        expect(numberReader(typeOf('R4'))(bytes, 0)).toBe(-value);
      }),
      seeded(),
    ));
});
