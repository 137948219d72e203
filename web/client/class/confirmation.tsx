// Asks before something is done that cannot be undone.
import type { JSX } from 'preact';
import { type DialogProps, Modal, Problem, useAction } from '../controls/index.ts';

export interface Question {
  readonly title: string;
  readonly warning: string;
  /** The label of the button that does it. */
  readonly verb: string;
  act(): Promise<unknown>;
}

export function Confirmation({ app, question, close }: DialogProps & { question: Question }): JSX.Element {
  const action = useAction();
  return (
    <Modal app={app} title={question.title} class="confirmation" closer="Cancel" close={close}>
      <p>{question.warning}</p>
      <Problem text={action.error} />
      <button
        type="button"
        class="primary"
        disabled={action.busy}
        onClick={() => action.run(() => question.act().then(close))}
      >
        {action.busy ? 'One moment…' : question.verb}
      </button>
    </Modal>
  );
}
