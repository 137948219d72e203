export { installTutorial } from './install.ts';
