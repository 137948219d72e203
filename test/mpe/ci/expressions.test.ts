import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HostError } from '../../../base/error.ts';
import { runCommand } from '../../../mpe/ci/command-loop.ts';
import { evaluate } from '../../../mpe/ci/expression/evaluate.ts';
import { asText } from '../../../mpe/ci/expression/values.ts';
import { scopeOf } from '../../../mpe/ci/language.ts';
import { substitute } from '../../../mpe/ci/substitute.ts';
import { applyEdit } from '../../../mpe/ci/syntax/edit.ts';
import { CI_LANGUAGE } from '../../../mpe/commands/table.ts';
import { identify } from '../../../mpe/jobs/authenticate.ts';
import { runAs } from '../../../mpe/jobs/run-as.ts';
import { seeded } from '../../support/seeded.ts';
import { hostWith, listing, output, session } from './support.ts';

/** Runs `work` with an evaluator that gives a value, or the text of its error. */
async function evaluating(work) {
  const host = await hostWith({ NOTES: 'one\ntwo' });
  await runAs(host, identify(host, { user: 'ADA', account: 'CLASS' }), async (process) => {
    await runCommand(process, 'SETVAR N 6');
    const scope = scopeOf(process, new Map([['P', 'parameter']]));
    const orError = (attempt) =>
      attempt().catch((error) => (error instanceof HostError ? error.text : Promise.reject(error)));
    const calc = (text) => orError(async () => evaluate({ text, column: 0 }, scope));
    const paste = (text) => orError(async () => (await substitute(text, scope)).text);
    await work({ calc, paste, variables: process.variables });
  });
}

const expectAll = (cases) =>
  evaluating(async ({ calc }) => {
    for (const [text, value] of Object.entries(cases)) expect(await calc(text), text).toEqual(value);
  });

test('integers follow the manual: integer division, MOD with the sign of the divisor, three radixes', () =>
  expectAll({
    '2 + 3 * 4 ^ 2': 50,
    '-7 / 2': -3,
    '-7 mod 2': 1,
    '7 MOD -2': -1,
    '0 ^ 0': 1,
    '2 ^ 3 ^ 2': 512,
    '2 ^ -1': 0,
    '#10 + $1f + %17': 56,
    $FFFFFFFF: -1,
    '-2147483648': -(2 ** 31),
    '[n + 1] * 2': 14,
    '12 band 10 bor 1': 9,
    'bnot 0': -1,
    '1 lsl 31 lsr 31': 1,
    '1 csr 1 = $80000000': true,
    'FATAL + WARN1': 49_153,
  }));

test('strings join, lose a part and compare by character', () =>
  expectAll({
    '"ab" + \'cd\'': 'abcd',
    '"banana" - "an"': 'bana',
    '"say ""hi"""': 'say "hi"',
    '"a" = "A"': false,
    '"abc" < "abd"': true,
    'NOT 1 = 2 AND TRUE XOR FALSE': true,
    'FALSE AND NOSUCH': false,
    'TRUE OR 1 / 0 = 1': true,
  }));

test('mixed types, overflow and bad syntax are errors', () =>
  expectAll({
    '1 + "a"': '+ cannot join an integer and a string.',
    '1 = "1"': 'Cannot compare an integer with a string.',
    '2147483647 + 1': 'The number is outside -2147483648 to 2147483647.',
    '1 mod 0': 'Division by zero.',
    'rpt("ab", 513)': 'A string may have 1024 characters.',
    '"open': 'The closing quote is missing.',
    '(1': 'Expected ")".',
    '1 2': 'Expected an operator or the end of the expression.',
    'len(1)': 'Expected a string, but this is an integer.',
    'len("a", "b")': 'Expected LEN(text).',
    'lft("a")': 'Expected LFT(text,count).',
    [`${'('.repeat(60)}1${')'.repeat(60)}`]: 'An expression may be nested 50 deep.',
  }));

test('the example of each function gives what HELP says', () =>
  evaluating(async ({ calc }) => {
    for (const { example } of CI_LANGUAGE.functions)
      expect(asText(await calc(example[0])), example[0]).toBe(example[1]);
  }));

