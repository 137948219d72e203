// Finds the first thing that a student's report says otherwise than the solution. Wording and positions play no part.

import type { Hint } from '../lessons/index.ts';
import { findings } from './messages.ts';
import type { Occurrence } from './probe.ts';

/** More than this many times the expected rows is no slip, but a join without a relation. */
const FAR_TOO_MANY = 3;

type Value = Occurrence['values'][number];

export interface Difference {
  readonly message: string;
  /** Absent, the difference is in a table's rows. */
  readonly lineset?: string;
  readonly item?: string;
  /** Each as its values, with blanks between. */
  readonly missing?: readonly string[];
  readonly extra?: readonly string[];
}

/** 12.5 and 12.500 are the same amount. */
const amount = (text: string): string => (/^-?\d*\.\d+-?$/.test(text) ? text.replace(/\.?0*(-?)$/, '$1') : text);

const spelt = ({ values }: Occurrence): string =>
  values
    .map(({ text }) => text)
    .filter(Boolean)
    .join(' ');

/** How two values are told to be the same: in a row by item and text, and in a layout by their text alone. */
type Naming = (value: Value) => string;

interface Keyed extends Occurrence {
  readonly keys: readonly string[];
}

const keyed = (all: readonly Occurrence[], name: Naming): Keyed[] =>
  all.map((occurrence) => ({ ...occurrence, keys: occurrence.values.map(name) }));

/** The values of `wanted` that `found` lacks. It may have others besides. */
function lacking(wanted: Keyed, found: Keyed): Value[] {
  const unused = [...found.keys];
  return wanted.values.filter((_, at) => {
    const index = unused.indexOf(wanted.keys[at] as string);
    if (index >= 0) unused.splice(index, 1);
    return index < 0;
  });
}

/** For each one expected, the place of the first unused one that has all its values, or -1. */
function pair(expected: readonly Keyed[], found: readonly Keyed[]): number[] {
  const unused = new Set(found.keys());
  return expected.map((wanted) => {
    for (const at of unused) {
      const candidate = found[at] as Keyed;
      if (!wanted.keys.every((key) => candidate.keys.includes(key)) || lacking(wanted, candidate).length > 0) continue;
      unused.delete(at);
      return at;
    }
    return -1;
  });
}

/** As many were found as expected, so the nearest to the first that is missing shows which value is wrong. */
function wrongValue(lineset: string | undefined, wanted: Keyed, extra: readonly Keyed[]): Difference {
  const [nearest = wanted] = extra.toSorted((a, b) => lacking(wanted, a).length - lacking(wanted, b).length);
  const { item = '', text = '' } = lacking(wanted, nearest)[0] ?? {};
  const own = nearest.values.find((value) => value.item === item);
  const message =
    own || !lineset
      ? findings.wrongValue(lineset, item, text, own?.text ?? '', spelt(nearest))
      : findings.lacksValue(lineset, item, text);
  return { message, item };
}

function differenceOf(expected: Keyed[], found: Keyed[], sorted: boolean, lineset?: string): Difference | undefined {
  if (found.length === 0 && expected.length > 0) return { lineset, message: findings.absent(lineset) };
  const isRows = lineset === undefined || lineset === 'D';
  if (isRows && found.length > FAR_TOO_MANY * expected.length + 10) return { message: findings.farTooMany };
  const places = pair(expected, found);
  const used = new Set(places);
  const missing = expected.filter((_, at) => places[at] === -1);
  const extra = found.filter((_, at) => !used.has(at));
  const facts = { lineset, missing: missing.map(spelt), extra: extra.map(spelt) };
  if (missing[0] && missing.length === extra.length) return { ...facts, ...wrongValue(lineset, missing[0], extra) };
  if (missing.length > extra.length) {
    return { ...facts, message: findings.missing(lineset, missing.length - extra.length, facts.missing[0] ?? '') };
  }
  if (extra.length > 0) {
    return { ...facts, message: findings.extra(lineset, extra.length - missing.length, facts.extra[0] ?? '') };
  }
  return sorted && places.some((place, at) => place !== at) ? { message: findings.order } : undefined;
}

export function compareRows(expected: Occurrence[], found: Occurrence[], sorted: boolean): Difference | undefined {
  const name: Naming = ({ item, text }) => `${item} ${amount(text)}`;
  return differenceOf(keyed(expected, name), keyed(found, name), sorted);
}

/** The printings of one lineset that show anything, without the items in `ignored`. */
function printingsOf(all: readonly Occurrence[], code: string, ignored: ReadonlySet<string> = new Set()): Keyed[] {
  const printings = all
    .filter(({ lineset }) => lineset === code)
    .map(({ lineset, values }) => ({ lineset, values: values.filter(({ item, text }) => text && !ignored.has(item)) }))
    .filter(({ values }) => values.length > 0);
  return keyed(printings, ({ text }) => amount(text));
}

/**
 * Details and footings must show the solution's values, in its order, though a footing need not repeat what its
 * heading said. What the solution's headings show may stand anywhere in `printout`.
 */
export function compareLayouts(expected: Occurrence[], found: Occurrence[], printout: string): Difference | undefined {
  const codes = [...new Set(expected.map(({ lineset }) => lineset))];
  for (const code of codes.filter((each) => !each.endsWith('H'))) {
    const headed = printingsOf(expected, code.replace(/^(\d)F$|.+/, '$1H')).flatMap(({ values }) => values);
    const wanted = printingsOf(expected, code, new Set(headed.map(({ item }) => item)));
    const difference = wanted.length > 0 && differenceOf(wanted, printingsOf(found, code), true, code);
    if (difference) return difference;
  }
  const printed = new Set(found.flatMap(({ values }) => values.map(({ text }) => amount(text))));
  for (const { lineset, values } of expected.filter((each) => each.lineset.endsWith('H'))) {
    const absent = values.find(({ text }) => !printed.has(amount(text)) && !printout.includes(text));
    if (absent) return { lineset, item: absent.item, message: findings.lacksValue(lineset, absent.item, absent.text) };
  }
  return undefined;
}

/** The first hint all of whose conditions hold. */
export function hintFor(difference: Difference, hints: readonly Hint[]): string | undefined {
  const has = (rows: readonly string[] | undefined, text: string | undefined): boolean =>
    text === undefined || (rows ?? []).some((row) => row.includes(text));
  return hints.find(
    ({ lineset = difference.lineset, item = difference.item, missing, extra }) =>
      lineset === difference.lineset &&
      item === difference.item &&
      has(difference.missing, missing) &&
      has(difference.extra, extra),
  )?.say;
}
