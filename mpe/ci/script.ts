// Command files and UDCs as text: continuation lines, the header, and the arguments of a call.
// They follow HP's Command Interpreter Access and Variables (32650-90493).
import { HostError } from '../../base/index.ts';
import { type FileLabel, fullName } from '../files/index.ts';
import { textBytes } from '../host/index.ts';
import { loadText } from '../io/index.ts';
import type { Process } from '../process/index.ts';
import type { CommandPlace } from '../tty/index.ts';
import { ciErrors } from './messages.ts';
import { at, type Field, findOutside, slice, splitStart, splitWords, syntaxErrors, unquote } from './syntax/index.ts';

export const MAX_LINE_LENGTH = 511;
const MAX_WEIGHT = 8 * 2 ** 20;

/** One command, with its continuation lines joined. */
export interface Line extends Omit<CommandPlace, 'line'> {
  readonly text: string;
  /** Its place in a command file, a job or a script. */
  readonly number?: number;
  /** The width of the prompt before it, if it is the last thing shown. A caret can then go right below. */
  readonly shownAt?: number;
  /** It comes from a later pass of a loop. */
  readonly replayed?: boolean;
}

/** Each option that changes something, with the word for the default. */
const OPTIONS = {
  LIST: 'NOLIST',
  NOHELP: 'HELP',
  NOBREAK: 'BREAK',
  LOGON: 'NOLOGON',
  RECURSION: 'NORECURSION',
  NOPROGRAM: 'PROGRAM',
} as const;

export type ScriptOptions = { -readonly [Name in keyof typeof OPTIONS]?: boolean };

interface ScriptParameter {
  readonly name: string;
  /** Absent, the parameter is required. */
  readonly fallback?: string;
  /** ANYPARM: it takes the rest of the line. */
  readonly any: boolean;
}

export interface Script {
  readonly name: string;
  readonly file: string;
  readonly parameters: readonly ScriptParameter[];
  readonly options: Readonly<ScriptOptions>;
  readonly body: readonly Line[];
  /** Header and body, for HELP. */
  readonly lines: readonly Line[];
  /** About how many bytes of memory it takes. */
  readonly weight: number;
}

/** The memory that these scripts take together, one that comes twice counting once. Throws if it is too much. */
export function checkWeight(scripts: readonly Script[]): number {
  let total = 0;
  for (const weight of new Map(scripts.map((script) => [script.lines, script.weight])).values()) total += weight;
  if (total > MAX_WEIGHT) throw ciErrors.tooMuchText(MAX_WEIGHT);
  return total;
}

export const continues = (text: string): boolean => text.endsWith('&');

async function joinLines(process: Process, records: readonly string[]): Promise<Line[]> {
  const lines: Line[] = [];
  let open: Line | undefined;
  await process.each(records, (record, index) => {
    const piece = continues(record) ? record.slice(0, -1) : record;
    const text = ((open?.text ?? '') + piece.replace(/^:/, '')).slice(0, MAX_LINE_LENGTH + 1);
    const line = { text, number: open?.number ?? index + 1 };
    open = continues(record) ? line : undefined;
    if (!open) lines.push(line);
  });
  return open ? [...lines, open] : lines;
}

/** Reads what follows OPTION. */
export function parseOptions(field: Field): ScriptOptions {
  const options: ScriptOptions = {};
  for (const word of splitWords(field, ',;')) {
    const typed = word.text.toUpperCase();
    const pair = Object.entries(OPTIONS).find((words) => words.some((each) => each === typed));
    if (!pair) throw at(word, syntaxErrors.expectedOneOf(Object.entries(OPTIONS).flat()));
    options[pair[0] as keyof ScriptOptions] = typed === pair[0];
  }
  return options;
}

/** The next word, or `name = word`, and what is left after its delimiter. */
function nextArgument(field: Field, isName: (name: string) => boolean): { name?: string; value: Field; rest: Field } {
  const named = /^(\w+) *=/.exec(field.text);
  const name = named?.[1]?.toUpperCase();
  const byName = named && name && isName(name);
  const tail = byName ? slice(field, named[0].length) : field;
  const found = findOutside(tail.text, ' \t,;');
  const end = found < 0 ? tail.text.length : found;
  const [, rest] = splitStart(slice(tail, end), /^[,;]/);
  return { name: byName ? name : undefined, value: slice(tail, 0, end), rest };
}

