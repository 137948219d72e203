// The screens for calculated items and functions, of a table, of the layout or of the whole report.
// HP ALLBASE/BRW Reference Manual, "Row Calculations". Unverified: the screen for functions is a guess.
import { wrap } from '../../base/index.ts';
import { type Form, form, integer, type Values } from '../../forms/index.ts';
import { type CalculatedItem, create, type Path, type Specification, type UserFunction } from '../spec/index.ts';
import {
  fieldsOf,
  filledRows,
  gridOf,
  NAME,
  numberIn,
  PRECISION,
  rowOf,
  stacked,
  TYPE_LEGEND,
  VALUE_TYPE,
} from './fields.ts';
import { formulaScreen } from './formula.ts';
import { ListEditor } from './list-editor.ts';
import { type Places, placesAt } from './places.ts';
import { joined } from './relation-condition.ts';
import type { Report } from './report.ts';
import type { Key, Screen } from './screen.ts';
import { nameList, panel } from './text.ts';

const MAX_ARGUMENTS = 9;
const COLUMN = 16;

type Calculation = CalculatedItem | UserFunction;

interface Variety {
  readonly title: string;
  readonly label: string;
  readonly noun: 'Item' | 'Function';
  /** The key of its list: in the specification, or for a table's own, in the table. */
  readonly list: 'layoutItems' | 'layoutFunctions' | 'functions' | 'items';
  readonly ofTable?: boolean;
  readonly help: string;
  readonly about: string;
}

const FUNCTIONS = 'A function names a formula that others call, with up to nine arguments: DISCOUNT (PRICE, 5). ';

const VARIETIES = {
  layoutItems: {
    title: 'Layout Calc Item',
    label: 'Layout CalcItem',
    noun: 'Item',
    list: 'layoutItems',
    help: 'Defines items that are worked out as the report prints.',
    about:
      'A layout calculated item is worked out for each detail, after the sort. Lines print it like any other item, ' +
      'and other layout formulas can use it, but the report cannot be sorted on it.',
  },
  layoutFunctions: {
    title: 'Layout Function',
    label: 'Layout Function',
    noun: 'Function',
    list: 'layoutFunctions',
    help: 'Defines functions for the formulas of the layout.',
    about: `${FUNCTIONS}A layout function serves layout calculated items and suppress conditions.`,
  },
  globalFunctions: {
    title: 'Global Function',
    label: 'Global Function',
    noun: 'Function',
    list: 'functions',
    help: 'Defines functions that any formula of the report can call.',
    about: `${FUNCTIONS}A global function serves the whole report, and sees only its arguments, parameters and standard items.`,
  },
  tableItems: {
    title: 'Table Calc Item',
    label: 'Table CalcItem',
    noun: 'Item',
    list: 'items',
    ofTable: true,
    help: 'Defines items that are worked out for each row of this table.',
    about:
      'A table calculated item is worked out once for each row, as its table is built. Outside the table it is an ' +
      'item like any other: it can be sorted on, selected on and joined on.',
  },
  tableFunctions: {
    title: 'Table Function',
    label: 'Table Function',
    noun: 'Function',
    list: 'functions',
    ofTable: true,
    help: 'Defines functions for the formulas of this table.',
    about: `${FUNCTIONS}A table function serves the calculated items and the relation condition of its table.`,
  },
} satisfies Record<string, Variety>;

const LENGTH = { width: 3, type: integer(1, 255) };

const RESULT_FIELDS = stacked(4, COLUMN, {
  type: { ...VALUE_TYPE, label: 'Result Type', note: TYPE_LEGEND, help: `${TYPE_LEGEND}.` },
  length: {
    ...LENGTH,
    label: 'Result Length',
    note: "for a string, or an item's width in print",
    help: 'The characters in a string result. For an item of another type, its usual width in print. BRW clears it for a function of another type.',
  },
  precision: { ...PRECISION, label: 'NumPrec', note: 'for a number: -2R rounds to hundredths' },
});

const ARGUMENTS = {
  row: 9,
  count: MAX_ARGUMENTS,
  columns: {
    argument: {
      ...NAME,
      label: 'Argument',
      col: COLUMN,
      help: 'The name by which the formula knows each argument, in order.',
    },
    type: { ...VALUE_TYPE, label: 'Type', col: 39, help: "The argument's type. Blank is N." },
    length: { ...LENGTH, label: 'Length', col: 46, help: 'The characters in a string argument.' },
  },
};

