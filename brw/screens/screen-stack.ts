import { HostError } from '../../base/index.ts';
import type { FormTerminal, Prompt, Reply, Values, View } from '../../forms/index.ts';
import { ENTER, FieldError, form, promptForm, validate, withForms } from '../../forms/index.ts';
import type { Process } from '../../mpe/index.ts';
import { helpScreen } from './help.ts';
import { MESSAGES } from './messages.ts';
import type { Drawing, Key, Outcome, Screen } from './screen.ts';

const OTHER_KEYS = 'other keys';
const HELP = 'Help';
const OWN_KEYS = [0, 1, 2, 3, 4];
const MESSAGE_WIDTH = 78;

const EXIT: Key = { label: 'Exit', help: 'Goes back to the screen before.', run: () => ({ exit: true }) };

/** Behind a prompt that comes before any screen. */
const OPENING: View = { form: form({ title: '' }), product: 'BRW', keys: Array(8).fill('') };

/** What is said at the foot of the screen. */
type Notice = Pick<View, 'message' | 'faults'>;

interface Frame {
  readonly screen: Screen;
  keySet: number;
  /** Typing that is on the screen but has not been accepted. */
  typed?: Values;
}

/** The view and the key that raised an action, and the help for that screen. */
interface Acting {
  readonly view: View;
  readonly key: string;
  readonly help?: () => Screen;
}

const NOT_ACTING: Acting = { view: OPENING, key: ENTER };

/** The user did not answer a prompt. */
class Cancelled extends Error {}

/** Shows the screen that `first` makes, and those it leads to, until the user has left them all. */
export function showScreens(process: Process, first: (stack: ScreenStack) => Promise<Screen>): Promise<void> {
  return withForms(process.tty, async (terminal) => {
    const stack = new ScreenStack(process, terminal);
    try {
      await stack.run(await first(stack));
    } catch (error) {
      if (!(error instanceof Cancelled)) throw error;
    }
  });
}

/** The stack of open screens, and the conventions that they share: key sets, help, prompts and errors. */
export class ScreenStack {
  readonly process: Process;
  readonly terminal: FormTerminal;
  /** The passwords given so far, by file name, so that compiling does not ask again. */
  readonly lockwords = new Map<string, string | undefined>();
  readonly #frames: Frame[] = [];
  #notice: Notice = {};
  #acting = NOT_ACTING;

  constructor(process: Process, terminal: FormTerminal) {
    this.process = process;
    this.terminal = terminal;
  }

  async run(first: Screen): Promise<void> {
    try {
      await this.#visit(first);
    } finally {
      for (const { screen } of this.#frames.splice(0)) screen.close?.();
    }
  }

  /**
   * Asks at the foot of the screen until `accept` takes the answer. Enter or the key that raised the prompt answers
   * it; Help comes back to it; any other key cancels the whole action, and the form keeps its typing.
   */
  async ask<Answer>(
    prompt: Prompt,
    accept: (values: Values) => Answer | Promise<Answer>,
    offered: Values = {},
  ): Promise<Answer> {
    const { view, key, help } = this.#acting;
    const question = promptForm(prompt);
    const keys = [...view.keys.slice(0, -1), EXIT.label];
    let notice: Notice = { message: MESSAGES.promptHint(question.fields.size > 0), faults: undefined };
    for (let values = { ...view.values, ...offered }; ; ) {
      const reply = await this.terminal.read({ ...view, ...notice, keys, prompt: question, values });
      values = reply.values;
      if (reply.key === HELP && help) {
        await this.#visit(help());
        this.#acting = { view, key, help };
        continue;
      }
      if (reply.key === EXIT.label || ![ENTER, key].includes(reply.key)) throw new Cancelled();
      try {
        return await accept(validate(question, values));
      } catch (error) {
        const [first = ''] = question.fields.keys();
        notice = noticeOf(error instanceof HostError ? blame(briefly(error), first) : error);
      }
    }
  }

  confirm(question: string): Promise<void> {
    return this.ask([question], () => {});
  }

  /** Shows a screen, and those that it leads to, until it is left. */
  async #visit(screen: Screen): Promise<void> {
    const depth = this.#frames.push({ screen, keySet: 0 });
    while (this.#frames.length >= depth) {
      await this.process.pace();
      const frame = this.#frames.at(-1) as Frame;
      const drawing = frame.screen.draw();
      const view = this.#viewOf(frame, drawing);
      await this.#answer(frame, drawing, view, await this.terminal.read(view));
    }
  }

