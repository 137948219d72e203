// A request to run a report: its parameter values and print settings, as BRWPARM and Request Report give them.
import { HostError } from '../../base/index.ts';
import { isName, type Process, parseSchedule } from '../../mpe/index.ts';
import { ParameterError, requestValues } from '../language/index.ts';
import type { Plan } from '../plan/index.ts';
import type { RequestSetting } from '../spec/index.ts';
import { conventionsOf, type Settings } from './configuration.ts';
import { settingFaults } from './messages.ts';
import { faultsOf, oneOf, type SettingFault, whole, yesOrNo } from './settings.ts';

/** Text by name: the report's own parameters, and the settings below. What is absent takes its default. */
export type Request = ReadonlyMap<string, string>;

/** What a request is checked against. */
export interface Report {
  readonly plan: Plan;
  /** The execution file's name, without group or account. */
  readonly name: string;
  readonly settings: Settings;
}

interface RequestField {
  /** Its name in a selection set. */
  readonly setting: RequestSetting;
  /** It shapes the job rather than the report, so BRWPARM cannot give it. */
  readonly ofJob?: true;
  fallback(settings: Settings, reportName: string): string | number;
  read(text: string, process: Process): unknown;
}

const FIELDS: Readonly<Record<string, RequestField>> = {
  $DEVICE: { setting: 'device', fallback: ({ device }) => device, read: oneOf('LP', 'DISC') },
  $PRINTFILE: { setting: 'printFile', fallback: (_, report) => report, read: (text, { files }) => files.name(text) },
  $COPIES: { setting: 'copies', fallback: ({ copies }) => copies, read: whole(1, 127) },
  $CCTL: { setting: 'cctl', fallback: () => 'YES', read: yesOrNo },
  $ENV: { setting: 'environment', fallback: () => '', read: (text, { files }) => text && files.name(text) },
  $OUTPRI: { setting: 'outputPriority', fallback: ({ outputPriority }) => outputPriority, read: whole(1, 13) },
  $INPRI: { setting: 'inputPriority', ofJob: true, fallback: ({ inputPriority }) => inputPriority, read: whole(1, 13) },
  $SCHEDULED: { setting: 'scheduled', ofJob: true, fallback: () => '', read: (text) => parseSchedule(text) },
};

/** What a request calls each setting of a selection set. */
export const REQUEST_NAMES = Object.fromEntries(
  Object.entries(FIELDS).map(([name, { setting }]) => [setting, name]),
) as Record<RequestSetting, string>;

export const isJobSetting = (name: string): boolean => FIELDS[name]?.ofJob === true;

/** What a request starts from: the selection set's values, and the site's where that has none. */
export function requestDefaults({ plan: { selection }, settings, name: reportName }: Report): Map<string, string> {
  const defaults = Object.entries(FIELDS).map(([name, { setting, fallback }]): [string, string] => {
    const compiled = selection[setting];
    if (typeof compiled === 'boolean') return [name, compiled ? 'YES' : 'NO'];
    return [name, String(compiled || fallback(settings, reportName))];
  });
  return new Map([...defaults, ...selection.parameters.map((one): [string, string] => [one.name, one.default])]);
}

/** The request with its defaults. A blank setting is its default; a blank parameter has no value. */
export function completeRequest(report: Report, request: Request): Map<string, string> {
  const given = [...request].map(([name, text]): [string, string] => [name, text.trim()]);
  const kept = given.filter(([name, text]) => text !== '' || !FIELDS[name]);
  return new Map([...requestDefaults(report), ...kept]);
}

export function parametersOf(request: Request): Map<string, string> {
  return new Map([...request].filter(([name]) => !name.startsWith('$')));
}

function checkSetting(process: Process, { plan }: Report, name: string, text: string, preset: string): void {
  const field = FIELDS[name];
  if (!field) throw new HostError(settingFaults.unknown(name, Object.keys(FIELDS)));
  const value = JSON.stringify(field.read(text, process));
  if (!plan.selection.frozen.includes(field.setting)) return;
  // A job may run in another group than its request came from, so it is given the print file's full name.
  const sameFile = field.setting === 'printFile' && isName(preset) && process.files.name(text).file === preset;
  if (!sameFile && value !== JSON.stringify(field.read(preset, process)))
    throw new HostError(settingFaults.frozen(preset));
}

function checkParameter(process: Process, { plan, settings }: Report, name: string, text: string): void {
  const { parameters: asked } = plan.selection;
  const own = asked.filter((one) => one.name === name);
  const { dates } = conventionsOf(process, settings);
  try {
    requestValues(plan.parameters, own.length > 0 ? own : asked, new Map([[name, text]]), dates);
  } catch (error) {
    throw error instanceof ParameterError ? new HostError(error.reason) : error;
  }
}

/** Every unknown name, bad value, changed frozen value and missing required one. */
export function checkRequest(process: Process, report: Report, request: Request): SettingFault[] {
  const defaults = requestDefaults(report);
  return [...completeRequest(report, request)].flatMap(([name, text]) =>
    faultsOf(name, () => {
      if (/\p{Cc}/u.test(text)) throw new HostError(settingFaults.controlCharacter());
      if (name.startsWith('$')) checkSetting(process, report, name, text, defaults.get(name) ?? '');
      else checkParameter(process, report, name, text);
    }),
  );
}
