// Why a source cannot be used. The wording is ours.

import { HostError, suggestion } from '../../base/index.ts';
import { type Element, meaningWords, storageName } from '../../dictionary/index.ts';
import type { Source } from '../spec/index.ts';

/** Blames one of a source's fields. Any other HostError blames its location. */
export class FieldRefusal extends HostError {
  readonly field: keyof Source;

  constructor(field: keyof Source, message: string) {
    super(message);
    this.field = field;
  }
}

export const sourceRefusals = {
  notDescribed: (name: string, known: readonly string[]) =>
    `Source table ${name} doesn't exist in the dictionary${suggestion(name, known)}`,
  noDictionary: (name: string) =>
    new HostError(`There is no dictionary ${name} in your group, your account's PUB or PUB.SYS; BRWGEND makes one`),
  unknownKind: (name: string) => `${name} is a kind of source that this version cannot read; compile the report again`,
  elsewhere: (refusal: string, location: string) => `${refusal} Did you mean ${location}?`,
  hiddenItems: (name: string) => `This password cannot read every item of ${name}; turn on item level security`,
  changed: (name: string) => `${name} has changed, or can no longer be read whole; compile the report again`,
  otherImport: (file: string, name: string) =>
    `${file} does not have the layout of the imported file ${name}, and no dictionary describes it; import it again`,
};

const otherLayout = (source: string, how = ''): HostError =>
  new HostError(`${source} has changed since the report was compiled${how}; compile it again`);

const placed = (element: Element): string =>
  `${[storageName(element), ...meaningWords(element)].join(' ')} at byte ${element.offset + 1}`;

export const layoutChanges = {
  other: (source: string) => otherLayout(source),
  item: (source: string, was: Element, now: Element | undefined) =>
    otherLayout(source, `: ${was.name} ${now ? `was ${placed(was)} and is now ${placed(now)}` : 'is gone'}`),
  key: (source: string, item: string) => otherLayout(source, `: ${item} is no longer a key`),
  recordLength: (source: string, was: number, now: number) =>
    otherLayout(source, `: its records had ${was} bytes and now have ${now}, so check its description`),
};

export const layoutNotices = {
  newerDictionary: (file: string) => `${file} is newer than the execution file; compile the report again to use it`,
  ignoredEquation: (spelling: string, location: string) =>
    `The file equation for ${spelling} does not apply to the source at ${location}; write FILE ${location}= to redirect it`,
  uncheckedLayout: (name: string) => `No dictionary describes ${name}, so it is read as it was when it was compiled`,
};
