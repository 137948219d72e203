export { installTutorial } from './account.ts';
