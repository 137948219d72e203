import { expect, test } from 'vitest';
import { run, save } from '../jobs/support.ts';
import { hostWith, listing, output, session } from './support.ts';

const NOTES = Array.from({ length: 12 }, (_, at) => `line ${at + 1}`);

test("LISTF has HP's layouts", async () => {
  const shown = await output(
    'BUILD DATA1\nBUILD P;REC=-132,,V,ASCII;CCTL;CODE=777;DISC=50\nLISTF,2\nLISTF N@,1\nLISTF\nLISTF [A-E]@#,6',
    { NOTES },
  );
  expect(shown).toBe(
    listing(`

      ACCOUNT=  CLASS       GROUP=  LAB

      FILENAME  CODE  ------------LOGICAL RECORD-----------  ----SPACE----
                        SIZE  TYP        EOF      LIMIT R/B  SECTORS #X MX

      DATA1             128W  FB           0       1023   1        0  0  8
      NOTES              72B  FA          12         12   3       16  1  *
      P         777     133B  VAC          0         50   1        0  0  8


      ACCOUNT=  CLASS       GROUP=  LAB

      FILENAME  CODE  ------------LOGICAL RECORD-------
                        SIZE  TYP        EOF      LIMIT

      NOTES              72B  FA          12         12


      FILENAME

      DATA1      NOTES      P

      DATA1.LAB.CLASS`),
  );
});

test('LISTF tells a missing file, group and account from an empty set', async () => {
  expect(await output('LISTF X\nLISTF X.Y\nLISTF X.Y.Z\nLISTF X@')).toMatch(
    /CIERR 907.*CIERR 908.*CIERR 909.*CIWARN 431/s,
  );
});

test('a name can be in both domains, the temporary file is found first, and it goes at logoff', async () => {
  const host = await hostWith({ F: 'permanent' });
  const { output: shown } = await session(
    host,
    'ECHO temporary >F\nPRINT F\nLISTFTEMP ,1\nSAVE F\nLISTFILE F,QUALIFY;ALL',
  );
  expect(shown).toMatch(
    /^temporary\n\nTEMPORARY FILES FOR ADA.CLASS,LAB\n.* \(TEMP\)\n.*FSERR 100\)\nF.LAB.CLASS\nF.LAB.CLASS$/s,
  );
  expect((await session(host, 'PRINT F')).output).toBe('permanent');
});

test('$NEWPASS becomes $OLDPASS, which SAVE keeps', async () => {
  expect(await output('PRINT A;OUT=$NEWPASS\nSAVE $OLDPASS,B\nPRINT B\nLISTF @,6', { A: 'text' })).toBe(
    'text\nA.LAB.CLASS\nB.LAB.CLASS',
  );
});

test('PURGE with wildcards asks a session first', async () => {
  const files = { A1: 'x', A2: 'x', B: 'x' };
  expect(await output('PURGE A#\nNO\nLISTF @,6', files)).toContain('A1.LAB.CLASS');
  expect(await output('PURGE A#\nYES\nLISTF @,6', files)).toBe(
    '2 FILES matched\nContinue PURGE? (YES/NO)YES\n2 selected. 2 succeeded. 0 failed.\nB.LAB.CLASS',
  );
  expect(await output('PURGE A#\nECHO no answer', files)).toContain('Expected the answer YES or NO');
  expect(await output('PURGE')).toContain('REQUIRES FILE NAME TO BE PURGED. (CIERR 381)');
});

test('COPY keeps attributes and asks before it replaces; RENAME refuses a name that is taken', async () => {
  const host = await hostWith({ A: 'new', B: 'old' });
  expect((await session(host, 'COPY A B\nNO\nCOPY FROM=A;TO=B;NO\nPRINT B')).output).toMatch(
    /^PURGE OLD B.LAB.CLASS\?NO\n.*exists.*\nold$/,
  );
  expect((await session(host, 'COPY A,B;YES\nPRINT B\nRENAME A,B')).output).toMatch(/^new\n.*FSERR 100.*CIERR 373/s);
  const copied = await session(host, 'BUILD C;REC=5,,V;CODE=9;DISC=7\nCOPY C,D\nRENAME D,E\nLISTF E,1');
  expect(copied.output).toContain('E         9         5W  VB           0          7');
});

test('PRINT selects and numbers records, and drops sequence numbers', async () => {
  const NUMBERED = ['first'.padEnd(72).concat('00001000'), 'second'.padEnd(72).concat('00001500')];
  expect(await output('PRINT NOTES;START=-2\nPRINT NOTES,,2,2;NUM', { NOTES })).toBe(
    'line 11\nline 12\n    2     line 2',
  );
  expect(await output('PRINT NUMBERED;NUM', { NUMBERED })).toBe('    1     first\n    1.5   second');
});

