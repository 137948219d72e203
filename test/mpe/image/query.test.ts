import fc from 'fast-check';
import { beforeEach, describe, expect, test } from 'vitest';
import type { Host } from '../../../mpe/host/host.ts';
import { editNumber, editText } from '../../../mpe/programs/query/mask.ts';
import { matcher } from '../../../mpe/programs/query/pattern.ts';
import { bareHost, readText } from '../../support/host.ts';
import { seeded } from '../../support/seeded.ts';
import { matching, SHOP, type User, userOf } from './support.ts';

const OPEN = ['B=SHOP', ';', '1'];
const CUSTOMERS = ['C1|Ada|-1250|1|2|3', 'C2|"Bob ""B"""|+99|||', 'C3|Cy|0|||'];
const SALES = ['C1|bolt|10|1.5|3', 'C2|NUT|-4|0.25|1', 'C1|NUT|7|2|2', 'C2|BOLT|1000|0.1|2'];
const answers = (rows) => [...rows.flatMap((row) => row.split('|')), '//'];

let host: Host;
let ada: User;

beforeEach(async () => {
  host = await bareHost();
  ada = userOf(host);
  await ada.create(SHOP);
  await query('ADD CUSTOMERS', ...answers(CUSTOMERS), 'UPDATE ADD,SALES', ...answers(SALES));
});

/** What QUERY prints after the database is open, without the lines that were typed. There must be no error. */
async function query(...lines) {
  const { text, complaints, error } = await ada.run('QUERY', [...OPEN, ...lines]);
  expect([complaints, error]).toEqual([[], undefined]);
  return text
    .split('\n')
    .slice(6, -1)
    .filter((line) => !line.startsWith('>'));
}

const complaints = async (...lines) => (await ada.run('QUERY', [...OPEN, ...lines])).complaints;
const found = async (condition, item = 'QTY') =>
  (await query(`FIND ${condition}`, `R D,${item},20;END`))
    .filter((line) => !/QUALIFIED|SERIAL|selected no/.test(line))
    .map((line) => line.trim())
    .join(' ');

describe('opening', () => {
  test('DEFINE asks for each setting, and hides the password', async () => {
    const { text } = await ada.run('QUERY', ['DEFINE', 'shop', ';', '5', 'SALES', '', '', 'F CUST=C1', 'EXIT']);
    expect(text).toContain(
      'DATA-BASE = >>shop\nPASSWORD = >>\nMODE = >>5\nDATA-SETS = >>SALES\nPROC-FILE = >>\nOUTPUT = TERM\nOUTPUT = >>\n' +
        '>F CUST=C1\n2 ENTRIES QUALIFIED\n',
    );
  });

  test('a class sees and changes only what it may', async () => {
    await ada.setPassword(10, 'clerk');
    const lines = ['B=SHOP', 'clerk', '3', 'FORM', 'F CREDIT>0', 'ADD SALES', 'F QTY=7'];
    const { text, complaints } = await ada.run('QUERY', [...lines, 'REPL QTY="8";END', 'REPL WEIGHT="1";END', 'R ALL']);
    expect(text).not.toContain('CREDIT,');
    expect(text).toContain('QTY              =8');
    expect(complaints).toEqual(matching(/no item CREDIT/, /condition -23/, /condition 42/));
  });

  test('FORM shows a set', async () => {
    expect((await query('FORM SALES')).slice(1)).toEqual([
      'DATA BASE: SHOP                      MON, APR 20, 1992,  4:22 PM',
      'DATA BASE LANGUAGE ATTRIBUTE: NATIVE-3000',
      '',
      'SET NAME:',
      '   SALES,DETAIL',
      '      ITEMS:',
      '         CUST,                 X4        <<SEARCH ITEM>>',
      '         PART,                 U6        <<SEARCH ITEM>>',
      '         QTY,                  J2',
      '         WEIGHT,               R2',
      '         DAY,                  K1        <<SORT ITEM>>',
      '   CAPACITY: 8               ENTRIES: 4',
      '',
    ]);
    expect((await query('FO SETS', 'FO PATHS', 'FO ITEMS', 'FO CUST')).join('\n')).toMatch(
      /PARTS +Ai +1 +3 +2 +3 +3\n.*SALES +CUST +DAY +!CUSTOMERS\n.*MONTHS, +3Z4\n.*THESE SETS:\n +CUSTOMERS\n +SALES/s,
    );
  });
});

