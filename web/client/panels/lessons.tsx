// The course: the list of lessons, or one exercise under a bar that leads to the others.
import type { JSX } from 'preact';
import type { LessonView, Place } from '../../protocol/index.ts';
import { Problem, Scroller, thenFocus } from '../controls/index.ts';
import { Exercise, Words } from '../lessons/index.ts';
import { type AppState, useWatch } from '../state/index.ts';

export function LessonsPanel({ app }: { app: AppState }): JSX.Element {
  const { course } = app;
  useWatch(course);
  const { lessons, lesson, place, error } = course;
  if (!lessons) return <Problem text={error} />;
  if (!lesson || !place) return <Contents app={app} lessons={lessons} />;
  return (
    <>
      <LessonBar app={app} lesson={lesson} place={place} />
      <Exercise app={app} lesson={lesson} place={place} key={`${lesson.id}/${place.exercise}`} />
    </>
  );
}

function Contents({ app, lessons }: { app: AppState; lessons: readonly LessonView[] }): JSX.Element {
  const { course } = app;
  const doneIn = (lesson: LessonView): number =>
    lesson.exercises.filter((_, at) => course.isDone(lesson, at + 1)).length;
  const due = lessons.find((lesson) => doneIn(lesson) < lesson.exercises.length);
  return (
    <Scroller label="Lessons" class="lesson">
      <h2>Learn to write reports</h2>
      <p>No manual is needed. Each step says what to type, and the page checks your work.</p>
      <ol class="contents">
        {lessons.map((lesson) => {
          const [done, all] = [doneIn(lesson), lesson.exercises.length];
          const verb = done === 0 ? 'Start' : done < all ? 'Go on' : 'Review';
          return (
            <li key={lesson.id} data-done={done === all}>
              <h3>{lesson.title}</h3>
              <p>
                <Words app={app} spans={lesson.summary} />
              </p>
              {done > 0 && <progress value={done} max={all} aria-label={`${done} of ${all} exercises done`} />}
              <button
                type="button"
                class={lesson === due ? 'primary' : ''}
                aria-label={`${verb}: ${lesson.title}`}
                onClick={thenFocus(app, () => course.open(lesson))}
              >
                {verb}
              </button>
            </li>
          );
        })}
      </ol>
    </Scroller>
  );
}

function LessonBar({ app, lesson, place }: { app: AppState; lesson: LessonView; place: Place }): JSX.Element {
  const { course } = app;
  return (
    <nav class="lesson-bar" aria-label="Exercises">
      <button type="button" class="plain" onClick={() => course.showLessons()}>
        ← All lessons
      </button>
      <strong>{lesson.title}</strong>
      <ol>
        {lesson.exercises.map(({ title }, at) => (
          <li key={at}>
            <button
              type="button"
              title={title}
              aria-label={`${at + 1}. ${title}${course.isDone(lesson, at + 1) ? ' (done)' : ''}`}
              aria-current={at + 1 === place.exercise}
              data-done={course.isDone(lesson, at + 1)}
              onClick={thenFocus(app, () => course.go(lesson, at + 1))}
            >
              {at + 1}
            </button>
          </li>
        ))}
      </ol>
    </nav>
  );
}