function addParameters(parameters: ScriptParameter[], field: Field, any: boolean): void {
  for (let left = field; left.text; ) {
    const { name, value, rest } = nextArgument(left, () => true);
    const parameter = name ? { name, fallback: unquote(value.text), any } : { name: value.text.toUpperCase(), any };
    if (!/^[A-Z_]\w*$/.test(parameter.name)) throw syntaxErrors.expected('the name of a parameter');
    if (parameters.some((other) => other.name === parameter.name)) throw syntaxErrors.givenTwice(parameter.name);
    if (parameters.at(-1)?.any) throw ciErrors.afterAnyparm();
    parameters.push(parameter);
    left = rest;
  }
}

const isRemark = ({ text }: Line): boolean => /^\s*($|#|COMMENT(?![a-z]))/i.test(text);
const after = ({ text }: Line, word: string): Field => slice({ text, column: 0 }, word.length);

/** A UDC's first line is its name and parameters, which `title` gives in the form of a PARM line. */
function parseScript(name: string, file: string, lines: readonly Line[], title?: Line): Script {
  const parameters: ScriptParameter[] = [];
  const options: ScriptOptions = {};
  const all = title ? [title, ...lines.slice(1)] : lines;
  let bodyStart = 0;
  for (const [index, line] of all.entries()) {
    if (isRemark(line)) continue;
    const [word, header] = /^\s*(PARM|ANYPARM|OPTION)(?![a-z\d])/i.exec(line.text) ?? [];
    if (!word || !header) break;
    try {
      if (header.toUpperCase() === 'OPTION') Object.assign(options, parseOptions(after(line, word)));
      else addParameters(parameters, after(line, word), header.toUpperCase() === 'ANYPARM');
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      throw new HostError(error.message, { cause: ciErrors.inScript(file, line.number ?? 0) });
    }
    bodyStart = index + 1;
  }
  const characters = lines.reduce((sum, { text }) => sum + text.length, 0);
  const weight = textBytes(lines.length, characters);
  return { name, file, parameters, options, body: all.slice(bodyStart), lines, weight };
}

/** A label never changes, so what is made of its file can be shared, for as long as anyone holds it. */
function parsedOnce<Result extends object>(
  parse: (file: string, lines: readonly Line[], process: Process) => Result | Promise<Result>,
): (process: Process, label: FileLabel) => Promise<Result> {
  const known = new WeakMap<FileLabel, WeakRef<Result>>();
  const read = (process: Process, label: FileLabel): Promise<Result> =>
    process.logon.memory.during(async (memory) =>
      parse(fullName(label), await joinLines(process, await loadText(process, label, memory)), process),
    );
  return async (process, label) => {
    const result = known.get(label)?.deref() ?? (await read(process, label));
    known.set(label, new WeakRef(result));
    return result;
  };
}

export const readCommandFile = parsedOnce((file, lines) => parseScript(file, file, lines));
export const readUdcs = parsedOnce(parseUdcFile);

/** The UDCs of a file. A line with `*` in column 1 ends each. */
async function parseUdcFile(file: string, all: readonly Line[], process: Process): Promise<Script[]> {
  const definitions: Line[][] = [[]];
  await process.each(all, (line) => {
    const current = definitions.at(-1) ?? [];
    if (line.text.startsWith('*')) definitions.push([]);
    else if (current.length > 0 || !isRemark(line)) current.push(line);
  });
  const udcs: Script[] = [];
  await process.each(definitions, (lines) => {
    const [first] = lines;
    if (!first) return;
    const [word, name] = /^\s*([a-z]\w*)(?:[ \t,;]|$)/i.exec(first.text) ?? [];
    const cause = ciErrors.inScript(file, first.number ?? 0);
    if (!word || !name) throw syntaxErrors.expected('the name of a UDC').with({ cause });
    udcs.push(parseScript(name.toUpperCase(), file, lines, { ...first, text: `PARM ${after(first, word).text}` }));
  });
  return udcs;
}

/** The arguments of a call, by parameter name. Those that were left out are absent. */
export function bindArguments({ parameters }: Script, field: Field): Map<string, string> {
  const given = new Map<string, string>();
  const isName = (name: string): boolean => parameters.some((each) => each.name === name && !each.any);
  let byName = false;
  for (let position = 0, left = field.text.startsWith(';') ? slice(field, 1) : field; left.text; position++) {
    const { name, value, rest } = nextArgument(left, isName);
    const parameter = parameters[position];
    if (!name && parameter?.any) return given.set(parameter.name, left.text);
    const target = name ?? parameter?.name;
    if (!target) throw at(left, syntaxErrors.tooManyParameters());
    if (byName && !name) throw at(left, ciErrors.positionAfterKeyword());
    if (given.has(target)) throw at(left, syntaxErrors.givenTwice(target));
    if (value.text) given.set(target, unquote(value.text));
    byName = name !== undefined;
    left = rest;
  }
  return given;
}
