// BRWCONF: a site's, an account's or a group's settings, as a text file of `NAME value` lines.
// Deviation: BRWCONF's settings and layout are ours, since HP's are not known.
import { DATE, HostError, TIME, type ValueType } from '../../base/index.ts';
import { kindErrors, openSiteFiles } from '../../dictionary/index.ts';
import { DiscOutput, FILE_CODES, fullName, loadText, type Process, writeLines } from '../../mpe/index.ts';
import { type Conventions, type DateRules, fitEdits, STANDARD_CONVENTIONS } from '../language/index.ts';
import { SORT_LANGUAGES } from '../plan/index.ts';
import { create } from '../spec/index.ts';
import { Faults } from './batch.ts';
import { textFile } from './kinds.ts';
import { programErrors, settingFaults } from './messages.ts';
import { faultsOf, oneOf, type Reader, readNamedValues, type SettingFault, upTo, whole, yesOrNo } from './settings.ts';

export const CONFIGURATION = 'BRWCONF';

function fileName(text: string): string {
  if (!/^[A-Z][A-Z0-9]{0,7}(\.[A-Z][A-Z0-9]{0,7}){0,2}$/i.test(text)) throw new HostError(settingFaults.fileName());
  return text.toUpperCase();
}

function mask(type: ValueType): Reader<string> {
  return (text) => {
    const edit = fitEdits(create('placedItem', { item: 'MASK', mask: upTo(40)(text) }), type, STANDARD_CONVENTIONS);
    if ('message' in edit) throw new HostError(edit.message);
    return text;
  };
}

/** A blank cannot be written after a name, so it has a word. */
function character(text: string): string {
  return text.toUpperCase() === 'BLANK' ? ' ' : upTo(1)(text);
}

/** `name` is the one in the file. */
export const SETTINGS = {
  dictionary: { name: 'DICTIONARY', standard: 'BRWDIC', read: fileName },
  jobFile: { name: 'JOB-FILE', standard: 'BRWJOB', read: fileName },
  paper: { name: 'PAPER-TYPE', standard: 'STANDARD', read: upTo(8) },
  pageLength: { name: 'PAGE-LENGTH', standard: '60', read: whole(1, 999) },
  pageWidth: { name: 'PAGE-WIDTH', standard: '132', read: whole(1, 255) },
  sortLanguage: { name: 'SORT-LANGUAGE', standard: 'NATIVE-3000', read: oneOf(...SORT_LANGUAGES.keys()) },
  device: { name: 'DEVICE', standard: 'LP', read: oneOf('LP', 'DISC') },
  copies: { name: 'COPIES', standard: '1', read: whole(1, 127) },
  outputPriority: { name: 'OUTPUT-PRIORITY', standard: '8', read: whole(1, 13) },
  inputPriority: { name: 'INPUT-PRIORITY', standard: '8', read: whole(1, 13) },
  dateMask: { name: 'DATE-MASK', standard: STANDARD_CONVENTIONS.dateMask, read: mask(DATE) },
  timeMask: { name: 'TIME-MASK', standard: STANDARD_CONVENTIONS.timeMask, read: mask(TIME) },
  dateOrder: { name: 'DATE-ORDER', standard: 'MDY', read: oneOf('MDY', 'DMY', 'YMD') },
  decimalPoint: { name: 'DECIMAL-POINT', standard: '.', read: oneOf('.', ',') },
  thousands: { name: 'THOUSANDS', standard: ',', read: character },
  noValueFill: { name: 'NO-VALUE-FILL', standard: 'BLANK', read: character },
  errorFill: { name: 'ERROR-FILL', standard: '*', read: character },
  statistics: { name: 'STATISTICS', standard: 'YES', read: yesOrNo },
};

export type SettingKey = keyof typeof SETTINGS;
export type Settings = { readonly [Key in SettingKey]: ReturnType<(typeof SETTINGS)[Key]['read']> };
/** The settings as they are typed. A blank or absent one is the standard. */
type SettingTexts = Readonly<Partial<Record<SettingKey, string>>>;

export interface Configuration {
  /** The file that was opened, if there is one. */
  readonly name?: string;
  readonly texts: Readonly<Record<SettingKey, string>>;
  readonly settings: Settings;
}