/** The keys that lead to each variety. A table's need `table`, which gives the place of the table in hand. */
export function calculationKeys(report: Report, table = (): number => -1): Record<keyof typeof VARIETIES, Key> {
  const key = (variety: Variety): Key => {
    const what = variety.noun === 'Item' ? 'calculated items' : 'functions';
    const owner = (): number | undefined => (variety.ofTable ? joined(report, table(), what) : undefined);
    const { label, help, ofTable } = variety;
    return { label, help, entersFirst: ofTable, run: () => ({ open: calculationScreen(report, variety, owner()) }) };
  };
  const entries = Object.entries(VARIETIES).map(([name, variety]) => [name, key(variety)]);
  return Object.fromEntries(entries);
}

function calculationScreen(report: Report, variety: Variety, table: number | undefined): Screen {
  const { title, noun } = variety;
  const base: Path = table === undefined ? [variety.list] : ['tables', table, variety.list];
  const list = (specification: Specification): Calculation[] => {
    const owner: Partial<Record<Variety['list'], Calculation[]>> = specification.tables[table ?? -1] ?? specification;
    return owner[variety.list] ?? [];
  };
  const editor = new ListEditor<Calculation>(report, {
    noun,
    word: noun,
    list,
    read: (values, old) => read(noun, values, old),
    places: (index, values) => places([...base, index], values),
  });
  const formula: Key = {
    label: 'Define Formula',
    help: `Writes the formula that gives the ${noun.toLowerCase()} its value.`,
    entersFirst: true,
    run: () => {
      const { name } = editor.needed();
      const path = [...base, editor.index, 'formula'];
      const subject = { title: `${title} Formula`, noun: 'Formula', owner: name, heading: `${name} =`, path };
      return { open: formulaScreen(report, { ...subject, about: variety.about }) };
    },
  };
  const { enter, add, previous, next, remove } = editor.keys();
  return {
    about: `${variety.about}\nType its name and result type, add it, and then choose Define Formula.`,
    draw: () => {
      const { shown } = editor;
      const typed = shown && 'arguments' in shown ? shown.arguments : [];
      const values = { type: 'N', ...fieldsOf(shown), ...gridOf(typed.map((one) => ({ ...one, argument: one.name }))) };
      return editor.drawing(
        formFor(variety, shown, editor.parts),
        values,
        report.specification.tables[table ?? -1]?.name,
      );
    },
    enter,
    keys: () => [[add, previous, next, formula, remove]],
  };
}

function formFor({ title, noun }: Variety, shown: Calculation | undefined, all: readonly Calculation[]): Form {
  const help = 'The name by which formulas and lines know it.';
  const fields = { name: { ...NAME, label: noun, row: 2, col: COLUMN, required: true, help }, ...RESULT_FIELDS };
  const text = shown ? shown.formula || 'None yet: choose Define Formula.' : '';
  const formula = text.split('\n').flatMap((line) => wrap(line, 78));
  if (noun === 'Function') return form({ title, fields, grid: ARGUMENTS, texts: panel(19, 22, 'Formula', formula) });
  const texts = [...panel(8, 17, 'Formula', formula), ...panel(17, 22, 'Items defined', nameList(all))];
  return form({ title, fields, texts });
}

function read(noun: Variety['noun'], values: Values, old: Calculation | undefined): Calculation {
  const { name = '', precision = '' } = values;
  const typed = ({ type, length }: Values): Pick<Calculation, 'type' | 'length'> => ({
    type: (type || 'N') as Calculation['type'],
    length: type === 'S' ? numberIn(length) : undefined,
  });
  const item = create('calculatedItem', { name, precision, formula: old?.formula, ...typed(values) });
  // A length that is left over from a string is not meant as a width.
  const leftOver = old?.type === 'S' && old.length === numberIn(values.length);
  if (noun === 'Item') return leftOver ? item : { ...item, length: numberIn(values.length) };
  const rows = filledRows(values, 'argument', MAX_ARGUMENTS).map((row) => rowOf(values, row, ARGUMENTS.columns));
  return { ...item, arguments: rows.map((row) => ({ name: row.argument ?? '', ...typed(row) })) };
}

function places(base: Path, values: Values): Places {
  const rows = filledRows(values, 'argument', MAX_ARGUMENTS).flatMap((row, place): Places => {
    const argument = [...base, 'arguments', place];
    return [...placesAt(argument, ['type', 'length'], row), [argument, `argument.${row}`]];
  });
  return [...placesAt(base, ['name', 'type', 'length', 'precision']), ...rows, [[...base, 'arguments'], 'argument.0']];
}
