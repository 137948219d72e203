// Select Report: the first screen of BRW, and with fewer keys that of BRWSTART.
import { FieldError, form, rule, type Text, type Values } from '../../forms/form.ts';
import { fullName } from '../../mpe/files/names.ts';
import { listSpecification } from '../spec/listing.ts';
import { compileReport } from './compile-report.ts';
import { defineReport } from './define-report.ts';
import { FILE_NAME } from './fields.ts';
import { type FileKind, kindOf, type OpenedFile, type Opening, openFile, unlessSpecification } from './files.ts';
import { MESSAGES } from './messages.ts';
import { mpeCommandKey, showJobsKey } from './mpe.ts';
import { onlineReview } from './online-review.ts';
import { printLines } from './printer.ts';
import { Report, readReport } from './report.ts';
import { requestReport } from './request-report.ts';
import type { Drawing, Key, KeySet, Outcome, Screen } from './screen.ts';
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

export class SelectReport implements Screen {
  readonly about: string;
  readonly #stack: ScreenStack;
  readonly #writing: boolean;
  #name: string;

  readonly enter = {
    help: 'Opens the file in the way that suits it: a specification to change, an execution file to request, a print file to read.',
    run: ({ report = '' }: Values) => this.#openAny(report),
  };

  readonly exit: Key = {
    label: 'Exit BRW',
    help: 'Leaves BRW. All that you entered has been stored.',
    run: () => ({ exit: true }),
  };

  /** Without `writing`, reports can be requested and reviewed, but not changed. */
  constructor(stack: ScreenStack, name: string, writing: boolean) {
    this.#stack = stack;
    this.#name = name;
    this.#writing = writing;
    this.about =
      'A report has up to three files. The specification says what it holds and how it looks. Compiling that ' +
      'makes an execution file. Requesting the execution file streams a job, which sends the report to the ' +
      'printer or to a print file.';
  }