describe('FIND', () => {
  test.each([
    ['SALES.CUST=C1', '7 10'],
    ['SALES.PART IS nut, bolt', '-4 7 10 1000'],
    ['SALES.PART=NUT OR CUST=C1', '-4 7 10'],
    ['QTY>0 AND DAY=2 OR QTY<0 END', '-4 7 1000'],
    ['QTY IB 7,10', '10 7'],
    ['QTY ISNOT 7,10', '-4 1000'],
    ['WEIGHT<=0.1', '1000'],
    ['SHOP:SALES.PART M "B?*T"', '10 1000'],
    ['#LIMIT=1; QTY GE 7', '10'],
    ['ALL SALES.QTY', '10 -4 7 1000'],
    ['SALES.#2', '-4'],
    ['SALES.CUST="c1"', ''],
  ])('%s', async (condition, expected) => expect(await found(condition)).toBe(expected));

  test('numbers match by value, and sub-items by number', async () => {
    expect(await found('CREDIT=99', 'NAME')).toBe('Bob "B"');
    expect(await found('MONTHS(3)=3', 'NAME')).toBe('Ada');
  });

  test('it says when it reads serially, and asks for a set or a value', async () => {
    expect(await query('F CUST=""', 'SALES', 'C2', 'SUBSET QTY>0', 'F QTY=7')).toEqual([
      'CUST IS A MEMBER OF THESE SETS:',
      'CUSTOMERS,SALES',
      'WHICH SET DO YOU WISH TO USE?',
      'WHAT IS THE VALUE OF - CUST',
      '2 ENTRIES QUALIFIED',
      '1 ENTRIES QUALIFIED',
      'USING SERIAL READ',
      '1 ENTRIES QUALIFIED',
    ]);
  });

  test('with BTREEMODE1, @ ends an indexed key', async () => {
    expect(await found('SALES.PART="@"')).toBe('');
    await ada.run('DBUTIL', ['SET SHOP BTREEMODE1=ON']);
    expect(await found('SALES.PART="@"')).toBe('10 1000 -4 7');
    expect(await found('PARTS.PART=N@', 'PART')).toBe('NUT');
  });

  test('patterns', () => {
    const texts = ['', 'A1', 'a12', 'A 1', 'd'];
    expect(['ad+', 'u?*', '!d', 'ab*d', '?*'].map((pattern) => texts.filter(matcher(pattern)))).toEqual([
      ['A1', 'a12'],
      ['A1', 'A 1'],
      ['d'],
      ['A1', 'A 1'],
      texts,
    ]);
  });
});

