import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkExpression } from '../../../brw/language/check.ts';
import { maskMatcher } from '../../../brw/language/pattern.ts';
import { printFormula } from '../../../brw/language/print.ts';
import { seeded } from '../../support/seeded.ts';
import { evaluate, holds, refusal, scopeWith } from './support.ts';

const MILLION = 10n ** 6n;
const absolute = (whole) => (whole < 0n ? -whole : whole);
const rounded = (top, bottom) =>
  ((2n * absolute(top) + absolute(bottom)) / (2n * absolute(bottom))) * (top < 0n === bottom < 0n ? 1n : -1n);

/** A fixed-point number with 0 to 6 decimals, of any size, and its value in millionths. */
const fixed = fc.tuple(fc.nat(6), fc.integer({ min: 0, max: 13 })).chain(([decimals, digits]) => {
  const bound = 10n ** BigInt(decimals + digits) - 1n;
  return fc.bigInt(-bound, bound).map((units) => ({
    item: [`N${decimals}`, `${units}E-${decimals}`],
    millionths: units * 10n ** BigInt(6 - decimals),
  }));
});

const MODEL = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => rounded(a * b, MILLION),
  '/': (a, b) => (b === 0n ? 'DIVIDE_BY_ZERO' : rounded(a * MILLION, b)),
};

test('fixed-point arithmetic agrees with BigInt millionths', () => {
  const property = fc.property(fixed, fc.constantFrom(...Object.keys(MODEL)), fixed, (a, op, b) => {
    const row = { A: a.item, B: b.item };
    const exact = MODEL[op](a.millionths, b.millionths);
    const result = evaluate(`A ${op} B`, { row });
    const [whole, fraction = ''] = result.split('.');
    const got = /\d/.test(result) ? BigInt(whole + fraction.padEnd(6, '0')) : result;
    expect(got).toBe(typeof exact === 'bigint' && absolute(exact) >= 10n ** 19n ? 'OVERFLOW' : exact);
    expect([holds('A < B', { row }), holds('A + 0 = A', { row })]).toEqual([a.millionths < b.millionths, true]);
  });
  fc.assert(property, seeded(800));
});

test('date arithmetic agrees with Date', () => {
  const day = fc.date({ min: new Date('0100-01-01'), max: new Date('9000-01-01'), noInvalidDate: true });
  const iso = (date) => date.toISOString().slice(0, 10);
  const property = fc.property(day, fc.integer({ min: -30_000, max: 30_000 }), (date, days) => {
    const later = iso(new Date(date.getTime() + days * 86_400_000));
    expect(evaluate(`ADD_DAYS ('${iso(date)}', ${days})`)).toBe(later);
    expect(evaluate(`DAYS_DIFF ('${later}', '${iso(date)}')`)).toBe(String(days));
    expect(evaluate(`DAY_OF_WEEK ('${iso(date)}')`)).toBe(String(date.getUTCDay() || 7));
  });
  fc.assert(property, seeded(200));
});

test('patterns agree with regular expressions, and never backtrack for long', () => {
  const text = (letters) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 7 });
  const property = fc.property(text('ab1@'), text('ab@?#'), (value, pattern) => {
    const source = pattern.replaceAll('?', '.').replaceAll('@', '.*').replaceAll('#', '\\d');
    expect(maskMatcher(pattern)(value)).toBe(new RegExp(`^${source}$`).test(value));
  });
  fc.assert(property, seeded(2000));
  expect(maskMatcher(`${'@a'.repeat(120)}b`)('a'.repeat(255))).toBe(false);
});

const { number: formula } = fc.letrec((tie) => {
  const [number, condition] = [tie('number'), tie('condition')];
  const spelled = (...parts) =>
    fc
      .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
      .map((words) => words.join(' '));
  const leaves = ['0', '3', '999999999', '1.5', '2E30', '1E-3', 'PRICE', 'MISSING', 'JUNK', 'NO_VALUE', 'TURNOVER'];
  const calls = ['ABS', 'SQRT', 'EXP', 'TO_INTEGER', 'TO_NUMERIC', 'TO_REAL', 'TURNOVER', '-'];
  return {
    number: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...leaves),
      spelled('(', number, fc.constantFrom('+', '-', '*', '/', 'MOD', '**'), number, ')'),
      spelled('(', fc.constantFrom(...calls), '(', number, '))'),
      spelled('DIGIT_OF (', number, ',', number, ')'),
      spelled('TO_NUMERIC (SUBSTRING (TO_STRING (', number, '),', number, ',', number, '))'),
      spelled('DAY_OF_YEAR (', fc.constantFrom('ADD_DAYS', 'SUB_YEARS'), '(DATE,', number, '))'),
      spelled('(IF', condition, 'THEN', number, 'ELSE', number, ')'),
      spelled('(', number, 'OF (', number, ',', number, '))'),
      spelled('(', fc.constantFrom('SUM', 'AVG', 'MAX', 'INDEX_MIN', 'COUNT'), 'i = 1 TO 3 OF i *', number, ')'),
    ),
    condition: fc.oneof(
      { maxDepth: 2 },
      spelled('PRICE', fc.constantFrom('=', '<>', '<', '>='), number),
      spelled('NOT (', condition, 'OR', number, 'IN (', number, ', 3))'),
    ),
  };
});

test('any sound formula gives a value, and its listing means the same', () => {
  const property = fc.property(formula, (text) => {
    const value = evaluate(text);
    expect(value).toMatch(/^(-?\d[\d.e+-]*|[A-Z_]+)$/);
    expect(evaluate(printFormula(checkExpression(text, scopeWith())))).toBe(value);
  });
  fc.assert(property, seeded(300));
});

test('any jumble of words is evaluated or refused', () => {
  const words =
    `( ) , + - ** & = <> < << >> " ' ? ?P IF THEN ELSE NOT OR IN OF TO MATCHES SATISFIES SUM i 1 1.5 1E999 9:00 '1/1'
    "A" CITY DATE TURNOVER T. SUBSTRING ABS NO_VALUE ERROR_VALUE constructor é`.split(/\s+/);
  const jumble = fc.array(fc.constantFrom(...words), { maxLength: 7 }).map((parts) => parts.join(' '));
  const kinds = fc.constantFrom('single', 'list', 'predicate');
  const property = fc.property(
    fc.oneof(jumble, fc.string()),
    kinds,
    fc.constantFrom(...'SNIRDT'),
    (text, kind, type) => {
      const parameters = [{ name: 'P', kind, type }];
      const outcomes = [
        refusal(text, () => evaluate(text, { parameters })),
        refusal(text, () => holds(text, { parameters })),
        refusal(text, () => holds('NO_VALUE SATISFIES ?P', { parameters: [{ ...parameters[0], value: text }] })),
      ];
      for (const outcome of outcomes) expect(outcome).not.toMatch(/undefined|NaN/);
    },
  );
  fc.assert(property, seeded(800));
});