test('functions at their edges', () =>
  expectAll({
    'word("  a, b;;c")': 'a',
    'word("a,,c", ",", 2)': '',
    'word("a b  c", , -1)': 'c',
    'word("a b", , 3)': '',
    'word("file=x y", , 2, e) + decimal(e)': 'x7',
    'xword("a.b.c", ".", 2)': 'a.c',
    'xword("a.b.c", ".", -1)': 'a.b',
    'wordcnt("")': 0,
    'pos("a", "banana", 2)': 4,
    'pos("", "x")': 0,
    'repl("aaa", "a", "$&", -1)': 'aa$&',
    'rht("abc", 0) + rht("abc", 9) + rht("abc", -2)': 'abcbc',
    'str("abcdef", 2, -4)': 'bcd',
    'ups("éß")': 'Éß',
    'ord(chr(200))': 200,
    'min("b", "a")': 'a',
    'pmatch("@.#?", "a-b.1x")': true,
    'pmatch("a@", "Ab")': false,
    'typeof(n) * 100 + typeof("") * 10 + typeof(true)': 123,
    'typeof(nosuch) + typeof(12 ab (x)) + typeof()': 0,
    'bound(nosuch)': false,
  }));

test('FINFO reads a label, and only EXISTS may be asked of a missing file', () =>
  expectAll({
    'finfo("notes", 1)': 'NOTES.LAB.CLASS',
    'finfo("notes", "eof")': 2,
    'finfo("notes", "recsize")': -72,
    'finfo("notes", 4)': 'ADA.CLASS',
    'finfo("notes", -6)': 19_920_420,
    'finfo("notes", 13)': 'ASCII, FIXED, NOCCTL, STD',
    'finfo("dbutil.pub.sys", 9)': 'NMPRG',
    'finfo("not a name", 0)': false,
    'finfo("nosuch", "eof")': 'NONEXISTENT PERMANENT FILE',
    'finfo("notes", 99)': 'FINFO has no item 99; HELP FINFO lists them.',
  }));

test('JINFO knows the asker, and puts an error in its status variable', async () => {
  const shown = await output(`
    CALC JINFO(0, "JOBUSERACCTGROUP")
    CALC JINFO("#J77", "JOBSTATE", STATUS) + DECIMAL(STATUS)`);
  expect(shown).toBe('ADA.CLASS,LAB\n3042');
});

test('! pastes variables, parameters and expressions, again and again', () =>
  evaluating(async ({ paste, variables }) => {
    for (const [name, value] of Object.entries({ ROW6: 'six', A: '!N', P: 'hidden', LOOP: '!LOOP' }))
      variables.set(name, value);
    const cases = {
      '!n-!a': '6-6',
      '!p': 'parameter',
      '!!n !!!n': '!n !6',
      '!"n"th': '6th',
      '"!"n""': '"6"',
      '!"row!n"': 'six',
      '!"row![n + 0]"': 'six',
      '![!n * 2] ![n > 1] ![ups("]")]': '12 TRUE ]',
      'Hello! Say "hi!" or "ho!"': 'Hello! Say "hi!" or "ho!"',
      '!nosuch': 'VARIABLE NOT FOUND IN VARIABLE TABLE.',
      '!loop': 'Variables may refer to one another 30 levels deep.',
    };
    for (const [text, pasted] of Object.entries(cases)) expect(await paste(text), text).toBe(pasted);
  }));

test('references that multiply are stopped', () =>
  evaluating(async ({ paste, variables }) => {
    for (let level = 0; level < 20; level++) variables.set(`V${level}`, `!V${level + 1}`.repeat(50));
    variables.set('V20', '');
    expect(await paste('!V0')).toBe('One command may follow 5000 references to variables.');
  }));

