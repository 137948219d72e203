// The predefined variables that a user may set.

import type { Value, Variables } from '../../process/variables.ts';
import { MAX_JCW } from './jcw.ts';

export interface Setting {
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

export const findSetting = (name: string): Setting | undefined => SETTINGS.find((row) => row.name === name);

export const isPredefined = (variables: Variables, name: string): boolean =>
  variables.isComputed(name) || findSetting(name) !== undefined;