const KEYS = Object.keys(SETTINGS) as SettingKey[];

function byKey<Value>(value: (key: SettingKey) => Value): Record<SettingKey, Value> {
  return Object.fromEntries(KEYS.map((key) => [key, value(key)])) as Record<SettingKey, Value>;
}

const withStandards = (given: SettingTexts): Record<SettingKey, string> =>
  byKey((key) => given[key]?.trim() || SETTINGS[key].standard);

/** Each fault is named by its key in SETTINGS. */
export function checkSettings(given: SettingTexts): SettingFault[] {
  const texts = withStandards(given);
  const faults = KEYS.flatMap((key) => faultsOf(key, () => SETTINGS[key].read(texts[key])));
  return texts.decimalPoint === texts.thousands
    ? [...faults, { name: 'thousands', message: settingFaults.sameMarks() }]
    : faults;
}

function readConfiguration(file: string, lines: readonly string[]): SettingTexts {
  const values = readNamedValues(file, lines);
  const names = KEYS.map((key) => SETTINGS[key].name);
  const given = byKey((key) => values.get(SETTINGS[key].name)?.text);
  const faults = [
    ...[...values.keys()]
      .filter((name) => !names.includes(name))
      .map((name) => ({ name, message: settingFaults.unknown(name, names) })),
    ...checkSettings(given).map(({ name, message }) => ({ name: SETTINGS[name as SettingKey].name, message })),
  ];
  if (faults.length === 0) return given;
  throw new Faults(
    faults.map(({ name, message }) => programErrors.atLine(file, values.get(name)?.line ?? 1, message).message),
  );
}

/** From a file equation, the logon group, the account's PUB or PUB.SYS, whichever comes first. */
export async function loadConfiguration(process: Process, sought = CONFIGURATION): Promise<Configuration> {
  const [file] = await openSiteFiles(process, sought);
  const name = file && fullName(file.label);
  const lines = file && (await process.logon.memory.during((memory) => loadText(process, file.label, memory)));
  await process.pace();
  const texts = withStandards(name && lines ? readConfiguration(name, lines) : {});
  return { name, texts, settings: byKey((key) => SETTINGS[key].read(texts[key])) as Settings };
}

/** What the logon's dictionaries are called. */
export async function dictionaryName(process: Process): Promise<string> {
  return (await loadConfiguration(process)).settings.dictionary;
}

export function configurationLines(given: SettingTexts): string[] {
  const texts = withStandards(given);
  return KEYS.map((key) => `${SETTINGS[key].name.padEnd(17)}${texts[key]}`);
}

/** Writes a configuration file, which `checkSettings` must have passed. It replaces no other kind of file. */
export async function saveConfiguration({ files }: Process, name: string, given: SettingTexts): Promise<void> {
  const reference = files.name(name);
  const old = files.find(reference)?.label;
  const isConfiguration = old?.code === FILE_CODES.RCONF || (old?.code === 0 && old.file === 'BRWCONF');
  if (old && !isConfiguration) throw kindErrors.inTheWay(fullName(reference), 'a configuration file');
  const unasked = old?.lockword ? { ...reference, lockword: reference.lockword ?? '' } : reference;
  const output = await DiscOutput.open(files, unasked, { attributes: textFile(FILE_CODES.RCONF), existing: 'replace' });
  await writeLines(output, configurationLines(given));
}

/** Communicator e3000 MPE/iX 6.0 Express 1, "ALLBASE/BRW JCWs for Year 2000". Unset means 1, as in the later releases. */
export function centuryRounding({ variables }: Process, jcw: 'BRWCENTURYROUNDING' | 'BRWUSERCENTURYROUNDING'): boolean {
  return String(variables.get(jcw)) !== '0';
}

/** How this logon writes dates and numbers. */
export function conventionsOf(process: Process, settings: Settings): { dates: DateRules; conventions: Conventions } {
  const { dateOrder: order, dateMask, timeMask, decimalPoint, thousands, noValueFill, errorFill } = settings;
  const currentYear = process.host.clock.now().getFullYear();
  return {
    dates: { order, centuryRounding: centuryRounding(process, 'BRWUSERCENTURYROUNDING'), currentYear },
    conventions: { dateMask, timeMask, decimalPoint, thousands, noValueFill, errorFill },
  };
}
