// All that the server and the page share. No DOM, no Node.
export type * from './classroom.ts';
export * from './frames.ts';
export * from './panels.ts';
export { ResendBuffer } from './resend-buffer.ts';
