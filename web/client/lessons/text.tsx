// A lesson's words. Whatever they hold, they reach the page as text.
import type { JSX } from 'preact';
import { KEYS } from '../../../emulator/index.ts';
import type { Prose, Spans, SpanView } from '../../protocol/index.ts';
import { Command, shortcutLabel } from '../controls/index.ts';
import type { AppState } from '../state/index.ts';

/** With the function key that has this label just now, if one does. */
function Softkey({ app, label }: { app: AppState; label: string }): JSX.Element {
  const number = app.home.terminal.labels().indexOf(label) + 1;
  return (
    <span class="softkey">
      {label}
      {number > 0 && <b>F{number}</b>}
    </span>
  );
}

/** With the PC's key for it, where that has another name. */
function Key({ app, name }: { app: AppState; name: string }): JSX.Element {
  const { label = name, shortcuts = [] } = KEYS.find(({ key }) => key === name) ?? {};
  const isEnter = name === 'Return' || (name === 'Enter' && app.settings.returnSubmits);
  const [shortcut = label] = shortcuts;
  return (
    <>
      <kbd>{label}</kbd>
      {!isEnter && shortcut !== label && ` (${shortcutLabel(shortcut)})`}
    </>
  );
}

const SPANS: Record<SpanView['kind'], (text: string, app: AppState) => JSX.Element | string> = {
  plain: (text) => text,
  strong: (text) => <strong>{text}</strong>,
  code: (text) => <code>{text}</code>,
  command: (text, app) => <Command app={app} text={text} />,
  typed: (text, app) => <Command app={app} text={text} inForm />,
  softkey: (text, app) => <Softkey app={app} label={text} />,
  key: (text, app) => <Key app={app} name={text} />,
};

export function Words({ app, spans }: { app: AppState; spans: Spans }): JSX.Element {
  return <>{spans.map(({ kind, text }) => SPANS[kind](app.course.personal(text), app))}</>;
}

export function Paragraphs({ app, prose }: { app: AppState; prose: Prose }): JSX.Element {
  return (
    <>
      {prose.map(({ isList, entries }, at) => {
        const words = entries.map((spans, entry) => <Words key={entry} app={app} spans={spans} />);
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
