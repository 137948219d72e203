// hp3000 lesson: an instructor's own lessons, and any lesson as a document.

import { addLesson, allLessons, lessonDocument, lessonNamed, removeLesson } from '../../classroom/index.ts';
import { localFile, type Operation } from '../system/index.ts';
import { classNotes } from './messages.ts';

export const add: Operation<{ readonly file: string }> = async ({ host, caller }, { file }) => {
  const { id, title } = await addLesson(host, await localFile(caller, file));
  await caller.note(classNotes.lessonAdded(id, title));
};

export const list: Operation<object> = async ({ host, caller }) => {
  const lessons = allLessons(host);
  const width = Math.max(...lessons.map(({ id }) => id.length));
  await caller.print(lessons.map(({ id, title }) => `${id.padEnd(width)}  ${title}\n`).join(''));
};

export const print: Operation<{ readonly id: string }> = ({ host, caller }, { id }) =>
  caller.print(lessonDocument(lessonNamed(host, id)));

export const remove: Operation<{ readonly id: string }> = ({ host }, { id }) => removeLesson(host, id);
