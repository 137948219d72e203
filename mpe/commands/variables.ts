// Setting, showing and reading variables and job control words. Commands Reference (32650-90864).
import type { Command, Field } from '../ci/index.ts';
import {
  assign,
  asText,
  at,
  command,
  evaluate,
  hex,
  inputErrors,
  integer,
  isPredefined,
  jcwText,
  jcwValue,
  MAX_JCW,
  octal,
  optional,
  parseUnsigned,
  pointingAt,
  required,
  rest,
  scopeOf,
  slice,
  splitStart,
  splitWords,
  syntaxErrors,
  text,
  variableErrors,
  variableName,
} from '../ci/index.ts';
import { hasWildcards, wildcard } from '../files/index.ts';
import { formatDateTime } from '../host/index.ts';
import type { Process, Variables } from '../process/index.ts';
import { commandErrors } from './messages.ts';

/** Splits `name value`, where one of `delimiters` may stand between the two. */
function nameAndValue(line: Field, delimiters: RegExp): [name: string, value: Field] {
  const [typed, following] = splitStart(line, /^[^\s,;=:]*/);
  const [, value] = splitStart(following, delimiters);
  return [pointingAt(typed, () => variableName(typed)), value];
}

function jcwTerm(field: Field, variables: Variables): number {
  const term = field.text.toUpperCase();
  const value = parseUnsigned(term) ?? jcwValue(term) ?? variables.get(term);
  if (typeof value !== 'number')
    throw at(field, syntaxErrors.expected('a number, a JCW, or OK, WARN, FATAL or SYSTEM'));
  return value;
}

/** `value[+|-value]` */
function jcwSum(field: Field, variables: Variables): number {
  const sign = field.text.search(/[+-]/);
  if (sign === 0 && field.text.startsWith('-')) throw at(field, commandErrors.jcwRange());
  const first = jcwTerm(slice(field, 0, sign < 0 ? undefined : sign), variables);
  const second = sign < 0 ? 0 : jcwTerm(slice(field, sign + 1), variables);
  const sum = field.text[sign] === '-' ? first - second : first + second;
  if (sum < 0 || sum > MAX_JCW) throw at(field, commandErrors.jcwRange());
  return sum;
}

/** The variables that a list of names and patterns selects. One that is named but missing is passed to `missing`. */
async function selected(list: Field, process: Process, missing: (field: Field) => Promise<void>): Promise<string[]> {
  const names: string[] = [];
  for (const field of splitWords(list, ',;')) {
    const typed = field.text.toUpperCase();
    if (!hasWildcards(typed)) {
      if (process.variables.get(pointingAt(field, () => variableName(field))) === undefined) await missing(field);
      else names.push(typed);
      continue;
    }
    const matches = wildcard(typed);
    for (const name of process.variables.names().sort()) {
      await process.pace();
      if (matches(name)) names.push(name);
    }
  }
  return names;
}

/** Takes SHOWVAR's keyword off its list of names. */
function parseShowing(line: Field): { names: Field; kind: string } {
  const job = /(?<=;) *JOB *=/i.exec(line.text);
  if (job) throw at(slice(line, job.index), syntaxErrors.unsupportedOption('JOB'));
  const keyword = /; *(USER|HP|ANY)$/i.exec(line.text);
  const names = slice(line, 0, keyword?.index);
  return { names, kind: keyword?.[1]?.toUpperCase() ?? (names.text ? 'ANY' : 'USER') };
}

const notFound = (field: Field): Error => at(field, variableErrors.notFound(field.text.toUpperCase()));

