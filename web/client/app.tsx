// The whole page: a masthead, the terminal, and the panels beside it.

import type { JSX } from 'preact';
import { thenFocus } from './controls/index.ts';
import { Panels } from './panels/index.ts';
import { type AppState, THEMES, type Theme, useWatch } from './state/index.ts';
import { AdviceCard, Monitor } from './terminal/index.ts';

export function App({ app }: { app: AppState }): JSX.Element {
  useWatch(app);
  return (
    <>
      <Masthead app={app} />
      <main class={app.settings.panelsOpen ? 'with-panels' : ''}>
        <section class="terminal-side" aria-label="Terminal">
          <Monitor app={app} />
          <AdviceCard app={app} />
        </section>
        <Panels app={app} />
      </main>
    </>
  );
}

function Masthead({ app }: { app: AppState }): JSX.Element {
  const { logon, settings } = app;
  return (
    <header class="masthead">
      <h1>
        HP 3000 <span>Lab</span>
      </h1>
      <p class="who">{logon ? `${logon.id} ${logon.user}.${logon.account},${logon.group}` : 'Not logged on'}</p>
      {logon && logon.lines.length > 0 && <LineChoice app={app} lines={logon.lines} />}
      <fieldset class="themes">
        <legend class="unseen">Screen colour</legend>
        {Object.entries(THEMES).map(([theme, name]) => (
          <input
            key={theme}
            type="radio"
            name="theme"
            data-theme={theme}
            aria-label={name}
            title={name}
            checked={settings.theme === theme}
            onChange={() => app.configure({ theme: theme as Theme })}
            onPointerUp={() => setTimeout(app.focus)}
          />
        ))}
      </fieldset>
      <button
        type="button"
        id="panels-switch"
        aria-expanded={settings.panelsOpen}
        onClick={thenFocus(app, () => app.configure({ panelsOpen: !settings.panelsOpen }))}
      >
        {settings.panelsOpen ? 'Hide panels' : 'Show panels'}
      </button>
    </header>
  );
}

function LineChoice({ app, lines }: { app: AppState; lines: readonly string[] }): JSX.Element {
  return (
    <label class="line-choice">
      Line
      <select
        value={app.connection.line ?? ''}
        onChange={(event) => app.choose(event.currentTarget.value || undefined)}
      >
        <option value="">This HP 3000</option>
        {lines.map((line) => (
          <option key={line}>{line}</option>
        ))}
      </select>
    </label>
  );
}
