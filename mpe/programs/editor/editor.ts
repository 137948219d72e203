// EDITOR (EDIT/3000): a line editor that works on a copy of the text until it is kept.
import { fullName, MAX_RECORD_BYTES } from '../../files/index.ts';
import type { Process } from '../../process/index.ts';
import { findCommand, type SubsystemCommand, subsystemErrors } from '../subsystem/index.ts';
import { change, copy, find, gather, list, remove } from './editing.ts';
import { join, text, use } from './files.ts';
import { keep, rescue } from './keep.ts';
import { editorErrors as errors, editorTexts as texts } from './messages.ts';
import { EditorScanner } from './scanner.ts';
import { Session, type Settings } from './session.ts';
import { add, modify, replace } from './typing.ts';
import { UNIT } from './work-file.ts';

interface Command extends SubsystemCommand<Session, EditorScanner> {
  readonly help: readonly string[];
}

/** Any start of a name will do. Where one fits two, the earlier row has it. */
function row(name: string, operands: string, summary: string, run: Command['run'], aliases?: string[]): Command {
  return { name, short: name.charAt(0), aliases, help: texts.help(`${name} ${operands}`.trim(), summary), run };
}

const UNSUPPORTED = ['HOLD', 'INSERT', 'PROCEDURE', 'Q', 'WHILE', 'BEGIN', 'NOT', 'OR', 'Z'];

const step = (scanner: EditorScanner): number => scanner.lineNumber() ?? scanner.fail('a line number');
const length = (scanner: EditorScanner): Partial<Settings> => ({
  length: scanner.integer(MAX_RECORD_BYTES) ?? scanner.fail('a length'),
});

const SETTINGS: Readonly<Record<string, (scanner: EditorScanner) => Partial<Settings>>> = {
  FROM: (scanner) => ({ from: step(scanner) }),
  DELTA: (scanner) => ({ delta: step(scanner) }),
  LENGTH: length,
  RIGHT: length,
  FIXED: () => ({ format: 'F' }),
  VARIABLE: () => ({ format: 'V' }),
  QUIET: () => ({ quiet: true }),
  DISPLAY: () => ({ quiet: false }),
};

async function set({ settings }: Session, scanner: EditorScanner): Promise<void> {
  const given: Partial<Settings> = {};
  do {
    const word = scanner.takeUpper(/[A-Z]+/iy) ?? '';
    const read = SETTINGS[word];
    if (!read) throw errors.expected(`one of ${Object.keys(SETTINGS).join(', ')}`, word);
    scanner.take('=');
    Object.assign(given, read(scanner));
  } while (scanner.take(','));
  scanner.end();
  Object.assign(settings, given);
}

async function verify({ process, settings, work, origin }: Session, scanner: EditorScanner): Promise<void> {
  scanner.take(/ALL\b/iy);
  scanner.end();
  await process.print(
    `FILE = ${origin ? fullName(origin.label) : 'NONE'}`,
    `TOTAL NUMBER OF CURRENT LINES = ${work.lines.length}`,
    `FROM = ${settings.from / UNIT}`,
    `DELTA = ${settings.delta / UNIT}`,
    `LENGTH = ${settings.length ?? 'AS NEEDED'}`,
    `FORMAT = ${settings.format ? { F: 'FIXED', V: 'VARIABLE' }[settings.format] : 'AS READ'}`,
    settings.quiet ? 'QUIET' : 'DISPLAY',
  );
}

async function exit(session: Session, scanner: EditorScanner): Promise<void> {
  scanner.end();
  if (!(await session.mayClear())) return;
  session.work.changed = false;
  session.exit();
}

async function help({ process }: Session, scanner: EditorScanner): Promise<void> {
  const topic = scanner.takeUpper(/[A-Z]+/iy);
  scanner.end();
  const commands = topic && topic !== 'ALL' ? [commandNamed(topic).command] : COMMANDS;
  await process.print(...commands.flatMap((command) => command.help), ...texts.helpFoot);
}

const COMMANDS: readonly Command[] = [
  row('ADD', '[line]', 'Takes new lines until // or Control-Y, at the end or after a line.', add),
  row('CHANGE', '"old","new"[,ranges]', 'Replaces text. For "old", 5/7 names columns, and 5 inserts at one.', change),
  row('COPY', 'range TO line [BY step]', 'Copies lines.', copy),
  row('DELETE', '[ranges]', 'Deletes lines.', remove),
  row('EXIT', '', 'Ends EDITOR, as END does.', exit, ['EN', 'END']),
  row('FIND', '"text"|line', 'Shows the next line that holds the text, and makes it the current one.', find),
  row('GATHER', 'ALL|range TO line [BY step]', 'Renumbers all the lines, or moves some.', gather),
  row('HELP', '[command]', 'Explains the commands, as XPLAIN does.', help, ['X', 'XPLAIN']),
  row('JOIN', 'file [TO line][,UNN] [BY step]', 'Adds the lines of a file.', join),
  row('KEEP', '[file][(range)][,UNN]', 'Saves the text, with its line numbers or with UNN without.', keep),
  row('LIST', '[ranges][,UNN][,OFFLINE]', 'Shows lines, or with OFFLINE prints them.', list),
  row('MODIFY', '[ranges]', 'Takes edits beneath each line (D, I, R, >) until an empty one.', modify),
  row('REPLACE', '[ranges]', 'Takes each line afresh.', replace),
  row('SET', 'option[,...]', 'FROM=n, DELTA=n, LENGTH=n, RIGHT=n, FIXED, VARIABLE, QUIET or DISPLAY.', set),
  row('TEXT', 'file[,UNN]', 'Reads a file to edit. With UNN, sequence numbers count as text.', text),
  row('USE', 'file', 'Takes commands from a file.', use),
  row('VERIFY', '', 'Shows the file, the number of lines and the settings.', verify),
];

function commandNamed(word: string): { command: Command; quiet: boolean } {
  const command = findCommand(COMMANDS, word.replace(/Q$/, ''));
  if (command) return { command, quiet: word.endsWith('Q') };
  const lacking = UNSUPPORTED.find((name) => name.startsWith(word) || `${name}Q` === word);
  throw lacking ? errors.unsupported(lacking) : subsystemErrors.unknownCommand(word);
}

/** Obeys the commands of one line, as far as the first that fails. */
async function obey(session: Session, scanner: EditorScanner): Promise<void> {
  while (!scanner.atEnd && !session.ended) {
    if (scanner.take(/;|<<[^>]*>>/y)) continue;
    const { command, quiet } = commandNamed(scanner.expect(/[A-Z]+/iy, 'a command'));
    session.quiet = quiet;
    if (command.name !== 'FIND') session.found = undefined;
    await session.pace();
    await command.run(session, scanner);
  }
}

/** INFO is the list file or a first command. Deviation: EDITOR reads a plain file name in INFO with TEXT. */
function takeInfo(session: Session, info: string): void {
  if (/^[*$]/.test(info)) session.listFile = info;
  else if (/^[\w./]+$/.test(info)) session.follow([`TEXT ${info}`]);
  else if (info) session.follow([info]);
}

export async function run(process: Process): Promise<void> {
  const session = new Session(process);
  await session.greet(texts.title);
  takeInfo(session, process.info.trim());
  try {
    await session.converse((line) => obey(session, new EditorScanner(line)));
  } finally {
    if (session.work.changed && process.tty.kind === 'line') await rescue(session);
  }
  if (session.work.changed) throw errors.unkept();
}
