import { describe, expect, test } from 'vitest';
import { desk, form, host } from './notation.ts';

describe('handshakes', () => {
  /** What goes at once, after one DC1, and after a second. */
  function stages(bench, start) {
    const steps = [start, () => bench.host('<DC1>'), () => bench.host('<DC1>')];
    return steps.map((step) => {
      bench.output = '';
      step(bench);
      return bench.output;
    });
  }
  const transfers = [
    ['Enter in block mode', '~&k1Bab\r', (bench) => bench.type('<Enter>'), 'ab<CR>', 'DC2 none DC2 none'],
    ['Enter in character mode', 'ab', (bench) => bench.type('<Enter>'), 'ab<CR>', 'none none DC2 none'],
    ['a softkey in page mode', '~&k1B~&s1D', (bench) => bench.type('<f8>'), '~w<RS>', 'DC2 none DC2 none'],
    ['a softkey otherwise', '', (bench) => bench.type('<f1>'), '~p<CR>', 'DC1 DC1 DC2 none'],
    ['the terminal ID', '', (bench) => bench.host('~*s1^'), '70092<CR>', 'DC1 DC1 DC2 none'],
    ['ESC d', 'ab~D', (bench) => bench.host('~d'), 'b<CR>', 'DC1 DC1 DC2 none'],
  ];
  for (const [name, setting, start, data, handshakes] of transfers) {
    test.each(['0g0H', '0g1H', '1g0H', '1g1H'].map((straps, at) => [straps, handshakes.split(' ')[at]]))(
      `${name} under straps %s takes %s`,
      (straps, handshake) => {
        const dc2 = setting.includes('1D') ? '<DC2>' : '<DC2><CR>';
        const expected = { none: [data, '', ''], DC1: ['', data, ''], DC2: ['', dc2, data] };
        expect(stages(host(`${setting}~&s${straps}`), start)).toEqual(expected[handshake]);
      },
    );
  }

  test('an earlier DC1 is remembered, once', () => host('<DC1><DC1>').type('<f1><f2>').sent('~p<CR>'));
  test('a status request forgets it', () => host('<DC1>~^').sent(''));
  test('Return and Break forget it', () =>
    host('<DC1>').type('<Return><f1>').sent('<CR>').host('~g<DC1>').type('<Break><f1>').sent('<Break>'));
  test('each DC1 releases one transfer, by priority', () =>
    host('~*s^~a~a~<TILDE>~^')
      .host('<DC1>')
      .sent('~\\?008920<CR>')
      .host('<DC1>')
      .sent('~|0500000<CR>')
      .host('<DC1>')
      .sent('~&a000c000R<CR>')
      .host('<DC1><DC1>')
      .sent('70092<CR>'));
  test('Enter locks the keyboard until its data has gone', () =>
    form('[  ]')
      .type('a<Enter>b')
      .is({ keyboardLocked: true })
      .host('<DC1>~h<DC1>')
      .sent('<DC2>a <RS>')
      .is({ keyboardLocked: false }));
  test('ESC d is ignored during an Enter', () =>
    form('[a]').type('<Enter>').host('~d<DC1><DC1>~h<DC1>').sent('<DC2>a<RS>'));
});

describe('what Enter sends', () => {
  test('a page of lines, from the cursor', () =>
    host('~&k1B~&s1Dab\r\n~&dBc~&a0y1C<DC1>').type('<Enter>').host('<DC1>').sent('<DC2>b<CR><LF>~&dBc<CR><LF><RS>'));
  test('fields at full width, from the cursor unless the host homes it', () =>
    form('[a ] [^b ] {c}').host('<DC1>').type('<Enter>').host('<DC1>').sent('<DC2>b <US>c<RS>'));
  test('every field with strap H', () => form('{a} [^b ]').host('~&s1H').type('<Enter>').sent('a<US>b <RS>'));
  test('RS alone when no field is left', () => form('[a] ^x').host('~d<DC1>').sent('<RS>'));
  test('one field in line mode', () => form('[a^b ] [c]').host('~&s0d1H').type('<Enter>').sent('b <CR>'));
  test('up to a block terminator', () =>
    host('~&k1B~&s1d1Hab~_cd').type('<Enter>').sent('ab<RS>').host('~d<DC1>').sent('cd<CR><LF><RS>'));
  test('RS for an empty line in character mode', () => host().type('<Enter>').sent('<RS><CR>'));
  test('LF too with Auto LF', () => host('~&k1Aa').type('<Enter><Return>').sent('a<CR><LF><CR><LF>'));
  test("the cursor's address first, on request", () => host('~&x1Cab').type('<Enter>').sent('~&a002c000Rab<CR>'));
  test('in Line Modify, the line without its prompt', () =>
    host(':')
      .type('LSTF')
      .host('LSTF\r\n:')
      .sent('LSTF')
      .type('<Modes><f1><Up><Right><InsertChar>I<Return>')
      .sent('LISTF<CR>'));
});

