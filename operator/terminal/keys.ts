// The user's own keyboard as an HP keyboard: ANSI key sequences in, HP keys out.
import type { Key as Keypress } from 'node:readline';
import { KEYS, type Key, type KeyDescription, keyForShortcut } from '../../emulator/index.ts';

const MENU_KEY = '\x1d';
const PASTE_END = '\x1b[201~';

/** Node's names for keys, where they are not those of a shortcut but for case. */
const KEY_NAMES = new Map([
  ['return', 'Enter'],
  ['up', 'ArrowUp'],
  ['down', 'ArrowDown'],
  ['left', 'ArrowLeft'],
  ['right', 'ArrowRight'],
  ['pageup', 'PageUp'],
  ['pagedown', 'PageDown'],
]);

/** Shortcuts that an ANSI terminal does not tell from other keys. */
const BROWSER_ONLY = ['NumpadEnter', 'Shift+Enter', 'Pause'];

/** What follows the menu key, for keys whose shortcut is not Alt and that character. */
const MENU_CHARACTERS = new Map<Key, string>([
  ['Enter', '9'],
  ['RollUp', '+'],
  ['RollDown', '-'],
  ['LineFeed', 'L'],
  ['HardReset', '!'],
]);

function menuCharacter({ key, shortcuts }: KeyDescription): string | undefined {
  const fromShortcut = shortcuts.map((shortcut) => /^(?:Alt\+|F)(.)$/.exec(shortcut)?.[1]).find(Boolean);
  return MENU_CHARACTERS.get(key) ?? fromShortcut;
}

/** Each HP key, with what reaches it after the menu key and what reaches it directly. */
export const MENU = KEYS.map((description) => ({
  key: description.key,
  label: description.label,
  character: menuCharacter(description),
  shortcut: description.shortcuts.find((shortcut) => !BROWSER_ONLY.includes(shortcut)) ?? '',
}));

function shortcutOf({ name = '', ctrl, meta, shift }: Keypress): string {
  const key = KEY_NAMES.get(name) ?? name.charAt(0).toUpperCase() + name.slice(1);
  return `${ctrl ? 'Ctrl+' : ''}${meta ? 'Alt+' : ''}${shift ? 'Shift+' : ''}${key}`;
}

export interface KeyboardEvents {
  press(key: Key): void;
  type(text: string): void;
  paste(text: string): void;
  showMenu(shown: boolean): void;
  quit(): void;
}

export class Keyboard {
  readonly #events: KeyboardEvents;
  #inMenu = false;
  #previous = '';
  /** The pieces of a paste that has not ended. */
  #pasted: string[] | undefined;

  constructor(events: KeyboardEvents) {
    this.#events = events;
  }

  take(keypress: Keypress): void {
    const { name, sequence = '' } = keypress;
    if (this.#pasted) this.#continuePaste(this.#pasted, sequence);
    else if (name === 'paste-start') {
      this.#pasted = [];
      this.#showMenu(false);
    } else if (this.#inMenu) this.#choose(keypress);
    else if (sequence === MENU_KEY) this.#showMenu(true);
    // A terminal that does not bracket its pastes sends their CR LF as it is.
    else if (sequence !== '\n' || this.#previous !== '\r') this.#strike(keypress);
    this.#previous = sequence;
  }

  /** The end is sought in the text: half a sequence in the paste can make Node read it as several keys. */
  #continuePaste(pieces: string[], sequence: string): void {
    pieces.push(sequence);
    if (!pieces.slice(-PASTE_END.length).join('').endsWith(PASTE_END)) return;
    this.#pasted = undefined;
    this.#events.paste(pieces.join('').slice(0, -PASTE_END.length));
  }

  #showMenu(shown: boolean): void {
    this.#inMenu = shown;
    this.#events.showMenu(shown);
  }

  #choose(keypress: Keypress): void {
    const typed = keypress.sequence?.toUpperCase();
    const key = MENU.find(({ character }) => character === typed)?.key ?? keyForShortcut(shortcutOf(keypress));
    this.#showMenu(false);
    if (key) this.#events.press(key);
    else if (typed === 'Q') this.#events.quit();
    else if (typed === MENU_KEY) this.#events.type(MENU_KEY);
  }

  /** The sequence of a key that an HP lacks is dropped, since it would mean something else to the host. */
  #strike(keypress: Keypress): void {
    const { sequence = '' } = keypress;
    const key = sequence === '\n' ? 'LineFeed' : keyForShortcut(shortcutOf(keypress));
    if (key) this.#events.press(key);
    else if (!/^\x1b+[[O]./.test(sequence)) this.#events.type(sequence);
  }
}
