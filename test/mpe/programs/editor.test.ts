// EDITOR in a script, in a job and at a terminal.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FILE_CODES } from '../../../mpe/files/label.ts';
import { readLines } from '../../../mpe/io/disc-input.ts';
import { runScript } from '../../../mpe/jobs/script.ts';
import { bareHost, filesOf } from '../../support/host.ts';
import { seeded } from '../../support/seeded.ts';
import { hostWith, session } from '../ci/support.ts';
import { loggedOn, run, save, succeed, until } from '../jobs/support.ts';

const labelOf = (host, name) => filesOf(host).existing(filesOf(host).name(name)).label;
const linesIn = (host, name) => [...readLines(host.disc, labelOf(host, name))];
const edit = (host, commands) => succeed(host, `HELLO ADA.CLASS\nEDITOR\n${commands}\nEXIT`);
const ABC = { ABC: 'alpha\nbeta\ngamma\ndelta' };

test("the manual's script shows the manual's listing", async () => {
  const [, script, , listing] = readFileSync('docs/reference/editor.md', 'utf8').split('```\n');
  const host = await bareHost();
  const { transcript } = await succeed(host, script.replace('MGR.ITF3000,PUB', 'ADA.CLASS'));
  expect(transcript).toContain(`/LIST ALL\n${listing}/KEEP CHORES,UNN\n/EXIT\n\nEND OF SUBSYSTEM\n`);
  expect(linesIn(host, 'ERRANDS')).toEqual(['BUY RIBBONS', 'BUY PAPER']);
});

test('each command leaves these numbers and lines', async () => {
  const host = await hostWith(ABC);
  const cases = {
    'D 2/3': '1 alpha|4 delta',
    'D LAST,FIRST,1': '2 beta|3 gamma',
    'F "ta";F "ta";D': '1 alpha|2 beta|3 gamma',
    'F LAST;F "al";D *+1/"del"': '1 alpha',
    'A 2.5\nx\ny\n//\nD 1/2,3/4': '2.5 x|2.6 y',
    'R 2/3\nx\n//': '1 alpha|2 x|3 gamma|4 delta',
    'M 1/2\nddi__\n>!\n\nrX\n//': '1 __pha!|2 beta|3 gamma|4 delta',
    "CQ \\a\\ TO '$&' IN 1/2": '1 $&lph$&|2 bet$&|3 gamma|4 delta',
    'C 2/3,"",1;C 7,"x",2': '1 aha|2 beta  x|3 gamma|4 delta',
    'CO 3/4 TO 1': '1 alpha|1.1 gamma|1.2 delta|2 beta|3 gamma|4 delta',
    'G 1/2 TO 10 BY 5': '3 gamma|4 delta|10 alpha|15 beta',
    'D 2;S FROM=10,DELTA=10;G ALL': '10 alpha|20 gamma|30 delta',
    'D 2/4;J ABC TO .01 BY .01': '0.01 alpha|0.02 beta|0.03 gamma|0.04 delta|1 alpha',
    'K PART(2/3);T PART': '2 beta|3 gamma',
  };
  for (const [commands, expected] of Object.entries(cases)) {
    const { transcript } = await edit(host, `T ABC\n${commands}\nL ALL\n:PURGE OUT\nK OUT`);
    const listed = transcript.split('/L ALL\n')[1].split('\n/')[0].split('\n');
    expect(listed.map((line) => line.trim().replace(/ +/, ' ')).join('|'), commands).toBe(expected);
  }
});

test('a faulty command says why, changes nothing and fails the script', async () => {
  const host = await hostWith(ABC);
  await session(host, 'FCOPY FROM=ABC;TO=BIN;NEW\nBUILD RAW\nFCOPY FROM=ABC;TO=RAW\nECHO USE LOOP >LOOP\nSAVE LOOP');
  const cases = {
    'D 1/2,9': 'There is no line 9.',
    'D 1 2': 'Expected the end of the command, but found 2.',
    'D 3/2': 'There are no lines from 3 to 2.',
    'D 1.0001': '1.0001 is no line number',
    'C "a,ALL': 'The string that starts with " has no end.',
    'C 32767,"xx",ALL': 'Line 1 would have over 32767 characters.',
    'F "omega"': 'STRING NOT FOUND',
    'CO ALL TO 1.998': 'There is no room',
    'T RAW': 'is a binary file',
    'T NONE': 'FSERR 52',
    'K X.SHOP': 'FSERR 93',
    'HOLD 1': "EDITOR's HOLD is not supported.",
    'S TABS': 'Expected one of FROM',
    'USE LOOP': 'looks endless',
  };
  for (const [command, message] of Object.entries(cases)) {
    const { ok, transcript } = await session(host, `EDITOR ABC\n${command}\nEXIT`);
    expect([ok, transcript.includes(message), transcript.includes('CLEAR?')], command).toEqual([false, true, false]);
  }
});

test('KEEP numbers new text, and the numbers come back', async () => {
  const host = await bareHost();
  await edit(host, 'A 2.5\nECHO hello\n//\nK CMD');
  expect(labelOf(host, 'CMD')).toMatchObject({ recordBytes: 80, format: 'F', ascii: true });
  expect((await session(host, 'CMD\nEDITOR "T CMD;L ALL;E"')).output).toMatch(/^hello\n.* 2\.5 {3}ECHO hello\n/s);
});

