// BRWSETUP: one form over a configuration file. Deviation: BRWSETUP's form is ours, since HP's screens were not seen.
import { HostError, upshift } from '../../base/index.ts';
import { type Field, FieldError, form, rule, type Values } from '../../forms/index.ts';
import { fullName } from '../../mpe/index.ts';
import { checkSettings, loadConfiguration, SETTINGS, type SettingKey, saveConfiguration } from '../reports/index.ts';
import { FILE_NAME, stacked } from './fields.ts';
import { MESSAGES } from './messages.ts';
import type { Key, Screen } from './screen.ts';
import { blaming, type ScreenStack } from './screen-stack.ts';

const LEFT = 20;
const RIGHT = 66;

const SETTING_FIELDS: Readonly<Record<SettingKey, Field>> = {
  ...stacked(5, LEFT, {
    dictionary: { label: 'Dictionary', width: 26, type: upshift, help: 'The file that describes the data.' },
    jobFile: {
      label: 'Job Template',
      width: 26,
      type: upshift,
      help: 'The job that Start Report fills in and streams.',
    },
  }),
  ...stacked(5, RIGHT, {
    statistics: {
      label: 'Statistics',
      width: 3,
      type: upshift,
      help: 'YES or NO: whether each run lists its access blocks and times.',
    },
  }),
  ...stacked(9, LEFT, {
    paper: { label: 'Paper Type', width: 8, type: upshift, help: 'The paper that a new report starts with.' },
    pageLength: { label: 'Page Length', width: 3, help: "The lines on a new report's page." },
    pageWidth: { label: 'Page Width', width: 3, help: "The columns in a new report's line." },
    sortLanguage: { label: 'Sort Language', width: 16, type: upshift, help: 'How a new report sorts strings.' },
  }),
  ...stacked(9, RIGHT, {
    device: { label: 'Print Device', width: 4, type: upshift, help: 'LP or DISC, where a selection set does not say.' },
    copies: { label: 'Copies', width: 3, help: 'How many are printed, where a selection set does not say.' },
    outputPriority: { label: 'Output Priority', width: 2, help: "The printout's priority, 1 to 13." },
    inputPriority: { label: 'Input Priority', width: 2, help: "The job's priority, 1 to 13." },
  }),
  ...stacked(15, LEFT, {
    dateMask: { label: 'Date Mask', width: 24, help: 'How a date prints unless Item Edits says otherwise.' },
    timeMask: { label: 'Time Mask', width: 24, help: 'How a time prints unless Item Edits says otherwise.' },
    dateOrder: {
      label: 'Date Order',
      width: 3,
      note: 'MDY, DMY or YMD',
      type: upshift,
      help: 'How the dates in formulas and requests are read.',
    },
  }),
  ...stacked(15, RIGHT, {
    decimalPoint: {
      label: 'Decimal Point',
      width: 1,
      help: 'A period or a comma: what the point of a mask prints as.',
    },
    thousands: { label: 'Thousands', width: 5, help: 'What the comma of a mask prints as: one character, or BLANK.' },
    noValueFill: {
      label: 'Fill for No Value',
      width: 5,
      help: 'Fills the field of a missing value: one character, or BLANK.',
    },
    errorFill: {
      label: 'Fill for an Error',
      width: 5,
      help: 'Fills the field of a value that is too large or cannot be worked out.',
    },
  }),
};

const FORM = form({
  title: 'Configuration',
  fields: {
    file: {
      ...FILE_NAME,
      label: 'Configuration File',
      row: 2,
      col: LEFT,
      required: true,
      help: 'Where Enter stores the settings: BRWCONF for your group, BRWCONF.PUB for your account, BRWCONF.PUB.SYS for everyone.',
    },
    ...SETTING_FIELDS,
  },
  texts: [
    ...rule(4, 'Files'),
    ...rule(8, 'New reports', 1, 43),
    ...rule(8, 'Requests', 46),
    ...rule(14, 'Dates, times and numbers'),
  ],
});

const STANDARD: Values = Object.fromEntries(Object.entries(SETTINGS).map(([key, { standard }]) => [key, standard]));

/** INFO names the file. Without it, the form starts from the settings in force and stores them in the logon group. */
export async function setup(stack: ScreenStack): Promise<Screen> {
  const { process } = stack;
  const { files } = process;
  const reference = files.name(process.info.trim() || files.equations.resolve('BRWCONF', true).actual);
  let shown: Values = { ...STANDARD, file: fullName(reference) };
  let origin: string | undefined;
  let damage: FieldError | undefined;
  try {
    const configuration = await loadConfiguration(process, files.find(reference) && fullName(reference));
    shown = { ...shown, ...configuration.texts };
    origin = configuration.name;
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    damage = new FieldError(MESSAGES.damagedSettings(error.message.split('\n')[0] ?? ''));
  }
  const store = async (values: Values): Promise<string> => {
    const faults = checkSettings(values);
    if (faults[0]) throw new FieldError(faults[0].message, ...faults.map(({ name }) => name));
    const target = await blaming('file', () => files.name(values.file ?? ''));
    const name = fullName(target);
    if (files.find(target) && name !== origin) await stack.confirm(MESSAGES.confirmOverwriting(name));
    await blaming('file', () => saveConfiguration(process, values.file ?? '', values));
    const filled = Object.entries(values).filter(([, text]) => text !== '');
    [shown, origin, damage] = [{ ...STANDARD, ...Object.fromEntries(filled), file: name }, name, undefined];
    return MESSAGES.stored(name);
  };
  const standard: Key = {
    label: 'Standard Values',
    help: 'Fills the form with the built-in settings. Enter stores them.',
    readsForm: true,
    run: ({ file = '' }): undefined => {
      shown = { ...STANDARD, file };
    },
  };
  return {
    about:
      'BRW takes its settings from the first BRWCONF that it finds: where a file equation points, in the logon group, ' +
      "in the account's PUB, or in PUB.SYS. A field left blank takes the standard value. Masks and punctuation are " +
      'compiled into a report, so compile it again after changing them.',
    draw: () => ({ form: FORM, subject: origin && `read from ${origin}`, values: shown, fault: damage }),
    enter: { help: 'Checks the settings and stores them.', run: store },
    keys: () => [[standard]],
    exit: { label: 'Exit', help: 'Leaves BRWSETUP.', run: () => ({ exit: true }) },
  };
}
