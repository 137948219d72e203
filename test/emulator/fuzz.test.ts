// Whatever the host sends and the user does, in any order.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KEYS } from '../../emulator/keys.ts';
import { SEQUENCES } from '../../emulator/sequences.ts';
import { AnsiScreen } from '../support/ansi-screen.ts';
import { seeded } from '../support/seeded.ts';
import { bytes, desk, numbered } from './notation.ts';

const names = Object.values(SEQUENCES).flatMap((rows) => rows.map(([name]) => name));
const number = fc.constantFrom('', '0', '1', '1', '2', '23', '79', '131', '191', '+3', '-3', '99999');
const parameters = fc
  .array(fc.tuple(number, fc.constantFrom(...'abcdeghklmrsxy')), { minLength: 1, maxLength: 3 })
  .map((pairs) => pairs.flat().join(''))
  .map((text) => text.slice(0, -1) + text.at(-1).toUpperCase());
const sequence = fc
  .tuple(fc.constantFrom(...names), parameters)
  .map(([name, rest]) => Buffer.from(`\x1b${name}${'&*'.includes(name[0]) ? rest : ''}`));
const phrase = fc.constantFrom(
  ...['\r\n', '<DC1>', '<DC1>', '<SO>', '<SI>', '\t', '<BS>', 'text é', 'x'.repeat(79), numbered(30), numbered(200)],
  ...['~&dB~[   ~]~&d@', '~&a75C~[\r\n~[ ', '~&k1B~&s1D~W', '~&w6f132X', '~&w6f80X', '~Z~&k1R~b', '~[31m~]0;x<BEL>'],
);
const fromHost = fc.oneof(sequence, sequence, phrase.map(bytes), phrase.map(bytes), fc.uint8Array({ maxLength: 6 }));
const act = fc.oneof(
  { weight: 5, arbitrary: fc.array(fromHost, { maxLength: 6 }).map((parts) => ['write', Buffer.concat(parts)]) },
  { weight: 3, arbitrary: fc.tuple(fc.constant('press'), fc.constantFrom(...KEYS.map(({ key }) => key))) },
  fc.tuple(fc.constantFrom('type', 'paste'), fc.string({ unit: fc.constantFrom(...'ab \t\r\n\x1b\x19\x08é€J') })),
  fc.tuple(fc.constant('click'), fc.integer({ min: -1, max: 25 }), fc.integer({ min: -1, max: 140 })),
);
const session = fc.array(act, { maxLength: 40, size: 'max' });

function play(bench, acts) {
  for (const [method, ...values] of acts) bench.terminal[method](...values);
  return bench;
}

const outcome = ({ terminal, output }) => JSON.stringify([output, terminal.save()]);

test('the result is the same however the bytes are split', () =>
  fc.assert(
    fc.property(session, fc.integer({ min: 1, max: 7 }), fc.boolean(), (acts, size, typeahead) => {
      const pieces = (data) =>
        Array.from({ length: Math.ceil(data.length / size) }, (_, at) => [
          'write',
          data.subarray(at * size, (at + 1) * size),
        ]);
      const split = acts.flatMap((one) => (one[0] === 'write' ? pieces(one[1]) : [one]));
      expect(outcome(play(desk('', { typeahead }), split))).toBe(outcome(play(desk('', { typeahead }), acts)));
    }),
    seeded(200),
  ));

test('a terminal restored from JSON goes on as the saved one would', () =>
  fc.assert(
    fc.property(session, session, (before, after) => {
      const [original, restored] = [play(desk(), before), desk()];
      restored.terminal.restore(JSON.parse(JSON.stringify(original.terminal.save())));
      original.output = '';
      expect(outcome(play(restored, after))).toBe(outcome(play(original, after)));
    }),
    seeded(100),
  ));

test('the cursor stays on the screen, memory stays bounded, and fields can be described', () =>
  fc.assert(
    fc.property(session, (acts) => {
      const bench = desk();
      for (const one of acts) {
        const { terminal } = play(bench, [one]);
        const { row, column } = terminal.cursor();
        expect(row >= 0 && row < 24 && column >= 0 && column < terminal.status().columns).toBe(true);
        expect(terminal.fields().filter(({ hasCursor }) => hasCursor).length).toBeLessThan(2);
      }
      const { lines, top } = bench.terminal.save().memory;
      expect(lines.length <= 192 && top >= 0 && top <= 192).toBe(true);
      expect(Math.max(0, ...lines.map(({ text }) => text.length))).toBeLessThanOrEqual(bench.terminal.status().columns);
    }),
    seeded(200),
  ));

test("painting changes gives the screen that painting afresh does, with none of the host's controls", () =>
  fc.assert(
    fc.asyncProperty(session, async (acts) => {
      const bench = desk();
      const ansi = acts.map((one) => play(bench, [one]).terminal.paint()).join('') + bench.terminal.paint();
      expect(ansi.replace(/\x1b\[(\?(?:7l|4[hl])|[\d;]*[HKLMmr])/g, '')).not.toMatch(/\p{Cc}/u);
      const [stepwise, afresh] = [new AnsiScreen(132), new AnsiScreen(132)];
      await Promise.all([stepwise.write(ansi), afresh.write(bench.terminal.repaint())]);
      const looks = (screen) => screen.lines().map((_, row) => screen.enhancements(row));
      expect([stepwise.lines(), stepwise.cursor()]).toEqual([bench.terminal.lines(), bench.terminal.cursor()]);
      expect(looks(stepwise)).toEqual(looks(afresh));
    }),
    seeded(60),
  ));

test.each([
  ['parameters', '~&a', '1c'],
  ['digits', '~&a', '9'],
  ['requests', '', '~^~a~d~*s^'],
  ['key presses', `~c~&f80L${'x'.repeat(80)}`, '~&f1E'],
  ['lines', '', '~L\n~&a+9999R'],
])('endless %s take bounded memory', (_, start, repeated) => {
  const bench = desk(start).host(repeated.repeat(12_000));
  const size = () => JSON.stringify(bench.terminal.save()).length;
  const before = size();
  bench.host(repeated.repeat(2_000));
  expect(size()).toBeLessThanOrEqual(before);
});
