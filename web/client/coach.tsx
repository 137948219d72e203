// The card below the terminal, which always says what to do next.
import type { ComponentChildren, JSX } from 'preact';
import type { Desk } from './desk.ts';
import { KeyButton, keepFocus } from './key-button.tsx';
import { useWatch } from './watched.ts';

interface Advice {
  readonly title: string;
  readonly body: ComponentChildren;
}

/** A command that types itself when clicked. */
export function Command({ desk, text }: { desk: Desk; text: string }): JSX.Element {
  return (
    <button type="button" class="command" title="Type this" onMouseDown={keepFocus} onClick={() => desk.suggest(text)}>
      {text}
    </button>
  );
}

function offline({ station }: Desk): Advice | undefined {
  if (station.link.state !== 'ended') return undefined;
  return {
    title: 'Offline',
    body: (
      <p>
        {station.link.reason} Press <kbd>Return</kbd> to connect again.
      </p>
    ),
  };
}

function reconnecting({ station, graceSeconds }: Desk): Advice | undefined {
  if (station.link.state !== 'resuming') return undefined;
  const text = station.link.answered
    ? `The link has dropped. The host keeps your session for ${graceSeconds} seconds, and what you type waits.`
    : 'The host does not answer. If it stands behind a proxy, the log of hp3000 serve may say why.';
  return { title: 'Reconnecting', body: <p>{text}</p> };
}

function messageOverKeys(desk: Desk): Advice | undefined {
  if (desk.station.terminal.status().message === undefined) return undefined;
  return {
    title: 'A message',
    body: (
      <p>
        It covers the labels of the softkeys. When you have read it, <KeyButton name="UserKeys" desk={desk} /> brings
        them back.
      </p>
    ),
  };
}

function inForm({ station, settings }: Desk): Advice | undefined {
  if (!station.terminal.status().formatMode) return undefined;
  const softkeys = (
    <>
      The eight boxes at the foot of the screen say what <kbd>F1</kbd> to <kbd>F8</kbd> do. You can click them too.
    </>
  );
  if (station.terminal.fields().length === 0) return { title: 'Choose a key', body: <p>{softkeys}</p> };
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

function outside({ station }: Desk): Advice | undefined {
  if (station.line === undefined) return undefined;
  return {
    title: 'Outside line',
    body: (
      <p>
        You are on {station.line}. Your session on the HP 3000 goes on meanwhile.{' '}
        <button type="button" class="plain" onClick={() => station.link.hangUp()}>
          Hang up
        </button>
      </p>
    ),
  };
}

function inLesson({ study }: Desk): Advice | undefined {
  if (!study.lesson) return undefined;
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

function loggedOff(desk: Desk): Advice | undefined {
  if (desk.logon) return undefined;
  const body = desk.guests ? (
    <>
      <p>
        Type <Command desk={desk} text="HELLO MGR.ITF3000,BRWSPEC" /> and press <kbd>Return</kbd>.
      </p>
      <p class="aside">
        Then <code>STREAM REPORTS.PUB</code> prints the tutorial’s reports. In a class, use the logon on your slip.
      </p>
    </>
  ) : (
    <p>
      Type <Command desk={desk} text="HELLO " /> and the logon that you were given, such as{' '}
      <code>HELLO USER.ACCOUNT</code>, and press <kbd>Return</kbd>. Passwords do not show when the host asks for them.
    </p>
  );
  return { title: 'Log on', body };
}

function atPrompt(desk: Desk): Advice {
  const command = (text: string): JSX.Element => <Command desk={desk} text={text} />;
  const first = !desk.logon?.tutorial ? (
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

export function Coach({ desk }: { desk: Desk }): JSX.Element {
  useWatch(desk.station);
  useWatch(desk.study);
  const { title, body } = SITUATIONS.map((situation) => situation(desk)).find(Boolean) ?? atPrompt(desk);
  return (
    <section class="coach" aria-label="What to do next" aria-live="polite">
      <h2>{title}</h2>
      <div>{body}</div>
    </section>
  );
}
