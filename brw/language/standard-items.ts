// The items that every report has. Unverified: the standard items' lengths and the form of REQUEST-DATAn are guesses.

import { DATE, INTEGER, TIME, trimBlanks, type Value, type ValueType } from '../../base/index.ts';
import type { Environment, PagePosition } from './bindings.ts';

const MAX_PARAMETERS = 50;
export const DESCRIPTION_LENGTH = 60;
const NAME_COLUMNS = 20;

type StandardItem = { readonly type: ValueType } & (
  | { readonly ofRun: (environment: Environment) => Value; readonly ofPage?: undefined }
  | { readonly ofRun?: undefined; readonly ofPage: (position: PagePosition) => Value }
);

function text(length: number, read: (environment: Environment) => string): StandardItem {
  return { type: { kind: 'S', length }, ofRun: (environment) => trimBlanks(read(environment).slice(0, length)) };
}

function requestData(index: number): [string, StandardItem] {
  const item = text(76, ({ parameters }) => {
    const parameter = parameters[index];
    return parameter ? `${parameter.name.padEnd(NAME_COLUMNS)} ${parameter.text}` : '';
  });
  return [`REQUEST-DATA${index + 1}`, item];
}

export const STANDARD_ITEMS: ReadonlyMap<string, StandardItem> = new Map<string, StandardItem>([
  ['DATE', { type: DATE, ofRun: ({ date }) => date }],
  ['TIME', { type: TIME, ofRun: ({ time }) => time }],
  ['USER', text(8, ({ user }) => user)],
  ['REPORT-DESCRIPT', text(DESCRIPTION_LENGTH, ({ description }) => description)],
  ['SELECTION-SET', text(20, ({ selectionSet }) => selectionSet)],
  ...Array.from({ length: MAX_PARAMETERS }, (_, index) => requestData(index)),
  ['PAGE', { type: INTEGER, ofPage: ({ page }) => page }],
  ['LINE', { type: INTEGER, ofPage: ({ line }) => line }],
  ['PREV-LSET-LEVEL', { type: { kind: 'S', length: 1 }, ofPage: ({ previousLevel }) => previousLevel }],
  ['PREV-LSET-TYPE', { type: { kind: 'S', length: 1 }, ofPage: ({ previousType }) => previousType }],
]);
