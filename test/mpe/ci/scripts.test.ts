import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { runCommand } from '../../../mpe/ci/command-loop.ts';
import { hidePasswords } from '../../../mpe/ci/syntax/secrets.ts';
import { CI_LANGUAGE } from '../../../mpe/commands/table.ts';
import { identify } from '../../../mpe/jobs/authenticate.ts';
import { runAs } from '../../../mpe/jobs/run-as.ts';
import { seeded } from '../../support/seeded.ts';
import { run, save } from '../jobs/support.ts';
import { hostWith, listing, MANAGER, output, session } from './support.ts';

describe('command files', () => {
  test('take arguments by position and by name, with defaults and ANYPARM', async () => {
    const files = {
      SHOW: 'PARM A, B=!HPUSER, C="x y"\nECHO [!A][!B][!C]',
      SAY: 'PARM WHO\nANYPARM TEXT=nothing\nECHO !WHO: !TEXT',
    };
    const shown = await output(
      'SHOW 1\nshow "a;b",,3\nSHOW 1 2;3\nSHOW;C=9;A=""\nSAY ada "hi",  you=me\nSAY bob',
      files,
    );
    expect(shown).toBe('[1][ADA][x y]\n[a;b][ADA][3]\n[1][2][3]\n[][ADA][9]\nada: "hi",  you=me\nbob: nothing');
    expect(await output('SHOW', files)).toContain('SHOW.LAB.CLASS requires the parameter A.');
    expect(await output('SHOW 1 2 3 4', files)).toContain('too many parameters');
  });

  test('nest IF and WHILE, and leave skipped lines unsubstituted', async () => {
    const FIZZ = `
      PARM LAST
      SETVAR I 0
      WHILE SETVAR(I, I + 1) <= !LAST DO
        IF I MOD 3 = 0 THEN
          SETVAR J 0
          WHILE !J < 2
            SETVAR J J + 1
            ECHO fizz!J
          ENDWHILE
        ELSEIF I = 99 THEN
          ECHO !NOSUCH
          IF !NOSUCH THEN
          ELSE
            ECHO never
          ENDIF
        ELSE
          ECHO !I
        ENDIF
      ENDWHILE`;
    expect((await output('FIZZ 6', { FIZZ })).split('\n').join(' ')).toBe('1 2 fizz1 fizz2 4 5 fizz1 fizz2');
  });

  test('recurse, RETURN, and are stopped when they recurse without end', async () => {
    const files = {
      DOWN: 'PARM N\nIF !N = 0 THEN\nRETURN\nENDIF\nDOWN ![!N - 1]\nECHO !N at !HPUSERCMDEPTH',
      SELF: 'SELF',
    };
    expect(await output('DOWN 2', files)).toBe('1 at 2\n2 at 1');
    expect(await output('SELF', files)).toContain('may call one another 100 deep');
  });

  test('end at an error, which names the file and the line', async () => {
    const files = { OUTER: 'INNER\nECHO not reached', INNER: 'ECHO in\nCALC 1 +&\n* 2\nECHO not reached' };
    expect(await output('OUTER', files)).toBe(
      listing(`
        in
        In INNER.LAB.CLASS, line 2:
        CALC 1 +* 2
                ^
        Expected a number, a string, a variable or a function.`),
    );
  });

  test('CONTINUE guards one command, HPAUTOCONT all, and a warning stops nothing', async () => {
    const files = {
      BAD: 'NOSUCH\nECHO after',
      GUARD:
        'SETVAR HPMSGFENCE 2\nPURGE NOSUCH\nECHO !HPCIERR\nCONTINUE\nBAD\nECHO !CIERROR !HPCIERRMSG\nCONTINUE\nECHO used up\nBAD\nECHO no',
    };
    expect(await output('GUARD\nSETVAR HPAUTOCONT TRUE\nBAD', files)).toBe(
      '-383\n975 UNKNOWN COMMAND NAME. (CIERR 975)\nused up\nafter',
    );
  });

  test('ESCAPE unwinds to the nearest CONTINUE', async () => {
    const files = {
      TOP: 'CONTINUE\nMIDDLE\nECHO !CIERROR !HPCIERR',
      MIDDLE: 'BOTTOM\nECHO no',
      BOTTOM: 'CONTINUE\nESCAPE -12\nECHO no',
    };
    const host = await hostWith(files);
    expect(await session(host, 'TOP')).toMatchObject({ output: '12 -12', ok: true });
    expect(await session(host, 'MIDDLE')).toMatchObject({ output: '', ok: false });
  });

  test('a faulty condition runs neither branch, and blocks must match within a file', async () => {
    const files = { FAULTY: 'CONTINUE\nIF 1 THEN\nECHO yes\nELSE\nECHO no\nENDIF', OPEN: 'IF TRUE', STRAY: 'ENDWHILE' };
    expect(await output('FAULTY', files)).toBe('IF 1 THEN\n   ^\nExpected a boolean, but this is an integer.');
    expect(await output('OPEN', files)).toContain('IF has no matching ENDIF.');
    expect(await output('STRAY', files)).toContain('ENDWHILE has no matching WHILE.');
  });

  test('may be numbered, and are listed under OPTION LIST', async () => {
    const numbered = ['OPTION LIST', 'ECHO !HPUSER'].map((line, at) => `${line.padEnd(72)}0000${at + 1}000`);
    expect(await output('NUMBERED', { NUMBERED: numbered })).toBe('ECHO ADA\nADA');
  });

  test('are found along HPPATH, after built-in commands unless XEQ is used', async () => {
    const host = await hostWith({ SHOWTIME: 'ECHO mine', HI: 'ECHO hi from !HPFILE' });
    expect((await session(host, 'XEQ SHOWTIME\nSHOWTIME')).output).toMatch(/^mine\nMON, APR 20/);
    const away = await session(host, 'CHGROUP PUB\nHI.LAB\nSETVAR HPPATH "LAB,!!HPGROUP,/bin"\nHI');
    expect(away.output).toBe('hi from HI.LAB.CLASS\nhi from HI.LAB.CLASS');
  });

  test('with execute access alone run, but never show their text', async () => {
    const host = await hostWith({ SECRET: 'ECHO ran\nCALC "hush" + 1' });
    await session(host, 'ALTGROUP LAB;ACCESS=(X:AC;R,W,S:GU)', 'MGR.CLASS');
    const { output: shown } = await session(host, 'SETVAR HPCMDTRACE TRUE\nSECRET.LAB\nHELP SECRET.LAB', 'BOB.CLASS');
    expect(shown).toMatch(/^ran\n.*SECURITY VIOLATION/s);
    expect(shown).not.toContain('hush');
  });
});

