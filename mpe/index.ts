export type { KeyCursor, RecordCursor, RecordSource } from './files/source.ts';
export type { Tty } from './tty/tty.ts';
