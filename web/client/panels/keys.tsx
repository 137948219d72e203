// Every HP key as a button, with its shortcut, and the keyboard's settings.
import type { JSX } from 'preact';
import { KEYS } from '../../../emulator/index.ts';
import { KeyButton, Scroller, SWITCH_FOCUS, shortcutLabel } from '../controls/index.ts';
import type { AppState } from '../state/index.ts';

const OTHER_SHORTCUTS = [
  [SWITCH_FOCUS, 'Moves the focus from the terminal to these panels, and back.'],
  ['Ctrl+X', 'Throws away the line that you are typing.'],
  ['Ctrl+Y', 'Asks the program to stop what it is doing.'],
  ['Ctrl+C', 'Copies the text that you have selected.'],
  ['Ctrl+V', 'Pastes: a line for each prompt, or for each field of a form.'],
] as const;

function Switch(props: { app: AppState; setting: 'returnSubmits' | 'sevenBit'; label: string }): JSX.Element {
  const { app, setting } = props;
  return (
    <label class="switch">
      <input
        type="checkbox"
        checked={app.settings[setting]}
        onChange={(event) => app.configure({ [setting]: event.currentTarget.checked })}
      />
      {props.label}
    </label>
  );
}

export function KeysPanel({ app }: { app: AppState }): JSX.Element {
  return (
    <Scroller label="Keys">
      <div class="hint">
        <p>
          An HP keyboard has both <b>Return</b>, which ends a line, and <b>Enter</b>, which sends a whole form. The big
          key on your keyboard is Return.
        </p>
        <Switch app={app} setting="returnSubmits" label="In a form, Return acts as Enter" />
        {app.connection.line && <Switch app={app} setting="sevenBit" label="Outside lines carry 7 bits and parity" />}
      </div>
      <table class="keys">
        <thead>
          <tr>
            <th>HP key</th>
            <th>Your keyboard</th>
            <th>What it does</th>
          </tr>
        </thead>
        <tbody>
          {KEYS.map(({ key, shortcuts, summary }) => (
            <tr key={key}>
              <td>
                <KeyButton name={key} app={app} />
              </td>
              <td>
                {shortcuts.map((shortcut) => (
                  <kbd key={shortcut}>{shortcutLabel(shortcut)}</kbd>
                ))}
              </td>
              <td>{summary}</td>
            </tr>
          ))}
          {OTHER_SHORTCUTS.map(([shortcut, summary]) => (
            <tr key={shortcut}>
              <td />
              <td>
                <kbd>{shortcut}</kbd>
              </td>
              <td>{summary}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
