// Parameter. HP ALLBASE/BRW Tutorial, Lesson 4, Exercise 4.
// Unverified: the Parameter screen's codes for the three kinds of parameter are guesses.
import { choice, form, integer, type Values } from '../../forms/index.ts';
import type { Parameter, Specification } from '../spec/index.ts';
import { fieldsOf, MARK, NAME, numberIn, TYPE_LEGEND, VALUE_TYPE } from './fields.ts';
import { ListEditor } from './list-editor.ts';
import { placesAt } from './places.ts';
import type { Report } from './report.ts';
import type { Key, Screen } from './screen.ts';
import { nameList, panel } from './text.ts';

const COLUMN = 17;
const KIND_CODES = { single: 'S', list: 'L', predicate: 'C' } as const;

const FIELDS = {
  name: {
    ...NAME,
    label: 'Parameter',
    row: 2,
    col: COLUMN,
    width: 19,
    required: true,
    help: "Its name, without the ?. It may be the same as an item's.",
  },
  length: {
    label: 'Value Length',
    row: 4,
    col: COLUMN,
    width: 3,
    note: 'for a string',
    type: integer(1, 255),
    help: 'The most characters that one value of a string may have. For other types BRW clears it.',
  },
  type: { ...VALUE_TYPE, label: 'Result Type', row: 6, col: COLUMN, note: TYPE_LEGEND, help: `${TYPE_LEGEND}.` },
  kind: {
    label: 'Parameter Type',
    row: 8,
    col: COLUMN,
    width: 1,
    note: 'S single value, L list of values, C comparison predicate',
    type: choice('S', 'L', 'C'),
    help:
      'S takes one value, for SALES-AREA = ?AREA. L takes several, for SALES-AREA IN ?AREAS. C takes a test such as ' +
      '> "000002", for CUSTOMER-NO SATISFIES ?WHO; left blank in a request, it lets every row pass.',
  },
  upshift: {
    ...MARK,
    label: 'Upshift',
    row: 10,
    col: COLUMN,
    note: 'X for upper case',
    help: 'X turns what is typed for a string into upper case.',
  },
};

export function parametersKey(report: Report): Key {
  return {
    label: 'Define Parms',
    help: 'Defines parameters: values that are given when the report is requested.',
    run: () => ({ open: parameterScreen(report) }),
  };
}

function parameterScreen(report: Report): Screen {
  const editor = new ListEditor<Parameter>(report, {
    noun: 'Parameter',
    word: 'Parm',
    list: ({ parameters }) => parameters,
    read,
    places: (index) => placesAt(['parameters', index], Object.keys(FIELDS)),
    follow,
  });
  const { enter, add, previous, next, remove } = editor.keys();
  return {
    about:
      'A parameter is a value that is supplied when the report is requested. Formulas and lines write it as ?NAME.\n' +
      'A request asks only for the parameters that are listed in its selection set. Define Selection is also where ' +
      'a parameter gets a default, or is made required.',
    draw: () => {
      const { shown, parts } = editor;
      const values = { type: 'S', ...fieldsOf(shown), kind: KIND_CODES[shown?.kind ?? 'single'] };
      const texts = panel(13, 22, 'Parameters defined', nameList(parts));
      return editor.drawing(form({ title: 'Parameter', fields: FIELDS, texts }), values);
    },
    enter,
    keys: () => [[add, previous, next, undefined, remove]],
  };
}

function read({ name = '', kind, type, length, upshift }: Values): Parameter {
  return {
    name,
    kind: kind === 'L' ? 'list' : kind === 'C' ? 'predicate' : 'single',
    type: (type || 'S') as Parameter['type'],
    length: !type || type === 'S' ? numberIn(length) : undefined,
    upshift: upshift === 'X',
  };
}

/** The selection sets follow a parameter that is renamed, and forget one that is deleted. */
function follow(draft: Specification, before: Parameter | undefined, after: Parameter | undefined): void {
  for (const set of draft.selectionSets) {
    set.parameters = set.parameters.flatMap((listed) => {
      if (listed.name !== before?.name) return [listed];
      return after ? [{ ...listed, name: after.name }] : [];
    });
  }
}