test('PRINT obeys carriage control, and spells out control characters', async () => {
  const host = await hostWith({ RISKY: ['a\x1bdb\x05'] });
  await save(host, 'SPACED', ['0one', '\xd0two ', ' three', '1', ' four'], { cctl: true, format: 'V' });
  expect((await session(host, 'PRINT RISKY\nPRINT SPACED')).output).toBe('a^[db^E\none\n\ntwo three\n\nfour');
});

test('PRINT makes a spool file through an equation, and reads one', async () => {
  const host = await hostWith({ A: 'on paper' });
  const { printed, output: shown } = await session(
    host,
    'FILE P;DEV=LP\nPRINT A;OUT=*P\nFILE P;DEV=LP,1\nPRINT A;OUT=*P\nPRINT !HPLASTSPID.OUT.HPSPOOL',
  );
  expect([printed, shown]).toEqual([['on paper'], 'on paper']);
});

test('equations override, refer back, and are obeyed by commands only through *', async () => {
  const shown = await output(
    `BUILD LOG;REC=-10,,F,ASCII;DISC=2
    file a = log, old; acc=append
    FILE B=*A
    ECHO one >*B
    ECHO two >*B
    ECHO temp >B
    PRINT LOG
    LISTEQ
    RESET @
    PRINT *B`,
  );
  expect(shown).toMatch(
    /^one\ntwo\n\nFILE EQUATIONS\n\nFILE A=LOG,OLD;ACC=APPEND\nFILE B=\*A\n\nThere is no file equation for \*B/,
  );
});

test('writing past the limit, or a line too long for the record, fails and says so', async () => {
  const start = 'BUILD F;REC=-4,,F,ASCII;DISC=1\nFILE F,OLD;ACC=APPEND\n';
  expect(await output(`${start}ECHO a >*F\nECHO b >*F`)).toContain('is full at 1 records.\nEND OF FILE  (FSERR 0)');
  expect(await output(`${start}ECHO abcde >*F`)).toContain('Line 1 has 5 bytes');
});

test('a syntax error has a caret under the fault', async () => {
  const { transcript } = await session(await hostWith(), 'BUILD X;REC=-80,,Q\nBUILD X;TEMP;TEMP\nBUILD');
  expect(transcript).toBe(
    listing(`
      :BUILD X;REC=-80,,Q
                        ^
      Expected F, V or U.
      :BUILD X;TEMP;TEMP
                    ^
      TEMP is given twice.
      :BUILD
            ^
      The parameter FILE is required.`),
  );
});

test('a lockword is asked for in a session, fails a job, and is set and removed by RENAME', async () => {
  const host = await hostWith({ F: 'text' });
  expect((await session(host, 'RENAME F,F/KEY\nPRINT F/KEY\nPRINT F\nKEY')).output).toMatch(
    /^text\nLOCKWORD: F.LAB.CLASS\?.*\ntext$/,
  );
  expect((await run(host, '!JOB ADA.CLASS\n!PRINT F\n!EOJ')).printed[0]).toContain('LOCKWORD VIOLATION  (FSERR 92)');
  expect((await session(host, 'RENAME F/KEY,F\nPRINT F')).output).toBe('text');
});

test('ALTSEC, RELEASE and SECURE decide what others may do, and only the creator gives them', async () => {
  const host = await hostWith({ F: 'text' });
  const asBob = async (line) => (await session(host, line, 'BOB.CLASS')).output;
  expect(await asBob('PRINT F.LAB')).toContain('FSERR 93');
  await session(host, 'RELEASE F');
  expect(await asBob('PRINT F.LAB')).toBe('text');
  expect(await asBob('SECURE F.LAB\nRENAME F.LAB,G')).toMatch(/FSERR 94.*FSERR 94/s);
  expect((await session(host, 'SECURE F\nALTSEC F;(R:CR)\nPURGE F')).output).toMatch(/FSERR 93.*CIERR 384/s);
  expect(await asBob('CHGROUP LAB\nPRINT F')).toContain('FSERR 93');
  expect((await session(host, 'LISTF F,4')).output).toContain('FOR ADA.CLASS: READ, SAVE');
  expect((await session(host, 'ALTSEC F\nPURGE F')).output).toBe('');
});

test('a circular file keeps its last records', async () => {
  const fill = 'BUILD LOG;REC=-8,,F,ASCII;DISC=3;CIR;TEMP\nPRINT NOTES >>LOG\nECHO last >>LOG\nPRINT LOG';
  expect(await output(fill, { NOTES })).toBe('line 11\nline 12\nlast');
});

test("carriage control adds a byte to an equation's record size, whoever asks for it", async () => {
  const host = await hostWith();
  await save(host, 'SPACED', [' full'], { cctl: true });
  const typed = 'FILE A;REC=-4\nPRINT SPACED;OUT=*A\nFILE B;CCTL\nECHO x >*B\nECHO ![FINFO("A", 14)] ![FINFO("B", 14)]';
  expect((await session(host, typed)).output).toBe('-5 -257');
});
