// The instructor's page: the students and their progress, who is on, and what can be done about either.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ClassView, SlipView } from '../../protocol/index.ts';
import type { ClassActions, Question } from '../class/index.ts';
import { Confirmation, EnrolForm, MessageForm, Others, Slips, Students } from '../class/index.ts';
import { Empty, Modal, Problem, Scroller, useAction } from '../controls/index.ts';
import { type AppState, useLoad, useTicks } from '../state/index.ts';

const REFRESH_MS = 3000;

/** Each asks first. */
function actionsOf(
  { api }: AppState,
  ask: (question: Question) => void,
  showSlips: (slips: SlipView[]) => void,
): ClassActions {
  return {
    password: (name, who) =>
      ask({
        title: `New password for ${who}?`,
        warning: 'The old one stops working. Files and progress stay as they are.',
        verb: 'Make new password',
        act: async () => showSlips(await api.post('class/password', { name })),
      }),
    reset: (name, who) =>
      ask({
        title: `Reset the account of ${who}?`,
        warning: `This ends the sessions of ${name}, and erases its files, printouts and progress for good. The password stays.`,
        verb: 'Erase and reset',
        act: () => api.post('class/reset', { name }),
      }),
    end: (name, who) =>
      ask({
        title: `End ${name} of ${who}?`,
        warning: 'What was saved stays. Whatever is typed and not yet entered is lost.',
        verb: `End ${name}`,
        act: () => api.post('class/end', { name }),
      }),
  };
}

export function ClassPanel({ app }: { app: AppState }): JSX.Element {
  const [form, setForm] = useState<'enrol' | 'message'>();
  const [enlarged, setEnlarged] = useState(false);
  const [question, ask] = useState<Question>();
  const [slips, showSlips] = useState<SlipView[]>();
  const inputs = [useTicks(REFRESH_MS), app.versions.jobs, question, slips];
  const { value: view, error } = useLoad(() => app.api.get<ClassView>('class'), inputs);
  const download = useAction();
  if (!view) return <Problem text={error} />;

  const actions = actionsOf(app, ask, showSlips);
  const classes = [...new Set(view.students.map((student) => student.class))];
  const toggle = (name: typeof form, label: string): JSX.Element => (
    <button type="button" aria-expanded={form === name} onClick={() => setForm(form === name ? undefined : name)}>
      {label}
    </button>
  );
  const enrolled = (made: SlipView[]): void => {
    setForm(undefined);
    showSlips(made);
  };
  const page = (
    <>
      <div class="toolbar">
        {toggle('enrol', 'Add students')}
        {toggle('message', 'Message all')}
        <button
          type="button"
          aria-label="Download results"
          onClick={() => download.run(() => app.api.download('class/results'))}
        >
          ↓ Results
        </button>
        <span class="grow" />
        {!enlarged && (
          <button type="button" onClick={() => setEnlarged(true)}>
            Enlarge
          </button>
        )}
      </div>
      <Problem text={download.error} />
      {form === 'enrol' && <EnrolForm app={app} name={classes.at(-1) ?? ''} done={enrolled} />}
      {form === 'message' && <MessageForm app={app} />}
      <Scroller label="The class" class="register">
        {classes.length === 0 && (
          <Empty title="No class yet">Add students, and each gets an account and a slip with its password.</Empty>
        )}
        {classes.map((name) => (
          <Students key={name} name={name} view={view} actions={actions} />
        ))}
        <Others view={view} own={app.logon?.id} actions={actions} />
      </Scroller>
    </>
  );
  return (
    <>
      {enlarged ? (
        <Modal app={app} title="Class" close={() => setEnlarged(false)}>
          {page}
        </Modal>
      ) : (
        page
      )}
      {question && <Confirmation app={app} question={question} close={() => ask(undefined)} />}
      {slips && <Slips app={app} slips={slips} close={() => showSlips(undefined)} />}
    </>
  );
}
