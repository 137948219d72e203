import { expect, test } from 'vitest';
import { desk, form, host } from './notation.ts';

test('ESC j shows the definitions, and ESC k brings the screen back', () => {
  const bench = host('hi~j<DC1>');
  expect(bench.terminal.lines().slice(2, 4)).toEqual(['f1   Kind T   Label    f1', '␛p']);
  bench.host('~k').shows('hi^').type('<f8>').sent('~w<CR>');
});

test.each([host, desk])('a key defined in the menu types its command', (start) => {
  const bench = start(':<DC1>').type('<DefineKeys>n<ClearLine>Show<Tab>Jobs<Tab>SHOWJOB<Return><Enter>');
  bench.sent('').shows(':^').labelled('Show Jobs', 'f2').type('<f1>').sent('SHOWJOB<CR>');
});

test('a definition keeps its full width and its trailing spaces', () => {
  const long = 'x'.repeat(80);
  host(`~&f1k80L${long}~&f2k3Lab ~j~k`).type('<f1><f2>').sent(`${long}ab `);
});

test("the host's output closes the menu, and lands behind it", () => host('a~jb').shows('ab^'));

test('a form is as it was after the menu', () =>
  form('No [7^ ]').type('<DefineKeys><InsertChar><DefineKeys>').shows('No [7^ ]').is({ insertMode: false }));

test('Smooth Scroll is starred, and passed on to the ANSI terminal', () => {
  const { terminal } = desk('~&jA').type('<f5>');
  expect(terminal.labels()[4]).toBe('Smooth Scroll*');
  expect(terminal.paint()).toContain('\x1b[?4h');
  terminal.press('f5');
  expect(terminal.paint()).toBe('\x1b[?4l');
});
