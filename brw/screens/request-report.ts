// Request Report. HP ALLBASE/BRW Tutorial, Lesson 2, Exercise 11, and Lesson 4, Exercise 9.
import { type Field, FieldError, form, rule, type Text, type Values } from '../../forms/form.ts';
import { fullName } from '../../mpe/files/names.ts';
import { loadConfiguration } from '../reports/configuration.ts';
import { loadPlan } from '../reports/execution.ts';
import { streamRequest } from '../reports/job-template.ts';
import { checkRequest, completeRequest, type Report, requestDefaults } from '../reports/request.ts';
import type { RequestSetting, SelectionParameter } from '../spec/schema.ts';
import type { OpenedFile } from './files.ts';
import { underLogon } from './job-logon.ts';
import { MESSAGES } from './messages.ts';
import { showJobsKey } from './mpe.ts';
import { onlineReview } from './online-review.ts';
import { Pager } from './pager.ts';
import type { Drawing, Key, KeySet, Outcome, Screen } from './screen.ts';
import { blaming, type ScreenStack } from './screen-stack.ts';
import { SETTING_NAMES, settingField } from './settings.ts';

const SETTINGS_ROW = 4;
const FIRST_ROW = 11;
const ROWS = 10;

/** The names of the settings in a request, which are also those of their fields. */
const REQUEST_NAMES: Readonly<Record<RequestSetting, string>> = {
  device: '$DEVICE',
  printFile: '$PRINTFILE',
  environment: '$ENV',
  scheduled: '$SCHEDULED',
  copies: '$COPIES',
  outputPriority: '$OUTPRI',
  inputPriority: '$INPRI',
  cctl: '$CCTL',
};

const VALUES_HELP =
  'A value for each parameter: "WESTERN", 12.5 or \'6/30/1991\'. A list has commas between its values. A comparison ' +
  'is such as > "000002", 1 TO 5 or MATCHES "A@", and selects everything if left blank. R marks a value that is ' +
  'required, and * one that is frozen.';

export async function requestReport(stack: ScreenStack, file: OpenedFile): Promise<Screen> {
  const { settings } = await loadConfiguration(stack.process);
  return new RequestReport(stack, file, { plan: await loadPlan(stack.process, file), name: file.label.file, settings });
}

class RequestReport implements Screen {
  readonly about =
    'The fields start with the defaults that were compiled in. Change what you need and choose Start Report: BRW ' +
    'asks under whose logon the job is to run, and streams it. The screen stays, so that you can ask again with ' +
    'other values.';

  readonly enter = { help: 'Checks the fields, but runs nothing.', run: (values: Values) => this.#accept(values) };
  readonly #stack: ScreenStack;
  readonly #file: OpenedFile;
  readonly #report: Report;
  readonly #parameters: readonly SelectionParameter[];
  readonly #pager = new Pager(ROWS, () => this.#parameters.length);
  /** Every field of every page. */
  #values: Values;
  #started = false;

  constructor(stack: ScreenStack, file: OpenedFile, report: Report) {
    this.#stack = stack;
    this.#file = file;
    this.#report = report;
    this.#parameters = report.plan.selection.parameters;
    const defaults = requestDefaults(report.plan, report.settings, report.name);
    this.#values = { ...Object.fromEntries(defaults), $CCTL: defaults.get('$CCTL') === 'YES' ? 'X' : '' };
  }

  draw(): Drawing {
    const { description, selection } = this.#report.plan;
    const fields: Record<string, Field> = {};
    for (const setting of SETTING_NAMES) {
      const frozen = selection.frozen.includes(setting);
      fields[REQUEST_NAMES[setting]] = {
        ...settingField(setting, SETTINGS_ROW),
        ...(frozen && { display: true, note: '*' }),
      };
    }
    const shown = this.#pager.of(this.#parameters);
    const texts: Text[] = [
      { row: 2, col: 1, text: description },
      ...rule(FIRST_ROW - 2),
      ...this.#pager.position(FIRST_ROW - 2),
    ];
    const heading = shown.length > 0 ? `${'Parameter'.padEnd(21)}Values` : MESSAGES.noParameters();
    texts.push({ row: FIRST_ROW - 1, col: 1, text: heading, style: shown.length > 0 ? 'plain' : 'dim' });
    for (const [index, { name, frozen, required }] of shown.entries()) {
      const row = FIRST_ROW + index;
      fields[name] = { title: 'Values', row, col: 22, width: 55, display: frozen, help: VALUES_HELP };
      texts.push({ row, col: 1, text: name }, { row, col: 78, text: frozen ? '*' : required ? 'R' : '' });
    }
    return {
      form: form({ title: 'Request Report', fields, texts }),
      subject: [fullName(this.#file.label), selection.name].filter(Boolean).join(': '),
      values: this.#values,
      cursor: shown.find(({ frozen }) => !frozen)?.name,
    };
  }

  remember(values: Values): void {
    this.#values = values;
  }

  keys(): KeySet[] {
    const start: Key = {
      label: 'Start Report',
      help: 'Streams the job that runs the report.',
      readsForm: true,
      run: (values) => this.#start(values),
    };
    const review: Key = {
      label: 'Review Report',
      help: 'Shows the DISC print file, once the job has made it.',
      readsForm: true,
      run: (values) => this.#review(values),
    };
    return [[start, ...this.#pager.keys('Values', 'parameters'), showJobsKey(this.#stack), review]];
  }

  /** The request with its defaults. Throws if any value is wrong, and turns to the page that shows the first. */
  #request(values: Values): Map<string, string> {
    const names = [...Object.values(REQUEST_NAMES), ...this.#parameters.map(({ name }) => name)];
    const request = new Map(names.map((name) => [name, values[name] ?? '']));
    request.set('$CCTL', values.$CCTL ? 'YES' : 'NO');
    const faults = checkRequest(this.#stack.process, this.#report, request);
    const [first] = faults;
    if (!first) return completeRequest(this.#report, request);
    const place = this.#parameters.findIndex(({ name }) => name === first.name);
    if (place >= 0) this.#pager.reveal(place);
    throw new FieldError(first.message, ...faults.map(({ name }) => name));
  }

  #accept(values: Values): string {
    this.#request(values);
    this.#values = values;
    return MESSAGES.requestAccepted();
  }

  async #start(values: Values): Promise<string> {
    const { process } = this.#stack;
    const request = this.#request(values);
    if (request.get('$DEVICE') === 'DISC') {
      await blaming('$PRINTFILE', () =>
        process.files.checkNew(process.files.name(request.get('$PRINTFILE') ?? ''), 'permanent'),
      );
    }
    const job = await underLogon(this.#stack, (logon) =>
      streamRequest(process, { report: this.#report, file: this.#file.reference, request, logon }),
    );
    this.#values = values;
    this.#started = true;
    return MESSAGES.streamed(job);
  }

  async #review({ $DEVICE, $PRINTFILE }: Values): Promise<Outcome> {
    const { files } = this.#stack.process;
    const name = $DEVICE === 'DISC' ? $PRINTFILE || this.#report.name : '';
    const made = name === '' || files.find(await blaming('$PRINTFILE', () => files.name(name)));
    if (!made)
      throw new FieldError(this.#started ? MESSAGES.notPrintedYet(name) : MESSAGES.notStarted(name), '$PRINTFILE');
    return { open: await onlineReview(this.#stack, name, '$PRINTFILE') };
  }
}
