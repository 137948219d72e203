import { describe, expect, test } from 'vitest';
import { AnsiScreen } from '../support/ansi-screen.ts';
import { desk, numbered } from './notation.ts';

async function painted(bench, rows = 24, columns = 80) {
  const screen = new AnsiScreen(columns, rows);
  await screen.write(bench.terminal.repaint({ rows, columns }));
  return screen;
}

describe('enhancements belong to places', () => {
  test.each([
    ['each letter has its look', '~&dAa~&dBb~&dDc~&dHd~&dOe~&d@f', 'ABDHO'],
    ['a new mark restyles the text up to the next', 'abc~&dDd\r~C~&dB', '@BBD'],
    ['later text takes the style of its place', 'a~&dBbc~&d@d\rwxyz', '@BB'],
    ['the effect ends with the text of the line', '~&dJab\r\ncd', 'JJ'],
  ])('%s', async (_, text, letters) => {
    const screen = await painted(desk(text));
    expect([screen.enhancements(0), screen.enhancements(1)]).toEqual([letters, '']);
  });
});

describe('only changes are painted', () => {
  function change(before, after) {
    const bench = desk(before);
    bench.terminal.paint();
    return bench.host(after).terminal.paint();
  }
  test('nothing for the same text', () => expect(change('same', '\rsame')).toBe(''));
  test('one cell for one character', () => expect(change('same', '\rt')).toBe('\x1b[1;1Ht\x1b[1;2H'));
  test('one line when the screen rolls', () => expect(change(numbered(30), '\r\nnew').length).toBeLessThan(40));
});

describe('in a small window', () => {
  test('the rows and columns around the cursor are drawn', async () => {
    const screen = await painted(desk(`${numbered(24)}~&a60Cfar`), 3, 40);
    expect([screen.lines(), screen.cursor()]).toEqual([['', '', `${' '.repeat(20)}far`], { row: 2, column: 23 }]);
  });

  test('a form gives up its empty rows first', async () => {
    const screen = await painted(desk().form(`Title||Name [ab]${'|'.repeat(21)}Message`), 4);
    expect([screen.lines(), screen.cursor()]).toEqual([['Title', '', 'Name ab', 'Message'], { row: 2, column: 5 }]);
  });
});
