export { checkWork } from './check.ts';