export const VARIABLE_COMMANDS: readonly Command[] = [
  command({
    name: 'SETVAR',
    summary: 'Gives a variable a value.',
    syntax: 'SETVAR name[,] expression',
    operation:
      "The variable takes the expression's type: integer, string or boolean. It belongs to the whole job or " +
      'session. In an expression use its bare name; anywhere else, !name pastes its value.',
    example: 'SETVAR REPORT "SALES" + "!HPMONTH"\nECHO !REPORT',
    neverRedirects: true,
    params: { assignment: rest('The name, and then the expression; see HELP EXPRESSIONS.') },
    async run({ assignment }, process, ci) {
      const [name, expression] = nameAndValue(assignment, /^[,;=]/);
      const value = await evaluate(expression, scopeOf(process, ci.frame.parameters));
      pointingAt(assignment, () => assign(process.variables, name, value));
    },
  }),
  command({
    name: 'SHOWVAR',
    summary: 'Shows variables.',
    syntax: 'SHOWVAR [name[,...]][;USER|;HP|;ANY]',
    operation:
      'With no name it shows those that you have set. SHOWVAR @ shows the predefined ones too. USER keeps to your own, and HP to the predefined ones.',
    example: 'SHOWVAR HPUSER, HPJOB@',
    params: { names: rest('Names, which may hold wildcards.') },
    async run(args, process) {
      const { variables } = process;
      const { names, kind } = parseShowing(args.names);
      const all = names.text
        ? await selected(names, process, (field) => Promise.reject(notFound(field)))
        : variables.names();
      const chosen = all.filter((name) => kind === 'ANY' || kind === (isPredefined(variables, name) ? 'HP' : 'USER'));
      for (const name of chosen) await process.print(`${name} = ${asText(variables.get(name) ?? '')}`);
    },
  }),
  command({
    name: 'DELETEVAR',
    summary: 'Deletes variables.',
    syntax: 'DELETEVAR name[,...]',
    operation: 'Predefined variables cannot be deleted, and wildcards pass them by. A missing variable is a warning.',
    example: 'SETVAR WORK_1 0\nDELETEVAR WORK_@',
    params: { names: rest('Names, which may hold wildcards.') },
    async run({ names }, process, ci) {
      const fixed = splitWords(names, ',;').find((field) => isPredefined(process.variables, field.text.toUpperCase()));
      if (fixed) throw at(fixed, commandErrors.predefined(fixed.text.toUpperCase()));
      const warn = (field: Field): Promise<void> =>
        ci.warn(at(field, commandErrors.noVariable(field.text.toUpperCase())));
      for (const name of await selected(names, process, warn))
        if (!isPredefined(process.variables, name)) process.variables.delete(name);
    },
  }),
  command({
    name: 'SETJCW',
    summary: 'Gives a job control word a value.',
    syntax: 'SETJCW name=value[+value|-value]',
    operation:
      'A job control word is an integer variable from 0 to 65535. A value is a number, another JCW, or OK, WARN, ' +
      'FATAL or SYSTEM (0, 16384, 32768, 49152) with an optional offset, as in WARN3.',
    example: 'SETJCW STEP=WARN+1\nSHOWJCW STEP',
    neverRedirects: true,
    params: { assignment: rest('The name, and then the value.') },
    run({ assignment }, { variables }) {
      const [name, sum] = nameAndValue(assignment, /^(:=|[,;=:])/);
      if (jcwValue(name) !== undefined) throw at(assignment, commandErrors.jcwName());
      const value = jcwSum(sum, variables);
      pointingAt(assignment, () => assign(variables, name, value));
      variables.setJcw(name, value);
    },
  }),
  command({
    name: 'SHOWJCW',
    summary: 'Shows job control words.',
    syntax: 'SHOWJCW [name]',
    operation: 'Values from 16384 up are shown as WARN, FATAL or SYSTEM with an offset.',
    example: 'SHOWJCW CIERROR',
    params: { name: optional(variableName, 'One job control word. The default is all.') },
    async run({ name }, process) {
      const { variables } = process;
      if (name && !variables.isJcw(name)) throw commandErrors.notJcw(name);
      for (const each of name ? [name] : variables.names().filter((known) => variables.isJcw(known))) {
        await process.print(`${each} = ${jcwText(Number(variables.get(each)))}`);
      }
    },
  }),
  command({
    name: 'ERRCLEAR',
    summary: 'Forgets the last error.',
    syntax: 'ERRCLEAR',
    operation: 'It sets CIERROR, HPCIERR and HPFSERR to 0. A command that succeeds leaves them as they are.',
    example: 'ERRCLEAR',
    params: {},
    run(_, { variables }) {
      for (const name of ['CIERROR', 'HPCIERR', 'HPFSERR']) variables.set(name, 0);
    },
  }),
  command({
    name: 'CALC',
    summary: 'Shows the value of an expression.',
    syntax: 'CALC expression',
    operation: 'An integer is shown in decimal, hexadecimal and octal. HPRESULT gets the value.',
    example: 'CALC 5 * 5 + 1',
    neverRedirects: true,
    params: { expression: rest('See HELP EXPRESSIONS.') },
    async run({ expression }, process, ci) {
      const value = await evaluate(expression, scopeOf(process, ci.frame.parameters));
      process.variables.set('HPRESULT', value);
      await process.print(typeof value === 'number' ? `${value}, ${hex(value)}, ${octal(value)}` : asText(value));
    },
  }),
  command({
    name: 'ECHO',
    summary: 'Shows a line of text.',
    syntax: 'ECHO [text]',
    operation: 'With >file or >>file the line goes to a temporary file. Write !> or !< for the sign itself.',
    example: 'ECHO Hello, !HPUSER. It is !HPTIMEF.',
    params: { text: rest('The text, quotes and all.') },
    run: (_, process, ci) => process.print(ci.text.replace(/^\s*ECHO ?/i, '')),
  }),
  command({
    name: 'INPUT',
    summary: 'Reads a line into a variable.',
    syntax: 'INPUT name[;PROMPT=text][;WAIT=seconds][;READCNT=count][;DEFAULT=text]',
    operation:
      'The value is always a string. An empty answer gives the default; without one, the variable keeps its value, ' +
      'or is made empty if it is new. INPUT name <file reads the first line of a file.',
    example: 'ECHO Paris >CITY\nINPUT PLACE;PROMPT="Where? " <CITY',
    unsupported: ['CONSOLE'],
    params: {
      name: required(variableName, 'The variable.'),
      prompt: optional(text, 'Shown before the answer.'),
      wait: optional(integer(0, 86_400), 'After this long it gives up with a warning, and CIERROR is 9003.'),
      readcnt: optional(integer(1, 1024), 'The answer ends by itself after this many characters.'),
      default: optional(text, 'The value for an empty answer or a timeout.'),
    },
    async run({ name, prompt, wait, readcnt, default: fallback }, { tty, signal, variables, logon }) {
      const timeoutMs = wait ? wait * 1000 : undefined;
      const answer = await tty.read({ prompt, timeoutMs, count: readcnt, hidden: logon.hidesAnswers, signal });
      if (answer.kind === 'end') throw inputErrors.endOfInput();
      const typed = answer.kind === 'text' ? answer.text : '';
      assign(variables, name, typed || (fallback ?? variables.get(name) ?? ''));
      if (answer.kind !== 'timeout') return;
      await tty.write('\n');
      throw inputErrors.inputTimedOut();
    },
  }),
  command({
    name: 'SHOWTIME',
    summary: 'Shows the date and time.',
    syntax: 'SHOWTIME',
    operation: 'HPDATEF and HPTIMEF hold the same for scripts.',
    example: 'SHOWTIME',
    params: {},
    run: (_, process) => process.print(formatDateTime(process.host.clock.now())),
  }),
];
