// The instructor's page. Every route here needs SM.

import * as z from 'zod';
import {
  allLessons,
  allStudents,
  enrolStudents,
  MAX_CLASS_SIZE,
  newPasswords,
  readRoster,
  resetAccounts,
  resultsCsv,
  standingOf,
} from '../../../classroom/index.ts';
import { firstNonRoman8 } from '../../../emulator/index.ts';
import { formatTime, jobTable, outsideBytes } from '../../../mpe/index.ts';
import type { ClassView, SlipView } from '../../protocol/index.ts';
import { refusals } from '../access/index.ts';
import { bodyOf, type Call, Download, get, post, type Route } from './route.ts';

const MAX_MESSAGE = 140;
/** Excel reads a file as UTF-8 only if it starts with this. */
const BYTE_ORDER_MARK = '\ufeff';

const NAMED = z.object({ name: z.string() });
const MESSAGE = z.object({ text: z.string() });
const ENROLMENT = z.object({ name: z.string(), students: z.string() });

function overview({ host }: Call): ClassView {
  const lessons = allLessons(host);
  const named = ({ lesson, exercise }: { lesson: string; exercise: number }): string =>
    `${lessons.find(({ id }) => id === lesson)?.title ?? lesson}, exercise ${exercise}`;
  const students = allStudents(host).map((student) => {
    const { scores, place, failure } = standingOf(host, student, lessons);
    return {
      ...student,
      scores,
      place: place && named(place),
      failure: failure && {
        place: named(failure),
        message: failure.message,
        time: formatTime(new Date(failure.time)).trim(),
      },
    };
  });
  const running = jobTable(host)
    .list()
    .map(({ id, title, state, details }) => ({ id, name: title, account: details.account, state }));
  return { lessons: lessons.map(({ title }) => title), students, running };
}

/** `students` is a number of them, or a roster. */
async function enrol({ host, logon, request }: Call): Promise<SlipView[]> {
  const { name, students: text } = bodyOf(request, ENROLMENT);
  const students = /^\d+$/.test(text.trim())
    ? Math.min(Number(text), MAX_CLASS_SIZE + 1)
    : (await readRoster(outsideBytes('The list', Buffer.from(text)))).names;
  return enrolStudents(host, { class: name.trim(), students, signal: logon.signal });
}

function message({ host, request }: Call): void {
  const text = bodyOf(request, MESSAGE).text.normalize('NFC').replace(/\s+/g, ' ').trim();
  const foreign = /\p{Cc}/u.test(text) ? 'control characters' : firstNonRoman8(text);
  if (foreign) throw refusals.foreignText(foreign);
  if (text === '' || text.length > MAX_MESSAGE) throw refusals.messageLength(MAX_MESSAGE);
  jobTable(host).warnAll(text);
}

async function end({ host, logon, request }: Call): Promise<void> {
  const job = jobTable(host).find(bodyOf(request, NAMED).name);
  if (!job) throw refusals.noJob();
  host.log.warn({ id: job.id, by: logon.id }, 'ended by the instructor');
  await jobTable(host).abort(job);
}

const results = ({ host }: Call): Download =>
  new Download('results.csv', [BYTE_ORDER_MARK + resultsCsv(host, allStudents(host))]);

const ROUTES: readonly Route[] = [
  get('class', overview),
  get('class/results', results),
  post('class/students', enrol),
  post('class/password', ({ host, request }) => newPasswords(host, bodyOf(request, NAMED).name)),
  post('class/reset', ({ host, request }) => resetAccounts(host, bodyOf(request, NAMED).name)),
  post('class/message', message),
  post('class/end', end),
];

export const CLASS_ROUTES: readonly Route[] = ROUTES.map((route) => ({ ...route, needs: 'SM' }));
