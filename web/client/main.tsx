// Starts the page.
import { render } from 'preact';
import { App } from './app.tsx';
import { SWITCH_FOCUS, softkeyOf } from './controls/index.ts';
import { AppState } from './state/index.ts';
import { FONT } from './terminal/index.ts';

function switchFocus(app: AppState): void {
  if (!document.activeElement?.closest('.xterm')) app.focus();
  else if (app.settings.panelsOpen) document.querySelector<HTMLElement>('[role=tab][aria-selected=true]')?.focus();
  else document.getElementById('panels-switch')?.focus();
}

/** Function keys work wherever the focus is, and text typed at nothing in particular goes to the terminal. */
function catchKey(app: AppState, event: KeyboardEvent): void {
  const softkey = softkeyOf(event);
  if (softkey || event.key === SWITCH_FOCUS) {
    event.preventDefault();
    event.stopPropagation();
    if (softkey) app.connection.press(softkey);
    else switchFocus(app);
  } else if (/^\S$/.test(event.key) && !event.ctrlKey && !event.metaKey) {
    if (!document.activeElement?.closest('input:not([type=radio], [type=checkbox]), textarea, select')) app.focus();
  }
}

// xterm.js measures its cells once, so the font must be there first: Latin, its extension and line drawing.
await document.fonts.load(`1em "${FONT}"`, 'AŠ┼').catch(() => undefined);
const app = new AppState();
addEventListener('keydown', (event) => catchKey(app, event), { capture: true });
render(<App app={app} />, document.body);
