import fc from 'fast-check';
import { beforeEach, describe, expect, test } from 'vitest';
import type { Host } from '../../../mpe/host/host.ts';
import { dbopen } from '../../../mpe/image/database.ts';
import { describeDatabase } from '../../../mpe/image/reading.ts';
import { bareHost, readText } from '../../support/host.ts';
import { seeded } from '../../support/seeded.ts';
import { entryOf, SHOP, type User, userOf } from './support.ts';

let host: Host;
let ada: User;

beforeEach(async () => {
  host = await bareHost();
  ada = userOf(host);
});

const names = () => ada.files.list('@').map(({ file, code }) => `${file} ${code}`);

async function compile(text, parm = 1) {
  await ada.write('SOURCE', text.split('\n'));
  ada.equate('DBSTEXT', 'SOURCE');
  return ada.run('DBSCHEMA', [], { parm });
}

describe('DBSCHEMA', () => {
  test('reads a long schema as it does a short one', async () => {
    const items = Array.from({ length: 1000 }, (_, n) => `A-LONG-NAME-${n}, X2 (1,2/3);`);
    const schema = (entry) =>
      [
        '$CONTROL NOLIST',
        'BEGIN DATA BASE LONG; PASSWORDS: 1 A; ITEMS:',
        ...items,
        `SETS: N: D, D; E: ${entry}; C: 10;`,
        'END.',
      ].join('\n');
    expect((await compile(schema('GONE'))).error).toMatch(/line 1003/i);
    expect((await compile(schema('A-LONG-NAME-999'))).error).toBeUndefined();
    expect(names()).toContain('LONG -400');
  });

  test('reads a schema as people write them', async () => {
    const { text, error } = await compile(
      [
        '$CONTROL NOLIST, &',
        '$  BLOCKMAX=512,jumbo',
        'begin database Store , language: 0 ; << a comment',
        '   over two lines >>  passwords: 5 a b; 6;',
        `${'ITEMS:\tstock#  , 2 u 3 (1,2/) ; END-DATE,i; SPARE, Z4; A/C, x12;'.padEnd(72)}SEQ00010`,
        'SETS: N: M1, M/INDEXED (/5), DISC; E: END-DATE (2); Cap: 500000(10),10000,25%;',
        'NAME: D1,D; ENTRY: END-DATE ( ! M1 ( A/C ) ) , A/C , STOCK#; C: 1008,504,112;',
        'NAME: D2, DETAIL;                                                       ENTRY: END-DATE(M1); CAPACITY: 500;',
        'END. << that is all >>',
      ].join('\n'),
      7,
    );
    expect(error).toBeUndefined();
    expect(text.split('\n').slice(3)).toEqual([
      '   over two lines >>  passwords: 5 ***; 6;',
      'BLANKS HAVE BEEN REMOVED',
      'UNREFERENCED ITEMS: SPARE',
      '',
      'DATA SET         TYPE FLD PT ENTR  MED   MAXIMUM  BLK   BLK    DISC',
      '  NAME                CNT CT LGTH  REC  CAPACITY  FAC  LGTH   SPACE',
      '',
      'M1                 Mi   1  2    1   18    500000   10   181    2016',
      '    INITIAL CAPACITY: 10000    INCREMENT ENTRIES: 2500',
      'D1                 D    3  1   10   14      1008   36   507      64',
      '    INITIAL CAPACITY: 504    INCREMENT ENTRIES: 144',
      'D2                 D    1  1    1    5       500  100   507      32',
      '',
      '               TOTAL DISC SECTORS INCLUDING ROOT: 2128',
      '',
      'NUMBER OF ERROR MESSAGES: 0',
      'ITEM NAME COUNT: 4     DATA SET COUNT: 3',
      expect.stringMatching(/^ROOT LENGTH: \d+ +BUFFER LENGTH: 507/),
      '',
      'ROOT FILE STORE CREATED',
      '',
    ]);
    const { sets } = await describeDatabase(ada.files, 'STORE', 'ab');
    expect(sets[1].fields.map(({ name, offset }) => `${name} ${offset}`)).toEqual(['END-DATE 0', 'A/C 2']);
  });

  test.each([
    ['BASE SHOP', 'BASE TOOLONG', 1, 'BAD DATABASE NAME'],
    ['10;', '64;', 2, 'ILLEGAL USER CLASS NUMBER'],
    ['NAME, X12', 'NAME, Q12', 4, 'BAD TYPE DESIGNATOR'],
    ['NAME, X12', 'NAME, X11', 4, 'ITEM LENGTH NOT INTEGRAL WORDS'],
    ['NAME, X12;', 'NAME, X12', 4, 'SYNTAX ERROR'],
    ['3Z4', '4P3', 4, 'BAD SUB-ITEM COUNT OR LENGTH'],
    ['R2;', 'R2; DAY, I;', 4, 'DUPLICATE ITEM NAME'],
    ['CREDIT, MONTHS', 'DEBIT, MONTHS', 6, 'UNDEFINED ITEM REFERENCED'],
    ['CUST(1)', 'CUST(2)', 6, 'MASTER DATA SET LACKS EXPECTED DETAIL(S)'],
    ['CUST(1)', 'CUST(0)', 8, 'BAD PATH COUNT OR TERMINATOR'],
    ['CAPACITY: 7', 'CAPACITY: 0', 6, 'BAD CAPACITY OR TERMINATOR'],
    ['PART(1)', 'PART(1), QTY', 7, 'AUTOMATIC MASTER MUST HAVE SEARCH ITEM ONLY'],
    ['PART(PARTS)', 'PART(PIECES)', 8, 'UNDEFINED SET REFERENCED'],
    ['PART(PARTS)', 'PART(SALES)', 8, 'REFERENCED SET NOT A MASTER'],
    ['PART(PARTS)', 'NAME(PARTS)', 8, 'SEARCH ITEMS NOT OF SAME TYPE'],
    ['PART(PARTS)', 'MONTHS(PARTS)', 8, 'SEARCH ITEM NOT SIMPLE'],
    ['PART(PARTS)', 'PART(!PARTS)', 8, 'MORE THAN ONE PRIMARY MASTER'],
    ['(DAY)', '(NAME)', 8, 'SORT ITEM NOT IN DATA SET'],
    ['END.', '', 8, 'SYNTAX ERROR'],
  ])('%s as %s is one error, below its line', async (right, wrong, line, title) => {
    const source = SHOP.replace(right, wrong);
    const { text, error } = await compile(source);
    expect(text).toContain(`${source.split('\n')[line - 1]}\n***** ERROR ****** ${title}\n      Line ${line}: `);
    expect(text).toContain('NUMBER OF ERROR MESSAGES: 1\n');
    expect(error).toContain(`SCHEMA PROCESSING TERMINATED\nThe first error is on line ${line}`);
    expect(names()).toEqual(['SOURCE 0']);
  });

  test('a faulty command fails the run but not the root file, which is never overwritten', async () => {
    expect((await compile(`$CONTROL LINES=2\n${SHOP}`)).error).toContain('LINES= takes 4 to 32767');
    expect(names()).toContain('SHOP -400');
    expect((await compile(SHOP)).error).toBe('FILE ALREADY EXISTS; UNABLE TO CLOSE SHOP');
  });

  test('$CONTROL, $PAGE and DBSLIST shape the listing', async () => {
    ada.equate('DBSLIST', 'LISTING');
    const { text } = await compile(
      `$CONTROL NOROOT,NOTABLE\n${SHOP.replace('SETS:', '$PAGE "The ""sets"""\nSETS:')}`,
      3,
    );
    const listing = readText(ada.files, ada.files.find(ada.files.name('LISTING')).label).join('\n');
    expect(listing).toMatch(/^PAGE 1 .*\nPAGE 2 [^\n]*\nThe "sets"\n\nSETS:.*END.\n\nNUMBER OF/s);
    expect([text, names()]).toEqual(['', ['LISTING 0', 'SOURCE 0']]);
    const stopped = await compile(`$CONTROL ERRORS=1\n${SHOP.replaceAll('CAPACITY: ', 'CAPACITY: x')}`);
    expect(stopped.text).toContain('NUMBER OF ERROR MESSAGES: 2');
  });

  test('a mangled schema is refused, or makes a sound database', { timeout: 120_000 }, async () => {
    const pieces = SHOP.match(/\w+|\W/g);
    const piece = fc.constantFrom(...pieces, '', '<<', '>>', '\n$', '99999999999', '0', '%', '\x1b', '__proto__');
    const edits = fc.array(fc.tuple(fc.nat(pieces.length - 1), piece), { minLength: 1, maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(edits, async (replacements) => {
        await compile(Object.assign([...pieces], Object.fromEntries(replacements)).join(''));
        for (const { file } of ada.files.list('@').filter(({ code }) => code === -400)) {
          const { complaints } = await ada.run('DBUTIL', [`CREATE ${file}`, `SHOW ${file} ALL`]);
          const listed = await ada.run('QUERY', [`B=${file}`, ';', '3', 'FORM']);
          expect([complaints, listed.complaints, await ada.check(file)]).toEqual([[], [], []]);
          await ada.run('DBUTIL', [`PURGE ${file}`]);
        }
      }),
      seeded(120),
    );
  });
});

describe('DBUTIL', () => {
  const dbutil = async (user, ...lines) => (await user.run('DBUTIL', lines)).complaints;

  test('creates, erases and purges privileged files', async () => {
    await ada.create(SHOP);
    expect(names()).toEqual(['SHOP -400', 'SHOP01 -401', 'SHOP02 -401', 'SHOP03 -401']);
    await expect(ada.files.purge(ada.files.name('SHOP01'))).rejects.toThrow('privileged');
    const db = await dbopen(ada, 'SHOP', ';', 1);
    await db.dblock([{ set: 'CUSTOMERS' }]);
    await db.dbput('CUSTOMERS', entryOf(db, 'CUSTOMERS', 'C1'));
    const { text, complaints } = await ada.run('DBUTIL', ['SHOW SHOP', 'ERASE SHOP']);
    expect(text).toMatch(/open in mode 1.\n.*has locked CUSTOMERS.\n.*CUSTOMERS +M +1 +14 +7 +7 +7 +0\n/s);
    expect(complaints).toEqual([expect.stringContaining('in use by ADA.CLASS')]);
    db.dbclose();
    expect((await ada.run('DBUTIL', ['er shop', 'sh shop cap'])).text).toMatch(/been ERASED.*CUSTOMERS +M +0 /s);
    expect((await ada.run('DBUTIL', ['SHOP'], { entry: 'PURGE' })).text).toContain('Database SHOP has been PURGED.');
    expect([names(), host.disc.usage.get('LAB.CLASS')]).toEqual([[], undefined]);
  });

  test('others need the maintenance word, and cannot create or set', async () => {
    const bob = userOf(host, 'BOB.CLASS,LAB');
    await compile(SHOP);
    expect(await dbutil(bob, 'CREATE SHOP')).toEqual([expect.stringContaining('Only ADA.CLASS')]);
    expect(await dbutil(ada, 'CREATE SHOP/WORD', 'CREATE SHOP')).toEqual([expect.stringContaining('already exists')]);
    expect(await dbutil(bob, 'PURGE SHOP', 'SHOW SHOP/WRONG', 'SET SHOP/WORD MAINT=MINE')).toHaveLength(3);
    expect(await dbutil(bob, 'ERASE SHOP/WORD', 'PURGE SHOP/WORD')).toEqual([]);
  });

  test('settings, flags and RELEASE take effect', async () => {
    await ada.create(SHOP);
    const outsider = userOf(host, 'BOB.CLASS,SHOP');
    await expect(dbopen(outsider, 'SHOP.LAB', 'new', 5)).rejects.toThrow('SECURITY VIOLATION');
    expect(await dbutil(ada, 'SET SHOP PASSWORD 10=new', 'RELEASE SHOP', 'DISABLE SHOP FOR ACCESS')).toEqual([]);
    await expect(dbopen(outsider, 'SHOP.LAB', 'new', 5)).rejects.toThrow('disabled for access');
    await dbutil(ada, 'ENABLE SHOP FOR ACCESS');
    expect((await dbopen(outsider, 'SHOP.LAB', 'new', 5)).userClass).toBe(10);
  });

  test('in a job it carries on after an error, and then fails', async () => {
    await compile(SHOP);
    const { error, text } = await ada.run('DBUTIL', ['ERASE NOPE', 'CREATE SHOP', 'EXIT'], { kind: 'batch' });
    expect([error, ada.variables.get('DBUTILJCW')]).toEqual(['DBUTIL ended with 1 error.', 99]);
    expect(text).toContain('has been CREATED');
  });
});
