// What needs a person at a terminal: Break, pagers and timeouts.

import { expect, onTestFinished, test } from 'vitest';
import { HostError } from '../../../base/error.ts';
import { runCommand } from '../../../mpe/ci/command-loop.ts';
import { jobTable } from '../../../mpe/jobs/table.ts';
import { startHost } from '../../../mpe/start.ts';
import { MANAGER_PASSWORD, scratchFolder, TUTORIAL_TIME } from '../../support/host.ts';
import { loggedOn, MANAGER, run, save, until } from '../jobs/support.ts';
import { hostWith } from './support.ts';

const program = (name, run) => ({ name, summary: '', syntax: '', operation: '', example: '', entries: ['SIDE'], run });

const PROGRAMS = [
  program('ASK', async (process) => {
    await process.print(`got ${await process.ask('Name?')}`);
  }),
  program('ARGS', ({ info, parm, entry, tty }) => tty.write(`[${info}|${parm}|${entry ?? ''}]\n`)),
  program('FAIL', () => Promise.reject(new HostError('It broke.'))),
  program('FATAL', async ({ variables }) => variables.setJcw('JCW', 0x8001)),
  program('BUG', () => Promise.reject(new TypeError('secret detail'))),
  program('SHELL', async (process) => void (await runCommand(process, process.info))),
  program('GRUMBLE', (process) => process.complain(new HostError('Not quite.'))),
];

async function hostWithPrograms() {
  const host = await startHost({
    data: scratchFolder(),
    now: TUTORIAL_TIME,
    extensions: [{ name: 'test', programs: PROGRAMS }],
    managerPassword: () => MANAGER_PASSWORD,
  });
  onTestFinished(() => host.close());
  return host;
}

test('programs get INFO, PARM and an entry point, by RUN or by name', async () => {
  const script = `${MANAGER}\nRUN ARGS,SIDE;INFO="a;""b""";PARM=%10\nARGS 'x y',3\nCOPY ARGS,TWIN\nTWIN FROM=A;TO=B\nSHELL "ECHO inside"`;
  const { transcript, ok } = await run(await hostWithPrograms(), script);
  expect(ok).toBe(true);
  expect(transcript).toMatch(
    /\[a;"b"\|8\|SIDE\]\n\nEND OF PROGRAM\n.*\n\[x y\|3\|\]\n.*\n.*\n\[FROM=A;TO=B\|0\|\]\n.*\ninside\n/,
  );
});

test.each([
  ['FAIL', 'It broke.\nPROGRAM TERMINATED IN AN ERROR STATE. (CIERR 976)'],
  ['FATAL', 'CIERR 976'],
  ['BUG', 'a fault of the host'],
  ['GRUMBLE', 'Not quite.'],
  ['RUN NOSUCH', 'PROGRAM FILE NOSUCH.PUB.SYS NOT FOUND. (CIERR 622)'],
  ['RUN ARGS.OUT.HPSPOOL', 'Did you mean RUN ARGS.PUB.SYS?'],
  ['RUN ARGS,OTHER', 'has no entry point OTHER'],
])('%s fails a script unless CONTINUE guards it', async (line, message) => {
  const host = await hostWithPrograms();
  expect(await run(host, `${MANAGER}\n${line}`)).toMatchObject({
    ok: false,
    transcript: expect.stringContaining(message),
  });
  expect((await run(host, `${MANAGER}\nCONTINUE\n${line}\nARGS`)).ok).toBe(true);
});

test('RUN redirects a program to and from files', async () => {
  const { transcript } = await run(
    await hostWithPrograms(),
    `${MANAGER}\nECHO Ada >IN\nRUN ASK;STDIN=IN;STDLIST=OUT,NEW\nPRINT OUT`,
  );
  expect(transcript).toContain(':PRINT OUT\ngot Ada\n');
});

test('Break suspends a program, commands work meanwhile, and RESUME goes on with its read', async () => {
  const terminal = await loggedOn(await hostWithPrograms(), MANAGER);
  await terminal.answer(':', 'ASK');
  await terminal.sees('Name?');
  terminal.attached.break();
  await terminal.answer(':', 'ECHO !HPINBREAK');
  await terminal.answer(':', 'ARGS');
  await terminal.answer('ABORT? (YES/NO)', 'NO');
  await terminal.answer(':', 'RESUME');
  await terminal.answer('Name?', 'Ada');
  await terminal.answer(':', 'RESUME');
  await terminal.sees('CIWARN 1686');
  expect(terminal.text()).toMatch(/\nTRUE\n.*:RESUME\nREAD pending\nName\?Ada\ngot Ada\n/s);
});

