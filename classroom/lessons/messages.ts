// What the lessons say, apart from their own text. All of it is ours.

import { HostError } from '../../base/index.ts';

export const lessonErrors = {
  faults: (file: string, faults: readonly { line: number; message: string }[]) =>
    new HostError(faults.map(({ line, message }) => `${file}, line ${line}: ${message}`).join('\n')),
  noSolution: (file: string, line: number, name: string, known: readonly string[]) =>
    new HostError(`${file}, line ${line}: "${name.slice(0, 40)}" is not ${known.join(', ')} or a specification`),
  tooLarge: (file: string, bytes: number) => new HostError(`${file} is larger than the ${bytes} bytes of a lesson.`),
  tooMany: (limit: number) => new HostError(`A system may have ${limit} added lessons.`),
  shipped: (id: string) => new HostError(`${id} is the id of a lesson that comes with the system, and stays as it is.`),
  unknown: (id: string, known: readonly string[]) =>
    new HostError(`There is no lesson "${id.slice(0, 40)}". The lessons are ${known.join(', ')}.`),
  noSuch: (what: string, id: string) => new HostError(`The lesson ${id} has no such ${what}. Reload the page.`),
  noSpareName: () => new HostError('KEPT1 to KEPT99 are all taken. Purge some of them first.'),
};

export const beginNotes = {
  copied: (name: string, lockword: string | undefined) =>
    `${name} is now a copy of the solution${lockword ? `, with the password ${lockword}` : ''}.`,
  kept: (name: string) => `Your own is kept as ${name}.`,
};
