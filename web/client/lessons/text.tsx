// A lesson's words. Whatever they hold, they reach the page as text.
import type { JSX } from 'preact';
import { KEYS } from '../../../emulator/index.ts';
import type { Prose, Spans, SpanView } from '../../protocol/index.ts';
import { Command } from '../coach.tsx';
import type { Desk } from '../desk.ts';
import { keepFocus } from '../key-button.tsx';
import { shortcutLabel } from '../keyboard.ts';

/** With the function key that has this label just now, if one does. */
function Softkey({ desk, label }: { desk: Desk; label: string }): JSX.Element {
  const number = desk.home.terminal.labels().indexOf(label) + 1;
  return (
    <span class="softkey">
      {label}
      {number > 0 && <b>F{number}</b>}
    </span>
  );
}

/** With the PC's key for it, where that has another name. */
function Key({ desk, name }: { desk: Desk; name: string }): JSX.Element {
  const { label = name, shortcuts = [] } = KEYS.find(({ key }) => key === name) ?? {};
  const isEnter = name === 'Return' || (name === 'Enter' && desk.settings.returnSubmits);
  const [shortcut = label] = shortcuts;
  return (
    <>
      <kbd>{label}</kbd>
      {!isEnter && shortcut !== label && ` (${shortcutLabel(shortcut)})`}
    </>
  );
}

const SPANS: Record<SpanView['kind'], (text: string, desk: Desk) => JSX.Element | string> = {
  plain: (text) => text,
  strong: (text) => <strong>{text}</strong>,
  code: (text) => <code>{text}</code>,
  command: (text, desk) => <Command desk={desk} text={text} />,
  typed: (text, desk) => (
    <button
      type="button"
      class="command"
      title="Type this at the cursor"
      onMouseDown={keepFocus}
      onClick={() => desk.typeInForm(text)}
    >
      {text}
    </button>
  ),
  softkey: (text, desk) => <Softkey desk={desk} label={text} />,
  key: (text, desk) => <Key desk={desk} name={text} />,
};

export function Words({ desk, spans }: { desk: Desk; spans: Spans }): JSX.Element {
  return <>{spans.map(({ kind, text }) => SPANS[kind](desk.study.personal(text), desk))}</>;
}

export function Paragraphs({ desk, prose }: { desk: Desk; prose: Prose }): JSX.Element {
  return (
    <>
      {prose.map(({ isList, entries }, at) => {
        const words = entries.map((spans, entry) => <Words key={entry} desk={desk} spans={spans} />);
        return isList ? (
          <ul key={at}>
            {words.map((each, entry) => (
              <li key={entry}>{each}</li>
            ))}
          </ul>
        ) : (
          <p key={at}>{words}</p>
        );
      })}
    </>
  );
}

/** For a button that is clicked between keystrokes: the terminal keeps the keyboard, unless the button was tabbed to. */
export function asideFrom(desk: Desk, act: () => void): (event: MouseEvent) => void {
  return ({ detail: clicks }) => {
    act();
    if (clicks > 0) desk.focus();
  };
}
