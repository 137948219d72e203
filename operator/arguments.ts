// The options that several hp3000 commands share, and the checks on their values.
import { InvalidArgumentError, Option } from 'commander';
import { HostError } from '../base/index.ts';
import { logonText, parseFileName, variableSetting } from '../mpe/index.ts';
import { operatorErrors } from './system/index.ts';

export function integer(low: number, high: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= low && Number(text) <= high) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${low} to ${high}.`);
  };
}

export const recordLength = integer(1, 32_767);

/** For an option that may be given several times. */
export function repeated<Value>(parse: (text: string) => Value): (text: string, earlier?: Value[]) => Value[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}

/** For a value that may hold a password or lockword, which commander's own message would repeat. */
function checkedBy(option: string, check: (text: string) => unknown): (text: string) => string {
  return (text) => {
    try {
      check(text);
      return text;
    } catch (error) {
      throw error instanceof HostError ? operatorErrors.badValue(option, error.message) : error;
    }
  };
}

export const fileName = (option: string): ((text: string) => string) =>
  checkedBy(option, (text) => parseFileName(text, { group: '', account: '' }));

function localTime(text: string): Date {
  const parts = /^(\d{4})-(\d\d)-(\d\d)(?:[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?)?$/.exec(text) ?? [];
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = parts
    .slice(1)
    .map((part) => Number(part ?? 0));
  const time = new Date(year, month - 1, day, hour, minute, second);
  if (year >= 1900 && time.getMonth() === month - 1 && time.getDate() === day) return time;
  throw new InvalidArgumentError('Give a local date and time, such as 1992-04-20T16:22.');
}

export const dataOption = (): Option =>
  new Option('--data <dir>', "the data folder, set up on first use (default: your user's data folder)").env(
    'HP3000_DATA',
  );

export const nowOption = (): Option =>
  new Option('--now <time>', 'the local time at which the clock starts, such as 1992-04-20T16:22').argParser(localTime);

export const logonOption = (): Option =>
  new Option('--logon <logon>', 'what follows HELLO, such as MGR.ITF3000,PUB')
    .env('HP3000_LOGON')
    .argParser(checkedBy('--logon or HP3000_LOGON', (text) => logonText({ text: text.trim(), column: 0 })))
    .makeOptionMandatory();

function addSetting(text: string, earlier: object = {}): object {
  try {
    return { ...earlier, ...Object.fromEntries([variableSetting(text)]) };
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message);
  }
}

export const setOption = (): Option =>
  new Option('--set <name=value>', 'a CI variable for each session and job; may be repeated').argParser(addSetting);
