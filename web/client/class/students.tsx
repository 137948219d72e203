// The register of one class, and the sessions and jobs that belong to no student.
import type { JSX } from 'preact';
import type { ClassView, StudentView } from '../../protocol/index.ts';
import { counted } from '../controls/index.ts';

/** Each takes the name that the server knows, and the one to show. */
export type ClassActions = Record<'password' | 'reset' | 'end', (name: string, who: string) => void>;

function EndButton({ job: { id, state }, end }: { job: ClassView['running'][number]; end(): void }): JSX.Element {
  return (
    <button
      type="button"
      class="state"
      data-state={state}
      title={`${state}. Click to end it`}
      aria-label={`End ${id}`}
      onClick={end}
    >
      {id} ✕
    </button>
  );
}

/** What every part of the register is given. */
interface Register {
  readonly view: ClassView;
  readonly actions: ClassActions;
}

export function Students({ name, view, actions }: Register & { name: string }): JSX.Element {
  const students = view.students.filter((student) => student.class === name);
  const isOn = ({ account }: StudentView): boolean =>
    view.running.some((job) => job.account === account && job.id[1] === 'S');
  return (
    <section aria-label={name}>
      <header>
        <h2>{name}</h2>
        <span>
          {counted(students.length, 'student')}, {students.filter(isOn).length} on
        </span>
        <button type="button" class="plain" onClick={() => actions.password(name, `every student of ${name}`)}>
          New slips for all
        </button>
      </header>
      <ul>
        {students.map((student) => (
          <Student key={student.account} student={student} isOn={isOn(student)} view={view} actions={actions} />
        ))}
      </ul>
    </section>
  );
}

function Student({ student, isOn, view, actions }: Register & { student: StudentView; isOn: boolean }): JSX.Element {
  const { name, account, scores, place, failure } = student;
  return (
    <li class="student" data-on={isOn}>
      <div class="person">
        <b>{name}</b> <span class="mono">{account}</span>
        {view.running
          .filter((job) => job.account === account)
          .map((job) => (
            <EndButton key={job.id} job={job} end={() => actions.end(job.id, name)} />
          ))}
      </div>
      <div class="scores">
        {scores.map(({ done, exercises, right, questions }, at) => {
          const label = `${view.lessons[at]}: ${done} of ${exercises} exercises, quiz ${right} of ${questions}`;
          return <progress key={at} value={done} max={exercises} title={label} aria-label={label} />;
        })}
      </div>
      <p class="place">{place ?? 'Not begun'}</p>
      <div class="actions">
        <button
          type="button"
          class="plain"
          aria-label={`New password for ${name}`}
          onClick={() => actions.password(account, name)}
        >
          Password
        </button>
        <button type="button" class="plain" aria-label={`Reset ${name}`} onClick={() => actions.reset(account, name)}>
          Reset
        </button>
      </div>
      {failure && (
        <p class="failure">
          <b>
            {failure.time}, {failure.place}:
          </b>{' '}
          {failure.message}
        </p>
      )}
    </li>
  );
}

export function Others({ view, own, actions }: Register & { own?: string }): JSX.Element {
  const accounts = new Set(view.students.map(({ account }) => account));
  return (
    <section aria-label="Also on">
      <header>
        <h2>Also on</h2>
      </header>
      <ul>
        {view.running
          .filter(({ account }) => !accounts.has(account))
          .map((job) => (
            <li key={job.id} class="person">
              <span class="mono">{job.name}</span>
              {job.id === own ? <span>you</span> : <EndButton job={job} end={() => actions.end(job.id, job.name)} />}
            </li>
          ))}
      </ul>
    </section>
  );
}
