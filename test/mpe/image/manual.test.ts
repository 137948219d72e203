// docs/reference/image.md's example, and IMAGE's programs as a script and a terminal meet them.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bareHost } from '../../support/host.ts';
import { loggedOn, run, succeed } from '../jobs/support.ts';

const [, example, , report] = readFileSync('docs/reference/image.md', 'utf8').split('```\n');
const SCRIPT = example.replace('MGR.ITF3000', 'ADA.CLASS');

test("the manual's first database prints the manual's report", async () => {
  expect((await succeed(await bareHost(), SCRIPT)).transcript).toContain(report);
});

test.each([
  ['DBSCHEMA', 'QTY,  J2', 'QTY,  Y2', 'BAD TYPE DESIGNATOR'],
  ['DBUTIL', '\nSTOCK\n', '\nSTICK\n', 'there is no database STICK'],
  ['QUERY', '\n35\n', '\nmany\n', '"many" is not a number'],
])('an error inside %s stops a script', async (_, right, wrong, message) => {
  const { ok, transcript } = await run(await bareHost(), SCRIPT.replace(right, wrong));
  expect([ok, transcript.includes(message), transcript.includes('QUALIFIED')]).toEqual([false, true, false]);
});

test('OUTPUT=LP prints, and an MPE command can be given meanwhile', async () => {
  const { printed, transcript } = await succeed(
    await bareHost(),
    SCRIPT.replace('REPORT', ':ECHO !HPUSER\nOUTPUT=LP\nREPORT'),
  );
  expect([printed, transcript.includes('\nADA\n')]).toEqual([[report.trimEnd()], true]);
});

test('at a terminal, a faulty report statement can be typed again', async () => {
  const host = await bareHost();
  await succeed(host, SCRIPT);
  const { answer, sees } = await loggedOn(host, 'HELLO ADA.CLASS');
  await answer(':', 'QUERY');
  await answer('>', 'B=STOCK');
  await answer('PASSWORD = >>', '');
  await answer('MODE = >>', '');
  await answer('>', 'FIND QTY>100');
  await answer('>', 'REPORT D,BIN,4');
  for (const line of ['D,QUANTITY,12', 'D,QTY,12', 'END']) await answer('>>', line);
  await sees('BINS has no item QUANTITY');
  await sees('\nB7      1200');
});
