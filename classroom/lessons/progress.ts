// How far each user has come.

import { findUser, type Host, type Identity } from '../../mpe/index.ts';
import { lessonErrors } from './messages.ts';
import type { Lesson } from './schema.ts';
import { type Place, PROGRESS, type Progress } from './tables.ts';

type User = Pick<Identity, 'user' | 'account'>;

const keyOf = ({ user, account }: User): string => `${user}.${account}`;

export function progressOf(host: Host, who: User): Progress {
  return PROGRESS.find(host, keyOf(who)) ?? { done: [], answers: {} };
}

export function exerciseOf(lesson: Lesson, number: number): Lesson['exercises'][number] {
  const exercise = lesson.exercises[number - 1];
  if (!exercise) throw lessonErrors.noSuch('exercise', lesson.id);
  return exercise;
}

export type Score = Record<'exercises' | 'done' | 'questions' | 'right', number>;

export function scoreIn({ id, exercises }: Lesson, { done, answers }: Progress): Score {
  const marks = exercises.flatMap(({ quiz }, exercise) =>
    quiz.map(({ answer }, question) => answers[`${id}/${exercise + 1}/${question + 1}`] === answer),
  );
  return {
    exercises: exercises.length,
    done: exercises.filter((_, at) => done.includes(`${id}/${at + 1}`)).length,
    questions: marks.length,
    right: marks.filter(Boolean).length,
  };
}

type Edit = (progress: Progress, now: number) => Partial<Progress>;

function record(host: Host, who: User, edit: Edit): Promise<Progress> {
  return host.change((change) => {
    const [before, active] = [progressOf(host, who), host.clock.now().getTime()];
    const after = { ...before, ...edit(before, active), active };
    // The user may have been purged while a check ran.
    if (findUser(host, keyOf(who))) change.put(PROGRESS, keyOf(who), after);
    return after;
  });
}

const adding = ({ done }: Progress, lesson: Lesson, exercise: number): string[] => [
  ...new Set([...done, `${lesson.id}/${exercise}`]),
];

/** `finished` is an exercise that the user has come to the end of. One that has a check is done only by passing it. */
export function recordPlace(
  host: Host,
  who: User,
  lesson: Lesson,
  { exercise, step, finished }: Omit<Place, 'lesson'> & { readonly finished?: number },
): Promise<Progress> {
  exerciseOf(lesson, exercise);
  const counts = finished !== undefined && exerciseOf(lesson, finished).check.length === 0;
  return record(host, who, (progress) => ({
    place: { lesson: lesson.id, exercise, step },
    done: counts ? adding(progress, lesson, finished) : progress.done,
  }));
}

/** Only the first answer to a question counts. */
export function recordAnswer(
  host: Host,
  who: User,
  lesson: Lesson,
  { exercise, question, choice }: Record<'exercise' | 'question' | 'choice', number>,
): Promise<Progress> {
  if (!exerciseOf(lesson, exercise).quiz[question - 1]?.choices[choice - 1]) {
    throw lessonErrors.noSuch('question or choice', lesson.id);
  }
  return record(host, who, ({ answers }) => ({
    answers: { [`${lesson.id}/${exercise}/${question}`]: choice, ...answers },
  }));
}

/** `fault` is why the check failed, if it did. Passing clears a failure of the same exercise. */
export function recordCheck(
  host: Host,
  who: User,
  lesson: Lesson,
  exercise: number,
  fault?: string,
): Promise<Progress> {
  return record(host, who, (progress, time) => {
    if (fault !== undefined) return { failure: { lesson: lesson.id, exercise, message: fault, time } };
    const isMended = progress.failure?.lesson === lesson.id && progress.failure.exercise === exercise;
    return { done: adding(progress, lesson, exercise), failure: isMended ? undefined : progress.failure };
  });
}
