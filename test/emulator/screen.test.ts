import { describe, expect, test } from 'vitest';
import { desk, host, numbered } from './notation.ts';

const pad = (count) => ' '.repeat(count);

describe('parsing', () => {
  test('ESC [ starts a field, and is not ANSI', () => host('a~[2Jb').shows('a2Jb^'));
  test('unknown sequences are swallowed', () => host('a~&z1q2Qb~*dFc~<d~(Ae').shows('abcde^'));
  test('a backslash ends a sequence', () => host('~&k0\\a').shows('a^'));
  test('NUL and DEL are ignored', () => host('a<NUL><DEL>~&a<NUL>3Cb').shows('a  b^'));
  test('ENQ is answered inside a sequence', () => host('~&a<ENQ>3Cb').sent('<ACK>').shows('   b^'));
  test('DC1 is obeyed inside a sequence', () => host('~*s^~&a<DC1>3C').sent('70092<CR>').at(0, 3));
  test('a new escape abandons a broken sequence', () => host('~&a12~Cx').shows(' x^'));
  test('printer data is swallowed', () => host('~&p4W~J\r\nok').shows('ok^'));
  test('BS moves without erasing, and stops at column 0', () => host('ab<BS><BS><BS>').shows('^ab'));
  test('LF keeps the column', () => host('ab\nc').shows('ab|  c^'));
  test('Display Functions shows controls, and still starts new lines', () =>
    host('~Y~J\r\na~Z~Cb').shows('␛J␍␊|a␛Z b^'));
  test('with strap B, spaces after CR only move', () => host('~&s1Babc\r  X\n\r\nab<BS> ').shows('abX||a ^'));
  test('seven bits strip parity', () => host('Ãb', { sevenBit: true }).shows('ab^'));
  test('a key struck inside a sequence harms neither', () => host('~&k1B~&a').type('x').host('5Cy').shows('x    y^'));
});

describe('the cursor', () => {
  test('wraps at once in the last column', () => host('x'.repeat(80)).at(1, 0));
  test('stays in the last column with strap C', () => host('~&s1C~&a78Cabc').shows(`${pad(78)}a^c`));
  test('wraps round the screen without rolling', () =>
    host('top\r~A').at(23, 0).host('~B~D').at(23, 79).host('~C').shows('^top'));
  test('is addressed in either order, and keeps what is left out', () =>
    host('~&a6y19C').at(6, 19).host('~&a3c2Y').at(2, 3).host('~&a9X').at(2, 9));
  test('moves by signed values', () => host('~&a6y19C~&a+15c-2R').at(4, 34));
  test('is clamped to the screen', () => host('~&a99y999C').at(23, 79).host('~&a-99y-999C').at(0, 0));
  test('rolls just enough to show a memory row', () =>
    host(numbered(100)).host('~&a10r0C').starts('10').at(0, 0).host('~&a64R').starts('41').at(23, 0));
  test('is reported by memory row and by screen row', () =>
    host(numbered(41)).host('~&a20C~a<DC1>').sent('~&a020c040R<CR>').host('~`<DC1>').sent('~&a020c023Y<CR>'));
  test('goes home to the top of memory, and down below the last line', () =>
    host(numbered(40)).host('~H').starts('0').at(0, 0).host('~F').starts('17').at(23, 0));
  test('has 132 columns on request', () =>
    host('~&w6f132X~&a120Cx').at(0, 121).is({ columns: 132 }).host('~&w6f80X').at(0, 79).starts(''));
});

describe('display memory', () => {
  test('rolls until the first or last line is on top', () => host('a\r\nb~S~S').shows('b').host('~T~T').shows('a|b'));
  test('turns pages', () => host(numbered(60)).host('~H~U').starts('24').host('~U~V').starts('24'));
  test('loses its oldest line after eight pages', () => host(numbered(200)).host('~H').starts('8'));
  test('keeps locked rows while the rest rolls', () =>
    host('head\r\n~l').host(numbered(30)).starts('head', '7').host('~H').starts('head', '0').at(1, 0));
  test('turns a page less the locked rows', () =>
    host('head\r\n~l').host(numbered(60)).host('~H~U').starts('head', '23'));
  test('ignores memory rows and line edits under memory lock', () =>
    host('head\r\n~l~&a5R').at(1, 0).host('~&a0Y~M~L').shows('^head').host('~m~M').shows('^'));
  test('locked in row 0, stops when it is full', () => host('~l').host(numbered(300)).host('~H').starts('0'));
});