describe('listings', () => {
  test('LIST', async () => {
    expect(await query('LIST PART,QTY,WEIGHT FOR CUST=C2')).toEqual([
      '',
      'PART            QTY          WEIGHT',
      '',
      'NUT              -4            0.25',
      'BOLT           1000             0.1',
    ]);
  });

  test('REPORT ALL overpunches, unless asked not to', async () => {
    const lines = await query('F NAME=Ada', 'REPORT ALL', 'R ALL,X');
    expect(lines.slice(2, 7)).toEqual([
      '',
      'CUST             =C1',
      'NAME             =Ada',
      'CREDIT           =125}',
      'MONTHS(1)        =1',
    ]);
    expect(lines).toContain('CREDIT           =-1250');
  });

  test('REPORT sorts, groups, totals and edits', async () => {
    const lines = await query(
      'FIND ALL SALES',
      'REPORT H1,"SALES; BY PART",14,SPACE A;H1,DATE,24;H1,PAGENO,30',
      'S1,PART; S,QTY,DES; LINES=7',
      'G1,PART,6; D,CUST,12; D,QTY,22,E1; D,R1,30',
      'R1,ADD,QTY; R2,L,WEIGHT; R2,M,"3"; T1,R1',
      'T1,"TOTAL",13; T1,QTY,22,ADD,E1,SPACE A; T1,R2,30,ADD',
      'TF,QTY,5,COUNT; TF,QTY,22,AVERAGE; E1,"$$$$.99CR"',
      'END',
    );
    expect(lines.slice(2)).toEqual([
      'SALES; BY PART  04/20/92     1',
      '',
      'BOLT',
      '        C2    $10.00      1000',
      '        C1      $.10      1010',
      '        TOTAL $10.10       4.8',
      '',
      '',
      'SALES; BY PART  04/20/92     2',
      '',
      'NUT',
      '        C1      $.07         7',
      '        C2      $.04CR       3',
      '        TOTAL   $.03      6.75',
      '',
      '',
      'SALES; BY PART  04/20/92     3',
      '',
      '    4              253',
    ]);
  });

  test.each([
    [1234567n, 'ZZ,ZZZ.99', '12,345.67'],
    [5n, '$Z,ZZ9.99', '$    0.05'],
    [123n, '$$,$$9.99', '    $1.23'],
    [-123n, '***9.99-', '***1.23-'],
    [-12n, 'ZZZ9', ' -12'],
    [0n, 'ZZZ', '   '],
    [12345n, '999', '***'],
    [920420n, '99/99/99', '92/04/20'],
    [2.345e1, 'ZZ9.9', ' 23.5'],
  ])('%s under the mask %s', (value, mask, text) => expect(editNumber(value, mask)).toBe(text));

  test('a text mask inserts', () => expect(editText('920420', 'XX-XX-XX')).toBe('92-04-20'));

  test('OUTPUT=LP writes to QSLIST', async () => {
    ada.equate('QSLIST', 'KEPT');
    expect(await query('OUTPUT=LP', 'L NAME FOR CREDIT<0', 'OUT=TERM', 'F QTY=7', 'R OUT=LP;D,QTY,2;END')).toHaveLength(
      2,
    );
    expect(readText(ada.files, ada.files.find(ada.files.name('KEPT')).label)).toEqual(['', 'NAME', '', 'Ada', ' 7']);
  });

  test('stored control characters do not reach the terminal', async () => {
    expect(await query('F NAME=Cy', 'REPL NAME="\x1bH\x1bJ";END', 'R D,NAME,12;END')).toContain('.H.J');
  });
});

describe('changes', () => {
  test('ADD asks again after a bad value, and carries on after a refused entry', async () => {
    const lines = ['ADD SALES', '', 'C9', 'NUT', 'many', '1', '', '', 'C3', 'NUT', '2', '', '', 'C3', '//'];
    expect(await complaints(...lines)).toEqual(
      matching(/CUST is a key/, /QTY: "many" is not a number/, /CUSTOMERS has no entry for CUST "C9".*101/),
    );
    expect(await found('SALES.CUST=C3')).toBe('2');
  });

  test('REPLACE changes all the entries or none', async () => {
    await query('F SALES.CUST=C1', 'UPDATE REPLACE,QTY="5";', 'WEIGHT=9 END');
    expect(await complaints('F SALES.PART=BOLT', 'REPL,QTY="0";CUST="C1";END')).toEqual([
      expect.stringContaining('41'),
    ]);
    expect(await found('ALL SALES')).toBe('5 -4 5 1000');
  });

  test('DELETE asks, and skips masters that have details', async () => {
    expect(await complaints('F ALL SALES', 'DELETE', 'NO', 'F ALL CUSTOMERS', 'U DELETE', 'YES')).toEqual([
      '2 ENTRIES NOT DELETED BECAUSE CORRESPONDING DETAIL DATA ENTRIES EXIST\n1 OF 3 QUALIFYING ENTRIES DELETED',
    ]);
    await query('F SALES.PART=NUT', 'DEL', 'Y');
    expect(await found('ALL PARTS', 'PART')).toBe('BOLT');
    expect(await ada.check('SHOP')).toEqual([]);
  });

  test('a failed FIND leaves nothing to delete', async () => {
    expect((await complaints('F ALL SALES', 'F QTY=x', 'DELETE'))[1]).toContain('No entries are selected');
  });

  test('a job is not asked, and ends at its first error', async () => {
    const lines = [...OPEN, 'F QTY=7', 'DELETE', 'YES', 'FIND NOPE=1', 'F ALL SALES', 'DELETE'];
    const { error, unread } = await ada.run('QUERY', lines, { kind: 'batch' });
    expect([error, unread.length]).toEqual([expect.stringContaining('no item NOPE'), 2]);
    expect(await found('ALL SALES')).toBe('10 -4 1000');
  });
});

