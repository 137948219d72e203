// Define Report: the settings of the whole report, and the way to every other part of it.

import { upshift } from '../../base/index.ts';
import { form, integer, rule, type Text, type Values } from '../../forms/index.ts';
import { LINESET_CODES, type Specification } from '../spec/index.ts';
import { calculationKeys } from './calculation.ts';
import { defineBreaks } from './define-breaks.ts';
import { defineLinesKey } from './define-lines.ts';
import { defineSelection } from './define-selection.ts';
import { defineTable } from './define-table.ts';
import { fieldsOf, mpeName, NAME, stacked, starred, unstarred } from './fields.ts';
import { MESSAGES } from './messages.ts';
import { parametersKey } from './parameter.ts';
import { newProblems, type Places, placesAt } from './places.ts';
import type { Report } from './report.ts';
import { reviewLayoutKey } from './review-layout.ts';
import type { Key, Screen } from './screen.ts';
import { blaming } from './screen-stack.ts';
import { block } from './text.ts';

const COLUMN = 30;

const FIELDS = {
  password: {
    label: 'Report Specification Password',
    row: 2,
    col: COLUMN,
    width: 8,
    note: 'optional',
    type: (text: string) => (text.endsWith('*') && !unstarred(text, '') ? text : mpeName(unstarred(text, ''))),
    help: "The file's lockword, asked for before the report is changed or copied. Blank the stars to remove it.",
  },
  description: {
    label: 'Report Description',
    row: 4,
    col: 19,
    width: 60,
    help: 'Says what the report is for. A line prints it with the standard item REPORT-DESCRIPT.',
  },
  ...stacked(8, COLUMN, {
    paper: { label: 'Paper Type', width: 8, type: upshift, required: true, help: 'The paper to use.' },
    length: {
      label: 'Page Length',
      width: 3,
      note: 'lines',
      type: integer(1, 999),
      required: true,
      help: 'Lines on a page, with its heading and footing.',
    },
    width: {
      label: 'Page Width',
      width: 3,
      note: 'columns',
      type: integer(1, 255),
      required: true,
      help: 'Columns in a line.',
    },
  }),
  ...stacked(13, COLUMN, {
    sortLanguage: {
      label: 'Sort Language',
      width: 16,
      type: upshift,
      required: true,
      help: 'The order of strings; NATIVE-3000 is byte order.',
    },
    final: {
      ...NAME,
      label: 'Final Access Table',
      help: 'The table whose rows are reported. BRW fills it in as you add tables; you may name another.',
    },
  }),
};

const PLACES: Places = [...placesAt([], ['sortLanguage', 'final']), ...placesAt(['page'], ['length', 'width'])];

export function defineReport(report: Report): Screen {
  const opens = (label: string, help: string, screen: (report: Report) => Screen): Key => ({
    label,
    help,
    entersFirst: true,
    run: () => ({ open: screen(report) }),
  });
  const { layoutItems, layoutFunctions, globalFunctions } = calculationKeys(report);
  return {
    about:
      'A report is built in three steps. Define Table says where the data comes from, Define Breaks how it is ' +
      'sorted and grouped, and Define Lines what is printed. Then Exit, and compile it.\n' +
      'Whatever Enter accepts, here or on any screen below, is written to the specification file at once.',
    draw: () => {
      const { specification } = report;
      const final = specification.final || (specification.tables.at(-1)?.name ?? '');
      return {
        form: form({ title: 'Define Report', fields: FIELDS, texts: textsFor(specification) }),
        subject: report.subject(),
        values: {
          ...fieldsOf(specification),
          ...fieldsOf(specification.page),
          final,
          password: starred(report.password),
        },
        fault: report.fault(PLACES),
      };
    },
    enter: { help: 'Stores the fields.', run: (values) => store(report, values) },
    keys: () => [
      [
        opens('Define Table', 'Says which data is read, and how it is joined.', defineTable),
        opens('Define Breaks', 'Sets the sort order, the break levels and the paging.', defineBreaks),
        defineLinesKey(report, 'open'),
        opens("Define Select'n", 'Says which rows a run takes, and what it asks for.', defineSelection),
        reviewLayoutKey(report, defineLinesKey(report, 'replace')),
      ],
      [layoutItems, layoutFunctions, parametersKey(report), globalFunctions],
    ],
    close: report.close,
  };
}

async function store(report: Report, values: Values): Promise<string> {
  const { description = '', paper = '', sortLanguage = '', final = '' } = values;
  const draft = report.draft();
  const before = report.checked.problems;
  Object.assign(draft.page, { paper, length: Number(values.length), width: Number(values.width) });
  const implied = draft.final === '' && final === draft.tables.at(-1)?.name;
  await report.store({ ...draft, description, sortLanguage, final: implied ? '' : final }, PLACES);
  await blaming('password', () => report.setPassword(unstarred(values.password, report.password)));
  const broken = newProblems(before, report.checked.problems).find(({ path }) => path[0] === 'linesets');
  return broken ? MESSAGES.butNow(MESSAGES.modified('Report'), broken.message) : MESSAGES.modified('Report');
}

function textsFor({ tables, sorts, linesets, selectionSets }: Specification): Text[] {
  const parts = {
    Tables: tables.map(({ name }) => name),
    'Sorted on': sorts.map(({ item }) => item),
    Linesets: LINESET_CODES.filter((code) => linesets[code]?.lines.length),
    'Selection sets': selectionSets.map(({ name }) => name),
  };
  const summary = Object.entries(parts).map(([label, names]) => {
    const line = `${label.padStart(16)}  ${names.join(', ') || 'none yet'}`;
    return line.length > 78 ? `${line.slice(0, 75)}...` : line;
  });
  return [
    ...rule(7, 'Page', 0),
    ...rule(12, 'Data', 0),
    ...rule(16, 'Defined so far', 0),
    ...block(17, 1, summary, 'dim'),
  ];
}
