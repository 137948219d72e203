// Buttons that type at the terminal.
import type { JSX } from 'preact';
import { KEYS, type Key, type KeyDescription } from '../../../emulator/index.ts';
import type { AppState } from '../state/index.ts';
import { shortcutLabel } from './keyboard.ts';

/** On `mousedown`, leaves the focus where it is, so that a tablet's keyboard stays up. */
export function keepFocus(event: Event): void {
  event.preventDefault();
}

/** For a button that is clicked between keystrokes: the terminal keeps the keyboard, unless the button was tabbed to. */
export function thenFocus(app: AppState, act: () => void): (event: MouseEvent) => void {
  return ({ detail: clicks }) => {
    act();
    if (clicks > 0) app.focus();
  };
}

/** One key of the HP keyboard. Clicked, it hands the keyboard back to the terminal; tabbed to, it keeps the focus. */
export function KeyButton({ name, app }: { name: Key; app: AppState }): JSX.Element {
  const { label, summary, shortcuts } = KEYS.find(({ key }) => key === name) as KeyDescription;
  return (
    <button
      type="button"
      class="keycap"
      data-key={name}
      title={`${summary} ${shortcuts.map(shortcutLabel).join(' or ')}`}
      onMouseDown={keepFocus}
      onClick={thenFocus(app, () => app.connection.press(name))}
    >
      {label}
    </button>
  );
}

/** Text that types itself when clicked: a command at the colon, or a field's text at the cursor. */
export function Command({ app, text, inForm }: { app: AppState; text: string; inForm?: boolean }): JSX.Element {
  const title = inForm ? 'Type this at the cursor' : 'Type this';
  const type = (): void => (inForm ? app.typeInForm(text) : app.suggest(text));
  return (
    <button type="button" class="command" title={title} onMouseDown={keepFocus} onClick={type}>
      {text}
    </button>
  );
}
