// `hp3000 run`'s --set.
import { firstNonRoman8 } from '../../emulator/index.ts';
import { assign, variableErrors, variableName } from '../ci/index.ts';
import { type Value, Variables } from '../process/index.ts';
import { jobErrors } from './messages.ts';
import { READ_ONLY_VARIABLES } from './variables.ts';

/** Only a number that would print the same again, so that `000002` stays as it is. */
const PLAIN_INTEGER = /^(0|-?[1-9]\d{0,8})$/;

function typed(text: string): Value {
  if (text === 'TRUE' || text === 'FALSE') return text === 'TRUE';
  return PLAIN_INTEGER.test(text) ? Number(text) : text;
}

/** Reads `NAME=VALUE` as a CI variable, and throws if SETVAR would refuse it. */
export function variableSetting(setting: string): [name: string, value: Value] {
  const equals = setting.indexOf('=');
  if (equals < 0) throw jobErrors.badSetting();
  const name = variableName({ text: setting.slice(0, equals), column: 0 });
  const text = setting.slice(equals + 1).normalize('NFC');
  const foreign = firstNonRoman8(text) ?? /[\x00-\x1f]/.exec(text)?.[0];
  if (foreign) throw jobErrors.foreignCharacter(foreign);
  if (READ_ONLY_VARIABLES.some((row) => row.name === name)) throw variableErrors.readOnly(name);
  assign(new Variables(), name, typed(text));
  return [name, typed(text)];
}
