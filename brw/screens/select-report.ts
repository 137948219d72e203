// Select Report: the first screen of BRW, and with fewer keys that of BRWSTART.
import { FieldError, form, rule, type Text, type Values } from '../../forms/index.ts';
import { fullName } from '../../mpe/index.ts';
import { listSpecification } from '../spec/index.ts';
import { compileReport } from './compile-report.ts';
import { defineReport } from './define-report.ts';
import { FILE_NAME } from './fields.ts';
import { kindOf, type OpenedFile, type Opening, openFile, type Refusal, unlessSpecification } from './files.ts';
import { MESSAGES } from './messages.ts';
import { mpeCommandKey, showJobsKey } from './mpe.ts';
import { onlineReview } from './online-review.ts';
import { printLines } from './printer.ts';
import { Report, readReport } from './report.ts';
import { requestReport } from './request-report.ts';
import type { Key, Outcome, Screen } from './screen.ts';
import { blaming, type ScreenStack } from './screen-stack.ts';
import { showFiles } from './show-files.ts';
import { block } from './text.ts';

const REPORT = {
  ...FILE_NAME,
  label: 'Report',
  row: 7,
  col: 23,
  help: 'A specification, execution or print file. Add its group if that is not your logon group: CUSTREP1.BRWEXEC.',
};

const WRITING = [
  ['To start a report', 'type a new name and choose Add Report'],
  ['To change one', 'type its name and press Enter'],
  ['To compile one', 'type its name and choose Compile Report'],
];
const RUNNING = [
  ['To run a report', 'type its execution file and choose Request Report'],
  ['To read a printout', 'type its print file and choose Review Report'],
  ['To find a file', 'choose Show Files'],
];

