// Show Files. Unverified: the Show Files screen is a guess, since HP's was not seen.

import { SourceError, upshift } from '../../base/index.ts';
import { type Column, FieldError, form, rule, type Values } from '../../forms/index.ts';
import { type FileLabel, readLines } from '../../mpe/index.ts';
import { readSpecification } from '../spec/index.ts';
import { filledRows, gridOf } from './fields.ts';
import { KIND_NAMES, kindOf, shortName } from './files.ts';
import { MESSAGES } from './messages.ts';
import { Pager } from './pager.ts';
import type { Outcome, Screen } from './screen.ts';
import { blaming, type ScreenStack } from './screen-stack.ts';

const FIRST_ROW = 5;
const ROWS = 15;
/** How far into a specification its description is sought. */
const HEAD_LINES = 100;

const FIELDS = {
  fileSet: {
    label: 'File Set',
    row: 2,
    col: 10,
    width: 17,
    type: upshift,
    help: 'Which names to list: @ stands for any characters, ? for one, # for a digit.',
  },
  group: {
    label: 'Group',
    row: 2,
    col: 36,
    width: 17,
    type: upshift,
    help: 'GROUP or GROUP.ACCOUNT; @ for every group. Blank means your logon group.',
  },
};

const MARK = {
  label: 'Mark',
  labelCol: 1,
  col: 2,
  width: 1,
  help: 'Type any character beside one file and press Enter to pick it.',
};

/** The description has whatever room the names leave. */
function columnsFor(names: readonly string[]): Record<string, Column> {
  const width = Math.max(8, ...names.map((name) => name.length));
  return {
    mark: MARK,
    name: { label: 'File', col: 6, width, display: true },
    kind: { label: 'Kind', col: width + 8, width: 13, display: true },
    description: { label: 'Description', col: width + 23, width: 56 - width, display: true },
  };
}

/** `choose` is given the name of the file that is picked. */
export function showFiles(stack: ScreenStack, choose: (name: string) => void): Screen {
  const { files } = stack.process;
  let sought = { fileSet: '@', group: '@' };
  const list = ({ fileSet, group }: Values): FileLabel[] =>
    files.list([fileSet || '@', group].filter(Boolean).join('.')).filter((label) => kindOf(label) !== 'other');
  let labels = list(sought);
  const pager = new Pager(ROWS, () => labels.length);
  const run = async (values: Values): Promise<Outcome> => {
    const marks = filledRows(values, 'mark', ROWS);
    if (marks.length > 1) throw new FieldError(MESSAGES.markOne(), ...marks.map((row) => `mark.${row}`));
    const marked = pager.of(labels)[marks[0] ?? -1];
    if (marked) {
      choose(shortName(stack, marked));
      return { exit: true };
    }
    labels = await blaming('fileSet', () => list(values));
    sought = { fileSet: values.fileSet ?? '', group: values.group ?? '' };
    pager.reveal(0);
    return { message: MESSAGES.filesFound(labels.length) };
  };
  return {
    about:
      'Lists the specifications, execution files, print files and text files, so that you can pick one for Select Report.',
    draw: () => {
      const rows = pager.of(labels).map((label) => ({
        name: shortName(stack, label),
        kind: KIND_NAMES[kindOf(label)],
        description: describe(stack, label),
      }));
      const texts = [...rule(FIRST_ROW + ROWS), ...pager.position(FIRST_ROW + ROWS)];
      const grid = { row: FIRST_ROW, count: rows.length, columns: columnsFor(rows.map(({ name }) => name)) };
      return {
        form: form({ title: 'Show Files', fields: FIELDS, grid, texts }),
        values: { ...sought, ...gridOf(rows) },
      };
    },
    enter: { help: 'Takes the marked file back to Select Report. With no mark, lists the file set.', run },
    keys: () => [pager.keys('Page', 'files').map((key) => ({ ...key, entersFirst: false }))],
  };
}

/** Only what this user could read anyway. Parsing the one line keeps a page of large reports quick. */
function describe({ process }: ScreenStack, label: FileLabel): string {
  if (label.lockword) return '(has a password)';
  const isReport = ['specification', 'frozen'].includes(kindOf(label));
  const current = process.files.find(label, 'permanent');
  if (!isReport || current?.label !== label || !process.files.may(current, 'R')) return '';
  let left = HEAD_LINES;
  for (const line of readLines(process.files, label)) {
    if (line.startsWith('description:')) return descriptionIn(line);
    if (--left === 0) break;
  }
  return '';
}

function descriptionIn(line: string): string {
  try {
    return readSpecification(line).specification.description;
  } catch (error) {
    if (error instanceof SourceError) return '';
    throw error;
  }
}
