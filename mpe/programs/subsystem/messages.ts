// What EDITOR, FCOPY and KSAMUTIL have in common.

import { HostError } from '../../../base/error.ts';
import { PRODUCT } from '../../host/product.ts';

export const subsystemTexts = {
  banner: (title: string, date: string) => `${PRODUCT.name} ${PRODUCT.version}: ${title}  ${date}`,
};

export const subsystemErrors = {
  mpeFailed: () => new HostError('The MPE command failed.'),
  unfinished: () => new HostError('The input ended after an &.'),
  tooLong: (most: number) => new HostError(`A command may have ${most} characters.`),
  endless: (most: number) => new HostError(`Files of commands have given over ${most} lines, which looks endless.`),
  unknownCommand: (word: string) => new HostError(`There is no command ${word}. HELP lists them.`),
  within: (place: string, error: HostError) => new HostError(place ? `${place}: ${error.text}` : error.text),
};
