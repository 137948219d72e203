import { describe, expect, test } from 'vitest';
import { desk, form, host } from './notation.ts';

describe('fields', () => {
  test('Tab skips protected text', () => form('No [^   ] Qty [  ]').type('7<Tab>').shows('No [7  ] Qty [^  ]'));
  test('format mode starts in the first unprotected field', () => form('a{ }|b[ ]').shows('a{ }|b[^ ]'));
  test('filling a field jumps to the next', () => form('[  ] {x} [  ]').type('abc').shows('[ab] {x} [c^ ]'));
  test('typing on protected text jumps first', () => form('[ ] ^Qty [  ]').type('7').shows('[ ] Qty [7^ ]'));
  test('after the last field the cursor rests outside, then goes home', () =>
    form('[  ] [^ ].').type('a').shows('[  ] [a]^.').type('b').shows('[b^ ] [a].'));
  test('Tab wraps from the last field to the first', () => form('[ ]|[^ ]').type('<Tab>').shows('[^ ]|[ ]'));
  test('back tab goes to the start of the field, then back, and does not wrap', () =>
    form('[  ] [a^b]').type('<BackTab>').shows('[  ] [^ab]').type('<BackTab><BackTab>').shows('[^  ] [ab]'));
  test('a transmit-only field can be changed after arrowing into it', () =>
    form('{ab}[^ ]').type('<Left><Left>x').shows('{x^b}[ ]'));
  test('fields may touch', () => form('[  ][  ]').type('a<Tab>b').shows('[a ][b^ ]'));
  test("the host's text obeys the same rules", () => form('a[  ]b[  ]').host('123').shows('a[12]b[3^ ]'));
  test('a form without fields takes no text', () => form('Wait').type('x').host('y').shows('^Wait'));
  test('Clear Line stops at the end of the field', () =>
    form('[a^bc] x [d]').type('<ClearLine>').shows('[a^  ] x [d]'));
  test('Clear Line does nothing on protected text', () => form('^x [d]').type('<ClearLine>').shows('^x [d]'));
  test('Clear Display blanks only unprotected fields', () =>
    form('[a^b] x {c}|y [d]').type('<ClearDisplay>').shows('[a^ ] x {c}|y [ ]'));
  test('insertion stays inside the field', () => form('[a^bc] [d]').type('<InsertChar>x').shows('[ax^b] [d]'));
  test('deletion stays inside the field', () => form('[^abc] [d]').type('<DeleteChar>').shows('[^bc ] [d]'));
  test('lines cannot be inserted or deleted', () => form('[a]|[b]').type('<InsertLine><DeleteLine>').shows('[^a]|[b]'));
  test('Return is a local carriage return', () => form('a [ ^ ]').type('<Return>').shows('^a [  ]').sent(''));
  test('Tab rolls to a field below the screen', () =>
    form(`[ ]${'|'.repeat(30)}x[ ]`)
      .type('<Tab>')
      .at(23, 1)
      .type('<Tab>')
      .at(0, 0));
  test('filling the last cell of the screen does not roll the form', () =>
    host('top~&a23y78C~[~&k1B~W').type('ab').starts('top'));

  const continued = '~&k1B~&s1d1H~&a0y78C~[~&a1y0C~[  ~] ~[ ~]~W';
  test('an unclosed field goes on in column 0 of the next line', () =>
    host(continued).type('abcde<Enter>').sent('abcd<US>e<RS>'));
  test('Tab takes a continued field as one', () => host(continued).type('<Tab>').at(1, 3));
  test('Clear Line takes a continued field as one', () =>
    host(continued).type('abcde<Home><Right><ClearLine><Enter>').sent('a   <US>e<RS>'));
  test('wraparound editing crosses the lines of a field', () =>
    host(continued)
      .type('abcd<Home>')
      .host('~O')
      .type('<Enter>')
      .sent('bcd <US> <RS>')
      .host('~h~Nx')
      .type('<Enter>')
      .sent('xbcd<US> <RS>'));
  test('a field closed by the wrap is not continued', () =>
    host('~&k1B~&s1d1H~&a0y78C~[ab~]~[c~]~W').type('<Enter>').sent('ab<US>c<RS>'));
  test('a hidden field shows nothing and sends all', () =>
    host('~&k1B~&s1d1H~&dS~[   ~]~&d@!~W').type('pw').shows('  ^ !').type('<Enter>').sent('pw <RS>'));
});

