// The lessons: those that ship, and then those that an instructor has added.

import { readFileSync } from 'node:fs';
import { text as allText } from 'node:stream/consumers';
import { SourceError } from '../../base/index.ts';
import { checkShape, readSpecification, readYaml, type Specification } from '../../brw/index.ts';
import { decodeText, type Host, type OutsideFile, packagePath } from '../../mpe/index.ts';
import { SOLUTIONS, shipped } from '../../toydb/index.ts';
import { lessonErrors } from './messages.ts';
import { type Lesson, lessonSchema } from './schema.ts';
import { LESSONS, PROGRESS } from './tables.ts';

const SHIPPED_IDS = ['lesson1', 'lesson2', 'lesson3', 'lesson4', 'jobs', 'data'];
const MAX_ADDED = 100;
const MAX_BYTES = 400_000;

export const solutionText = (solution: string): string =>
  SOLUTIONS.includes(solution) ? shipped(`${solution}.yaml`).join('\n') : solution;

export const readSolution = (solution: string): Specification =>
  readSpecification(solutionText(solution)).specification;

type Path = (string | number)[];

function solutionsIn({ start, exercises }: Lesson): [Path, string][] {
  const checked = exercises.flatMap(({ check }, exercise) =>
    check.flatMap(({ report }, at): [Path, string][] =>
      report ? [[['exercises', exercise, 'check', at, 'report', 'solution'], report.solution]] : [],
    ),
  );
  return [...start.map(({ solution }, at): [Path, string] => [['start', at, 'solution'], solution]), ...checked];
}

/** Runs `read`, and names its faults by file and line. Its line 1 is the one after `offset`. */
function located<Result>(file: string, offset: number, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    throw lessonErrors.faults(file, offset, error.faults);
  }
}

function readLesson(file: string, text: string): Lesson {
  const { values, lineOf } = located(file, 0, () => readYaml(text));
  const lesson = located(file, 0, () => checkShape(lessonSchema, 'A lesson', values, lineOf));
  for (const [path, solution] of solutionsIn(lesson)) {
    if (SOLUTIONS.includes(solution)) continue;
    if (!solution.includes(':')) throw lessonErrors.noSolution(file, lineOf(path), solution, SOLUTIONS);
    located(file, lineOf(path) - 1, () => readSolution(solution));
  }
  return lesson;
}

const readShipped = (id: string): Lesson =>
  readLesson(id, readFileSync(packagePath('classroom', 'lessons', `${id}.yaml`), 'utf8'));

let shippedLessons: Lesson[] | undefined;

/** Added lessons by id, each with the text that it was read from. */
const parsed = new Map<string, { text: string; lesson: Lesson }>();

export function allLessons(host: Host): Lesson[] {
  const added = [...LESSONS.all(host)].map(([id, text]) => {
    const known = parsed.get(id);
    const entry = known?.text === text ? known : { text, lesson: readLesson(id, text) };
    parsed.set(id, entry);
    return entry.lesson;
  });
  shippedLessons ??= SHIPPED_IDS.map(readShipped);
  return [...shippedLessons, ...added.sort((a, b) => a.id.localeCompare(b.id, 'en', { numeric: true }))];
}

export function lessonNamed(host: Host, id: string): Lesson {
  const lessons = allLessons(host);
  const lesson = lessons.find((each) => each.id === id);
  if (lesson) return lesson;
  throw lessonErrors.unknown(id, lessons);
}

/** A lesson with the id of an earlier one takes its place, and students keep their progress in it. */
export async function addLesson(host: Host, file: OutsideFile): Promise<Lesson> {
  if (file.size > MAX_BYTES) throw lessonErrors.tooLarge(file.name, MAX_BYTES);
  const text = (await allText(decodeText(file))).normalize('NFC').replace(/\r+\n?/g, '\n');
  const lesson = readLesson(file.name, text);
  if (SHIPPED_IDS.includes(lesson.id)) throw lessonErrors.shipped(lesson.id);
  await host.change((change) => {
    if (!LESSONS.find(host, lesson.id) && LESSONS.all(host).size >= MAX_ADDED) throw lessonErrors.tooMany(MAX_ADDED);
    change.put(LESSONS, lesson.id, text);
  });
  return lesson;
}

/** The students' progress in it goes too, or a later lesson with its id would inherit that. */
export async function removeLesson(host: Host, id: string): Promise<void> {
  if (SHIPPED_IDS.includes(lessonNamed(host, id).id)) throw lessonErrors.shipped(id);
  const isOther = (key: string): boolean => !key.startsWith(`${id}/`);
  await host.change((change) => {
    change.remove(LESSONS, id);
    for (const [user, { done, answers, place, active, failure }] of PROGRESS.all(host)) {
      change.put(PROGRESS, user, {
        done: done.filter(isOther),
        answers: Object.fromEntries(Object.entries(answers).filter(([key]) => isOther(key))),
        place: place?.lesson === id ? undefined : place,
        active,
        failure: failure?.lesson === id ? undefined : failure,
      });
    }
  });
}
