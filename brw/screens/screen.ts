// What a screen is: a drawing of its state, and keys that change that state or lead elsewhere.
import type { FieldError, Form, Values } from '../../forms/index.ts';

export interface Drawing {
  readonly form: Form;
  /** For the banner: the report, and the table or lineset in hand. */
  readonly subject?: string;
  readonly values?: Values;
  readonly cursor?: string;
  /** The Quick Browse field. What is typed there is an argument for a key, not a change to be stored. */
  readonly browse?: string;
  /** What is wrong with what is stored, such as a name whose table has been deleted. */
  readonly fault?: FieldError;
}

/** What follows a key. Unless it leads elsewhere, the screen is drawn again from its state. */
export interface Outcome {
  readonly message?: string;
  /** Exit on that screen comes back here. */
  readonly open?: Screen;
  /** That screen takes this one's place. */
  readonly replace?: Screen;
  readonly exit?: boolean;
}

/** A string is the message. Throwing a FieldError or a HostError shows that instead, and keeps the typing. */
type Action = (values: Values) => Outcome | string | undefined | Promise<Outcome | string | undefined>;

export interface Key {
  readonly label: string;
  readonly help: string;
  /** It acts on what is typed, as Enter does, so it is given validated values. */
  readonly readsForm?: boolean;
  /** It goes on with what the screen shows, so any typing is first stored as if by Enter. */
  readonly entersFirst?: boolean;
  readonly run: Action;
}

/** f1 to f5. The screen stack adds `other keys`, `Help` and `Exit`. */
type KeySet = readonly (Key | undefined)[];

export interface Screen {
  /** The opening of the help text, which goes on with the help of each field and key. */
  readonly about: string;
  draw(): Drawing;
  readonly enter: Omit<Key, 'label'>;
  keys(): readonly KeySet[];
  /** In place of the usual f8. */
  readonly exit?: Key;
  /** For a form whose fields are arguments and never stored: it is told of all typing, and draws it back. */
  remember?(values: Values): void;
  /** Called when the screen is left for good. */
  close?(): void;
}