describe('looking back at a prompt', () => {
  const scrolled = () =>
    desk(`${numbered(40)}\r\n:<DC1>`)
      .type('<PrevPage>')
      .starts('0');
  test('typing returns to the prompt', () => scrolled().type('A').starts('17').at(23, 1).sent('A'));
  test("the host's text returns to where it left off", () => scrolled().host('x').starts('17').at(23, 2));
  test('moving the cursor stays, so that Enter can send an old line', () =>
    scrolled().type('<Down><Enter>').sent('1<CR>').starts('0'));
  test('a bare terminal stays', () => host(numbered(40)).type('<PrevPage>').host('x').starts('x'));
});

describe('editing', () => {
  test('Clear Display reaches the end of memory', () =>
    host(numbered(60)).host('~&a1r1C~J~F').shows('1|^').host('~H').shows('^0|1'));
  test('Clear Line leaves the cursor', () => host('abc\r\nd~&a0y1C~K').shows('a^|d'));
  test('lines are inserted and deleted', () => host('a\r\nb~L').shows('a|^|b').host('~A~M').shows('^|b'));
  test('insertion loses what passes the margin', () => host('abc~D~5\r~Qx~Ry').shows('xy^b'));
  test('deletion closes up', () => host('abc\r~P').shows('^bc'));
  test('wraparound carries to the next line and back', () =>
    host('~&a2C~5\rabcd~H~Nx').shows('x^ab|cd').host('~D~O').shows('^abc|d'));
});

describe('tabs and margins', () => {
  const stops = '~&a5C~1~&a10C~1\r';
  test('Tab visits the stops, then the next line', () => host(`${stops}\ta\tb~Ic`).shows('     a    b|c^'));
  test('back tab visits them in reverse', () => host(`${stops}\n~i`).at(0, 10).host('~i').at(0, 5));
  test('stops are cleared singly or all at once', () => host(`${stops}\t~2\r\t`).at(0, 10).host('~3\r\t').at(1, 0));
  test('text wraps between the margins', () => host('~&a2C~4~&a4C~5~Gabcd').shows('  abc|  d^').host('~9\r').at(1, 0));
  test('stops outside the margins are ignored', () => host(`${stops}~&a7C~5\r\t\t`).at(1, 0));
  test('format mode clears the margins', () => host('~&a5C~4~W~X\r').at(0, 0));
});

describe('marks', () => {
  const line = (text) => host(`~&k1B~&s1H${text}`).type('<Enter>');
  test('stay when their character is overwritten', () => line('a~&dBb\rxy').sent('x~&dBy<CR>'));
  test('replace the one in their column', () => line('~&dBab\r~&dD').sent('~&dDab<CR>'));
  test('move with inserted and deleted text', () => line('ab~&dBc\r~Qxy~R~P').sent('xyb~&dBc<CR>'));
  test('go with a cleared line', () => line('a~&dBb~D~Kc').sent('ac<CR>'));
  test('hide text, which is still sent', () => line('~&dsBpw~&d@!').starts('  !').sent('~&dsBpw~&d@!<CR>'));
  test('drop an SI that follows no SO', () => line('a<SI>b').sent('ab<CR>'));
});

describe('character sets', () => {
  test('SO draws lines, up to SI or the end of the line', () => host('<SO>R,t<SI>R<SO>.\r\n.').shows('┌─┐R│|.'));
  test('the alternate set can be the base set', () => host('~)@<SO>R~)B<SO>R').shows('R┌'));
  test('Roman-8 goes both ways', () => host('Grüße ½').shows('Grüße ½').type('e\u0301').sent('é'));
  test('a character outside Roman-8 is refused by name, and nothing is typed', () => {
    const bench = host();
    expect(() => bench.type('a\n5 €')).toThrow('The character € (U+20AC) in line 2 is not in Roman-8');
    bench.sent('');
    expect(desk().type('😀').sent('').events[0]).toContain('U+1F600');
  });
});

describe('resets', () => {
  test('a soft reset unlocks, cancels and keeps the screen', () =>
    host('a~&k1B~c~*s^~g<DC1>').is({ keyboardLocked: false, blockMode: true }).sent('').shows('a^'));
  test('a hard reset is power-on', () =>
    host('a~&k1B~Q~&f1k1d0Lx~&w6f132X~W~c~E').shows('^').is(host().terminal.status()).labelled('f1', 'f2'));
  test('the bell and a hang-up reach the owner', () => expect(desk('<BEL>~f').events).toEqual(['bell', 'hang up']));
});