/** Without `writing`, reports can be requested and reviewed, but not changed. */
export function selectReport(stack: ScreenStack, typed: string, writing: boolean): Screen {
  const { process } = stack;
  const { files } = process;
  const choose = (name: string): void => {
    typed = name;
  };
  const request = async (name: string): Promise<Outcome> => ({ open: await requestNamed(stack, name) });

  async function openAny(name: string): Promise<Outcome> {
    const reference = await blaming('report', () => files.name(needed(name)));
    const label = files.find(reference)?.label;
    if (!label && writing) throw new FieldError(MESSAGES.noReport(fullName(reference)), 'report');
    const kind = label && kindOf(label);
    if (kind === 'print' || (kind === 'text' && !writing)) return review(name);
    return kind === 'execution' || !writing ? request(name) : modify(name);
  }

  /** Anything but a print file leaves the name for Online Review to ask. */
  async function review(name: string): Promise<Outcome> {
    const label = name ? files.find(await blaming('report', () => files.name(name)))?.label : undefined;
    const isOther = label && !['print', 'text'].includes(kindOf(label));
    return { open: await onlineReview(stack, isOther ? '' : name, 'report') };
  }

  async function add(name: string): Promise<Outcome> {
    const reference = await blaming('report', () => files.name(needed(name)));
    if (files.find(reference)) throw new FieldError(MESSAGES.exists('File', fullName(reference)), 'report');
    await blaming('report', () => files.checkNew(reference, 'permanent'));
    const report = await stack.ask(
      ['Copy from report', { name: 'original', ...FILE_NAME, note: 'blank for none' }],
      async ({ original }) => {
        const opening = { name: original, field: 'original', mode: 'R', refusal: unlessSpecification } as const;
        return Report.create(stack, reference, original ? await openFile(stack, opening) : undefined);
      },
    );
    return { open: defineReport(report), message: MESSAGES.created('Report') };
  }

  async function modify(name: string): Promise<Outcome> {
    const file = await openNamed(stack, name, 'W', (kind, full) =>
      kind === 'frozen' ? MESSAGES.frozen(full) : unlessSpecification(kind, full),
    );
    return { open: defineReport(await blaming('report', () => Report.open(stack, file))) };
  }

  async function list(name: string): Promise<string> {
    const file = await openNamed(stack, name, 'R', unlessSpecification, true);
    const { specification } = await blaming('report', () => readReport(process, file));
    const lines = [`Specification File: ${fullName(file.label)}`, '', ...listSpecification(specification)];
    return MESSAGES.listed('Listing', await printLines(process, file.label.file, lines));
  }

  async function purge(name: string): Promise<string> {
    const refusal: Refusal = (kind, full) => (kind === 'other' || kind === 'text') && MESSAGES.notReportFile(full);
    const { label, domain, reference } = await openNamed(stack, name, 'W', refusal);
    await stack.confirm(MESSAGES.confirmDeletion('Report', fullName(label)));
    await blaming('report', () => files.purge({ ...reference, lockword: reference.lockword ?? '' }, domain));
    return MESSAGES.deleted('Report');
  }

  return {
    about:
      'A report has up to three files. The specification says what it holds and how it looks. Compiling that ' +
      'makes an execution file. Requesting the execution file streams a job, which sends the report to the ' +
      'printer or to a print file.',
    draw() {
      const { user, account, group } = files.identity;
      const hints = [...(writing ? WRITING : []), ...RUNNING].map(([aim = '', way]) => `${aim.padEnd(20)}${way}`);
      const texts: Text[] = [
        { row: 4, col: REPORT.col, text: 'Business Report Writer' },
        ...rule(12),
        ...block(14, 3, hints, 'dim'),
      ];
      return {
        form: form({ title: 'Select Report', fields: { report: REPORT }, texts }),
        subject: `${user}.${account},${group}`,
        values: { report: typed },
      };
    },
    enter: {
      help: 'Opens the file in the way that suits it: a specification to change, an execution file to request, a print file to read.',
      run: ({ report = '' }: Values) => openAny(report),
    },
    keys() {
      const key = (label: string, help: string, run: (name: string) => ReturnType<Key['run']>): Key => ({
        label,
        help,
        readsForm: true,
        run: ({ report = '' }) => run(report),
      });
      const requestKey = key(
        'Request Report',
        'Runs the execution file, with the values and the printer you choose.',
        request,
      );
      const reviewKey = key('Review Report', 'Shows a report that was printed to DISC.', review);
      const pick = key('Show Files', 'Lists files, and lets you pick one.', () => ({ open: showFiles(stack, choose) }));
      if (!writing) return [[requestKey, reviewKey, showJobsKey(stack), pick]];
      return [
        [
          key('Add Report', 'Makes a new specification of this name, empty or as a copy of another.', add),
          key('Modify Report', 'Opens the specification to be changed.', modify),
          key('Compile Report', 'Makes an execution file from the specification.', (name) => ({
            open: compileReport(stack, name),
          })),
          requestKey,
          reviewKey,
        ],
        [
          showJobsKey(stack),
          pick,
          key('List Report', 'Prints the whole specification, as BRWLIST does.', list),
          key('Delete Report', 'Purges the specification, execution or print file, once you confirm it.', purge),
          mpeCommandKey(stack),
        ],
      ];
    },
    exit: {
      label: 'Exit BRW',
      help: 'Leaves BRW. All that you entered has been stored.',
      run: () => ({ exit: true }),
    },
    remember: ({ report = '' }) => choose(report),
  };
}

export async function requestNamed(stack: ScreenStack, name: string): Promise<Screen> {
  const refusal: Refusal = (kind, full) => kind !== 'execution' && kind !== 'other' && MESSAGES.notExecutionFile(full);
  const file = await openNamed(stack, name, 'X', refusal);
  return blaming('report', () => requestReport(stack, file));
}

function openNamed(
  stack: ScreenStack,
  name: string,
  mode: Opening['mode'],
  refusal: Refusal,
  remembered = false,
): Promise<OpenedFile> {
  return openFile(stack, { name: needed(name), field: 'report', mode, refusal, remembered });
}

function needed(name: string): string {
  if (name === '') throw new FieldError(MESSAGES.needed(REPORT.label), 'report');
  return name;
}
