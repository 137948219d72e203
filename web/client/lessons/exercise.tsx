// One exercise of a lesson: its prose, steps, check and quiz.
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { ExerciseView, LessonView, Place } from '../../protocol/index.ts';
import { Problem, Scroller, thenFocus, useAction } from '../controls/index.ts';
import type { AppState } from '../state/index.ts';
import { Check } from './check.tsx';
import { Quiz } from './quiz.tsx';
import { Steps } from './steps.tsx';
import { Paragraphs } from './text.tsx';

const PICTURE_TEXT =
  'TOYDB has four data sets. CUSTOMERS is joined to ORDERS by CUSTOMER-NO, ORDERS to ORDER-DETAILS by ORDER-NO, and ' +
  'ORDER-DETAILS to PRODUCTS by PRODUCT-NO. QUANTITY is the stock in PRODUCTS, and the number ordered in ORDER-DETAILS.';

interface Props {
  readonly app: AppState;
  readonly lesson: LessonView;
  readonly place: Place;
}

export function Exercise({ app, lesson, place }: Props): JSX.Element {
  const { course } = app;
  const { title, prose, picture, sketch, steps, hasCheck, quiz } = lesson.exercises[place.exercise - 1] as ExerciseView;
  const after = useRef<HTMLDivElement>(null);
  const isPastSteps = steps.length > 0 && place.step > steps.length;
  useEffect(() => void (isPastSteps && after.current?.scrollIntoView({ block: 'nearest' })), [isPastSteps]);
  return (
    <Scroller label={title} class="lesson">
      <p class="eyebrow">
        Exercise {place.exercise} of {lesson.exercises.length}
      </p>
      <h2>{title}</h2>
      <Paragraphs app={app} prose={prose} />
      {picture && <img src="toydb.svg" alt={PICTURE_TEXT} width={420} height={322} />}
      {sketch && (
        <pre class="sketch" style={{ '--columns': Math.max(...sketch.split('\n').map(({ length }) => length)) }}>
          {sketch}
        </pre>
      )}
      {place.exercise === 1 && lesson.start.length > 0 && <Begin app={app} lesson={lesson} />}
      {steps.length > 0 && (
        <Steps
          app={app}
          steps={steps}
          current={place.step}
          next={() =>
            place.step < steps.length || hasCheck || quiz.length > 0
              ? course.go(lesson, place.exercise, place.step + 1)
              : course.leave(lesson, place)
          }
          go={(step) => course.go(lesson, place.exercise, step)}
        />
      )}
      <div ref={after}>
        {hasCheck && <Check app={app} place={place} passed={course.isDone(lesson, place.exercise)} />}
        {quiz.length > 0 && <Quiz app={app} place={place} quiz={quiz} />}
        <Onward app={app} lesson={lesson} place={place} />
      </div>
    </Scroller>
  );
}

function Onward({ app, lesson, place }: Props): JSX.Element {
  const { course } = app;
  const { steps, hasCheck } = lesson.exercises[place.exercise - 1] as ExerciseView;
  const next = lesson.exercises[place.exercise];
  const isDue = place.step > steps.length && (!hasCheck || course.isDone(lesson, place.exercise));
  return (
    <button
      type="button"
      class={`onward ${isDue ? 'primary' : ''}`}
      onClick={thenFocus(app, () => course.leave(lesson, place))}
    >
      {next ? `Next: ${next.title}` : 'Back to the lessons'} →
    </button>
  );
}

/** Offers the solution of the lesson before as a starting point. */
function Begin({ app, lesson }: { app: AppState; lesson: LessonView }): JSX.Element {
  const [notes, setNotes] = useState<string[]>();
  const action = useAction();
  const begin = (): void =>
    action.run(async () => setNotes(await app.api.post<string[]>(`lessons/${lesson.id}/begin`)));
  return (
    <div class="begin">
      <p role="status">
        {notes?.join(' ') ??
          `This lesson builds on ${lesson.start.join(' and ')}. If you have not finished that, take the solution. ` +
            `Anything of yours is kept under another name.${app.logon ? '' : ' Log on first.'}`}
      </p>
      {!notes && (
        <button type="button" disabled={action.busy || !app.logon} onClick={thenFocus(app, begin)}>
          Begin from the solution
        </button>
      )}
      <Problem text={action.error} />
    </div>
  );
}
