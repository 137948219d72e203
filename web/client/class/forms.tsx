// The instructor's two forms.
import type { JSX, RefObject } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { SlipView } from '../../protocol/index.ts';
import { Problem, useAction } from '../controls/index.ts';
import type { AppState } from '../state/index.ts';

/** For a form that opens on request: its first empty field takes the keyboard. */
function useFirstEmptyField(): RefObject<HTMLFormElement> {
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => form.current?.querySelector<HTMLElement>(':invalid')?.focus(), []);
  return form;
}

interface EnrolFormProps {
  readonly app: AppState;
  readonly name: string;
  done(slips: SlipView[]): void;
}

export function EnrolForm({ app, name, done }: EnrolFormProps): JSX.Element {
  const action = useAction();
  return (
    <form
      ref={useFirstEmptyField()}
      class="class-form"
      onSubmit={action.submit(async (fields) => done(await app.api.post('class/students', fields)))}
    >
      <label>
        Class, new or old
        <input name="name" defaultValue={name} placeholder="CS101" maxLength={24} required />
      </label>
      <label>
        Names, one to a line or pasted from a spreadsheet; or just how many
        <textarea name="students" rows={4} required />
      </label>
      <button type="submit" class="primary" disabled={action.busy}>
        {action.busy ? 'Making accounts…' : 'Make accounts'}
      </button>
      <Problem text={action.error} />
    </form>
  );
}

export function MessageForm({ app }: { app: AppState }): JSX.Element {
  const [sent, setSent] = useState(false);
  const action = useAction();
  const send = async (fields: object): Promise<void> => {
    await app.api.post('class/message', fields);
    setSent(true);
  };
  return (
    <form ref={useFirstEmptyField()} class="class-form" onSubmit={action.submit(send)} onInput={() => setSent(false)}>
      <label>
        A line for every terminal
        <input name="text" maxLength={140} required />
      </label>
      <button type="submit" class="primary" disabled={action.busy || sent}>
        {sent ? 'Sent' : 'Send'}
      </button>
      <Problem text={action.error} />
    </form>
  );
}
