export { Display } from './display.ts';
export { Keyboard } from './keys.ts';
export { type Link, openLink, parseAddress } from './link.ts';
export { connectErrors, connectNotes } from './messages.ts';