  #viewOf(frame: Frame, { form, subject, values, cursor, fault }: Drawing): View {
    const showsFault = fault && !frame.typed && !this.#notice.faults;
    const { message, faults } = showsFault ? withFault(this.#notice, fault) : this.#notice;
    const keys = labelsOf(frame);
    return { product: 'BRW', form, subject, values: frame.typed ?? values, cursor, keys, message, faults };
  }

  async #answer(frame: Frame, drawing: Drawing, view: View, { key: label, values }: Reply): Promise<void> {
    const { screen } = frame;
    const exit = screen.exit ?? EXIT;
    screen.remember?.(values);
    frame.typed = !screen.remember && hasTyping(drawing, values) ? values : undefined;
    const help = (): Screen => helpScreen(screen, drawing.form, exit);
    this.#acting = { view: { ...view, values }, key: label, help };
    this.#notice = {};
    const sets = label === ENTER ? [] : screen.keys();
    const pressed = [exit, ...(sets[frame.keySet] ?? [])].find((key) => key?.label === label);
    if (label === OTHER_KEYS) frame.keySet = (frame.keySet + 1) % sets.length;
    else if (label === HELP) await this.#visit(help());
    else await this.#press(frame, pressed ?? screen.enter, drawing, values);
    this.#acting = NOT_ACTING;
  }

  async #press(frame: Frame, key: Omit<Key, 'label'>, drawing: Drawing, values: Values): Promise<void> {
    const { enter, remember } = frame.screen;
    const readsForm = key.readsForm || key === enter;
    const unsent = !readsForm && !remember && hasTyping(drawing, values, drawing.browse);
    try {
      let notice = unsent ? MESSAGES.notStored(drawing.form.title) : undefined;
      if (unsent && key.entersFirst) {
        notice = outcomeOf(await enter.run(validate(drawing.form, values))).message;
        frame.typed = undefined;
      }
      const outcome = outcomeOf(await key.run(readsForm ? validate(drawing.form, values) : values));
      this.#notice = { message: outcome.message ?? notice };
      frame.typed = undefined;
      if (outcome.open) frame.keySet = 0;
      if (outcome.exit || outcome.replace) this.#frames.pop()?.screen.close?.();
      const screen = outcome.open ?? outcome.replace;
      if (screen) this.#frames.push({ screen, keySet: 0 });
    } catch (error) {
      this.#notice = error instanceof Cancelled ? { message: MESSAGES.cancelled() } : noticeOf(error);
    }
  }
}

function labelsOf({ screen, keySet }: Frame): string[] {
  const sets = screen.keys();
  const own = OWN_KEYS.map((index) => sets[keySet]?.[index]?.label ?? '');
  return [...own, sets.length > 1 ? OTHER_KEYS : '', screen.about ? HELP : '', (screen.exit ?? EXIT).label];
}

/** A host's error as one line about `field`. */
function blame(error: HostError, ...fields: string[]): FieldError {
  return new FieldError(error.message.replaceAll('\n', ' '), ...fields);
}

/** Below a prompt there is one row for a message. A long error has its plainest words in its first line. */
function briefly(error: HostError): HostError {
  return error.message.length > MESSAGE_WIDTH ? new HostError(error.message.split('\n')[0] ?? '') : error;
}

/** Runs `work`, and highlights `field` if the host refuses it. */
export async function blaming<Result>(field: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof HostError ? blame(error, field) : error;
  }
}

function outcomeOf(result: Outcome | string | undefined): Outcome {
  return typeof result === 'object' ? result : { message: result };
}

/** Throws what is not the user's to mend. */
function noticeOf(error: unknown): Notice {
  const fault = error instanceof HostError ? blame(error) : error;
  if (!(fault instanceof FieldError)) throw error;
  return { message: fault.message, faults: fault.faults };
}

function withFault({ message }: Notice, fault: FieldError): Notice {
  return { message: message ? `${message}. ${fault.message}` : fault.message, faults: fault.faults };
}

function hasTyping({ form: { inputs }, values: drawn = {} }: Drawing, values: Values, except?: string): boolean {
  return inputs.some(({ name }) => name !== except && (values[name] ?? '') !== (drawn[name] ?? ''));
}
