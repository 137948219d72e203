// Lesson 2 in a real browser. Each step is first played at a bare terminal, to learn which keys it takes.
import { expect, onTestFinished } from 'vitest';
import { KEYS } from '../../emulator/keys.ts';
import { startServer } from '../../web/server/server.ts';
import { jobsDone, printFile, terminalOn, tray, tutorialHost } from '../brw/screens/support.ts';
import { browserTest, Visitor } from '../support/browser.ts';
import { playStep, readLesson } from '../support/lessons.ts';

/** As Playwright names the key's first shortcut. */
function shortcutFor(name: string) {
  const { shortcuts } = KEYS.find(({ key }) => key === name);
  return shortcuts[0].replace(/\+([A-Z])$/, '+Key$1');
}

const squeezed = (text: string) => text.replace(/ +/g, ' ');

browserTest('Lesson 2 can be typed in Chromium, and prints what the solution prints', async () => {
  const rehearsal = await tutorialHost();
  const understudy = await terminalOn(rehearsal);
  const host = await tutorialHost();
  const server = await startServer(host, { host: '127.0.0.1', port: 0, graceSeconds: 120, maxConnections: 10 });
  onTestFinished(() => server.close());
  const visitor = await Visitor.at(server.url);
  const { keyboard } = visitor.page;
  let replayed = 0;
  const replay = async () => {
    for (const stroke of understudy.strokes.slice(replayed)) {
      if ('text' in stroke) await keyboard.type(stroke.text);
      else await keyboard.press(shortcutFor(stroke.key));
    }
    replayed = understudy.strokes.length;
  };

  for (const step of readLesson('lesson2').steps) {
    await playStep(understudy, step, async () => {
      await replay();
      await Promise.all([jobsDone(rehearsal), jobsDone(host)]);
    });
    await replay();
    for (const phrase of step.see) {
      await expect.poll(async () => squeezed(await visitor.screen()), { message: step.title }).toContain(phrase);
    }
  }
  const report = (await tray(host)).find(({ designator }) => designator === 'CUSTREP1');
  expect(report.text).toBe(await printFile(host, 'SOLUTN1.BRWONLNE'));
});
