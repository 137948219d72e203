// SELEQ: a condition on spool files, such as [(OWNER=ADA.CLASS) AND NOT (PAGES<9)].
// It follows HP's Native Mode Spooler Reference Manual (32650-90867).
import { readMpeDate } from '../../base/index.ts';
import { ORDERINGS } from '../../records/index.ts';
import { type Field, unquote } from '../ci/index.ts';
import { wildcard } from '../files/index.ts';
import { printerNamed, spoolErrors } from '../spool/index.ts';
import type { SpoolEntry } from './spool-entries.ts';

type SpoolTest = (entry: SpoolEntry) => boolean;

const TOKEN = /<>|<=|>=|[=<>()]|"[^"]*"|'[^']*'|[^\s=<>()]+/g;
const MAX_DEPTH = 30;

/** Makes the test for one attribute from a relation's operator and value. */
type Attribute = (operator: string, value: string) => SpoolTest;

function count(value: string): number {
  if (!/^\d+$/.test(value)) throw spoolErrors.badSelection('a number');
  return Number(value);
}

function day(value: string): number {
  const midnight = readMpeDate(value);
  if (!midnight) throw spoolErrors.badSelection('a date as mm/dd/yy');
  return midnight.getTime();
}

function ordered(read: (entry: SpoolEntry) => number | undefined, parse = count): Attribute {
  return (operator, value) => {
    const holds = ORDERINGS[operator];
    if (!holds) throw spoolErrors.badSelection('=, <>, <, <=, > or >=');
    const wanted = parse(value);
    return (entry) => holds((read(entry) ?? 0) - wanted);
  };
}

function equated(matcher: (value: string) => SpoolTest): Attribute {
  return (operator, value) => {
    if (operator !== '=' && operator !== '<>') throw spoolErrors.badSelection('= or <>');
    const matches = matcher(value);
    return (entry) => matches(entry) === (operator === '=');
  };
}

/** Wildcards work in each part between dots. */
function named(read: (entry: SpoolEntry) => string, tidy = (value: string): string => value): Attribute {
  return equated((value) => {
    const parts = tidy(value).replace(/^\$/, '').split('.').map(wildcard);
    return (entry) => {
      const actual = read(entry).replace(/^[#$]/, '').split('.');
      return parts.every((matches, at) => matches(actual[at] ?? ''));
    };
  });
}

function oneOf(words: readonly string[], read: (entry: SpoolEntry) => string): Attribute {
  return equated((value) => {
    if (!words.includes(value)) throw spoolErrors.badSelection(words.join(', '));
    return (entry) => read(entry) === value;
  });
}

const withoutHash = (value: string): string => value.replace(/^#(?=[JSIO])/, '');
const fullSpoolId = (value: string): string => withoutHash(value).replace(/^(?=\d)/, 'O');
const deviceName = (value: string): string => (/^\d+$/.test(value) ? printerNamed(value) : value);
const STATES = ['ACTIVE', 'OPEN', 'CREATE', 'READY', 'PRINT', 'DEFER', 'DELPND', 'SPSAVE', 'PROBLM', 'XFER'];

const ATTRIBUTES = new Map<string, Attribute>([
  ['OWNER', named(({ label }) => label.creator)],
  ['JOBNUM', named(({ jobId }) => jobId, withoutHash)],
  ['JOBNAME', named(({ jobName }) => jobName)],
  ['FILEDES', named(({ designator }) => designator)],
  ['SPOOLID', named(({ id }) => id, fullSpoolId)],
  ['DEV', named(({ output }) => output?.device ?? '', deviceName)],
  ['STATE', oneOf(STATES, ({ state }) => state)],
  ['DISP', oneOf(['SPSAVE', 'PURGE'], ({ output }) => (output?.save ? 'SPSAVE' : 'PURGE'))],
  ['JOBABORT', oneOf(['TRUE', 'FALSE'], ({ output }) => (output?.jobAborted ? 'TRUE' : 'FALSE'))],
  ['PRI', ordered(({ output }) => output?.priority)],
  ['COPIES', ordered(({ output }) => output?.copies)],
  ['PAGES', ordered(({ output }) => output?.pages)],
  ['RECS', ordered(({ label }) => label.eof)],
  ['DATE', ordered(({ label }) => new Date(label.modified).setHours(0, 0, 0, 0), day)],
]);

export const SELECTION_ATTRIBUTES = [...ATTRIBUTES.keys()];

/** NOT binds tightest, then AND, then OR. */
export function selectionEquation({ text }: Field): SpoolTest {
  if (!text.startsWith('[') || !text.endsWith(']')) throw spoolErrors.badSelection('"[" and "]" around the condition');
  const tokens: string[] = text.slice(1, -1).toUpperCase().match(TOKEN) ?? [];
  const test = either(tokens, 0);
  if (tokens.length > 0) throw spoolErrors.badSelection('AND, OR or "]"');
  return test;
}

const take = (tokens: string[], token: string): boolean => tokens[0] === token && tokens.shift() !== undefined;

function either(tokens: string[], depth: number): SpoolTest {
  const tests = [both(tokens, depth)];
  while (take(tokens, 'OR')) tests.push(both(tokens, depth));
  return (entry) => tests.some((test) => test(entry));
}

function both(tokens: string[], depth: number): SpoolTest {
  const tests = [term(tokens, depth)];
  while (take(tokens, 'AND')) tests.push(term(tokens, depth));
  return (entry) => tests.every((test) => test(entry));
}

function term(tokens: string[], depth: number): SpoolTest {
  if (depth > MAX_DEPTH) throw spoolErrors.badSelection(`at most ${MAX_DEPTH} levels`);
  if (take(tokens, 'NOT')) {
    const test = term(tokens, depth + 1);
    return (entry) => !test(entry);
  }
  if (!take(tokens, '(')) return relation(tokens);
  const test = either(tokens, depth + 1);
  if (!take(tokens, ')')) throw spoolErrors.badSelection('")"');
  return test;
}

function relation(tokens: string[]): SpoolTest {
  const [name = '', operator = '', value] = tokens.splice(0, 3);
  const attribute = ATTRIBUTES.get(name);
  if (!attribute) throw spoolErrors.badSelection(`one of ${SELECTION_ATTRIBUTES.join(', ')}`);
  if (value === undefined || /^[=<>()]/.test(value)) throw spoolErrors.badSelection(`a value for ${name}`);
  return attribute(operator, unquote(value));
}
