// A student's and an instructor's whole path, in Chromium.
import { readFileSync } from 'node:fs';
import { expect, onTestFinished } from 'vitest';
import { addLesson } from '../../classroom/lessons/library.ts';
import { outsideBytes } from '../../mpe/io/text.ts';
import { startServer } from '../../web/server/server.ts';
import { tutorialHost } from '../brw/screens/support.ts';
import { browserTest as test, Visitor } from '../support/browser.ts';
import { MANAGER } from '../support/server.ts';
import { check, classroom, saveAs, seatOf } from '../toydb/support.ts';

const MARKUP = '<img src=x onerror=alert(1)>';

async function serve(host) {
  const server = await startServer(host, { host: '127.0.0.1', port: 0, graceSeconds: 120, maxConnections: 10 });
  onTestFinished(() => server.close());
  return server.url;
}

async function looksRight(user: Visitor, name: string) {
  expect(await user.accessibilityFaults(), name).toEqual([]);
  if (process.env.HP3000_SHOTS) await user.page.screenshot({ path: `${process.env.HP3000_SHOTS}/${name}.png` });
}

async function logOnWithSlip(user: Visitor, hello: string, password: string) {
  await user.enter(hello);
  await user.sees(/PASSWORD:$/);
  await user.enter(password);
  await user.reads('.who', /#S\d+/);
}

test('a newcomer reads, answers, logs on, is told of a mistake, and goes on from another browser', async () => {
  const { host, slips } = await classroom(['Ada']);
  const url = await serve(host);
  const user = await Visitor.at(url);
  await user.reads('.contents', 'Lab: Your own data');
  await looksRight(user, 'contents');
  await user.button(/^Start: Lesson 1/).click();
  await user.button(/^Next: The database/).click();
  await user.button('PRODUCTS').click();
  await user.reads('.quiz', 'Not quite. QUANTITY in ORDER-DETAILS');
  await looksRight(user, 'quiz');
  await user.button(/^Next: Logging on/).click();
  await user.reads('.step', 'the HELLO line on your slip');
  await logOnWithSlip(user, 'HELLO MGR.LAB001,BRWSPEC', slips[0].password);
  await user.reads('.step', 'HELLO MGR.LAB001,BRWSPEC');
  await user.button('Next step').click();
  await user.button('LISTF @.PUB').click();
  await user.page.keyboard.press('Enter');
  await user.reads('.expect [data-seen=true]', 'TOYDB\nBRWDIC');
  await looksRight(user, 'step');

  await user.button('← All lessons').click();
  await user.button(/^Start: Lesson 3/).click();
  await user.button('Begin from the solution').click();
  await user.reads('.begin', 'CUSTREP1.BRWSPEC.LAB001 is now a copy of the solution');
  await looksRight(user, 'sketch');
  await user.enter('BRW');
  await user.reads('.expect [data-seen=true]', 'Select Report');
  await user.button('Next step').click();
  await user.button('CUSTREP2').click();
  await user.sees(/Report +CUSTREP2/);
  await user.reads('.softkey', 'Add ReportF1');
  await user.page.getByText('More on forms').click();
  await looksRight(user, 'form');
  const solution = readFileSync('toydb/sources/SOLUTN2.yaml', 'utf8');
  const mistaken = solution
    .replace(/ {4}projection:.*\n.*\n.*\n/, '')
    .replace('Customer Details for Sales Area:', MARKUP);
  await saveAs(seatOf(host, 'LAB001'), 'CUSTREP2', mistaken);
  await user.button(/^6\. Lay out/).click();
  await user.button('Check my work').click();
  await user.reads('.verdict', 'QUANTITY is the stock, not the quantity ordered');
  await looksRight(user, 'verdict');
  await user.button('See yours beside the expected').click();
  await user.reads('[aria-label=Yours] mark', MARKUP);
  await user.reads('[aria-label=Expected] mark', /ORD-004 +A00002 +12\.50 +1 +12\.50/);
  await looksRight(user, 'comparison');
  await user.page.keyboard.press('Escape');
  await saveAs(seatOf(host, 'LAB001'), 'CUSTREP2', solution);
  await user.button('Check my work').click();
  await user.reads('.verdict', 'That is right');

  const atHome = await Visitor.at(url);
  await logOnWithSlip(atHome, 'HELLO MGR.LAB001,BRWSPEC', slips[0].password);
  await atHome.reads('.lesson h2', 'Lay out the orders');
  await atHome.reads('.check', 'You have passed this check');
  await atHome.button('← All lessons').click();
  await atHome.page.getByRole('progressbar', { name: '2 of 5 exercises done' }).waitFor();
  expect(await atHome.page.getByRole('tab', { name: 'Class' }).count()).toBe(0);
});

test('an instructor makes a class, prints its slips, watches it, and puts things right', async () => {
  const host = await tutorialHost();
  const homework = `id: extra\ntitle: "${MARKUP}"\nexercises: [{ title: Read, prose: "${MARKUP}" }]`;
  await addLesson(host, outsideBytes('extra.yaml', Buffer.from(homework)));
  const url = await serve(host);
  const teacher = await Visitor.at(url);
  const { page } = teacher;
  await teacher.logOn(MANAGER);
  await teacher.reads('.register', 'No class yet');
  await teacher.button('Add students').click();
  await page.getByLabel('Class, new or old').fill('CS101');
  await page.getByLabel(/^Names/).fill(`Ada Lovelace\nJosé Núñez\n${MARKUP}\n=1+1`);
  await looksRight(teacher, 'enrol');
  await teacher.button('Make accounts').click();
  await teacher.reads('.slip h3', MARKUP);
  await looksRight(teacher, 'slips');
  const [, hello, password] = await page.locator('.slip').first().locator('dd').allTextContents();
  await page.emulateMedia({ media: 'print' });
  const isPrinted = (selector: string) => page.locator(selector).first().isVisible();
  expect(await Promise.all(['.slip', '.masthead', '.glass', '.slips .toolbar'].map(isPrinted))).toEqual([
    true,
    false,
    false,
    false,
  ]);
  if (process.env.HP3000_SHOTS) await page.screenshot({ path: `${process.env.HP3000_SHOTS}/print.png` });
  await page.emulateMedia({ media: 'screen' });
  await teacher.button('Close').click();

  const ada = await Visitor.at(url);
  await logOnWithSlip(ada, hello, password);
  await ada.button(`Start: ${MARKUP}`).click();
  await ada.reads('.lesson > p', MARKUP);
  await ada.button(/^Back to the lessons/).click();
  await check(seatOf(host, 'CS101002'), 'lesson2', 5);
  await teacher.reads('.failure', 'Lesson 2: A simple report, exercise 5: There is no report CUSTREP1');
  await teacher.reads('.register header', '4 students, 1 on');
  await teacher.button('Message all').click();
  await page.getByLabel('A line for every terminal').fill('Ten minutes left');
  await page.keyboard.press('Enter');
  await ada.sees('Ten minutes left');
  await looksRight(teacher, 'class');
  const csv = (await teacher.download('Download results')).bytes.toString();
  expect(csv).toMatch(/\nCS101,Ada Lovelace,CS101001,(0,){12}1,0,1992-04-20 16:\d\d,\n/);
  expect(csv).toContain("\nCS101,'=1+1,");

  await teacher.button('Enlarge').click();
  await looksRight(teacher, 'enlarged');
  await teacher.button('End #S2').click();
  await page.locator('.confirmation .primary').click();
  await ada.reads('.who', 'Not logged on');
  await teacher.button('Reset José Núñez').click();
  await teacher.reads('.confirmation', 'erases its files');
  await looksRight(teacher, 'confirmation');
  await teacher.button('Erase and reset').click();
  await expect.poll(() => page.locator('.failure, .confirmation').count()).toBe(0);
  await teacher.button('New password for Ada Lovelace').click();
  await teacher.button('Make new password').click();
  const renewed = await page.locator('.slip dd').last().textContent();
  await logOnWithSlip(await Visitor.at(url), hello, renewed);
});
