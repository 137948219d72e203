// The messages that the programs have in common.
import { type HostError, own } from '../../../base/index.ts';

export const subsystemErrors = {
  mpeFailed: () => own('The MPE command failed.'),
  unfinished: () => own('The input ended after an &.'),
  tooLong: (most: number) => own(`A command may have ${most} characters.`),
  endless: (most: number) => own(`Files of commands have given over ${most} lines, which looks endless.`),
  unknownCommand: (word: string) => own(`There is no command ${word}. HELP lists them.`),
  within: (place: string, error: HostError) => own(place ? `${place}: ${error.text}` : error.text),
};
