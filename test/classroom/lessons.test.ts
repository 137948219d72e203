// The lessons, typed key by key at a real terminal, with Check my work before and after each exercise.
import { expect, test } from 'vitest';
import { beginLesson } from '../../classroom/lessons/begin.ts';
import { lessonDocument } from '../../classroom/lessons/document.ts';
import { allLessons, lessonNamed } from '../../classroom/lessons/library.ts';
import { jobsDone, printFile, terminalOn, tray, tutorialHost } from '../brw/screens/support.ts';
import { playStep, readLesson } from '../support/lessons.ts';
import { atTutorialTime } from '../support/system.ts';
import { check, classroom, seatOf } from '../toydb/support.ts';

const PRINTOUTS = {
  lesson1: [],
  lesson2: ['SOLUTN1'],
  lesson3: ['SOLUTN2'],
  lesson4: ['SOL3DIR1', 'SOL3DIR2', 'SOL3SMN1', 'SOL3SMN2', 'SOL3SMN3'],
};

/** These pass before their steps too: TOYDB keeps its orders in order, and a copy of Lesson 3 has the right rows. */
const RIGHT_ALREADY = ['lesson3/5', 'lesson4/2'];

/** Each check must fail before its exercise, and pass after it. */
async function play(host, id: string, { account = 'ITF3000', password = '' } = {}) {
  const user = await terminalOn(host);
  const { exercises, steps } = readLesson(id, account);
  const faultIn = async (number: number) =>
    (await check(seatOf(host, account, id === 'data' ? 'MYDATA' : 'BRWSPEC'), id, number)).fault;
  for (const [index, exercise] of exercises.entries()) {
    const place = `${id}/${index + 1}`;
    if (exercise.check && !RIGHT_ALREADY.includes(place)) expect(await faultIn(index + 1), place).toBeDefined();
    for (const step of steps.filter((each) => Number(each.exercise) === index + 1)) {
      const asked = password && step.do[0].command?.startsWith('HELLO') ? [{ command: password }] : [];
      await playStep(user, { ...step, do: step.do.toSpliced(1, 0, ...asked) }, () => jobsDone(host));
    }
    if (exercise.check) expect(await faultIn(index + 1), place).toBeUndefined();
  }
}

async function expectSolutions(host, id: string) {
  const before = (await tray(host)).length;
  await play(host, id);
  const printed = (await tray(host)).slice(before).filter(({ designator }) => designator !== '$STDLIST');
  const solutions = await Promise.all(PRINTOUTS[id].map((name) => printFile(host, `${name}.BRWONLNE`)));
  expect(printed.map(({ text }) => atTutorialTime(text))).toEqual(solutions.map(atTutorialTime));
}

test('the four lessons, one after another, print what the solutions print', async () => {
  const host = await tutorialHost();
  for (const id of Object.keys(PRINTOUTS)) await expectSolutions(host, id);
  expect(await printFile(host, 'CUSTR1D')).toBe(await printFile(host, 'SOLUTN1.BRWONLNE'));
});

test.each(['lesson3', 'lesson4'])('%s can be begun from the solution of the lesson before', async (id) => {
  const host = await tutorialHost();
  await beginLesson(seatOf(host), lessonNamed(host, id));
  await expectSolutions(host, id);
});

test.each(['jobs', 'data', 'lesson2'])("%s can be done in a student's account", async (id) => {
  const { host, slips } = await classroom();
  await play(host, id, slips[0]);
});

// `npx vitest run test/classroom/lessons --update` writes them again.
test('the documents in docs/lessons are made from the same files', async () => {
  for (const lesson of allLessons(await tutorialHost())) {
    await expect(lessonDocument(lesson)).toMatchFileSnapshot(`../../docs/lessons/${lesson.id}.md`);
  }
});
