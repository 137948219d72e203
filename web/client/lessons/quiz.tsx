// An exercise's questions. The first answer to each is the one that is kept.
import type { JSX } from 'preact';
import type { Place, QuestionView } from '../../protocol/index.ts';
import type { Desk } from '../desk.ts';
import { Words } from './text.tsx';

export function Quiz({ desk, place, quiz }: { desk: Desk; place: Place; quiz: readonly QuestionView[] }): JSX.Element {
  const { study } = desk;
  return (
    <section class="quiz" aria-label="Quiz">
      <h3>Quiz</h3>
      {quiz.map(({ ask, choices, answer, why }, at) => {
        const given = study.progress.answers[`${place.lesson}/${place.exercise}/${at + 1}`];
        const markOf = (choice: number): string | undefined =>
          given && choice === answer ? 'right' : choice === given ? 'wrong' : undefined;
        return (
          <fieldset key={at}>
            <legend>
              <Words desk={desk} spans={ask} />
            </legend>
            {choices.map((spans, index) => (
              <button
                type="button"
                key={index}
                data-mark={markOf(index + 1)}
                aria-pressed={given === index + 1}
                aria-disabled={given !== undefined}
                onClick={() => given ?? study.answer(place, at + 1, index + 1)}
              >
                <Words desk={desk} spans={spans} />
              </button>
            ))}
            <p role="status">
              {given && (
                <>
                  <strong>{given === answer ? 'Right. ' : 'Not quite. '}</strong>
                  <Words desk={desk} spans={why} />
                </>
              )}
            </p>
          </fieldset>
        );
      })}
    </section>
  );
}