  draw(): Drawing {
    const { user, account, group } = this.#stack.process.files.identity;
    const hints = [...(this.#writing ? WRITING : []), ...RUNNING].map(([aim = '', way]) => `${aim.padEnd(20)}${way}`);
    const texts: Text[] = [
      { row: 4, col: REPORT.col, text: 'Business Report Writer' },
      ...rule(12),
      ...block(14, 3, hints, 'dim'),
    ];
    return {
      form: form({ title: 'Select Report', fields: { report: REPORT }, texts }),
      subject: `${user}.${account},${group}`,
      values: { report: this.#name },
    };
  }

  remember({ report = '' }: Values): void {
    this.#name = report;
  }

  keys(): KeySet[] {
    const stack = this.#stack;
    const key = (label: string, help: string, run: (name: string) => ReturnType<Key['run']>): Key => ({
      label,
      help,
      readsForm: true,
      run: ({ report = '' }) => run(report),
    });
    const choose = (report: string): void => this.remember({ report });
    const request = key(
      'Request Report',
      'Runs the execution file, with the values and the printer you choose.',
      async (name) => ({ open: await this.request(name) }),
    );
    const review = key('Review Report', 'Shows a report that was printed to DISC.', (name) => this.#review(name));
    const files = key('Show Files', 'Lists files, and lets you pick one.', () => ({ open: showFiles(stack, choose) }));
    if (!this.#writing) return [[request, review, showJobsKey(stack), files]];
    return [
      [
        key('Add Report', 'Makes a new specification of this name, empty or as a copy of another.', (name) =>
          this.#add(name),
        ),
        key('Modify Report', 'Opens the specification to be changed.', (name) => this.#modify(name)),
        key('Compile Report', 'Makes an execution file from the specification.', (name) => ({
          open: compileReport(stack, name),
        })),
        request,
        review,
      ],
      [
        showJobsKey(stack),
        files,
        key('List Report', 'Prints the whole specification, as BRWLIST does.', (name) => this.#list(name)),
        key('Delete Report', 'Purges the specification, execution or print file, once you confirm it.', (name) =>
          this.#delete(name),
        ),
        mpeCommandKey(stack),
      ],
    ];
  }

  async #openAny(name: string): Promise<Outcome> {
    const { files } = this.#stack.process;
    const reference = await blaming('report', () => files.name(needed(name)));
    const label = files.find(reference)?.label;
    if (!label && this.#writing) throw new FieldError(MESSAGES.noReport(fullName(reference)), 'report');
    const kind = label && kindOf(label);
    if (kind === 'print' || (kind === 'text' && !this.#writing)) return this.#review(name);
    return kind === 'execution' || !this.#writing ? { open: await this.request(name) } : this.#modify(name);
  }

  async request(name: string): Promise<Screen> {
    const file = await this.#open(
      name,
      'X',
      (kind, full) => kind !== 'execution' && kind !== 'other' && MESSAGES.notExecutionFile(full),
    );
    return blaming('report', () => requestReport(this.#stack, file));
  }

  /** Anything but a print file leaves the name for Online Review to ask. */
  async #review(name: string): Promise<Outcome> {
    const { files } = this.#stack.process;
    const label = name ? files.find(await blaming('report', () => files.name(name)))?.label : undefined;
    const isOther = label && !['print', 'text'].includes(kindOf(label));
    return { open: await onlineReview(this.#stack, isOther ? '' : name, 'report') };
  }

  #open(name: string, mode: Opening['mode'], refusal: Opening['refusal'], remembered = false): Promise<OpenedFile> {
    return openFile(this.#stack, { name: needed(name), field: 'report', mode, refusal, remembered });
  }

  async #add(name: string): Promise<Outcome> {
    const stack = this.#stack;
    const reference = await blaming('report', () => stack.process.files.name(needed(name)));
    if (stack.process.files.find(reference))
      throw new FieldError(MESSAGES.exists('File', fullName(reference)), 'report');
    await blaming('report', () => stack.process.files.checkNew(reference, 'permanent'));
    const report = await stack.ask(
      ['Copy from report', { name: 'original', ...FILE_NAME, note: 'blank for none' }],
      async ({ original }) => {
        const opening = { name: original, field: 'original', mode: 'R', refusal: unlessSpecification } as const;
        return Report.create(stack, reference, original ? await openFile(stack, opening) : undefined);
      },
    );
    return { open: defineReport(report), message: MESSAGES.created('Report') };
  }

  async #modify(name: string): Promise<Outcome> {
    const file = await this.#open(name, 'W', (kind, full) =>
      kind === 'frozen' ? MESSAGES.frozen(full) : unlessSpecification(kind, full),
    );
    return { open: defineReport(await blaming('report', () => Report.open(this.#stack, file))) };
  }

  async #list(name: string): Promise<string> {
    const { process } = this.#stack;
    const file = await this.#open(name, 'R', unlessSpecification, true);
    const { specification } = await blaming('report', () => readReport(process, file));
    const lines = [`Specification File: ${fullName(file.label)}`, '', ...listSpecification(specification)];
    return MESSAGES.listed('Listing', await printLines(process, file.label.file, lines));
  }

  async #delete(name: string): Promise<string> {
    const isForeign = (kind: FileKind): boolean => kind === 'other' || kind === 'text';
    const { label, domain, reference } = await this.#open(
      name,
      'W',
      (kind, full) => isForeign(kind) && MESSAGES.notReportFile(full),
    );
    await this.#stack.confirm(MESSAGES.confirmDeletion('Report', fullName(label)));
    await blaming('report', () =>
      this.#stack.process.files.purge({ ...reference, lockword: reference.lockword ?? '' }, domain),
    );
    return MESSAGES.deleted('Report');
  }
}

function needed(name: string): string {
  if (name === '') throw new FieldError(MESSAGES.needed(REPORT.label), 'report');
  return name;
}
