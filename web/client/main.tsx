// Starts the page.
import { render } from 'preact';
import { App } from './app.tsx';
import { Desk } from './desk.ts';
import { SWITCH_FOCUS, softkeyOf } from './keyboard.ts';
import { FONT } from './screen.ts';

function switchFocus(desk: Desk): void {
  if (!document.activeElement?.closest('.xterm')) desk.focus();
  else if (desk.settings.panelsOpen) document.querySelector<HTMLElement>('[role=tab][aria-selected=true]')?.focus();
  else document.getElementById('panels-switch')?.focus();
}

/** Function keys work wherever the focus is, and text typed at nothing in particular goes to the terminal. */
function catchKey(desk: Desk, event: KeyboardEvent): void {
  const softkey = softkeyOf(event);
  if (softkey || event.key === SWITCH_FOCUS) {
    event.preventDefault();
    event.stopPropagation();
    if (softkey) desk.station.press(softkey);
    else switchFocus(desk);
  } else if (/^\S$/.test(event.key) && !event.ctrlKey && !event.metaKey) {
    if (!document.activeElement?.closest('input:not([type=radio], [type=checkbox]), textarea, select')) desk.focus();
  }
}

// xterm.js measures its cells once, so the font must be there first: Latin, its extension and line drawing.
await document.fonts.load(`1em "${FONT}"`, 'AŠ┼').catch(() => undefined);
const desk = new Desk();
addEventListener('keydown', (event) => catchKey(desk, event), { capture: true });
render(<App desk={desk} />, document.body);
