// What hp3000 run, class and lesson tell the operator.
import { counted } from '../../base/index.ts';
import type { ScriptResult } from '../../mpe/index.ts';
import { indented } from '../system/index.ts';

const JOB_STATES = new Map([
  ['failed', 'failed'],
  ['aborted', 'was aborted'],
  ['SCHED', 'is scheduled for later; it runs then if "hp3000 serve" is running'],
  ['SUSP', 'is suspended, and was not waited for'],
]);

export const runNotes = {
  empty: (script: string) => `Nothing was run, since ${script} is empty.`,
  failed: (script: string, line: number, message: string) => `${script}, line ${line}:\n${indented(message)}`,
  job: ({ id, title, state, line, message }: ScriptResult['jobs'][number]) => {
    const what = JOB_STATES.get(state) ?? 'is held by the job fence or a limit, and was not waited for';
    return `Job ${id} (${title}) ${what}${line ? ` at line ${line}` : ''}${message ? `:\n${indented(message)}` : '.'}`;
  },
};

export const classNotes = {
  rosterRead: (count: number, headings: readonly string[]) =>
    `Read ${counted(count, 'name')} ` +
    (headings.length > 0 ? `under "${headings.join('" and "')}".` : 'from the first row on, which is not a heading.'),
  twice: (name: string) => `${name} is on the roster more than once, and gets an account for each time.`,
  shownOnce: 'The passwords are shown only this once. "hp3000 class password" makes new ones.',
  done: (what: string, accounts: readonly string[]) =>
    `${what} ${accounts.length === 1 ? accounts[0] : `${accounts.length} accounts`}.`,
  given: (count: number, all: number) => `Given to ${count} of ${all}.`,
  lessonAdded: (id: string, title: string) => `Added ${id}, "${title}". Students see it when they reload the page.`,
};
