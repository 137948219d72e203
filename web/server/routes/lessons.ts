// The lessons, and the progress and checks of whoever is logged on.

import * as z from 'zod';
import {
  allLessons,
  beginLesson,
  checkWork,
  instructionsOf,
  type Lesson,
  lessonNamed,
  paragraphsOf,
  progressOf,
  recordAnswer,
  recordPlace,
  spansOf,
} from '../../../classroom/index.ts';
import type { Host } from '../../../mpe/index.ts';
import type { CheckView, LessonView, ProgressView } from '../../protocol/index.ts';
import { bodyOf, type Call, get, post, type Route } from './route.ts';

const number = z.int().min(1).max(999);
const PLACE = z.object({ exercise: number, step: number, finished: number.optional() });
const ANSWER = z.object({ exercise: number, question: number, choice: number });

function lessonView({ id, title, summary, start, exercises, steps }: Lesson): LessonView {
  const stepsOf = (exercise: number): LessonView['exercises'][number]['steps'] =>
    steps
      .filter((step) => step.exercise === exercise)
      .map((step) => ({
        title: step.title,
        explain: paragraphsOf(step.explain),
        instructions: instructionsOf(step),
        see: step.see,
      }));
  return {
    id,
    title,
    summary: spansOf(summary),
    start: start.map(({ file }) => file.replace(/[/.].*/, '')),
    exercises: exercises.map(({ prose, check, quiz, ...exercise }, at) => ({
      ...exercise,
      prose: paragraphsOf(prose),
      steps: stepsOf(at + 1),
      hasCheck: check.length > 0,
      quiz: quiz.map(({ ask, choices, answer, why }) => ({
        ask: spansOf(ask),
        choices: choices.map(spansOf),
        answer,
        why: spansOf(why),
      })),
    })),
  };
}

/** Anyone may read these, since the first lesson teaches how to log on. They hold no solution. */
export const lessonViews = (host: Host): LessonView[] => allLessons(host).map(lessonView);

const lessonIn = ({ host, request }: Call): Lesson => lessonNamed(host, String(request.params.id));
const progress = ({ host, logon }: Call): ProgressView => progressOf(host, logon.identity);

async function check(call: Call): Promise<CheckView> {
  const { exercise } = bodyOf(call.request, z.object({ exercise: number }));
  const { hint, ...finding } = await checkWork(call.logon, lessonIn(call), exercise);
  return { ...finding, hint: hint === undefined ? undefined : spansOf(hint), progress: progress(call) };
}

export const LESSON_ROUTES: readonly Route[] = [
  get('progress', progress),
  post('lessons/:id/place', (call) =>
    recordPlace(call.host, call.logon.identity, lessonIn(call), bodyOf(call.request, PLACE)),
  ),
  post('lessons/:id/answer', (call) =>
    recordAnswer(call.host, call.logon.identity, lessonIn(call), bodyOf(call.request, ANSWER)),
  ),
  post('lessons/:id/check', check),
  { method: 'post', path: 'lessons/:id/begin', handle: (call) => beginLesson(call.logon, lessonIn(call)) },
];
