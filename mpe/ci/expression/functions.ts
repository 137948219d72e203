// The evaluator's functions. One row serves the evaluator, HELP and docs/reference/commands.md.
import { HostError } from '../../../base/index.ts';
import { roman8Byte, roman8Character } from '../../../emulator/index.ts';
import { syntaxErrors } from '../syntax/index.ts';
import type { Call, CiFunction } from './call.ts';
import { FINFO } from './finfo.ts';
import { inputErrors } from './messages.ts';
import { STRING_FUNCTIONS } from './strings.ts';
import { hex, octal } from './values.ts';
import { assign } from './variables.ts';
import { WORD_FUNCTIONS } from './words.ts';

function extreme(call: Call, sign: 1 | -1): number | string {
  const read = (index: number): number | string =>
    typeof call.value(0) === 'string' ? call.string(index) : call.integer(index);
  let best = read(0);
  for (let index = 1; index < call.count; index++)
    if (sign > 0 ? read(index) > best : read(index) < best) best = read(index);
  return best;
}

async function typeOf(call: Call): Promise<number> {
  try {
    return ['number', 'string', 'boolean'].indexOf(typeof (await call.evaluate(0))) + 1;
  } catch (error) {
    if (error instanceof HostError && !call.process.signal.aborted) return 0;
    throw error;
  }
}

async function input(call: Call): Promise<string> {
  const { tty, signal, variables, logon } = call.process;
  const timeoutMs = Math.min(call.atLeast(0, 1, 0), 86_400) * 1000 || undefined;
  const count = call.has(2) ? call.atLeast(1, 2) : undefined;
  const answer = await tty.read({ prompt: call.string(0, ''), timeoutMs, count, hidden: logon.hidesAnswers, signal });
  if (answer.kind === 'end') throw inputErrors.endOfInput();
  if (answer.kind === 'timeout') variables.setJcw('CIERROR', inputErrors.inputTimedOut().detail.id?.number ?? 0);
  return answer.kind === 'text' ? answer.text : '';
}

/** Those that need nothing above the interpreter. */
export const BASIC_FUNCTIONS: readonly CiFunction[] = [
  ...STRING_FUNCTIONS,
  ...WORD_FUNCTIONS,
  FINFO,
  {
    name: 'ABS',
    parameters: 'number',
    summary: 'The number without its sign.',
    example: ['ABS(-4)', '4'],
    run: (call) => Math.abs(call.integer(0)),
  },
  {
    name: 'BOUND',
    parameters: 'variable',
    summary: 'Whether the variable exists.',
    example: ['BOUND(HPUSER)', 'TRUE'],
    unevaluated: [0],
    run: (call) => call.process.variables.get(call.variable(0)) !== undefined,
  },
  {
    name: 'CHR',
    parameters: 'code',
    summary: 'The Roman-8 character with this code, from 0 to 255.',
    example: ['CHR(65)', 'A'],
    run(call) {
      if (call.integer(0) < 0 || call.integer(0) > 255) throw syntaxErrors.expectedInteger(0, 255);
      return roman8Character(call.integer(0));
    },
  },
  {
    name: 'DECIMAL',
    parameters: 'number',
    summary: 'The number as a string of decimal digits.',
    example: ['DECIMAL($FF) + "!"', '255!'],
    run: (call) => String(call.integer(0)),
  },
  {
    name: 'HEX',
    parameters: 'number',
    summary: 'The number as a hexadecimal string.',
    example: ['HEX(255)', '$FF'],
    run: (call) => hex(call.integer(0)),
  },
  {
    name: 'INPUT',
    parameters: '[prompt][,seconds][,count]',
    summary: 'Reads a line from $STDIN, or its first count characters. After seconds it gives "" and CIERROR 9003.',
    example: ['FALSE AND INPUT("Go on? ") = "Y"', 'FALSE'],
    run: input,
  },
  {
    name: 'MAX',
    parameters: 'value,...',
    summary: 'The greatest of some integers, or of some strings.',
    example: ['MAX(3, 9, 4)', '9'],
    run: (call) => extreme(call, 1),
  },
  {
    name: 'MIN',
    parameters: 'value,...',
    summary: 'The least of some integers, or of some strings.',
    example: ['MIN(3, 9, 4)', '3'],
    run: (call) => extreme(call, -1),
  },
  {
    name: 'OCTAL',
    parameters: 'number',
    summary: 'The number as an octal string.',
    example: ['OCTAL(64)', '%100'],
    run: (call) => octal(call.integer(0)),
  },
  {
    name: 'ODD',
    parameters: 'number',
    summary: 'Whether the number is odd.',
    example: ['ODD(7)', 'TRUE'],
    run: (call) => call.integer(0) % 2 !== 0,
  },
  {
    name: 'ORD',
    parameters: 'text',
    summary: 'The Roman-8 code of the first character, or 0 if there is none.',
    example: ['ORD("A")', '65'],
    run: (call) => roman8Byte(call.string(0).codePointAt(0) ?? 0) ?? 0,
  },
  {
    name: 'SETVAR',
    parameters: 'variable,value',
    summary: 'Sets the variable, and gives the value.',
    example: ['SETVAR(N, 2) * N', '4'],
    unevaluated: [0],
    run(call) {
      assign(call.process.variables, call.variable(0), call.value(1));
      return call.value(1);
    },
  },
  {
    name: 'TYPEOF',
    parameters: 'expression',
    summary: '1 for an integer, 2 for a string, 3 for a boolean, and 0 for an expression that is not valid.',
    example: ['TYPEOF("A" + 1)', '0'],
    unevaluated: [0],
    run: typeOf,
  },
];
