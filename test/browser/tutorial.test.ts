// A newcomer's first minutes, against the built command.
import { expect } from 'vitest';
import { browserTest as test, Visitor } from '../support/browser.ts';
import { scratchFolder } from '../support/host.ts';
import { atTutorialTime, EXAMPLES, expectedPrintout, serveHp3000 } from '../support/system.ts';

test('doing what the page says brings the seven printouts to the tray, where a restart leaves them', async () => {
  const data = scratchFolder();
  const first = await serveHp3000(data, ['--now', '1992-04-20T16:22']);
  const user = await Visitor.at(first.url);
  for (const advice of ['HELLO MGR.ITF3000,BRWSPEC', 'STREAM REPORTS.PUB']) {
    await user.page.locator('.advice-card').getByRole('button', { name: advice }).click();
    await user.page.keyboard.press('Enter');
  }
  await user.sees('#J1');
  await user.reads('.tray', '$STDLIST');
  for (const name of EXAMPLES) {
    await user.button(new RegExp(name)).click();
    await user.reads('.toolbar h2', name);
    expect(atTutorialTime((await user.download('Download text')).bytes.toString())).toBe(expectedPrintout(name));
  }
  const sheets = () => user.page.locator('.sheet pre').allTextContents();
  await expect
    .poll(async () => atTutorialTime(`${(await sheets()).join('\n\f')}\n`))
    .toBe(expectedPrintout('SOL3SMN3'));
  expect((await user.download('Download PDF')).name).toBe('O8-J1-SOL3SMN3.pdf');

  await first.stop();
  await user.sees('shutting down');
  await user.reads('.advice-card', 'The system has shut down.');
  await serveHp3000(data, ['--port', new URL(first.url).port]);
  await user.logOn('MGR.ITF3000');
  await expect.poll(() => user.page.locator('.tray li').count()).toBe(8);
});

test('held printouts show in LISTSPF, and PRINT reads them', async () => {
  const { url } = await serveHp3000(scratchFolder());
  const user = await Visitor.at(url);
  await user.logOn('MGR.ITF3000,BRWSPEC');
  await user.enter('FILE HELD;DEV=LP,1');
  await user.enter('PRINT SOLUTN1.BRWONLNE;OUT=*HELD');
  await user.enter('LISTSPF');
  await user.sees(/#O1 +S1 +HELD +1 .* READY/);
  await user.enter('PRINT O1.OUT.HPSPOOL');
  await user.sees('Customer Details for Sales Area: EASTERN');
});