describe('at the prompt and in jobs', () => {
  test('a loop runs as it is typed, and an error ends it', async () => {
    const shown = await output('SETVAR I 0\nWHILE TRUE\nSETVAR I I + 1\nECHO ![6 / (3 - I)]\nENDWHILE\nECHO after');
    expect(shown).toMatch(/^3\n6\n.*Division by zero.\nafter$/s);
  });

  test('a job lists skipped commands between markers, unless HPMSGFENCE hides them', async () => {
    const branch = '!IF FALSE THEN\n!ECHO skipped\n!ELSE\n!ECHO taken\n!ENDIF';
    const { printed } = await run(
      await hostWith(),
      `!JOB ADA.CLASS\n${branch}\n!SETVAR HPMSGFENCE 16\n${branch}\n!EOJ`,
    );
    expect(printed[0]).toContain(
      listing(`
        :IF FALSE THEN
        *** EXPRESSION FALSE: COMMANDS IGNORED UNTIL MATCHING ELSEIF/ELSE/ENDIF
        :ECHO skipped
        :ELSE
        *** RESUME EXECUTION OF COMMANDS
        :ECHO taken
        taken
        :ENDIF
        :SETVAR HPMSGFENCE 16
        :IF FALSE THEN
        :ELSE
        :ECHO taken`),
    );
  });

  test('a line may be continued, up to a stated length', async () => {
    expect((await session(await hostWith(), 'ECHO one &\ntwo')).transcript).toBe(':ECHO one &\n:two\none two');
    expect(await output(`ECHO ${'x'.repeat(507)}`)).toBe('A command may have 511 characters.');
  });

  test('a mistyped command gets a suggestion, and one that we lack is named', async () => {
    expect(await output('LSITF')).toContain('Did you mean LISTF?\nUNKNOWN COMMAND NAME. (CIERR 975)');
    expect(await output('STORE @')).toContain('STORE is an MPE command that this system does not have.');
    expect(await output('BUILD X;RIO')).toContain('RIO is not supported');
  });

  test('DO and REDO run earlier commands, edited', async () => {
    const { transcript } = await session(
      await hostWith(),
      'ECHO one\nCALC 2\nDO EC;EDIT="c/one/two/"\nREDO -2\n>5\nu\n>7\n\nLISTREDO -3',
    );
    expect(transcript).toContain('ECHO two\ntwo\n');
    expect(transcript).toContain('27, $1B, %33\n:LISTREDO -3\n    4) ECHO two\n    5) CALC 27\n    6) LISTREDO -3');
  });

  test('INPUT takes an answer, a default, or keeps the old value', async () => {
    const shown = await output('INPUT A,"? "\n12\nINPUT A\n\nINPUT B;DEFAULT=x\n\nCALC A + B');
    expect(shown.split('\n').at(-1)).toBe('12x');
  });
});

