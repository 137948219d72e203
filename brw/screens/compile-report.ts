// Compile Report. HP ALLBASE/BRW Tutorial, Lesson 2, Exercise 10.
import { wrap } from '../../base/index.ts';
import { FieldError, form, rule, type Values } from '../../forms/index.ts';
import { type FileReference, fullName } from '../../mpe/index.ts';
import { banner, compileFile } from '../reports/index.ts';
import { FILE_NAME, mpeName, NAME, stacked } from './fields.ts';
import { kindOf, openFile, unlessSpecification } from './files.ts';
import { MESSAGES } from './messages.ts';
import { Pager } from './pager.ts';
import { printLines } from './printer.ts';
import { readReport } from './report.ts';
import type { Screen } from './screen.ts';
import { blaming, type ScreenStack } from './screen-stack.ts';
import { block } from './text.ts';

const LISTING_ROW = 7;
const ROWS = 15;

const FIELDS = {
  ...stacked(2, 23, {
    specification: { ...FILE_NAME, label: 'Specification File', required: true, help: 'The report to compile.' },
    selectionSet: {
      ...NAME,
      label: 'Selection Set',
      help: 'Whose condition and defaults are compiled in. Blank means none.',
    },
    execution: {
      ...FILE_NAME,
      label: 'Report Execution File',
      required: true,
      help: "The file to make. In another group it can have the specification's name: CUSTREP1.BRWEXEC.",
    },
  }),
  password: {
    label: 'Password',
    row: 4,
    col: 71,
    width: 8,
    type: mpeName,
    help: "Optional. It becomes the execution file's lockword, which a request must give.",
  },
};

export function compileReport(stack: ScreenStack, specification: string): Screen {
  let typed: Values = { specification };
  let result: { name: string; listing: readonly string[] } | undefined;
  let rows: string[] = [];
  const pager = new Pager(ROWS, () => rows.length);
  const compile = async (values: Values): Promise<string> => {
    const { selectionSet = '' } = values;
    const opening = { name: values.specification, field: 'specification', refusal: unlessSpecification };
    const file = await openFile(stack, { ...opening, mode: 'R', remembered: true });
    const { selectionSets } = (await blaming('specification', () => readReport(stack.process, file))).specification;
    const sets = selectionSets.map(({ name }) => name);
    if (selectionSet && !sets.includes(selectionSet))
      throw new FieldError(MESSAGES.missing('Selection set', selectionSet, sets), 'selectionSet');
    const execution = await targetOf(stack, values);
    const { listing, errors, warnings } = await blaming('execution', () =>
      compileFile(stack.process, { specification: file, selectionSet, execution }),
    );
    typed = { ...values, password: '' };
    result = { name: file.label.file, listing: [banner('BRWCOMP'), '', '', ...listing] };
    rows = listing.flatMap((line) => wrap(line, 78));
    const firstProblem = rows.findIndex((row) => row.startsWith('***'));
    pager.top = Math.max(0, Math.min(firstProblem, rows.length - ROWS));
    if (errors > 0) throw new FieldError(MESSAGES.notCompiled(errors));
    return MESSAGES.compiled(warnings);
  };
  const print = async (): Promise<string> => {
    if (!result) throw new FieldError(MESSAGES.noListing());
    return MESSAGES.listed('Listing', await printLines(stack.process, result.name, result.listing));
  };
  const printKey = { label: 'Print Complist', help: 'Sends the listing to the printer.', run: print };
  return {
    about:
      'Compiling checks the whole specification, works out how to read the data, and writes an execution file. ' +
      'Compile again after every change to the specification. The listing shows the errors, if there are any; ' +
      'otherwise it shows how each table will be read. A warning does not stop the compile.',
    draw: () => {
      const texts = [
        ...rule(LISTING_ROW - 1, 'Listing'),
        ...pager.position(LISTING_ROW - 1),
        ...block(LISTING_ROW, 1, pager.of(rows)),
      ];
      const cursor = typed.specification ? 'selectionSet' : 'specification';
      return { form: form({ title: 'Compile Report', fields: FIELDS, texts }), values: typed, cursor };
    },
    remember: (values) => {
      typed = values;
    },
    enter: { help: 'Compiles the report. The screen stays, for another selection set.', run: compile },
    keys: () => [[...pager.keys('Page', 'the listing'), printKey]],
  };
}

/** The execution file to make. One that is there already is replaced only if the user says so. */
async function targetOf(stack: ScreenStack, { execution = '', password }: Values): Promise<FileReference> {
  const { files } = stack.process;
  const name = await blaming('execution', () => files.name(execution));
  const old = files.find(name)?.label;
  if (old && kindOf(old) !== 'execution') throw new FieldError(MESSAGES.inTheWay(fullName(name)), 'execution');
  const lockword = password || name.lockword;
  if (old?.lockword && !lockword) throw new FieldError(MESSAGES.hasLockword(fullName(name)), 'password');
  if (old) await stack.confirm(MESSAGES.confirmReplacing());
  else await blaming('execution', () => files.checkNew(name, 'permanent'));
  return { ...name, lockword };
}
