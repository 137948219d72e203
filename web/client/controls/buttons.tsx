// Buttons that type at the terminal.
import type { JSX } from 'preact';
import { KEYS, type Key, type KeyDescription } from '../../../emulator/keys.ts';
import type { AppState } from '../state/app-state.ts';
import { shortcutLabel } from './keyboard.ts';

/** On `mousedown`, leaves the focus where it is, so that a tablet's keyboard stays up. */
export function keepFocus(event: Event): void {
  event.preventDefault();
}

/** One key of the HP keyboard. Clicked, it hands the keyboard back to the terminal; tabbed to, it keeps the focus. */
export function KeyButton({ name, app }: { name: Key; app: AppState }): JSX.Element {
  const { label, summary, shortcuts } = KEYS.find(({ key }) => key === name) as KeyDescription;
  const press = ({ detail: clicks }: MouseEvent): void => {
    app.connection.press(name);
    if (clicks > 0) app.focus();
  };
  return (
    <button
      type="button"
      class="keycap"
      data-key={name}
      title={`${summary} ${shortcuts.map(shortcutLabel).join(' or ')}`}
      onMouseDown={keepFocus}
      onClick={press}
    >
      {label}
    </button>
  );
}

/** A command that types itself when clicked. */
export function Command({ app, text }: { app: AppState; text: string }): JSX.Element {
  return (
    <button type="button" class="command" title="Type this" onMouseDown={keepFocus} onClick={() => app.suggest(text)}>
      {text}
    </button>
  );
}
