// Plays the steps of classroom/lessons at a terminal. docs/reference/lessons.md describes them.
import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import type { Typist } from './typist.ts';

const LINE_NUMBER = { field: 1 };
const LINE_TEXT = { field: 2 };

/** As the panel shows it to the student who has this account. */
export function readLesson(id: string, account = 'ITF3000') {
  const text = readFileSync(`classroom/lessons/${id}.yaml`, 'utf8').replaceAll('.ITF3000', `.${account}`);
  return parse(text, { schema: 'failsafe' });
}

function overtype(user: Typist, pieces: Record<string, string>) {
  for (const [position, text] of Object.entries(pieces)) user.overtype(LINE_TEXT, Number(position), text);
}

const ACTIONS = {
  command: (user, { command }) => user.command(command),
  fill(user, { fill, row = 1, beside }) {
    for (const [label, text] of Object.entries(fill)) user.fill({ in: label, row: Number(row), beside }, text);
  },
  line: (user, { line }) => user.fill(LINE_NUMBER, line),
  text(user, { text }) {
    user.fill(LINE_TEXT, '');
    overtype(user, text);
  },
  overtype: (user, action) => overtype(user, action.overtype),
  formula(user, { formula }) {
    for (const [row, text] of formula.split('\n').entries()) user.fill({ field: row + 1 }, text);
  },
  choose: (user, { choose }) => user.choose(choose),
  answer: (user, { answer }) => user.answer(...answer),
  press: (user, { press }) => user.hit(press),
  wait: (_user, _action, jobsDone) => jobsDone(),
};

/** Does what one step says, and checks what it promises. `jobsDone` waits until no job is running. */
export async function playStep(user: Typist, step, jobsDone: () => Promise<unknown>) {
  try {
    for (const action of step.do) {
      const name = Object.keys(action).find((key) => key in ACTIONS);
      if (!name) throw new Error(`There is no such action as ${JSON.stringify(action)}`);
      await ACTIONS[name](user, action, jobsDone);
    }
    user.sees(...(step.see ?? []));
  } catch (error) {
    throw new Error(`In the step "${step.title}": ${error.message}`);
  }
}
