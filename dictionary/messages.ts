// What is said of dictionaries and the files that they describe. All of it is ours.

import { HostError } from '../base/index.ts';

/** It says nothing of the file, so it must never be taken to mean that the file is damaged. */
export class CompilerStopped extends HostError {
  constructor() {
    super('The compiler stopped before it had finished; the file may be too large for it');
  }
}

export const kindErrors = {
  wrongKind: (file: string, kind: string) => new HostError(`${file} is not ${kind}`),
  inTheWay: (file: string, kind: string) => new HostError(`${file} exists and is not ${kind}, so it was left alone`),
};

export const misfits = {
  outOfDate: (name: string, item: string) =>
    `The dictionary's ${item} does not fit the data set ${name}; make the dictionary again with BRWGEND`,
  tooShort: (file: string, bytes: number, needed: number) =>
    `The records of ${file} have ${bytes} bytes, but the dictionary describes ${needed}`,
};
