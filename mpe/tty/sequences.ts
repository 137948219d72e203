// The escape sequences that the driver itself sends. HP 2624A Reference Manual; VPLUS Reference Manual
// (32209-90024), appendix G.
// Unverified: the order of the sequences that begin and end block mode is a guess, as no capture of a real host was found.

export const DC1 = '\x11';

/** The answer to DC2 in block mode: home, lock the keyboard, go. */
export const RELEASE_BLOCK = `\x1bh\x1bc${DC1}`;

/** Format mode and memory lock off, home, clear. */
const BLANK_SCREEN = '\x1bX\x1bm\x1bH\x1bJ';

/** Keyboard locked, page mode with the DC2 handshake, block mode on. */
export const ENTER_BLOCK_MODE = `\x1bc\x1b&s1d0h1G\x1b&k1B${BLANK_SCREEN}`;

/** Takes a message off the label rows. */
export const RESTORE_LABELS = '\x1b&jC';

/** Shows the user labels, in place of any message. It follows definitions, since xhpterm redraws the labels only then. */
export const SHOW_LABELS = '\x1b&jB';

/** Defines softkey 1 to 8 to transmit its usual `ESC p` to `ESC w`. `label` is both rows, 16 characters. */
export function defineSoftkey(key: number, label: string): string {
  return `\x1b&f2a${key}k${label.length}d2L${label}\x1b${String.fromCharCode(0x6f + key)}`;
}

const PLAIN_LABELS = [1, 2, 3, 4, 5, 6, 7, 8].map((key) => defineSoftkey(key, `   f${key}`.padEnd(16))).join('');

/** Back to a terminal fit for a prompt: insert mode off, character mode, straps off, keyboard unlocked. */
export const LEAVE_BLOCK_MODE = `${BLANK_SCREEN}\x1bR${RESTORE_LABELS}${PLAIN_LABELS}${SHOW_LABELS}\x1b&k0B\x1b&s0d0g0H\x1bb`;

const MAX_MESSAGE_LENGTH = 160;

/** Shows `text` in place of the softkey labels, leaving the screen and the cursor alone. */
export function labelMessage(text: string): string {
  const shown = text.slice(0, MAX_MESSAGE_LENGTH);
  return `\x1b&j${shown.length}L${shown}`;
}

export const isControl = (code: number): boolean => code < 0x20 || (code >= 0x7f && code < 0xa0);
