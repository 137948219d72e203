export { DuplicateKey } from '../messages/ksam.ts';
export type { KsamAttributes, KsamKey } from './keys.ts';
