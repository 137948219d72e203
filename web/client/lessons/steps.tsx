// An exercise's steps, with the present one open beside the live screen.
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { StepView } from '../../protocol/index.ts';
import { keepFocus, thenFocus } from '../controls/index.ts';
import { type AppState, useWatch } from '../state/index.ts';
import { Paragraphs, Words } from './text.tsx';

const squeezed = (text: string): string => text.replace(/ +/g, ' ');

interface StepsProps {
  readonly app: AppState;
  readonly steps: readonly StepView[];
  /** From 1. Past the last, all are folded. */
  readonly current: number;
  go(step: number): void;
  /** Goes on from the current step. */
  next(): void;
}

export function Steps({ app, steps, current, go, next }: StepsProps): JSX.Element {
  const list = useRef<HTMLOListElement>(null);
  useEffect(() => {
    if (current > 1) list.current?.querySelector('[aria-current]')?.scrollIntoView({ block: 'nearest' });
  }, [current]);
  return (
    <ol class="steps" ref={list}>
      {steps.map((step, at) => (
        <li key={at} aria-current={at + 1 === current ? 'step' : undefined} data-past={at + 1 < current}>
          <button
            type="button"
            class="step-title"
            aria-expanded={at + 1 === current}
            onClick={thenFocus(app, () => go(at + 1))}
          >
            {step.title}
          </button>
          {at + 1 === current && <StepBody app={app} step={step} next={next} />}
        </li>
      ))}
    </ol>
  );
}

function StepBody({ app, step, next }: { app: AppState; step: StepView; next(): void }): JSX.Element {
  useWatch(app.home);
  const { terminal } = app.home;
  const labels = terminal.labels();
  const screen = squeezed([...terminal.lines(), ...labels].join('\n'));
  const phrases = step.see.map((phrase) => app.course.personal(phrase));
  const spans = step.instructions.flatMap((instruction) => instruction.spans);
  const logsOn = spans.some(({ kind, text }) => kind === 'command' && text.startsWith('HELLO '));
  const hidesKey =
    labels.includes('other keys') && spans.some(({ kind, text }) => kind === 'softkey' && !labels.includes(text));
  return (
    <div class="step">
      <Paragraphs app={app} prose={step.explain} />
      <ol class="instructions">
        {step.instructions.map((instruction, at) => (
          <li key={at}>
            <Words app={app} spans={instruction.spans} />
            {instruction.line !== undefined && <LineHelp app={app} line={instruction.line} />}
          </li>
        ))}
      </ol>
      <LogonTip app={app} logsOn={logsOn} />
      {spans.some(({ kind }) => kind === 'typed') && <FormHelp />}
      {hidesKey && (
        <p class="tip">
          If a softkey is not showing when you need it, <kbd>F6</kbd> brings up the other keys.
        </p>
      )}
      <div class="step-foot">
        <p class="expect">
          {phrases.length > 0 && 'You should see '}
          {phrases.map((phrase) => (
            <code key={phrase} data-seen={screen.includes(squeezed(phrase))}>
              {phrase}
            </code>
          ))}
        </p>
        <button type="button" class="primary" onClick={thenFocus(app, next)}>
          Next step
        </button>
      </div>
    </div>
  );
}

function LogonTip({ app: { logon }, logsOn }: { app: AppState; logsOn: boolean }): JSX.Element | null {
  if (logon)
    return logsOn ? <p class="tip">You are logged on, as {`${logon.user}.${logon.account},${logon.group}`}.</p> : null;
  return (
    <p class="tip">
      {logsOn
        ? 'In a class, type the HELLO line on your slip instead, and then its password, which does not show.'
        : 'You are logged off. To go on with a report, log on, type BRW, and give its name to Modify Report.'}
    </p>
  );
}

function FormHelp(): JSX.Element {
  return (
    <details class="tip">
      <summary>Clear a field that holds longer text. More on forms…</summary>
      <ul>
        <li>Click a field to go to it. Tab goes to the next, and so does filling a field to its end.</li>
        <li>Typing replaces what is there. Clear Line, below the screen, clears the rest of the field.</li>
        <li>A click on orange text here types it at the cursor.</li>
        <li>In a muddle, choose Exit (F8). That drops all you have typed since the last Enter.</li>
      </ul>
    </details>
  );
}

/** Says where in the line text field the cursor is, and offers to type a whole line. */
function LineHelp({ app, line }: { app: AppState; line: string }): JSX.Element {
  const { terminal } = app.home;
  const [, field] = terminal.fields();
  const position = field?.hasCursor ? terminal.cursor().column - field.column + 1 : undefined;
  return (
    <span class="position">
      {position === undefined ? 'Tab to the long field under the ruler.' : `The cursor is at ${position}. `}
      {position === 1 && line !== '' && (
        <button type="button" class="plain" onMouseDown={keepFocus} onClick={() => app.typeInForm(line)}>
          Type the line for me
        </button>
      )}
    </span>
  );
}
