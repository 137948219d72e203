// The way to every screen from Define Report of WORK, a copy of SOLUTN3, in the notation of the lessons.
const choose = (...labels: string[]) => labels.map((label) => ({ choose: label }));
const lines = (...lineset: string[]) => [...choose('Define Lines'), { answer: lineset }];
const edits = (item: string, ...lineset: string[]) => [
  ...lines(...lineset),
  ...choose('Item Edits'),
  { answer: [item] },
];
const products = choose('Define Table', 'Next Table');
const select = (report: string, key: string) => [...choose('Exit'), { fill: { Report: report } }, ...choose(key)];

export const TOUR = {
  'Select Report': choose('Exit'),
  'Define Report': [],
  'Define Table': products,
  'Define Relation': [...products, ...choose('Define Relation')],
  'Define Relation Condition': [...products, ...choose("Relation Condit'n")],
  'Project Items': choose('Define Table', 'Project Items'),
  'Tune Access': [...products, ...choose('Tune Access')],
  'Table Calc Item': choose('Define Table', 'Table CalcItem'),
  'Table Function': choose('Define Table', 'Table Function'),
  'Global Function': choose('Global Function'),
  'Layout Function': choose('Layout Function'),
  'Layout Calc Item': choose('Layout CalcItem'),
  'Layout Calc Item Formula': choose('Layout CalcItem', 'Define Formula'),
  'Define Breaks & Pagination': choose('Define Breaks'),
  'Suppress Lineset': [...choose('Define Breaks', 'Suppress Lineset'), { answer: ['2', 'F'] }],
  'Define Lines': lines('R', 'H'),
  'Suppress Line': [...lines('2', 'H'), ...choose('Suppress Line'), { answer: ['4'] }],
  'Numeric Item Edits': edits('TURNOVER-MTD', '1', 'F'),
  'Integer Item Edits': edits('QUANTITY', 'D'),
  'Date Item Edits': edits('DATE', 'R', 'H'),
  'Time Item Edits': edits('TIME', 'R', 'H'),
  'String Item Edits': edits('ORDER-NO', 'D'),
  'Output File': [...lines('D'), ...choose('Output File')],
  'Review Layout': choose('Review Layout'),
  'Define Selection': choose("Define Select'n", "Next Select'n"),
  'Selection Condition': choose("Define Select'n", "Select'n Condit'n"),
  Parameter: choose('Define Parms'),
  'Compile Report': [
    ...select('WORK', 'Compile Report'),
    { fill: { 'Selection Set': 'DIRECTORS', 'Report Execution File': 'WORK.BRWEXEC' } },
    { press: 'Enter' },
  ],
  'Request Report': select('SOL3SMN.BRWEXEC', 'Request Report'),
  'Online Review': select('SOL3DIR1.BRWONLNE', 'Review Report'),
  'Show Jobs': choose('Exit', 'Show Jobs'),
  'Show Files': choose('Exit', 'Show Files'),
  Help: choose('Help'),
};
