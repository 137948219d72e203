// Jobs and sessions, as they change.
import type { JSX } from 'preact';
import type { JobView } from '../../protocol/index.ts';
import { Problem, Scroller } from '../controls/index.ts';
import { type AppState, useLoad } from '../state/index.ts';

/** What SHOWJOB's states mean. */
const STATES: Record<string, string> = {
  EXEC: 'Running',
  'EXEC*': 'Starting',
  WAIT: 'Waiting',
  SCHED: 'Scheduled',
  SUSP: 'Suspended',
  DONE: 'Finished',
  FAILED: 'Failed',
  ABORTED: 'Aborted',
  CANCELLED: 'Cancelled',
};

export function JobsPanel({ app }: { app: AppState }): JSX.Element {
  const { value: jobs, error } = useLoad(() => app.api.get<JobView[]>('jobs'), [app.versions.jobs]);
  return (
    <>
      <Problem text={error} />
      <Scroller label="Jobs and sessions">
        <table>
          <thead>
            <tr>
              <th>Number</th>
              <th>Name</th>
              <th>State</th>
              <th>Begun</th>
            </tr>
          </thead>
          <tbody>
            {jobs?.map(({ id, name, state, problem, time }) => (
              <tr key={id}>
                <td class="mono">{id}</td>
                <td class="mono">
                  {name}
                  {problem && <small>{problem}</small>}
                </td>
                <td>
                  <span class="state" data-state={state}>
                    {STATES[state] ?? state}
                  </span>
                </td>
                <td>{time}</td>
              </tr>
            ))}
          </tbody>
        </table>
        <p class="hint">
          #S is a session at a terminal, #J a batch job. <code>STREAM</code> starts a job, and <code>ABORTJOB</code>{' '}
          ends one. Its listing, $STDLIST, goes to the printer.
        </p>
      </Scroller>
    </>
  );
}
