// DO, REDO and LISTREDO. Commands Reference (32650-90864).

import { HostError } from '../../base/index.ts';
import type { Arguments, Command, Invocation } from '../ci/index.ts';
import {
  applyEdit,
  command,
  executeLine,
  Frame,
  fileName,
  flag,
  hidePasswords,
  integer,
  keyword,
  MAX_LINE_LENGTH,
  optional,
  text,
} from '../ci/index.ts';
import type { Process } from '../process/index.ts';
import { LIST_FILE, sendListing } from './listing.ts';
import { commandErrors } from './messages.ts';

const SELECTION = {
  cmd: optional(text, 'Its number, -n for the nth last, or how it starts. The default is the last.'),
  edit: optional(text, 'An edit to make first.'),
};
const POSITION = integer(-(2 ** 31), 2 ** 31 - 1);

function recalled({ cmd = '-1', edit = '' }: Arguments<typeof SELECTION>, { interpreter }: Invocation): string {
  const entry = interpreter.history.find(cmd);
  if (!entry) throw commandErrors.noSuchHistory();
  return applyEdit(entry.text, edit);
}

/** Takes edits until an empty line. Undefined if the user gives up with `//`. */
async function editedByUser(original: string, process: Process, ci: Invocation): Promise<string | undefined> {
  const versions = [original];
  for (;;) {
    const line = versions.at(-1) ?? original;
    await process.print(hidePasswords(line));
    const edit = await process.ask('', { hidden: process.tty.kind !== 'line' && line.includes('***') });
    if (edit === undefined || edit === '//') return undefined;
    if (!edit.trim()) return line;
    try {
      if (edit.trim().toUpperCase() === 'U') versions.pop();
      else versions.push(applyEdit(line, edit).slice(0, MAX_LINE_LENGTH + 1));
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      await ci.warn(error);
    }
  }
}

function again(line: string, process: Process, { interpreter, frame }: Invocation): Promise<void> {
  interpreter.history.add(line, Number(process.variables.get('HPREDOSIZE')));
  // At the prompt the line takes DO's place, so it may open or close a block.
  const target = frame.script ? new Frame({ caller: frame }) : frame;
  if (target === frame) frame.replaceLast({ text: line });
  return interpreter.call(() => executeLine(target, { text: line }, process));
}

export const REDO_COMMANDS: readonly Command[] = [
  command({
    name: 'DO',
    summary: 'Runs an earlier command again.',
    syntax: 'DO [number|-n|text][;EDIT=edit]',
    operation: 'It shows the command and runs it. HELP REDO explains the edits.',
    example: 'ECHO one\nDO ;EDIT="c/one/two/"',
    neverRedirects: true,
    params: SELECTION,
    async run(args, process, ci) {
      const line = recalled(args, ci);
      await process.print(hidePasswords(line));
      await again(line, process, ci);
    },
  }),
  command({
    name: 'REDO',
    summary: 'Lets you edit an earlier command, and runs it.',
    syntax: 'REDO [number|-n|text][;EDIT=edit]',
    operation:
      'Type an edit beneath the place that it is for: d deletes a character, dw a word and d> the rest; itext ' +
      'inserts; rtext, or plain text, replaces; >text appends; c/old/new/ changes; u undoes. An empty line runs ' +
      'the command, and // gives up. Passwords are kept as ***, so type them again.',
    example: 'LISTF @.PUB.SYS\nREDO\n>,2\n',
    neverRedirects: true,
    refusedIn: ['job'],
    params: SELECTION,
    async run(args, process, ci) {
      const line = await editedByUser(recalled(args, ci), process, ci);
      if (line !== undefined) await again(line, process, ci);
    },
  }),
  command({
    name: 'LISTREDO',
    summary: 'Lists the latest commands.',
    syntax: 'LISTREDO [START=m][;END=n][;OUT=file][;ABS|;REL|;UNN]',
    operation: 'HPREDOSIZE says how many are kept.',
    example: 'LISTREDO ;START=-5',
    params: {
      start: optional(POSITION, 'The first, by its number, or counting back if negative.'),
      end: optional(POSITION, 'The last, likewise.'),
      out: keyword(fileName, LIST_FILE),
      abs: flag('Number them from the start of the session, which is the default.'),
      rel: flag('Number them backwards from -1.'),
      unn: flag('Do not number them.'),
    },
    run({ start = 0, end = -1, out, rel, unn }, process, { interpreter: { history } }) {
      const absolute = (number: number): number => (number < 0 ? history.nextNumber + number : number);
      const label = (number: number): string => `${String(rel ? number - history.nextNumber : number).padStart(5)}) `;
      const chosen = history.entries.filter(({ number }) => number >= absolute(start) && number <= absolute(end));
      const lines = chosen.map((entry) => (unn ? '' : label(entry.number)) + entry.text);
      return sendListing(process, out, lines);
    },
  }),
];
