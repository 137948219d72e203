// All that the server and the page share. No DOM, no Node.
export type * from './classroom.ts';
