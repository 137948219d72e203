import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { expect, onTestFinished, test } from 'vitest';
import { Terminal } from '../emulator/terminal.ts';
import { boot } from '../index.ts';
import { packagePath } from '../mpe/host/product.ts';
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

function bootInThread(data) {
  const code = `const { parentPort, workerData } = require('node:worker_threads');
    parentPort.on('message', () => {});
    import(workerData.entry)
      .then(({ boot }) => boot({ data: workerData.data, managerPassword: 'SECRET' }))
      .then(() => parentPort.postMessage('booted'), (error) => parentPort.postMessage(error.message));`;
  const worker = new Worker(code, {
    eval: true,
    workerData: { data, entry: pathToFileURL(packagePath('dist/index.js')).href },
  });
  onTestFinished(() => worker.terminate());
  return { worker, outcome: once(worker, 'message').then(([message]) => message) };
}

test('of two threads that boot one folder the second is refused, until the first has ended', async () => {
  const data = scratchFolder();
  const threads = [bootInThread(data), bootInThread(data)];
  const outcomes = await Promise.all(threads.map(({ outcome }) => outcome));
  expect(outcomes.toSorted()).toEqual([expect.stringContaining('is in use'), 'booted']);
  await expect(boot({ data })).rejects.toThrow('is in use');

  await threads[outcomes.indexOf('booted')].worker.terminate();
  expect(await bootInThread(data).outcome).toBe('booted');
});
