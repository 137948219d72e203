import { expect, onTestFinished, test } from 'vitest';
import { Terminal } from '../emulator/public.ts';
import { boot } from '../index.ts';
import { MANAGER_PASSWORD, scratchFolder, TUTORIAL_TIME } from './support/host.ts';
import { expectedPrintout } from './support/system.ts';

test('a booted system runs scripts and takes terminals', async () => {
  const system = await boot({ data: scratchFolder(), now: TUTORIAL_TIME, managerPassword: MANAGER_PASSWORD });
  onTestFinished(() => system.close());

  const result = await system.run('HELLO MGR.ITF3000\nRUN BRWEXEC.PUB.SYS;INFO="SOLUTN1.BRWEXEC"\nFROB');
  expect(result.printouts).toEqual([{ name: 'O1-S1-SOLUTN1', text: expectedPrintout('SOLUTN1') }]);
  expect(result).toMatchObject({ ok: false, failures: [{ line: 3 }] });

  const terminal = new Terminal({ send: (bytes) => line.write(bytes) });
  const line = system.attach((bytes) => terminal.write(bytes));
  await expect.poll(() => terminal.lines().join('\n')).toContain('MPE/iX:');
  terminal.type('HELLO MGR.ITF3000');
  terminal.press('Return');
  await expect.poll(() => terminal.lines().join('\n')).toContain('APR 20, 1992');
});
