// A large specification is read, checked and written in the compiler's thread, and must behave as a small one does.
import { expect, test } from 'vitest';
import { putText, succeedAsMgr, typeAsMgr } from '../../support/system.ts';
import { running, save, stored, textOf, tutorialHost } from './support.ts';

const line = (number: number) =>
  `      - { text: "Line ${number}", items: [{ item: CUSTOMER-NO, pos: 20 }] } # note ${number}`;
const LARGE = [
  'description: Large',
  'tables:',
  '  - { name: T, sources: [{ name: CUSTOMERS, location: TOYDB.PUB }] }',
  'linesets:',
  '  RF:',
  '    split: true',
  '    lines:',
  ...Array.from({ length: 400 }, (_, index) => line(index + 1)),
].join('\n');

test('it opens, and saves changes with its comments', async () => {
  const host = await tutorialHost();
  await save(host, 'BIG', LARGE);
  const user = await running('BRW "BIG"', host);
  await user.enter();
  user.sees('Define Report', 'Large');
  await user.enter();
  expect(textOf(host, 'BIG')).toBe(LARGE);
  for (const description of ['Changed', 'Changed again']) {
    user.fill('Report Description', description);
    await user.enter();
    expect(stored(host, 'BIG').description).toBe(description);
  }
  expect(textOf(host, 'BIG')).toContain('# note 400');
  expect(stored(host, 'BIG').linesets.RF.lines).toHaveLength(400);
});

test('it compiles and runs, and a fault in it is named by its line', async () => {
  const host = await tutorialHost();
  const compile = 'RUN BRWCOMP.PUB.SYS;INFO="BIG,BIGX"';
  await putText(host, 'BIG', LARGE);
  const { printed } = await succeedAsMgr(host, `${compile}\nRUN BRWEXEC.PUB.SYS;INFO="BIGX"`);
  expect(printed.BIGX.match(/^\f?Line \d+ +\d{6}$/gm)).toHaveLength(400);

  await putText(host, 'BIG', `${LARGE}\n      - { items: [{ item: NOTHING }] }`);
  expect((await typeAsMgr(host, compile)).transcript).toMatch(/ERROR: .*NOTHING.*\n +at line 408 /);
  await putText(host, 'BIG', `${LARGE}\n      - { colour: red }`);
  expect((await typeAsMgr(host, compile)).transcript).toContain('ERROR: BIG.PUB.ITF3000, line 408:');
  await save(host, 'BIG', `${LARGE}\n      - { colour: red }`);
  const user = await running('BRW "BIG"', host);
  await user.enter();
  user.sees('Line 408');
});