describe('with PC keys', () => {
  test('Backspace erases', () => form('[ab^c ]').type('<Backspace>').shows('[a^c  ]'));
  test('Backspace stops at the start of a field', () => form('[a][^b]').type('<Backspace>').shows('[a][^b]'));
  test('Backspace undoes the key that filled a field', () => form('[  ] [ ]').type('ab<Backspace>').shows('[a^ ] [ ]'));
  test('Escape starts no sequence in a form', () => form('[  ]').type('\x1bX').shows('[X^ ]'));
  test('Return submits, until that is switched off', () => {
    const bench = desk().form('[ ]').host('~&s1H').type('<Return>').sent(' <RS>');
    bench.terminal.configure({ returnSubmits: false });
    bench.type('<Return>').sent('');
  });
  test('Return stays Return under Auto LF', () => desk('~&k1a1B').type('a<Return>').shows('a|^').sent(''));
});

describe('pasting into a form', () => {
  test('a line or a tab goes to each field, and nothing is submitted', () =>
    desk().form('a[  ] b[  ]|c[  ]').host('<DC1>').paste('12\t3\r\n4\r\n').shows('a[12] b[3 ]|c[4^ ]').sent(''));
  test('what does not fit is left out, and the user is told', () => {
    const bench = desk().form('[  ] x [  ]').paste('12345\n6\n7').shows('[12] x [6^ ]');
    expect(bench.events).toEqual(['Some of the pasted text did not fit the form.']);
  });
  test('pasted sequences are only text', () => desk().form('x[    ]').paste('\x1bX\x1bJ\x1e').shows('x[XJ^  ]'));
  test('lines pasted at a prompt submit no form that appears meanwhile', () =>
    desk('<DC1>').paste('BRW\na\nb\n').sent('BRW<CR>').form('[  ] [  ]').host('<DC1>').shows('[a ] [b^ ]').sent(''));
});

describe('clicking', () => {
  const picture = 'Name [abc   ] Qty [  ]|Note';
  test('goes to the character', () => form(picture).click(0, 6).at(0, 6));
  test('goes no further than the text', () => form(picture).click(0, 10).at(0, 8));
  test('on a label goes to its field', () => form(picture).click(0, 13).at(0, 16));
  test('in a row without fields does nothing', () => form(picture).click(1, 2).at(0, 5));
  test('at a prompt does nothing', () => desk(':').click(5, 5).at(0, 1));
  test('on a locked keyboard does nothing', () => form(picture).host('~c').click(0, 13).at(0, 5));
});

describe('describing fields', () => {
  const labels = (picture) =>
    form(picture)
      .terminal.fields()
      .map(({ label }) => label);
  test('the label is the text to the left', () =>
    expect(labels('Title   Report name: [  ]  Copies . . . [ ]')).toEqual(['Report name', 'Copies']));
  test('or the heading of the column', () =>
    expect(labels('        Sort|Item    Order|----    -----|[    ]    [ ]|[    ]    [ ]')).toEqual([
      'Item',
      'Sort Order',
      'Item',
      'Sort Order',
    ]));
  test('a numbered row keeps its heading', () => expect(labels('   Item|1  [    ]')).toEqual(['Item 1']));
  test('the field under the cursor comes with its value', () =>
    expect(form('A [ ] B [x^y ]').terminal.field()).toEqual({
      row: 0,
      column: 6,
      width: 3,
      label: 'B',
      value: 'xy',
      hidden: false,
      transmitOnly: false,
      hasCursor: true,
    }));
  test('a hidden value stays hidden', () =>
    expect(desk('~&k1BPassword ~&dS~[abc~]~W').terminal.field()).toMatchObject({ value: '', hidden: true }));
});
