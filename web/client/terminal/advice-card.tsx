// The card below the terminal, which always says what to do next.
import type { ComponentChildren, JSX } from 'preact';
import { Command, KeyButton } from '../controls/index.ts';
import { type AppState, useWatch } from '../state/index.ts';

interface Advice {
  readonly title: string;
  readonly body: ComponentChildren;
}

function offline({ connection }: AppState): Advice | undefined {
  if (connection.link.state !== 'ended') return undefined;
  return {
    title: 'Offline',
    body: (
      <p>
        {connection.link.reason} Press <kbd>Return</kbd> to connect again.
      </p>
    ),
  };
}

function reconnecting({ connection, graceSeconds }: AppState): Advice | undefined {
  if (connection.link.state !== 'resuming') return undefined;
  const text = connection.link.answered
    ? `The link has dropped. The host keeps your session for ${graceSeconds} seconds, and what you type waits.`
    : 'The host does not answer. If it stands behind a proxy, the log of hp3000 serve may say why.';
  return { title: 'Reconnecting', body: <p>{text}</p> };
}

function messageOverKeys(app: AppState): Advice | undefined {
  if (app.connection.terminal.status().message === undefined) return undefined;
  return {
    title: 'A message',
    body: (
      <p>
        It covers the labels of the softkeys. When you have read it, <KeyButton name="UserKeys" app={app} /> brings them
        back.
      </p>
    ),
  };
}

function inForm({ connection, settings }: AppState): Advice | undefined {
  if (!connection.terminal.status().formatMode) return undefined;
  const softkeys = (
    <>
      The eight boxes at the foot of the screen say what <kbd>F1</kbd> to <kbd>F8</kbd> do. You can click them too.
    </>
  );
  if (connection.terminal.fields().length === 0) return { title: 'Choose a key', body: <p>{softkeys}</p> };
  return {
    title: 'Fill in the form',
    body: (
      <p>
        <kbd>Tab</kbd> or a click moves to a field, and <kbd>{settings.returnSubmits ? 'Enter' : 'F9'}</kbd> sends the
        whole form. {softkeys}
      </p>
    ),
  };
}

function outside({ connection }: AppState): Advice | undefined {
  if (connection.line === undefined) return undefined;
  return {
    title: 'Outside line',
    body: (
      <p>
        You are on {connection.line}. Your session on the HP 3000 goes on meanwhile.{' '}
        <button type="button" class="plain" onClick={() => connection.link.hangUp()}>
          Hang up
        </button>
      </p>
    ),
  };
}

function inLesson({ course }: AppState): Advice | undefined {
  if (!course.lesson) return undefined;
  return {
    title: 'Follow the lesson',
    body: (
      <p>
        The Lessons panel says what to type. <kbd>Return</kbd> is your keyboard’s Enter key, and it ends each line. A
        click on an orange word types it for you.
      </p>
    ),
  };
}

function loggedOff(app: AppState): Advice | undefined {
  if (app.logon) return undefined;
  const body = app.guests ? (
    <>
      <p>
        Type <Command app={app} text="HELLO MGR.ITF3000,BRWSPEC" /> and press <kbd>Return</kbd>.
      </p>
      <p class="aside">
        Then <code>STREAM REPORTS.PUB</code> prints the tutorial’s reports. In a class, use the logon on your slip.
      </p>
    </>
  ) : (
    <p>
      Type <Command app={app} text="HELLO " /> and the logon that you were given, such as{' '}
      <code>HELLO USER.ACCOUNT</code>, and press <kbd>Return</kbd>. Passwords do not show when the host asks for them.
    </p>
  );
  return { title: 'Log on', body };
}

function atPrompt(app: AppState): Advice {
  const command = (text: string): JSX.Element => <Command app={app} text={text} />;
  const first = !app.logon?.tutorial ? (
    <p>
      At the colon, type {command('SHOWJOB')} and press <kbd>Return</kbd> to see who is on.
    </p>
  ) : (
    <p>
      At the colon, type {command('STREAM REPORTS.PUB')} and press <kbd>Return</kbd> to print the reports.
    </p>
  );
  return {
    title: 'Try this',
    body: (
      <>
        {first}
        <p class="aside">
          {command('BRW')} writes reports, {command('LISTF')} lists files, {command('HELP')} explains, {command('BYE')}{' '}
          logs off.
        </p>
      </>
    ),
  };
}

/** The first that has something to say is heard. */
const SITUATIONS = [offline, reconnecting, messageOverKeys, inForm, outside, inLesson, loggedOff];

export function AdviceCard({ app }: { app: AppState }): JSX.Element {
  useWatch(app.connection);
  useWatch(app.course);
  const { title, body } = SITUATIONS.map((situation) => situation(app)).find(Boolean) ?? atPrompt(app);
  return (
    <section class="advice-card" aria-label="What to do next" aria-live="polite">
      <h2>{title}</h2>
      <div>{body}</div>
    </section>
  );
}
