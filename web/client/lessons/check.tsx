// Check my work, and the student's printout beside the expected one.
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { CheckView, Place } from '../../protocol/index.ts';
import { type DialogProps, Modal, Paper, Problem, Scroller, thenFocus, useAction } from '../controls/index.ts';
import type { AppState } from '../state/index.ts';
import { Words } from './text.tsx';

export function Check({ app, place, passed }: { app: AppState; place: Place; passed: boolean }): JSX.Element {
  const [result, setResult] = useState<CheckView>();
  const [comparing, setComparing] = useState(false);
  const box = useRef<HTMLElement>(null);
  const action = useAction();
  useEffect(() => void (result && box.current?.scrollIntoView({ block: 'nearest' })), [result]);
  const check = (): void => {
    setResult(undefined);
    action.run(async () => setResult(await app.course.check(place)));
  };
  const state = passed ? 'You have passed this check.' : 'It reads your files, and changes nothing.';
  return (
    <section class="check" aria-label="Check my work" ref={box}>
      <div class="check-bar">
        <button
          type="button"
          class={passed ? '' : 'primary'}
          disabled={action.busy || !app.logon}
          onClick={thenFocus(app, check)}
        >
          {action.busy ? 'Checking…' : 'Check my work'}
        </button>
        <span>{app.logon ? state : 'Log on first.'}</span>
      </div>
      <Problem text={action.error} />
      <div role="status">
        {result && (
          <div class="verdict" data-right={!result.fault}>
            <h3>{result.fault ? 'Not yet' : 'That is right'}</h3>
            {result.fault && <p>{result.fault}</p>}
            {result.hint && (
              <p>
                <Words app={app} spans={result.hint} />
              </p>
            )}
            {result.own && (
              <button type="button" class="plain" onClick={() => setComparing(true)}>
                {result.expected ? 'See yours beside the expected' : 'See your printout'}
              </button>
            )}
          </div>
        )}
      </div>
      {comparing && result && <Comparison app={app} result={result} close={() => setComparing(false)} />}
    </section>
  );
}

const squeezed = (line: string): string => line.trim().replace(/ +/g, ' ');

type Pages = NonNullable<CheckView['own']>;

function Side({ title, pages, other }: { title: string; pages: Pages; other?: Pages }): JSX.Element {
  const lines = other && new Set(other.flat().map(squeezed));
  const marks = (line: string): boolean => line !== '' && lines?.has(squeezed(line)) === false;
  return (
    <div>
      <h3>{title}</h3>
      <Scroller label={title} class="platen">
        <Paper pages={pages} first={1} trimmed marks={marks} />
      </Scroller>
    </div>
  );
}

function Comparison({ app, result, close }: DialogProps & { result: CheckView }): JSX.Element {
  const { own, expected, fault } = result;
  return (
    <Modal app={app} title="Your work" close={close}>
      <p class="hint">
        {fault ?? 'That is right.'}{' '}
        {expected && 'A marked line is not on the other side. Wording and positions may differ.'}
      </p>
      <div class="sides">
        {own && <Side title="Yours" pages={own} other={expected} />}
        {expected && <Side title="Expected" pages={expected} other={own} />}
      </div>
    </Modal>
  );
}
