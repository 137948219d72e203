// An exercise's questions. The first answer to each is the one that is kept.
import type { JSX } from 'preact';
import type { Place, QuestionView } from '../../protocol/index.ts';
import type { AppState } from '../state/index.ts';
import { Words } from './text.tsx';

export function Quiz({
  app,
  place,
  quiz,
}: {
  app: AppState;
  place: Place;
  quiz: readonly QuestionView[];
}): JSX.Element {
  const { course } = app;
  return (
    <section class="quiz" aria-label="Quiz">
      <h3>Quiz</h3>
      {quiz.map(({ ask, choices, answer, why }, at) => {
        const given = course.progress.answers[`${place.lesson}/${place.exercise}/${at + 1}`];
        const markOf = (choice: number): string | undefined =>
          given && choice === answer ? 'right' : choice === given ? 'wrong' : undefined;
        return (
          <fieldset key={at}>
            <legend>
              <Words app={app} spans={ask} />
            </legend>
            {choices.map((spans, index) => (
              <button
                type="button"
                key={index}
                data-mark={markOf(index + 1)}
                aria-pressed={given === index + 1}
                aria-disabled={given !== undefined}
                onClick={() => given ?? course.answer(place, at + 1, index + 1)}
              >
                <Words app={app} spans={spans} />
              </button>
            ))}
            <p role="status">
              {given && (
                <>
                  <strong>{given === answer ? 'Right. ' : 'Not quite. '}</strong>
                  <Words app={app} spans={why} />
                </>
              )}
            </p>
          </fieldset>
        );
      })}
    </section>
  );
}
