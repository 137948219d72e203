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

export function Exercise({ app, lesson, place }: { app: AppState; lesson: LessonView; place: Place }): JSX.Element {
  const { course } = app;
  const { title, prose, picture, sketch, steps, hasCheck, quiz } = lesson.exercises[place.exercise - 1] as ExerciseView;
  const after = useRef<HTMLDivElement>(null);
  const isPastSteps = steps.length > 0 && place.step > steps.length;
  useEffect(() => void (isPastSteps && after.current?.scrollIntoView({ block: 'nearest' })), [isPastSteps]);
  const go = (step: number): void => course.go(lesson, place.exercise, step);
  const leave = (): void => course.leave(lesson, place);
  const nextStep = (): void =>
    place.step < steps.length || hasCheck || quiz.length > 0 ? go(place.step + 1) : leave();
  const isDone = course.isDone(lesson, place.exercise);
  const isOnwardDue = place.step > steps.length && (!hasCheck || isDone);
  const following = lesson.exercises[place.exercise];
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
      {steps.length > 0 && <Steps app={app} steps={steps} current={place.step} go={go} next={nextStep} />}
      <div ref={after}>
        {hasCheck && <Check app={app} place={place} passed={isDone} />}
        {quiz.length > 0 && <Quiz app={app} place={place} quiz={quiz} />}
        <button type="button" class={`onward ${isOnwardDue ? 'primary' : ''}`} onClick={thenFocus(app, leave)}>
          {following ? `Next: ${following.title}` : 'Back to the lessons'} →
        </button>
      </div>
    </Scroller>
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