describe('redirection', () => {
  test('writes and appends to temporary files, and spares quoted and escaped signs', async () => {
    const shown = await output('ECHO one >T\nECHO "a>b" !> c -> 3>>T\nECHO it\'s>>T\nPRINT T\nCALC FINFO("T", "TEMP")');
    expect(shown).toBe('one\n"a>b" > c -> 3\nit\'s\nTRUE');
  });

  test('INPUT <file reads record 1, while a redirected script reads on', async () => {
    const files = { DATA: 'a\nb', EACH: 'INPUT X\nINPUT Y\nECHO !X!Y\nINPUT Z' };
    expect(await output('INPUT X <DATA\nINPUT Y <DATA\nECHO !X!Y', files)).toBe('aa');
    expect(await output('EACH <DATA >OUT\nPRINT OUT', files)).toMatch(/^ab\n.*\nEND OF FILE ON INPUT. \(CIERR 900\)$/);
  });

  test('a message file gives each record once, so a loop can work through a listing', async () => {
    const LOOP = `
      FILE M=LIST;MSG;TEMP
      LISTF A@,6 >*M
      WHILE FINFO("LIST", "EOF") > 0 DO
        INPUT NAME <LIST
        ECHO ![WORD(NAME, ".")] has ![FINFO(NAME, "EOF")]
      ENDWHILE`;
    expect(await output('LOOP', { LOOP, A1: 'x', A2: 'x\ny' })).toBe('A1 has 1\nA2 has 2');
  });

  test('errors follow the output, and $NULL swallows both', async () => {
    expect(await output('PURGE NOSUCH >$NULL\nECHO !CIERROR')).toBe('383');
  });
});

describe('UDCs', () => {
  const UDCS = `
    LISTF SET=@
    ECHO my LISTF
    LISTF !SET,6
    LATER
    ***
    LATER
    OPTION NOHELP
    ECHO later
    ***
    EARLIER
    LATER
    ***
    AGAIN N
    OPTION RECURSION
    IF !N > 0 THEN
    ECHO !N
    AGAIN ![!N - 1]
    ENDIF`;

  test('come before built-in commands, see only later ones, and outlast logoff', async () => {
    const host = await hostWith({ UDCS });
    await session(host, 'SETCATALOG UDCS');
    expect((await session(host, 'LISTF U@\nAGAIN 2')).output).toBe('my LISTF\nUDCS.LAB.CLASS\nlater\n2\n1');
    expect((await session(host, 'EARLIER')).output).toContain('CIERR 975');
    expect((await session(host, 'SHOWCATALOG')).output).toMatch(/^UDCS.LAB.CLASS\n {3}LISTF +USER\n {3}LATER/);
    expect((await session(host, 'HELP EARLIER\nHELP LATER')).output).toMatch(
      /EARLIER\nLATER\n\nLATER has OPTION NOHELP/,
    );
    expect((await session(host, 'PURGE UDCS')).output).toContain('is a catalogued UDC file');
    expect((await session(host, 'SETCATALOG UDCS;DELETE\nPURGE UDCS\nSHOWCATALOG')).output).toContain('NO UDC');
  });

  test('logon UDCs run for the system, the account and the user, and one may log off', async () => {
    const greeting = (level) => `START\nOPTION LOGON\nECHO from ${level}`;
    const host = await hostWith({
      S: greeting('system'),
      A: greeting('account'),
      U: `${greeting('user')}\nBYE\nECHO no`,
    });
    await session(host, 'RELEASE S\nRELEASE A\nSETCATALOG U');
    await session(host, 'SETCATALOG A.LAB;ACCOUNT', 'MGR.CLASS');
    await session(host, 'SETCATALOG S.LAB.CLASS;SYSTEM', MANAGER);
    expect((await run(host, 'HELLO ADA.CLASS')).transcript).toMatch(/from system\nfrom account\nfrom user\nCPU=/);
    expect((await session(host, 'SETCATALOG ;SYSTEM\nSETCATALOG ;USER=ADA', 'BOB.CLASS')).output).toMatch(/956.*957/s);
  });

  test('a file that cannot be read is left out with a warning, and a faulty one is not catalogued', async () => {
    const host = await hostWith({ UDCS, FAULTY: 'X\nOPTION NONSENSE' });
    await session(host, 'SETCATALOG UDCS.LAB;ACCOUNT', 'MGR.CLASS');
    expect((await run(host, 'HELLO BOB.CLASS')).transcript).toContain('The UDCs in UDCS.LAB.CLASS are not available.');
    expect((await session(host, 'SETCATALOG FAULTY')).output).toContain('In FAULTY.LAB.CLASS, line 2:');
  });
});

