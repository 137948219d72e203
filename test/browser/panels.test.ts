import { expect } from 'vitest';
import { browserTest as test, Visitor } from '../support/browser.ts';
import { serving } from '../support/server.ts';

const MARKUP = '<img src=x onerror=alert(1)>';

test('a printout of 10,000 pages appears by itself, opens at any page, and stays text', async () => {
  const user = await Visitor.at((await serving()).url);
  const { page } = user;
  await user.logOn();
  await user.enter(`RUN PAGES.PUB.SYS;PARM=10000;INFO="${MARKUP}"`);
  await user.reads('.tray', '10,000 pages');
  await user.reads('.sheet[data-page="1"]', `Sheet 1 ${MARKUP}`);
  expect(await page.locator('.sheet').count()).toBe(10);
  await page.getByRole('spinbutton', { name: 'Page' }).fill('9999');
  await page.keyboard.press('Enter');
  await user.reads('.sheet[data-page="10000"]', /^Sheet 10000 .*END$/);
  await user.button('Enlarge').click();
  expect(await page.locator('dialog .platen').evaluate((paper) => paper.scrollWidth - paper.clientWidth)).toBe(0);
  await page.keyboard.press('Escape');
  const { name, bytes } = await user.download('Download text');
  expect([name, bytes.toString().split('\f').length]).toEqual(['O1-S1-LONG.txt', 10_000]);
  await user.enter('BYE');
  await user.reads('#panel', 'Nothing here yet');
});

test('a file is uploaded, viewed, used at the terminal and downloaded', async () => {
  const user = await Visitor.at((await serving()).url);
  const text = `!JOB HI,ADA.CLASS\n!COMMENT ${MARKUP} déjà\n!EOJ\n`;
  await user.logOn();
  await user.openPanel('Files');
  await user.page
    .getByLabel('Upload…')
    .setInputFiles({ name: 'my job.txt', mimeType: 'text/plain', buffer: Buffer.from(text) });
  await user.button('Upload').click();
  await user.button('MYJOB.ADA').click();
  await user.reads('.listing', MARKUP);
  expect((await user.download(/Download/)).bytes.toString()).toBe(text);
  await user.openPanel('Jobs');
  await user.enter('STREAM MYJOB');
  await user.reads('#panel', /#J1HI,ADA.CLASSFinished/);
});

test('axe-core finds nothing, in any panel or theme', async () => {
  const user = await Visitor.at((await serving()).url);
  expect(await user.accessibilityFaults()).toEqual([]);
  await user.logOn();
  await user.enter('RUN PAGES.PUB.SYS;PARM=2');
  await user.enter('BUILD NOTES');
  await user.enter('ORDER');
  await user.sees('0 taken');
  await user.reads('.sheet', 'Sheet 2');
  for (const [panel, theme] of Object.entries({
    Printer: 'Amber',
    Jobs: 'White',
    Files: 'Green',
    Keys: 'High contrast',
  })) {
    await user.openPanel(panel);
    await user.page.getByRole('radio', { name: theme }).check();
    expect(await user.accessibilityFaults()).toEqual([]);
  }
  await user.page.reload();
  expect(await user.page.locator('.glass').getAttribute('data-theme')).toBe('light');
});
