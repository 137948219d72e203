// Define Selection. HP ALLBASE/BRW Tutorial, Lesson 4, Exercise 4; Reference Manual, "Execution Defaults".
import { choice, type Field, form, rule, type Values } from '../../forms/index.ts';
import { create, type SelectionParameter, type SelectionSet } from '../spec/index.ts';
import { fieldsOf, filledRows, gridOf, NAME, rowOf } from './fields.ts';
import { formulaScreen } from './formula.ts';
import { ListEditor } from './list-editor.ts';
import { Pager } from './pager.ts';
import { parametersKey } from './parameter.ts';
import { type Places, placesAt } from './places.ts';
import type { Report } from './report.ts';
import type { Key, Screen } from './screen.ts';
import { SETTING_NAMES, settingFields } from './settings.ts';

const ROWS = 10;
const SETTINGS_ROW = 17;

const FROZEN_HELP = 'The one-character field after a value. * freezes it, so that a request cannot change it.';

const FIELDS: Record<string, Field> = {
  name: {
    ...NAME,
    label: 'Selection Set',
    row: 2,
    col: 15,
    required: true,
    help: 'The name to give on Compile Report.',
  },
};
for (const [name, field] of Object.entries(settingFields(SETTINGS_ROW))) {
  const col = field.col > 40 ? 78 : 51;
  FIELDS[name] = field;
  FIELDS[`${name}Frozen`] = { title: 'The mark', row: field.row, col, width: 1, type: choice('*'), help: FROZEN_HELP };
}

const GRID = {
  row: 5,
  count: ROWS,
  columns: {
    parameter: {
      label: 'Parameter',
      col: 1,
      width: 20,
      type: (text: string) => NAME.type(text.replace(/^\?/, '')).slice(0, 19),
      help: 'The parameters that a request asks for, in order. Define them first with Define Parms.',
    },
    default: {
      label: 'Default Values',
      col: 22,
      width: 55,
      help: 'What a request starts with, written as it would be there.',
    },
    flag: {
      label: '*/R',
      labelCol: 76,
      col: 78,
      width: 1,
      type: choice('*', 'R'),
      help: '* freezes the value; R means that a request must have one.',
    },
  },
};

const CONDITION = {
  title: 'Selection Condition',
  noun: 'Selection condition',
  heading: 'Report only the rows for which this is true:',
  about:
    'A selection condition filters the final access table, but only in the execution file that is compiled with ' +
    'its selection set: (SALES-AREA = ?AREA) AND (CUSTOMER-NO SATISFIES ?CUSTOMER-NO).',
};

export function defineSelection(report: Report): Screen {
  const pager: Pager = new Pager(ROWS, () => (editor.shown?.parameters.length ?? 0) + 1);
  const editor: ListEditor<SelectionSet> = new ListEditor(report, {
    noun: 'Selection',
    word: "Select'n",
    list: ({ selectionSets }) => selectionSets,
    read: (values, old) => {
      const listed = editor.shown?.parameters ?? [];
      const shown = pager.of(listed);
      const typed = filledRows(values, 'parameter', ROWS).map((row) =>
        readParameter(rowOf(values, row, GRID.columns), shown[row]),
      );
      return { ...readSettings(values, old), parameters: pager.splice(listed, typed) };
    },
    places: (index, values) => places(index, values, pager.top),
  });
  const condition: Key = {
    label: "Select'n Condit'n",
    help: "Writes the condition that this set's rows must meet.",
    entersFirst: true,
    run: () => {
      const path = ['selectionSets', editor.index, 'condition'];
      return { open: formulaScreen(report, { ...CONDITION, owner: editor.needed().name, path }) };
    },
  };
  const { enter, add, previous, next, remove } = editor.keys();
  return {
    about:
      'A selection set is one way of running the report: a condition that picks its rows, the parameters to ask ' +
      'for, and the defaults of the request. Each set is compiled into an execution file of its own, so different ' +
      "people can be given different parts of the data. Settings left blank take the site's defaults.",
    draw: () => {
      const { shown } = editor;
      const listed = shown?.parameters ?? [];
      const rows = pager.of(listed).map((one) => ({ ...one, parameter: one.name, flag: flagOf(one) }));
      const frozen = Object.fromEntries((shown?.frozen ?? []).map((name) => [`${name}Frozen`, '*']));
      const values = { ...fieldsOf({ ...shown, cctl: shown?.cctl ?? true }), ...frozen, ...gridOf(rows) };
      const texts = [
        ...rule(SETTINGS_ROW - 1, 'Defaults for printing (* freezes one)'),
        ...pager.position(2, listed.length),
      ];
      return editor.drawing(form({ title: 'Define Selection', fields: FIELDS, grid: GRID, texts }), values);
    },
    enter,
    keys: () => [
      [add, previous, next, condition, parametersKey(report)],
      [remove, ...pager.keys('Values', 'parameters')],
    ],
  };
}

function flagOf({ frozen, required }: SelectionParameter): string {
  return frozen ? '*' : required ? 'R' : '';
}

/** A text editor can make a value both frozen and required. That stays while its flag is left alone. */
function readParameter(
  { parameter: name = '', default: text = '', flag }: Values,
  old?: SelectionParameter,
): SelectionParameter {
  const flags = old && flagOf(old) === flag ? old : { frozen: flag === '*', required: flag === 'R' };
  return { ...flags, name, default: text };
}

function readSettings(values: Values, old: SelectionSet | undefined): SelectionSet {
  const settings = Object.fromEntries(SETTING_NAMES.map((name) => [name, values[name]]));
  const cctl = values.cctl === 'X' ? old?.cctl || undefined : false;
  const frozen = SETTING_NAMES.filter((name) => values[`${name}Frozen`]);
  return create('selectionSet', { ...settings, name: values.name, condition: old?.condition, cctl, frozen });
}

function places(index: number, values: Values, top: number): Places {
  const base = ['selectionSets', index];
  const rows = filledRows(values, 'parameter', ROWS).flatMap((row, place): Places => {
    const parameter = [...base, 'parameters', top + place];
    return [...placesAt(parameter, ['default'], row), [parameter, `parameter.${row}`]];
  });
  return [...placesAt(base, ['name']), ...rows, ...placesAt(base, SETTING_NAMES)];
}
