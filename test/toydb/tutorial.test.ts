import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { table } from '../../store/view.ts';
import { MANAGER_PASSWORD, scratchFolder } from '../support/host.ts';
import { atTutorialTime, EXAMPLES, expectedPrintout, fullHost, hp3000, succeedAsMgr } from '../support/system.ts';

test('REPORTS prints the seven examples, and the print files in BRWONLNE are the same', async () => {
  const [data, printer] = [scratchFolder(), scratchFolder()];
  const input = 'HELLO MGR.ITF3000,BRWSPEC\nSTREAM REPORTS.PUB\nSHOWJOB\nBYE\n';
  const run = await hp3000(data, ['run', '-', '--printer', printer, '--now', '1992-04-20T16:22'], { input });
  expect(run).toMatchObject({ status: 0, stderr: '' });
  expect(run.stdout).toMatch(/#J1 +EXEC.*REPORTS,MGR.ITF3000/);

  const names = EXAMPLES.map((name, index) => `O${index + 2}-J1-${name}.txt`);
  expect(readdirSync(printer).sort()).toEqual(['O1-J1-STDLIST.txt', ...names]);
  for (const [index, name] of EXAMPLES.entries()) {
    expect(atTutorialTime(readFileSync(join(printer, names[index]), 'utf8'))).toBe(expectedPrintout(name));
  }
  const blocks = readFileSync(join(printer, 'O1-J1-STDLIST.txt'), 'utf8')
    .split(':RUN BRWEXEC')
    .slice(1)
    .map((listing) => listing.match(/Access Block \d+:/g).length);
  expect(blocks).toEqual([2, 8, 4, 4, 4, 4, 4]);

  const kept = await hp3000(data, ['get', 'SOL3SMN3.BRWONLNE', '--logon', 'MGR.ITF3000']);
  expect(atTutorialTime(kept.stdout)).toBe(expectedPrintout('SOL3SMN3'));
});

test('held printouts show in LISTSPF, can be read with PRINT, and outlive a restart', async () => {
  const data = scratchFolder();
  const hold = `HELLO MANAGER/${MANAGER_PASSWORD}.SYS\nOUTFENCE 14\nHELLO MGR.ITF3000\nSTREAM REPORTS\n`;
  expect((await hp3000(data, ['run', '-'], { input: hold })).status).toBe(0);
  const { stdout } = await hp3000(data, ['run', '-'], { input: 'HELLO MGR.ITF3000\nLISTSPF\nPRINT O2.OUT.HPSPOOL\n' });
  expect(stdout).toMatch(/#O2 +J1 +SOLUTN1 .*READY/);
  expect(stdout).toContain('Total Sales for all Sales Areas                     is:          1547.60');
});

test('two students can stream REPORTS at the same time', async () => {
  const { jobs, printouts } = await succeedAsMgr(await fullHost(), 'STREAM REPORTS\nSTREAM REPORTS\nSTREAM REPORTS');
  expect(jobs).toHaveLength(3);
  expect(printouts).toHaveLength(24);
});

test('a first start that was cut off is done again, but a purged ITF3000 stays purged', async () => {
  const data = scratchFolder();
  const first = await fullHost(data);
  await succeedAsMgr(first, 'PURGE BRWDIC');
  await first.disc.change((change) => change.remove(table('installed'), 'tutorial'));
  await first.close();

  const second = await fullHost(data);
  await succeedAsMgr(second, `LISTF BRWDIC\nHELLO MANAGER/${MANAGER_PASSWORD}.SYS\nPURGEACCT ITF3000;NOCONFIRM`);
  await second.close();
  expect((await fullHost(data)).disc.row(table('accounts'), 'ITF3000')).toBeUndefined();
});
