export { hp3000Command } from './commands.ts';
export { reportFailure } from './perform.ts';
export { openHost } from './system/index.ts';