describe('XEQ', () => {
  test('a file gives commands and answers; with NODATA, only commands', async () => {
    await ada.write('SEEK', [...OPEN, 'FIND QTY &', ' = ""', '7']);
    await ada.write('ASK', ['FIND QTY>""']);
    const { text } = await ada.run('QUERY', ['XEQ SEEK', 'X ASK,NODATA', '0']);
    expect(text).toMatch(/PASSWORD = >>\n.*>>7\n.*\n1 ENTRIES QUALIFIED\nEND OF XEQ FILE\n.*>>0\n.*\n3 ENTRIES/s);
  });

  test('an error abandons the file, and so does a loop', async () => {
    await ada.write('BAD', ['ADD SALES', 'C1', 'NUT', 'many', 'F ALL SALES', 'DELETE', 'YES']);
    await ada.write('LOOP', ['XEQ LOOP']);
    expect(await complaints('XEQ BAD', 'XEQ LOOP')).toEqual(matching(/not a number/, /1000 times/));
    expect(await found('ALL SALES')).toBe('10 -4 7 1000');
  });
});

test.each([
  ['JOIN A TO B', 'JOIN is not supported'],
  ['WHAT', 'no command WHAT'],
  ['F QTY', 'Expected a relation'],
  ['F QTY<1,2', 'takes one value'],
  ['F NAME="x', 'closing quotation mark'],
  ['F NAME=x AND QTY=1', 'No one set holds'],
  ['F MONTHS(4)=1', 'only 3 sub-items'],
  ['R G1,QTY,9;END', 'G1 needs a sort statement S1'],
  ['R D,QTY,9,E1;END', 'no statement E1'],
  ['R TF,PART,9,ADD;END', 'ADD needs a number'],
  ['R D,QTY,999;END', 'a column from 1 to 132'],
  ['R R1,D,0;D,R1,9;END', 'divides by zero'],
  ['R D,QTY,9', 'needed END'],
  ['ADD PARTS', 'automatic master'],
])('%s is refused', async (line, reason) => {
  expect(await complaints('F ALL SALES', line)).toEqual([expect.stringContaining(reason)]);
});

test('no run of words makes QUERY crash or harms the database', { timeout: 120_000 }, async () => {
  const start = fc.constantFrom(
    ...'F|F ALL|SU|L|R|R D,|R S1,QTY;T1,|REPL|ADD SALES|DEL|FO|S=|H|X|C1|YES|END|//|'.split('|'),
  );
  const word = fc.constantFrom(
    ...'SALES CUSTOMERS CUST PART QTY QTY, WEIGHT MONTHS( = = > IB M , , ; ;END . # ) " "" "9.9" "?*" 0 1 7 -1 1E99'.split(
      ' ',
    ),
    ...'AND OR FOR ALL ADD AVERAGE R1 R1, E1 E1, TF, H1, SPACE SKIP A B LINES PAGENO & \x1b __proto__'.split(' '),
  );
  const line = fc.tuple(start, fc.array(word, { maxLength: 7 })).map(([first, words]) => [first, ...words].join(' '));
  await fc.assert(
    fc.asyncProperty(fc.array(line, { minLength: 10, maxLength: 30 }), async (lines) => {
      const { error } = await ada.run('QUERY', [
        ...OPEN,
        ...lines.flatMap((each, at) => (at % 3 ? [each] : ['F ALL SALES', each])),
      ]);
      expect([error, await ada.check('SHOP')]).toEqual([undefined, []]);
    }),
    seeded(100),
  );
});
