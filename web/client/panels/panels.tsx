// The tabs beside the terminal. A new panel is one row of PANELS.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Topic } from '../../protocol/index.ts';
import { Empty, thenFocus } from '../controls/index.ts';
import type { AppState } from '../state/index.ts';
import { ClassPanel } from './class.tsx';
import { FilesPanel } from './files.tsx';
import { JobsPanel } from './jobs.tsx';
import { KeysPanel } from './keys.tsx';
import { LessonsPanel } from './lessons.tsx';
import { PrinterPanel } from './printer.tsx';

interface Panel {
  readonly name: string;
  readonly Body: (props: { app: AppState }) => JSX.Element;
  /** Shown in place of the body until someone logs on. A body that has it starts afresh with each logon. */
  readonly loggedOff?: string;
  /** The tab shows only for a logon with this capability. */
  readonly needs?: string;
  /** The tab gets a dot when this changes while another is on view. */
  readonly follows?: Topic;
}

const PANELS: readonly Panel[] = [
  { name: 'Class', Body: ClassPanel, needs: 'SM' },
  { name: 'Lessons', Body: LessonsPanel },
  {
    name: 'Printer',
    Body: PrinterPanel,
    follows: 'printouts',
    loggedOff: 'Log on, and whatever you print lands here, on green-bar paper.',
  },
  { name: 'Jobs', Body: JobsPanel, loggedOff: 'Log on to watch your batch jobs wait, run and finish.' },
  { name: 'Files', Body: FilesPanel, loggedOff: 'Log on to read, upload and download your files.' },
  { name: 'Keys', Body: KeysPanel },
];

const ARROW_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

export function Panels({ app }: { app: AppState }): JSX.Element {
  const [chosen, choose] = useState<string>();
  const { logon } = app;
  const panels = PANELS.filter(({ needs }) => !needs || logon?.capabilities.includes(needs));
  const current = (panels.find(({ name }) => name === chosen) ?? panels[0]) as Panel;
  // Someone who is only looking around is shown their first printout.
  if (!chosen && current.name === 'Lessons' && !app.course.lesson && app.unseen.has('printouts')) choose('Printer');
  if (current.follows) app.unseen.delete(current.follows);

  function step({ key }: KeyboardEvent): void {
    const next = panels.at((panels.indexOf(current) + (ARROW_STEPS[key] ?? 0)) % panels.length) as Panel;
    if (next === current) return;
    choose(next.name);
    document.getElementById(`tab-${next.name}`)?.focus();
  }

  return (
    <section class="panels" aria-label="Panels" hidden={!app.settings.panelsOpen}>
      <div role="tablist" aria-label="Panels" onKeyDown={step}>
        {panels.map(({ name, follows }) => (
          <button
            type="button"
            role="tab"
            key={name}
            id={`tab-${name}`}
            aria-controls="panel"
            aria-selected={name === current.name}
            tabIndex={name === current.name ? 0 : -1}
            onClick={thenFocus(app, () => choose(name))}
          >
            {name}
            {follows && app.unseen.has(follows) && <span class="dot" role="img" aria-label="has news" />}
          </button>
        ))}
      </div>
      <div role="tabpanel" id="panel" aria-labelledby={`tab-${current.name}`}>
        {current.loggedOff && !logon ? (
          <Empty title="Nothing here yet">{current.loggedOff}</Empty>
        ) : (
          <current.Body app={app} key={current.loggedOff && logon?.token} />
        )}
      </div>
    </section>
  );
}
