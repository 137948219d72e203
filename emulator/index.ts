export { Control } from './controls.ts';
export type { SavedTerminal } from './device.ts';
export type { Field } from './form.ts';
export { InteractiveTerminal } from './interactive.ts';
export { KEYS, type Key, type KeyDescription, keyForShortcut } from './keys.ts';
export { ROWS } from './memory.ts';
export { decodeRoman8, encodeRoman8, firstNonRoman8, roman8Byte, roman8Character } from './roman8.ts';
export { Telnet, type TelnetCommand } from './telnet.ts';
