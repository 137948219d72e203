// The card below the terminal, which always says what to do next.
import type { JSX, RenderableProps } from 'preact';
import { Command, KeyButton } from '../controls/index.ts';
import { type AppState, useWatch } from '../state/index.ts';

type Advice = JSX.Element | undefined;

function Card({ title, aside, children }: RenderableProps<{ title: string; aside?: JSX.Element }>): JSX.Element {
  return (
    <section class="advice-card" aria-label="What to do next" aria-live="polite">
      <h2>{title}</h2>
      <div>
        <p>{children}</p>
        {aside && <p class="aside">{aside}</p>}
      </div>
    </section>
  );
}

function offline({ connection }: AppState): Advice {
  if (connection.link.state !== 'ended') return undefined;
  return (
    <Card title="Offline">
      {connection.link.reason} Press <kbd>Return</kbd> to connect again.
    </Card>
  );
}

function reconnecting({ connection, graceSeconds }: AppState): Advice {
  if (connection.link.state !== 'resuming') return undefined;
  const text = connection.link.answered
    ? `The link has dropped. The host keeps your session for ${graceSeconds} seconds, and what you type waits.`
    : 'The host does not answer. If it stands behind a proxy, the log of hp3000 serve may say why.';
  return <Card title="Reconnecting">{text}</Card>;
}

function messageOverKeys(app: AppState): Advice {
  if (app.connection.terminal.status().message === undefined) return undefined;
  return (
    <Card title="A message">
      It covers the labels of the softkeys. When you have read it, <KeyButton name="UserKeys" app={app} /> brings them
      back.
    </Card>
  );
}

function inForm({ connection, settings }: AppState): Advice {
  if (!connection.terminal.status().formatMode) return undefined;
  const softkeys = (
    <>
      The eight boxes at the foot of the screen say what <kbd>F1</kbd> to <kbd>F8</kbd> do. You can click them too.
    </>
  );
  if (connection.terminal.fields().length === 0) return <Card title="Choose a key">{softkeys}</Card>;
  return (
    <Card title="Fill in the form">
      <kbd>Tab</kbd> or a click moves to a field, and <kbd>{settings.returnSubmits ? 'Enter' : 'F9'}</kbd> sends the
      whole form. {softkeys}
    </Card>
  );
}

function outside({ connection }: AppState): Advice {
  if (connection.line === undefined) return undefined;
  return (
    <Card title="Outside line">
      You are on {connection.line}. Your session on the HP 3000 goes on meanwhile.{' '}
      <button type="button" class="plain" onClick={() => connection.link.hangUp()}>
        Hang up
      </button>
    </Card>
  );
}

function inLesson({ course }: AppState): Advice {
  if (!course.lesson) return undefined;
  return (
    <Card title="Follow the lesson">
      The Lessons panel says what to type. <kbd>Return</kbd> is your keyboard’s Enter key, and it ends each line. A
      click on an orange word types it for you.
    </Card>
  );
}

function loggedOff(app: AppState): Advice {
  if (app.logon) return undefined;
  const aside = (
    <>
      Then <code>STREAM REPORTS.PUB</code> prints the tutorial’s reports. In a class, use the logon on your slip.
    </>
  );
  return app.guests ? (
    <Card title="Log on" aside={aside}>
      Type <Command app={app} text="HELLO MGR.ITF3000,BRWSPEC" /> and press <kbd>Return</kbd>.
    </Card>
  ) : (
    <Card title="Log on">
      Type <Command app={app} text="HELLO " /> and the logon that you were given, such as{' '}
      <code>HELLO USER.ACCOUNT</code>, and press <kbd>Return</kbd>. Passwords do not show when the host asks for them.
    </Card>
  );
}

function atPrompt(app: AppState): JSX.Element {
  const command = (text: string): JSX.Element => <Command app={app} text={text} />;
  const [first, purpose] = app.logon?.tutorial
    ? ['STREAM REPORTS.PUB', 'print the reports']
    : ['SHOWJOB', 'see who is on'];
  const aside = (
    <>
      {command('BRW')} writes reports, {command('LISTF')} lists files, {command('HELP')} explains, {command('BYE')} logs
      off.
    </>
  );
  return (
    <Card title="Try this" aside={aside}>
      At the colon, type {command(first)} and press <kbd>Return</kbd> to {purpose}.
    </Card>
  );
}

/** The first that has something to say is heard. */
const SITUATIONS = [offline, reconnecting, messageOverKeys, inForm, outside, inLesson, loggedOff];

export function AdviceCard({ app }: { app: AppState }): JSX.Element {
  useWatch(app.connection);
  useWatch(app.course);
  return SITUATIONS.map((situation) => situation(app)).find(Boolean) ?? atPrompt(app);
}
