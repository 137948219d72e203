// What the lessons say, apart from their own text. All of it is ours.
import { type LineFault, own } from '../../base/index.ts';

export const lessonErrors = {
  faults: (file: string, offset: number, faults: readonly LineFault[]) =>
    own(faults.map(({ line, message }) => `${file}, line ${line + offset}: ${message}`).join('\n')),
  noSolution: (file: string, line: number, name: string, known: readonly string[]) =>
    own(`${file}, line ${line}: "${name.slice(0, 40)}" is not ${known.join(', ')} or a specification`),
  tooLarge: (file: string, bytes: number) => own(`${file} is larger than the ${bytes} bytes of a lesson.`),
  tooMany: (limit: number) => own(`A system may have ${limit} added lessons.`),
  shipped: (id: string) => own(`${id} is the id of a lesson that comes with the system, and stays as it is.`),
  unknown: (id: string, known: readonly { id: string }[]) =>
    own(`There is no lesson "${id.slice(0, 40)}". The lessons are ${known.map((each) => each.id).join(', ')}.`),
  noSuch: (what: string, id: string) => own(`The lesson ${id} has no such ${what}. Reload the page.`),
  noSpareName: () => own('KEPT1 to KEPT99 are all taken. Purge some of them first.'),
};

export const beginNotes = {
  copied: (name: string, lockword: string | undefined) =>
    `${name} is now a copy of the solution${lockword ? `, with the password ${lockword}` : ''}.`,
  kept: (name: string) => `Your own is kept as ${name}.`,
};
