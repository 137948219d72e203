// The whole page: a masthead, the terminal, and the panels beside it.
import type { JSX } from 'preact';
import { Coach } from './coach.tsx';
import type { Desk } from './desk.ts';
import { Monitor } from './monitor.tsx';
import { Panels } from './panels/panels.tsx';
import { THEMES, type Theme } from './settings.ts';
import { useWatch } from './watched.ts';

export function App({ desk }: { desk: Desk }): JSX.Element {
  useWatch(desk);
  return (
    <>
      <Masthead desk={desk} />
      <main class={desk.settings.panelsOpen ? 'with-panels' : ''}>
        <section class="terminal-side" aria-label="Terminal">
          <Monitor desk={desk} />
          <Coach desk={desk} />
        </section>
        <Panels desk={desk} />
      </main>
    </>
  );
}

function Masthead({ desk }: { desk: Desk }): JSX.Element {
  const { logon, settings } = desk;
  return (
    <header class="masthead">
      <h1>
        HP 3000 <span>Lab</span>
      </h1>
      <p class="who">{logon ? `${logon.id} ${logon.user}.${logon.account},${logon.group}` : 'Not logged on'}</p>
      {logon && logon.lines.length > 0 && <LineChoice desk={desk} lines={logon.lines} />}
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
            onChange={() => desk.configure({ theme: theme as Theme })}
            onPointerUp={() => setTimeout(desk.focus)}
          />
        ))}
      </fieldset>
      <button
        type="button"
        id="panels-switch"
        aria-expanded={settings.panelsOpen}
        onClick={({ detail: clicks }) => {
          desk.configure({ panelsOpen: !settings.panelsOpen });
          if (clicks > 0) desk.focus();
        }}
      >
        {settings.panelsOpen ? 'Hide panels' : 'Show panels'}
      </button>
    </header>
  );
}

function LineChoice({ desk, lines }: { desk: Desk; lines: readonly string[] }): JSX.Element {
  return (
    <label class="line-choice">
      Line
      <select value={desk.station.line ?? ''} onChange={(event) => desk.choose(event.currentTarget.value || undefined)}>
        <option value="">This HP 3000</option>
        {lines.map((line) => (
          <option key={line}>{line}</option>
        ))}
      </select>
    </label>
  );
}
