export { Guard } from './guard.ts';
export { cannotListen, Refusal, refusals, sizeInWords } from './messages.ts';
export { isExposed, type OutsideLine, type ServerOptions } from './options.ts';
