// Request Report. HP ALLBASE/BRW Tutorial, Lesson 2, Exercise 11, and Lesson 4, Exercise 9.
import { type Field, FieldError, form, rule, type Text, type Values } from '../../forms/index.ts';
import { fullName } from '../../mpe/index.ts';
import {
  checkRequest,
  completeRequest,
  loadConfiguration,
  loadPlan,
  REQUEST_NAMES,
  requestDefaults,
  streamRequest,
} from '../reports/index.ts';
import type { OpenedFile } from './files.ts';
import { underLogon } from './job-logon.ts';
import { MESSAGES } from './messages.ts';
import { showJobsKey } from './mpe.ts';
import { onlineReview } from './online-review.ts';
import { Pager } from './pager.ts';
import type { Key, Outcome, Screen } from './screen.ts';
import { blaming, type ScreenStack } from './screen-stack.ts';
import { SETTING_NAMES, settingFields } from './settings.ts';

const SETTING_FIELDS = settingFields(4);
const FIRST_ROW = 11;
const ROWS = 10;

const VALUES_HELP =
  'A value for each parameter: "WESTERN", 12.5 or \'6/30/1991\'. A list has commas between its values. A comparison ' +
  'is such as > "000002", 1 TO 5 or MATCHES "A@", and selects everything if left blank. R marks a value that is ' +
  'required, and * one that is frozen.';

export async function requestReport(stack: ScreenStack, file: OpenedFile): Promise<Screen> {
  const { process } = stack;
  const { settings } = await loadConfiguration(process);
  const report = { plan: await loadPlan(process, file), name: file.label.file, settings };
  const { parameters } = report.plan.selection;
  const pager = new Pager(ROWS, () => parameters.length);
  const defaults = requestDefaults(report);
  /** Every field of every page. */
  let typed: Values = { ...Object.fromEntries(defaults), $CCTL: defaults.get('$CCTL') === 'YES' ? 'X' : '' };
  let started = false;

  /** The request with its defaults. Throws if any value is wrong, and turns to the page that shows the first. */
  function requestIn(values: Values): Map<string, string> {
    const names = [...Object.values(REQUEST_NAMES), ...parameters.map(({ name }) => name)];
    const request = new Map(names.map((name) => [name, values[name] ?? '']));
    request.set('$CCTL', values.$CCTL ? 'YES' : 'NO');
    const faults = checkRequest(process, report, request);
    const [first] = faults;
    if (!first) return completeRequest(report, request);
    const place = parameters.findIndex(({ name }) => name === first.name);
    if (place >= 0) pager.reveal(place);
    throw new FieldError(first.message, ...faults.map(({ name }) => name));
  }

  function accept(values: Values): string {
    requestIn(values);
    typed = values;
    return MESSAGES.requestAccepted();
  }

  async function startReport(values: Values): Promise<string> {
    const request = requestIn(values);
    if (request.get('$DEVICE') === 'DISC') {
      await blaming('$PRINTFILE', () =>
        process.files.checkNew(process.files.name(request.get('$PRINTFILE') ?? ''), 'permanent'),
      );
    }
    const job = await underLogon(stack, (logon) =>
      streamRequest(process, { report, file: file.reference, request, logon }),
    );
    typed = values;
    started = true;
    return MESSAGES.streamed(job);
  }

  async function reviewReport({ $DEVICE, $PRINTFILE }: Values): Promise<Outcome> {
    const { files } = process;
    const name = $DEVICE === 'DISC' ? $PRINTFILE || report.name : '';
    const made = name === '' || files.find(await blaming('$PRINTFILE', () => files.name(name)));
    if (!made) throw new FieldError(started ? MESSAGES.notPrintedYet(name) : MESSAGES.notStarted(name), '$PRINTFILE');
    return { open: await onlineReview(stack, name, '$PRINTFILE') };
  }

  return {
    about:
      'The fields start with the defaults that were compiled in. Change what you need and choose Start Report: BRW ' +
      'asks under whose logon the job is to run, and streams it. The screen stays, so that you can ask again with ' +
      'other values.',
    draw() {
      const { description, selection } = report.plan;
      const fields: Record<string, Field> = {};
      for (const setting of SETTING_NAMES) {
        const frozen = selection.frozen.includes(setting);
        fields[REQUEST_NAMES[setting]] = { ...SETTING_FIELDS[setting], ...(frozen && { display: true, note: '*' }) };
      }
      const shown = pager.of(parameters);
      const texts: Text[] = [
        { row: 2, col: 1, text: description },
        ...rule(FIRST_ROW - 2),
        ...pager.position(FIRST_ROW - 2),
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
        subject: [fullName(file.label), selection.name].filter(Boolean).join(': '),
        values: typed,
        cursor: shown.find(({ frozen }) => !frozen)?.name,
      };
    },
    enter: { help: 'Checks the fields, but runs nothing.', run: accept },
    keys() {
      const start: Key = {
        label: 'Start Report',
        help: 'Streams the job that runs the report.',
        readsForm: true,
        run: startReport,
      };
      const review: Key = {
        label: 'Review Report',
        help: 'Shows the DISC print file, once the job has made it.',
        readsForm: true,
        run: reviewReport,
      };
      return [[start, ...pager.keys('Values', 'parameters'), showJobsKey(stack), review]];
    },
    remember(values) {
      typed = values;
    },
  };
}
