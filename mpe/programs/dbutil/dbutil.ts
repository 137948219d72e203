// DBUTIL: creates, erases, purges and describes databases.
// It follows HP's TurboIMAGE/XL manual (30391-90011).

import type { Process } from '../../process/index.ts';
import { findCommand, Subsystem } from '../subsystem/index.ts';
import { COMMANDS } from './commands.ts';
import { dbutilErrors as errors, dbutilTexts as texts } from './messages.ts';
import { findTarget } from './target.ts';

const FAILED = 99;

const EXIT = [{ name: 'EXIT', short: 'E' }];
const HELP = [{ name: 'HELP', short: 'H' }];

/** An entry point, or an INFO string, is one command; otherwise it prompts until EXIT. */
export async function run(process: Process): Promise<void> {
  process.variables.setJcw('DBUTILJCW', 0);
  const { entry, info } = process;
  if (entry) return obey(process, `${entry} ${info || ((await process.ask(texts.askName)) ?? '')}`);
  if (info) return obey(process, info);

  await process.print(texts.banner, '');
  const dbutil = new Subsystem(process, { prompt: '>>', plainLines: true, jobGoesOn: true });
  await dbutil.converse((line) => (findCommand(EXIT, line.toUpperCase()) ? dbutil.exit() : obey(process, line)));
  if (dbutil.failures > 0 && process.tty.kind === 'batch') throw errors.failed(dbutil.failures);
}

async function obey(process: Process, line: string): Promise<void> {
  const [typed = '', name, ...rest] = line.trim().split(/\s+/);
  const word = typed.toUpperCase();
  if (word === '') return;
  if (findCommand(HELP, word)) return help(process, name?.toUpperCase() ?? '');
  try {
    const command = findCommand(COMMANDS, word);
    if (!command) throw errors.unknownCommand(word.replace(/\/.*/, ''));
    if (!name) throw errors.noName(command.name);
    if (rest.length > 0 && !command.options) throw errors.onlyName(command.name);
    await command.run(process, await findTarget(process, name, command.right), rest.join(' '));
  } catch (error) {
    process.variables.setJcw('DBUTILJCW', FAILED);
    throw error;
  }
}

async function help(process: Process, topic: string): Promise<void> {
  const commands = COMMANDS.filter(({ name }) => name.startsWith(topic));
  if (commands.length === 0 && topic !== 'EXIT') throw errors.unknownCommand(topic);
  const lines = commands.flatMap(({ name, options = '', summary }) => texts.help(name, options, summary));
  await process.print(...lines, ...texts.helpFoot);
}
