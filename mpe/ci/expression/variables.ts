// Variables: job control words, the predefined ones that a user may set, and the checks on giving one a value.

import { Jcw, type Value, type Variables } from '../../process/index.ts';
import type { Field } from '../syntax/index.ts';
import { variableErrors } from './messages.ts';
import { RESERVED_WORDS } from './operators.ts';
import { checked, typeName } from './values.ts';

export const MAX_JCW = 0xffff;
const MAX_VARIABLES = 10_000;

/** Reads OK, WARN, FATAL and SYSTEM, with an offset as in WARN3. */
export function jcwValue(name: string): number | undefined {
  const [, level, offset] = /^(OK|WARN|FATAL|SYSTEM)(\d*)$/.exec(name) ?? [];
  return level ? Jcw[level as keyof typeof Jcw] + Number(offset) : undefined;
}

/** As SHOWJCW prints it. */
export function jcwText(value: number): string {
  const [level, base] = Object.entries(Jcw).findLast(([, lowest]) => value >= lowest) ?? ['OK', 0];
  return base === 0 ? String(value) : `${level}${value - base || ''}`;
}

interface Setting {
  readonly name: string;
  readonly summary: string;
  readonly initial: Value;
  /** An integer may be set from 0 to this. */
  readonly highest?: number;
}

function setting(name: string, summary: string, initial: Value, highest?: number): Setting {
  return { name, summary, initial, highest };
}

export const SETTINGS: readonly Setting[] = [
  setting('CIERROR', 'The number of the last error or warning; a JCW.', 0, MAX_JCW),
  setting('JCW', 'How the last program ended; FATAL or above is an error.', 0, MAX_JCW),
  setting('HPAUTOCONT', 'TRUE guards every command, as if CONTINUE came before it.', false),
  setting('HPCIERR', 'Like CIERROR, but negative for a warning.', 0),
  setting('HPCMDTRACE', 'TRUE lists each command of a command file or UDC as it runs.', false),
  setting('HPFSERR', 'The number of the last file system error.', 0),
  setting('HPLASTJOB', 'The job that was streamed last, as #J12.', ''),
  setting(
    'HPMSGFENCE',
    '1 hides warnings and 2 errors too; add 8 to hide skipped commands, or 16 their markers too.',
    0,
    31,
  ),
  setting('HPPATH', 'The groups in which programs and command files are sought.', '!HPGROUP,PUB,PUB.SYS,ARPA.SYS'),
  setting('HPPROMPT', 'The prompt. References in it are substituted each time.', ':'),
  setting('HPREDOSIZE', 'How many commands the redo stack keeps.', 20, 1000),
  setting('HPSYSNAME', 'A name for this system, for use in prompts.', ''),
  setting('HPTIMEOUT', 'After this many minutes at the prompt the session ends; 0 means never.', 0, 10_000),
];

const findSetting = (name: string): Setting | undefined => SETTINGS.find((row) => row.name === name);

export const isPredefined = (variables: Variables, name: string): boolean =>
  variables.isComputed(name) || findSetting(name) !== undefined;

export function variableName({ text }: Field): string {
  if (!/^[a-z_]\w{0,254}$/i.test(text)) throw variableErrors.badName();
  if (RESERVED_WORDS.has(text.toUpperCase())) throw variableErrors.reserved(text.toUpperCase());
  return text.toUpperCase();
}

function checkSetting({ name, initial, highest }: Setting, value: Value): void {
  if (typeof value !== typeof initial) throw variableErrors.wrongType(name, typeName(initial));
  if (highest !== undefined && (Number(value) < 0 || Number(value) > highest)) {
    throw variableErrors.outOfRange(name, 0, highest);
  }
}

export function assign(variables: Variables, name: string, value: Value): void {
  if (variables.isComputed(name)) throw variableErrors.readOnly(name);
  const setting = findSetting(name);
  if (setting) checkSetting(setting, value);
  const isFull = variables.size - SETTINGS.length >= MAX_VARIABLES;
  if (isFull && variables.get(name) === undefined) throw variableErrors.tooMany(MAX_VARIABLES);
  variables.setIfRoom(name, checked(value));
}