describe('status', () => {
  test('at power-on', () => host('~^<DC1>~<TILDE><DC1>').sent('~\\?008020<CR>~|0500000<CR>'));
  test('shows straps and modes', () => host('~&s1a1d1g1H~&k1b1C~^').sent('~\\?9<;020<RS>'));
  test('shows memory lock', () => host('\n~l~<TILDE><DC1>').sent('~|0500003<CR>'));
});

describe('softkeys', () => {
  test('take a label of two rows and a counted definition', () =>
    host('~&f2a3k14d3L  Add   Report~\rx<DC1>').labelled('f1', 'f2', 'Add Report').type('<f3>').sent('~<CR>x<CR>'));
  test('act as if typed when normal', () => host('~&f6LLISTF\r').type('<f1>').sent('LISTF<CR>'));
  test('stay in the terminal when local', () => host('~&f1a2k3L~Cx').type('<f2>').shows(' x^').sent(''));
  test('keep their definition at length 0, and lose it at -1', () =>
    host('~&f2a1d0Lx<DC1>').type('<f1>').sent('~p<CR>').host('~&f-1L').type('<f1>').sent(''));
  test('count and drop what is too long', () =>
    host(`~&f20d90L${'l'.repeat(20)}${'d'.repeat(90)}ok`)
      .shows('ok^')
      .type('<f1>')
      .sent('d'.repeat(80)));
  test('can be pressed by the host', () => host('~&f8E<DC1>').sent('~w<CR>'));
  test('cannot press themselves for ever', () => host('~&k1B~&f5L~&f1E~&f1Eok').shows('ok^'));
  test('still send while their labels are off', () => host('~&j@<DC1>').labelled('').type('<f1>').sent('~p<CR>'));
  test('give way to a message', () =>
    host('~&j5LHello!').shows('!').is({ message: 'Hello' }).labelled('').host('~&jC').labelled('f1'));
  test('switch modes in the Modes set', () =>
    host('~&jA').type('<f3>').is({ blockMode: true }).labelled('Line Modify', 'Modify All', 'Block Mode *'));
  test('can be locked to one set', () =>
    host('~&jS').type('<Modes>').labelled('f1').host('~&jR').type('<Modes>').labelled('Line Modify'));
});

describe('the keyboard', () => {
  test('loses keys while locked, but for Break and Reset', () =>
    host('~c').type('a<f1><Break>').sent('<Break>').type('<Reset>b').sent('b'));
  test('stays locked after Enter with auto lock', () => host('~&k1Ka').type('<Enter>').is({ keyboardLocked: true }));
  test('sends editing keys only with strap A', () =>
    host().type('<Down>').at(1, 0).sent('').host('~&s1A').type('<Down>').at(1, 0).sent('~B'));
  test('has caps lock and local echo', () => host('~&k1c1L').type('a').sent('A').shows('A^'));
  test('is cut off from the host in local mode', () => host('~&k0Rlost').type('a').shows('a^').sent(''));
  test('holds and frees output with Stop', () => host().type('<Stop><Stop>').sent('<DC3><DC1>'));
  test('refuses a key that it does not have', () => expect(() => host().type('<F1>')).toThrow('There is no key F1.'));
});

describe('typeahead', () => {
  test('releases a line for each DC1', () =>
    desk('<DC1>').type('a<Return>b<Return>c').sent('a<CR>').is({ waitingKeys: 3 }).host('<DC1>').sent('b<CR>'));
  test('does not wait for a host that sends no DC1', () => desk().type('a\nb\n<f1>').sent('a<CR>b<CR>~p<CR>'));
  test('keeps keys for the next form', () =>
    desk()
      .form('[ ]')
      .host('<DC1>')
      .type('a<Return>b')
      .host('~h~c<DC1>')
      .sent('<DC2>a<RS>')
      .form('x[  ]')
      .host('~b')
      .shows('x[^  ]')
      .host('<DC1>')
      .shows('x[b^ ]'));
  test.each([
    ['Break', '<Break>', '<Break>'],
    ['Control-Y', '\x19', '<EM>'],
  ])('%s never waits, and drops what does', (_, key, sent) =>
    desk('<DC1>').type('a\nb\n').type(key).host('<DC1>').sent(`a<CR>${sent}`),
  );
  test('a paste of 500 CRLF lines arrives whole, one line for each prompt', () => {
    const lines = Array.from({ length: 500 }, (_, line) => `ECHO é${line}`);
    const bench = desk(':<DC1>').paste(`${lines.join('\r\n')}\r\n`);
    for (const line of lines) bench.sent(`${line}<CR>`).host(`${line}\r\n:`).sent('').host('<DC1>');
    bench.sent('').is({ waitingKeys: 0 });
  });
  test('is bounded, and says so', () =>
    expect(desk('~c').paste('x'.repeat(1_000_001)).is({ waitingKeys: 0 }).events).toHaveLength(1));
});
