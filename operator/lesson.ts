// hp3000 lesson: an instructor's own lessons, and any lesson as a document.
import { loadCourse } from '../toydb/index.ts';
import { localFile, type Operation } from './caller.ts';
import { classNotes } from './messages.ts';

const course = await loadCourse();

export const add: Operation<{ readonly file: string }> = async ({ host, caller }, { file }) => {
  const { id, title } = await course.addLesson(host, await localFile(caller, file));
  await caller.note(classNotes.lessonAdded(id, title));
  return true;
};

export const list: Operation<object> = async ({ host, caller }) => {
  const lessons = course.allLessons(host);
  const width = Math.max(...lessons.map(({ id }) => id.length));
  await caller.print(lessons.map(({ id, title }) => `${id.padEnd(width)}  ${title}\n`).join(''));
  return true;
};

export const print: Operation<{ readonly id: string }> = async ({ host, caller }, { id }) => {
  await caller.print(course.lessonDocument(course.lessonNamed(host, id)));
  return true;
};

export const remove: Operation<{ readonly id: string }> = async ({ host }, { id }) => {
  await course.removeLesson(host, id);
  return true;
};