describe('passwords', () => {
  test.each([
    ['hello x,mgr/a1.itf/9b,pub/c;info="d"', 'hello x,mgr/***.itf/***,pub/***;info="d"'],
    ['!JOB MGR / PW.ITF', '!JOB MGR / ***.ITF'],
    ['NEWUSER A;pass = "PW";HOME=PUB', 'NEWUSER A;pass = ***;HOME=PUB'],
    ['NEWUSER A;PASS=!PW', 'NEWUSER A;PASS=!PW'],
    ['RENAME A/KEY,B/NEW.PUB', 'RENAME A/***,B/***.PUB'],
    ['HELO MGR/PW.ITF', 'HELO MGR/***.ITF'],
    ['ECHO and/or >F/KEY', 'ECHO and/or >F/***'],
    ['IF PASS=A/B', 'IF PASS=A/B'],
    ['HELLO A/PW.B;INFO="ECHO 1/2 >F/KEY";PARM=1', 'HELLO A/***.B;INFO="ECHO 1/2 >F/***";PARM=1'],
    ['COPY /CLASS/LAB/J,B/KEY', 'COPY /CLASS/LAB/J,B/***'],
    ['ECHO ![FINFO("F/KEY","EOF")]', 'ECHO ![FINFO("F/***","EOF")]'],
    ...[
      'STREAM /ITF3000/PUB/J',
      'PRINT !HPCWD/REPORTS',
      'SHOW ./A/B ../C/D usr/local/bin',
      'ECHO See https://example.org/docs/a.html or /usr/share/a.txt',
      'SETVAR P "/ITF3000/PUB/J.TXT"',
      'EDITOR "T A;L FIRST/LAST"',
    ].map((line) => [line, line]),
    ['STREAM J;DATE=12/25/92', 'STREAM J;DATE=12/25/92'],
  ])('%s is shown as %s', (line, shown) => expect(hidePasswords(line)).toBe(shown));

  test('stay out of transcripts, carets, traces and the redo stack', async () => {
    const host = await hostWith();
    await save(host, 'MAKE', 'OPTION LIST\nNEWUSER C;PASS=HUSH;BOGUS');
    const typed =
      'NEWUSER A;PASS=HUSH\nNEWUSER B;PASS=&\nHUSH\nMAKE.LAB\nBUILD F/HUSH\nFILE X=F/HUSH\nLISTEQ\nLISTREDO\nDO NEWUSER A';
    const { transcript } = await session(host, typed, 'MGR.CLASS');
    expect(transcript).not.toContain('HUSH');
    expect(transcript).toContain('NEWUSER C;PASS=***;BOGUS\n                   ^');
    expect((await session(host, 'ECHO in', 'B/HUSH.CLASS,PUB')).output).toBe('in');
  });
});

test('no line of any shape makes a command fail through a fault of ours', async () => {
  const host = await hostWith({ NOTES: 'one\ntwo', SCRIPT: 'PARM A=1\nANYPARM B=2\nECHO !A' });
  const faults = vi.spyOn(host.log, 'error');
  const commands = Object.values(CI_LANGUAGE.families)
    .flat()
    .filter(({ name }) => name !== 'PAUSE');
  const pieces = [
    ...'  ,,;;==()[]"\'!<>*$@/.-&#',
    '>>',
    '![',
    '1',
    '-1',
    '0',
    '99999999999',
    'NOTES',
    'A',
    '$NULL',
    '$OLDPASS',
    'TEMP',
    'constructor',
    '\x1b',
    'é',
  ];
  const line = fc
    .constantFrom(...commands, { name: 'SCRIPT', params: {} }, { name: '', params: {} })
    .chain(({ name, params }) => {
      const keywords = Object.keys(params).flatMap((key) => [`;${key}`, `;${key}=`]);
      return fc
        .array(fc.constantFrom(...pieces, ...keywords), { maxLength: 7 })
        .map((parts) => `${name} ${parts.join('')}`);
    });
  await runAs(host, identify(host, { user: 'MGR', account: 'CLASS', group: 'LAB' }), (process) =>
    fc.assert(
      fc.asyncProperty(line, async (text) => {
        await runCommand(process, text);
        expect(faults.mock.calls.splice(0)).toEqual([]);
      }),
      seeded(2000),
    ),
  );
});
