// QUERY: looks at and changes the entries of an IMAGE database.
import type { Process } from '../../process/index.ts';
import { findCommand, type SubsystemCommand } from '../subsystem/index.ts';
import { define, setBase, setDataSets, setMode, setOutput, setPassword, xeq } from './environment.ts';
import { find, subset } from './find.ts';
import { form } from './form.ts';
import { list } from './list.ts';
import { queryErrors as errors, queryHelp, queryTexts as texts } from './messages.ts';
import { report } from './report.ts';
import { Session } from './session.ts';
import { add, deleteEntries, replace, update } from './update.ts';
import { Words } from './words.ts';

interface QueryCommand extends SubsystemCommand<Session, Words> {
  readonly name: keyof typeof queryHelp;
  readonly short: string;
}

const COMMANDS: readonly QueryCommand[] = [
  { name: 'DEFINE', short: 'DEF', run: define },
  { name: 'BASE', short: 'B', aliases: ['DATA-BASE', 'DATABASE'], run: setBase },
  { name: 'PASSWORD', short: 'PA', run: setPassword },
  { name: 'MODE', short: 'M', run: setMode },
  { name: 'DATA-SETS', short: 'DATA-S', aliases: ['S', 'SET', 'SETS'], run: setDataSets },
  { name: 'OUTPUT', short: 'O', run: setOutput },
  { name: 'CLOSE', short: 'CL', run: close },
  { name: 'FORM', short: 'FO', run: form },
  { name: 'FIND', short: 'F', run: find },
  { name: 'SUBSET', short: 'SU', run: subset },
  { name: 'LIST', short: 'L', run: list },
  { name: 'REPORT', short: 'R', run: report },
  { name: 'ADD', short: 'AD', run: add },
  { name: 'REPLACE', short: 'REPL', run: replace },
  { name: 'DELETE', short: 'DEL', run: deleteEntries },
  { name: 'UPDATE', short: 'U', run: update },
  { name: 'XEQ', short: 'X', run: xeq },
  { name: 'HELP', short: 'H', run: help },
  { name: 'EXIT', short: 'E', run: exit },
];

/** HP's other commands. */
const UNSUPPORTED = (
  'ALTER ASSIGN CREATE DBLIST DESTROY DISPLAY JOIN LANGUAGE LISTREDO MULTIDB MULTIFIND NUMBERS PROC-FILE REDO ' +
  'RELEASE RENAME SAVE SETLOCKS SHOW TRANSBEGIN TRANSEND TRANSMEMO UNDO VERSION'
).split(' ');

function commandNamed(word: string): QueryCommand {
  const command = findCommand(COMMANDS, word);
  if (!command) throw UNSUPPORTED.includes(word) ? errors.unsupported(word) : errors.unknownCommand(word);
  return command;
}

function obey(session: Session, words: Words): Promise<void> | void {
  return commandNamed(words.expect(/[A-Z][A-Z-]*/iy, 'a command')).run(session, words);
}

function exit({ dialogue }: Session, words: Words): void {
  words.end();
  dialogue.exit();
}

function close(session: Session, words: Words): void {
  words.end();
  session.close();
}

async function help({ process }: Session, words: Words): Promise<void> {
  const topic = words.rest ? commandNamed(words.name('a command')).name : undefined;
  words.end();
  const summaries = COMMANDS.map(({ name, short }) => `${name.padEnd(11)}${short.padEnd(8)}${queryHelp[name][0]}`);
  await process.print(...(topic ? queryHelp[topic] : summaries));
}

export async function run(process: Process): Promise<void> {
  const session = new Session(process);
  await session.dialogue.greet('QUERY', ...texts.greeting);
  try {
    await session.dialogue.converse((line) => obey(session, new Words(line)));
  } finally {
    if (!process.signal.aborted) await session.closePrinter();
  }
}
