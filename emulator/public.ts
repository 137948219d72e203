// hp3000-lab/emulator. Whatever is exported here is kept for good.
export type { Key } from './keys.ts';
export { Terminal, type TerminalOptions } from './terminal.ts';
