// The lessons, typed key by key at a real terminal, each on a new system.
import { expect, test } from 'vitest';
import { jobsDone, printFile, terminalOn, tray, tutorialHost } from '../brw/screens/support.ts';
import { playStep, readLesson } from '../support/lessons.ts';
import { atTutorialTime } from '../support/system.ts';

/** Plays a lesson after those that it builds on, and gives the reports that it printed. */
async function play(host, user, number: number) {
  const lesson = readLesson(number);
  if (lesson.after) await play(host, user, Number(lesson.after));
  const before = (await tray(host)).length;
  for (const step of lesson.steps) await playStep(user, step, () => jobsDone(host));
  const printouts = (await tray(host)).slice(before);
  return printouts.filter(({ designator }) => designator !== '$STDLIST').map(({ text }) => text);
}

test.each([
  [1, []],
  [2, ['SOLUTN1']],
  [3, ['SOLUTN2']],
  [4, ['SOL3DIR1', 'SOL3DIR2', 'SOL3SMN1', 'SOL3SMN2', 'SOL3SMN3']],
])('Lesson %i prints what the solutions print', async (number, names) => {
  const host = await tutorialHost();
  const printed = await play(host, await terminalOn(host), number);
  const solutions = await Promise.all(names.map((name) => printFile(host, `${name}.BRWONLNE`)));
  expect(printed.map(atTutorialTime)).toEqual(solutions.map(atTutorialTime));
  if (number === 2) expect(await printFile(host, 'CUSTR1D')).toBe(solutions[0]);
});