test('variables and job control words are set, shown and deleted', async () => {
  const { transcript } = await session(
    await hostWith(),
    `SETVAR CITY, "Paris"
    SETVAR CITY_OK 1 < 2
    SETJCW STEP=WARN+1
    SHOWVAR
    SHOWJCW
    SETJCW STEP=65535+1
    SETJCW FATAL2=1
    DELETEVAR CITY@, HPPATH
    DELETEVAR CITY@
    SETVAR HPUSER "X"
    SETVAR HPAUTOCONT 1
    CALC STEP - 16359
    SHOWVAR`,
  );
  expect(transcript).toBe(
    listing(`
      :SETVAR CITY, "Paris"
      :SETVAR CITY_OK 1 < 2
      :SETJCW STEP=WARN+1
      :SHOWVAR
      CITY = Paris
      CITY_OK = TRUE
      STEP = 16385
      :SHOWJCW
      CIERROR = 0
      JCW = 0
      STEP = WARN1
      :SETJCW STEP=65535+1
                   ^
      VALUE NOT IN RANGE - LEGAL RANGE IS 0 TO 65535 (CIERR 1712)
      :SETJCW FATAL2=1
              ^
      JCWNAME CANNOT BE A VALID JCW VALUE (CIERR 1725)
      :DELETEVAR CITY@, HPPATH
                        ^
      HPPATH is predefined, and cannot be deleted.
      :DELETEVAR CITY@
      :SETVAR HPUSER "X"
              ^
      HPUSER is read-only.
      :SETVAR HPAUTOCONT 1
              ^
      HPAUTOCONT takes a boolean.
      :CALC STEP - 16359
      26, $1A, %32
      :SHOWVAR
      STEP = 16385
      HPRESULT = 26`),
  );
});

test('the predefined variables describe the logon and the clock', async () => {
  const shown = await output(
    'ECHO !HPUSER.!HPACCOUNT,!HPGROUP !HPJOBTYPE !HPDATEF!HPTIMEF !HPDAY !HPYEAR !HPYYYYMMDD !HPDOY !HPLEAPYEAR !HPPATH',
  );
  expect(shown).toBe('ADA.CLASS,LAB S MON, APR 20, 1992 4:22 PM 2 92 19920420 111 TRUE LAB,PUB,PUB.SYS,ARPA.SYS');
});

test.each([
  ['LISTFF @', '     d', 'LISTF @'],
  ['LISTF ABCD', '      d  diX', 'LISTF X'],
  ['LITF', '  iS', 'LISTF'],
  ['PRINT OLD,2', '      dwiNEW', 'PRINT NEW,2'],
  ['ECHO a a', 'c/a/b/', 'ECHO b b'],
  ['ECHO abc', '     rX', 'ECHO Xbc'],
  ['ECHO abc', '      X', 'ECHO aXc'],
  ['ECHO abc', '     d>', 'ECHO '],
  ['ECHO abc', '>dd', 'ECHO a'],
])('%s edited by "%s" is %s', (line, edit, result) => expect(applyEdit(line, edit)).toBe(result));

test('arithmetic agrees with a model in BigInt', () => {
  const floorMod = (a, b) => ((a % b) + b) % b;
  const apply = {
    '+': (a, b) => a + b,
    '-': (a, b) => a - b,
    '*': (a, b) => a * b,
    '/': (a, b) => a / b,
    MOD: floorMod,
  };
  const leaf = fc.oneof(fc.integer({ min: -9, max: 9 }), fc.integer()).map((n) => ({ text: `${n}`, value: BigInt(n) }));
  const join = ([a, operator, b]) => {
    const defined = a.value !== undefined && b.value !== undefined && (b.value !== 0n || '+-*'.includes(operator));
    const value = defined ? apply[operator](a.value, b.value) : undefined;
    return {
      text: `(${a.text} ${operator} ${b.text})`,
      value: defined && BigInt.asIntN(32, value) === value ? value : undefined,
    };
  };
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      leaf,
      fc.tuple(tie('tree'), fc.constantFrom(...Object.keys(apply)), tie('tree')).map(join),
    ),
  }));
  return evaluating(({ calc }) =>
    fc.assert(
      fc.asyncProperty(tree, async ({ text, value }) => {
        expect(await calc(text)).toEqual(value === undefined ? expect.stringMatching(/outside|zero/) : Number(value));
      }),
      seeded(500),
    ),
  );
});

test('any function with any arguments gives a value or a clear error', () => {
  const argument = fc.constantFrom(
    '',
    'N',
    '0',
    '1',
    '-1',
    '3',
    '2147483647',
    '-2147483648',
    'TRUE',
    '""',
    '"a b,c"',
    '"@[a"',
    '"d d"',
  );
  const call = fc.tuple(fc.constantFrom(...CI_LANGUAGE.functions), fc.array(argument, { maxLength: 5 }));
  return evaluating(({ calc }) =>
    fc.assert(
      fc.asyncProperty(call, async ([{ name }, args]) => {
        const value = await calc(`${name}(${args})`);
        expect(typeof value === 'number' ? Number.isInteger(value) : value !== undefined).toBe(true);
      }),
      seeded(3000),
    ),
  );
});