test('ABORT ends the program and its script, and another program may take its place', async () => {
  const terminal = await loggedOn(await hostWithPrograms(), MANAGER);
  for (const line of ['ECHO ASK >S', 'ECHO CALC 6 * 7 >>S', 'S']) await terminal.answer(':', line);
  await terminal.sees('Name?');
  terminal.attached.break();
  await terminal.answer(':', 'ABORT');
  await terminal.answer(':', 'SHOWJCW JCW');
  await terminal.answer(':', 'ASK');
  await until(() => expect(terminal.text()).toMatch(/Name\?$/));
  terminal.attached.break();
  await terminal.answer(':', 'ARGS');
  await terminal.answer('ABORT? (YES/NO)', 'YES');
  await terminal.answer(':', 'ECHO !HPINBREAK');
  await terminal.sees('\nFALSE');
  expect(terminal.text()).toContain('PROGRAM ABORTED PER USER REQUEST. (CIERR 989)\n:SHOWJCW JCW\nJCW = SYSTEM');
  expect(terminal.text()).not.toContain('42');
});

test('BYE in Break ends the program too', async () => {
  const host = await hostWithPrograms();
  const terminal = await loggedOn(host, MANAGER);
  await terminal.answer(':', 'ASK');
  await terminal.sees('Name?');
  terminal.attached.break();
  await terminal.answer(':', 'BYE');
  await until(() => expect(jobTable(host).list()).toEqual([]));
});

test('an endless loop lets others work, is charged for, and stops at Break', async () => {
  const host = await hostWith({ SPIN: 'WHILE TRUE\nENDWHILE' });
  const terminal = await loggedOn(host, 'HELLO ADA.CLASS');
  await terminal.answer(':', 'SPIN');
  const [{ logon }] = jobTable(host).list();
  await until(() => expect(logon.cpuMs).toBeGreaterThan(50));
  expect((await run(host, 'HELLO BOB.CLASS\nSHOWTIME')).ok).toBe(true);
  terminal.attached.break();
  await terminal.answer(':', 'CALC 6 * 7');
  await terminal.sees('42');
});

test('Break cancels the question for a lockword, but not a script under OPTION NOBREAK', async () => {
  const host = await hostWith({ FIRM: 'OPTION NOBREAK\nINPUT X,"Sure?"\nECHO kept !X' });
  const terminal = await loggedOn(host, 'HELLO ADA.CLASS');
  for (const line of ['BUILD F/KEY', 'PRINT F']) await terminal.answer(':', line);
  await terminal.sees('LOCKWORD:');
  terminal.attached.break();
  await terminal.answer(':', 'FIRM');
  await terminal.sees('Sure?');
  terminal.attached.break();
  await terminal.answer('Sure?', 'on');
  await terminal.sees('kept on');
});

test('PRINT pauses after each screen, and goes where it is told', async () => {
  const host = await hostWith();
  await save(
    host,
    'LONG',
    Array.from({ length: 80 }, (_, at) => `record ${at + 1}`),
  );
  const terminal = await loggedOn(host, 'HELLO ADA.CLASS');
  await terminal.answer(':', 'PRINT LONG');
  await terminal.answer('(24/80) Continue?', '');
  await terminal.answer('(47/80) Continue?', '-40');
  await terminal.answer('(30/80) Continue?', 'N');
  await until(() => expect(terminal.text()).toMatch(/record 29\n.*\n:$/));
});

test('INPUT gives up after WAIT seconds, and the prompt follows HPPROMPT', async () => {
  const terminal = await loggedOn(await hostWith(), 'HELLO ADA.CLASS');
  await terminal.answer(':', 'SETVAR HPPROMPT "!!HPGROUP !!CIERROR:"');
  await terminal.answer('LAB 0:', 'INPUT X;WAIT=1;DEFAULT=late');
  await terminal.answer('LAB 9003:', 'ECHO it is !X');
  await terminal.sees('it is late');
});
