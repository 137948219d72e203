// HELP.
import { HostError } from '../../base/index.ts';
import type { Invocation, Script, ValueType } from '../ci/index.ts';
import {
  command,
  commandHint,
  findOnPath,
  hidePasswords,
  missingCommand,
  oneOf,
  optional,
  parseArguments,
  readCommandFile,
  text,
  visible,
} from '../ci/index.ts';
import { fullName } from '../files/index.ts';
import type { Process } from '../process/index.ts';
import { overview, pagesFor, type Section, subjects } from './help-pages.ts';
import { commandErrors } from './messages.ts';

const SCREEN_LINES = 23;
const SECTION_WORDS: Readonly<Record<string, Section>> = { PARAMETERS: 'PARMS', EXAMPLES: 'EXAMPLE' };

const sectionName: ValueType<Section> = (field) =>
  SECTION_WORDS[field.text.toUpperCase()] ?? oneOf('PARMS', 'OPERATION', 'EXAMPLE', 'ALL')(field);

const PARAMS = {
  subject: optional(text, 'A command, program, function, variable, topic, UDC or command file.'),
  section: optional(sectionName, 'PARMS, OPERATION, EXAMPLE or ALL.'),
};

async function showPaged(lines: readonly string[], process: Process): Promise<void> {
  for (const [index, line] of lines.entries()) {
    const pauses = process.tty.kind === 'line' && index > 0 && index % SCREEN_LINES === 0;
    if (pauses && /^\s*[NQE/]/i.test((await process.ask(`(${index + 1}/${lines.length}) Continue?`)) ?? 'NO')) return;
    await process.print(line);
  }
}

function scriptPage(title: string, { name, options, lines }: Script): string[] {
  if (options.NOHELP) throw commandErrors.helpRefused(name);
  return [title, '', ...lines.map((line) => visible(hidePasswords(line.text)))];
}

async function commandFilePage(name: string, process: Process): Promise<string[] | undefined> {
  const { files } = process;
  const found = await findOnPath(name, process);
  if (found === undefined) return undefined;
  const { label } = await files.open(files.name(found), 'R');
  return scriptPage(`COMMAND FILE: ${fullName(label)}`, await readCommandFile(process, label));
}

async function explain(subject: string, section: Section | undefined, process: Process, ci: Invocation): Promise<void> {
  const name = subject.toUpperCase().replace(/\(\)?$|\.PUB\.SYS$/, '');
  const udc = ci.interpreter.catalog.find(name);
  const pages = pagesFor(name, section, process.host);
  if (udc && !(udc.options.NOHELP && pages.length > 0)) pages.unshift(scriptPage('USER DEFINED COMMAND:', udc));
  const lines = pages.length > 0 ? pages.flatMap((page) => ['', ...page]) : await commandFilePage(subject, process);
  if (lines) return showPaged([...lines, ''], process);
  const shown = name.replace(/\/[^.]*/, '');
  throw missingCommand(name) ?? commandErrors.noHelp(shown).with({ cause: commandHint(name, subjects(process.host)) });
}

/** Takes subjects, or a section of the last one, until EXIT. */
async function converse(process: Process, ci: Invocation): Promise<void> {
  await process.print('', 'Type a name for more, and EXIT to leave HELP.');
  let last: string | undefined;
  for (;;) {
    const typed = (await process.ask('>'))?.trim().replace(/^HELP +/i, '');
    if (typed === undefined || /^(E|EXIT|END|QUIT|:)$/i.test(typed)) return;
    const isSection = last && /^(PARMS|OPERATION|EXAMPLE|ALL)$/i.test(typed);
    try {
      const { subject, section } = parseArguments(PARAMS, { text: isSection ? `${last},${typed}` : typed, column: 0 });
      if (subject) await explain(subject, section, process, ci);
      last = subject ?? last;
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      await process.print(...error.message.split('\n').map(visible));
    }
  }
}

export const HELP_COMMAND = command({
  name: 'HELP',
  summary: 'Explains commands, programs, functions and variables.',
  syntax: 'HELP [subject][,PARMS|,OPERATION|,EXAMPLE|,ALL]',
  operation:
    'With no subject it lists them, and in a session takes one after another at a > prompt, until EXIT. ' +
    'For a UDC or a command file it shows the text.',
  example: 'HELP LISTF,ALL',
  params: PARAMS,
  async run({ subject, section }, process, ci) {
    if (subject) return explain(subject, section, process, ci);
    await showPaged(overview(process.host), process);
    if (process.tty.kind !== 'batch') await converse(process, ci);
  },
});