test('a narrow file and its limit grow, and a specification keeps its code, format and lockword', async () => {
  const host = await bareHost();
  const long = 'x'.repeat(200);
  await save(host, 'NARROW', 'abc', { recordBytes: 3, limit: 1 });
  await save(host, 'SPEC/WORD', 'format: 1', { code: FILE_CODES.RSPEC, format: 'V', recordBytes: 8192 });
  const { lockword } = labelOf(host, 'SPEC');
  const { transcript } = await edit(host, `T NARROW\nA\n${long}\n//\nK\nYES\nL 1;T SPEC/WORD\nA\n${long}\n//\nK\nYES`);
  expect(linesIn(host, 'NARROW')).toEqual(['abc', long]);
  expect(labelOf(host, 'NARROW').recordBytes).toBe(200);
  expect(linesIn(host, 'SPEC')).toEqual(['format: 1', long]);
  expect(labelOf(host, 'SPEC')).toMatchObject({ code: FILE_CODES.RSPEC, format: 'V', recordBytes: 8192, lockword });
  expect(transcript).not.toContain('WORD');
  expect((await session(host, 'EDITOR "K SPEC/WRONG"\nE')).output).toContain('LOCKWORD VIOLATION');
});

test('a file that only starts like a numbered one keeps all its columns', async () => {
  const host = await bareHost();
  const lines = Array.from({ length: 150 }, (_, index) => String(index % 120).padStart(80, '0'));
  await save(host, 'DATA', lines);
  expect((await edit(host, 'T DATA\nL LAST')).transcript).toContain(`  150     ${lines[149]}`);
});

test('a hundred lines fit between two', async () => {
  const host = await hostWith(ABC);
  const added = Array.from({ length: 100 }, (_, index) => `line ${index}`);
  await edit(host, `T ABC\nA 1\n${added.join('\n')}\n//\nK OUT`);
  expect(linesIn(host, 'OUT')).toEqual(['alpha', ...added, 'beta', 'gamma', 'delta']);
});

test('a script fails if it ends without keeping, or does not answer a question', async () => {
  const host = await hostWith(ABC);
  for (const ending of ['', 'EXIT', 'K\nEXIT']) {
    expect((await run(host, `HELLO ADA.CLASS\nEDITOR ABC\nD 1\n${ending}`)).ok, ending).toBe(false);
  }
  expect(linesIn(host, 'ABC')).toHaveLength(4);
});

test('a job may answer or not, prints offline, and stops at an error', async () => {
  const host = await hostWith(ABC);
  const job = (commands) => run(host, `!JOB ADA.CLASS\n!EDITOR\nT ABC\n${commands}\nE\n!EOJ`);
  expect((await job('D 1\nK\nD 2\nK\nYES\nD 3\nK\nNO\nL ALL,OFFLINE')).printed).toContain('    4     delta');
  expect((await job('D 9\nD 1\nK')).ok).toBe(false);
  expect(linesIn(host, 'ABC')).toEqual(['gamma', 'delta']);
});

test('at a terminal Control-Y ends ADD, and a dropped line loses nothing', async () => {
  const host = await bareHost();
  const { answer, attached, sees } = await loggedOn(host, 'HELLO ADA.CLASS');
  await answer(':', 'EDITOR');
  await answer('/', 'A');
  await answer('    1', 'precious');
  await sees('\n    2');
  attached.receive(Uint8Array.of(0x19));
  await sees('...\n/');
  await answer('/', 'E');
  await answer('CLEAR?', 'NO');
  await sees('TEXT IS UNCHANGED\n/');
  attached.disconnect();
  await until(() => expect(filesOf(host).list('K111162#')[0]?.eof).toBe(1));
  expect(linesIn(host, filesOf(host).list('K@')[0].file)).toEqual(['precious']);
});

test('no run of commands crashes it or leaves the numbers out of order', async () => {
  const host = await hostWith(ABC);
  const line = fc.constantFrom('1', '2', '2.001', '.001', '99999.999', '0', 'FIRST', 'LAST-1', '*', '*+9', '"a"', '""');
  const range = fc.oneof(
    line,
    fc.constant('ALL'),
    fc.tuple(line, line).map((ends) => ends.join('/')),
  );
  const verb = fc.constantFrom(...'A;D;R;M;L;F;G;CO;C "a","aa",;C 3,"",;J ABC TO;K F1(;S DELTA=;T;Z;:'.split(';'));
  const tail = fc.oneof(
    fc.constantFrom('', '', ')', ',UNN', ' BY .5', '&'),
    line.map((to) => ` TO ${to}`),
    fc.string(),
  );
  const typed = fc.oneof(
    { weight: 4, arbitrary: fc.tuple(verb, range, tail).map((parts) => parts.join(' ')) },
    fc.constantFrom('//', '//', '', 'YES', 'NO', 'G ALL'),
  );
  const property = fc.asyncProperty(fc.array(typed, { maxLength: 30, size: 'max' }), async (commands) => {
    const pieces = [];
    const script = ['HELLO ADA.CLASS', 'EDITOR ABC', ...commands, '', '//', '//', 'L ALL'];
    await runScript(host, script, { keepGoing: true, transcript: (text) => void pieces.push(text) });
    const transcript = pieces.join('');
    expect(transcript).not.toMatch(/fault of the host|undefined|NaN/i);
    const listed =
      transcript
        .split('/L ALL\n')
        .at(-1)
        .match(/^ *\d+(\.\d+)?(?= |$)/gm) ?? [];
    expect(listed.map(Number)).toEqual([...new Set(listed.map(Number))].sort((a, b) => a - b));
  });
  await fc.assert(property, seeded(150));
});
