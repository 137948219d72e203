// Decides who gets each key of a PC keyboard: the HP terminal, xterm.js (which composes text) or the browser.
import { type Key, keyForShortcut } from '../../../emulator/index.ts';

/** Moves the focus out of the terminal, where Tab cannot, and back in. */
export const SWITCH_FOCUS = 'F10';

const IS_MAC = /Mac|iPhone|iPad/.test(navigator.platform);
/** Paste, reload and zoom. */
const BROWSER_SHORTCUTS = /^Ctrl\+(Shift\+.*|V|R|Minus|Equal|Digit0)$/;
/** Keys with names that still lead to text. */
const TEXT_KEYS: ReadonlySet<string> = new Set(['Escape', 'Dead', 'Process', 'Unidentified', 'AltGraph', 'Compose']);

/** On a Mac, Option types characters, so Control and Option together stand for Alt. */
export function shortcutLabel(shortcut: string): string {
  const readable = shortcut.replace('NumpadEnter', 'Keypad Enter').replace('Arrow', '').replace('Page', 'Page ');
  return IS_MAC ? readable.replace('Alt+', 'Ctrl+Option+') : readable;
}

function isCharacter({ key }: KeyboardEvent): boolean {
  return [...key].length === 1;
}

function shortcutOf(event: KeyboardEvent): string {
  const { key, code, altKey, shiftKey } = event;
  const ctrlKey = event.ctrlKey && !(IS_MAC && altKey);
  const placed = code === 'NumpadEnter' || (isCharacter(event) && !/[a-z]/i.test(key));
  const name = placed ? code.replace(/^Key/, '') : key.charAt(0).toUpperCase() + key.slice(1);
  // Shift is often still down from typing capitals.
  const shifted = shiftKey && key !== 'Backspace';
  return `${ctrlKey ? 'Ctrl+' : ''}${altKey ? 'Alt+' : ''}${shifted ? 'Shift+' : ''}${name}`;
}

/** AltGr (which Windows reports as Ctrl and Alt) and a Mac's Option choose a key's third character. */
function isThirdLevel(event: KeyboardEvent): boolean {
  if (!isCharacter(event) && event.key !== 'Dead') return false;
  if (IS_MAC) return event.altKey && !event.ctrlKey;
  return event.getModifierState('AltGraph') || (event.ctrlKey && event.altKey);
}

/** `character` is typed as it stands, `text` is for xterm.js to compose, and `browser` is left alone. */
export function classify(event: KeyboardEvent, hasSelection: boolean): Key | 'character' | 'text' | 'browser' {
  if (event.metaKey) return 'browser';
  if (event.isComposing || event.keyCode === 229) return 'text';
  if (isThirdLevel(event)) return isCharacter(event) ? 'character' : 'text';
  const shortcut = shortcutOf(event);
  const key = keyForShortcut(shortcut);
  if (key) return key;
  if (event.altKey || BROWSER_SHORTCUTS.test(shortcut) || (shortcut === 'Ctrl+C' && hasSelection)) return 'browser';
  return isCharacter(event) || TEXT_KEYS.has(event.key) ? 'text' : 'browser';
}

/** F1 to F8, alone or with Shift. They are the host's wherever the focus is. */
export function softkeyOf({ key, ctrlKey, altKey, metaKey }: KeyboardEvent): Key | undefined {
  return /^F[1-8]$/.test(key) && !ctrlKey && !altKey && !metaKey ? keyForShortcut(key) : undefined;
}
