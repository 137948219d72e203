// The commands that say what QUERY works on and where its listings go.
import { openDiscFile } from '../../io/index.ts';
import { queryErrors as errors, queryTexts as texts } from './messages.ts';
import type { Opening, Session } from './session.ts';
import { Words } from './words.ts';

const DEFAULT_MODE = 5;

function modeIn(text: string): number {
  const words = new Words(text);
  const mode = words.number('a mode', 1, 8);
  words.end();
  return mode;
}

/** Both questions are asked before either answer is judged, so that no answer is left to be taken for a command. */
async function askAndOpen(session: Session, name: string): Promise<void> {
  const password = await session.dialogue.answer(texts.ask('PASSWORD'), true);
  const mode = await session.dialogue.answer(texts.ask('MODE'));
  session.close();
  await session.open({ name: name.toUpperCase(), password, mode: mode ? modeIn(mode) : DEFAULT_MODE });
}

async function reopen(session: Session, change: Partial<Opening>): Promise<void> {
  const { opening, preferredSets } = session;
  if (!opening) throw errors.noDatabase();
  await session.open({ ...opening, ...change });
  session.preferredSets = preferredSets;
}

export function setBase(session: Session, words: Words): Promise<void> {
  words.expect('=');
  return askAndOpen(session, words.rest || words.refuse("a database's name"));
}

export async function setPassword(session: Session, words: Words): Promise<void> {
  words.take('=');
  await reopen(session, { password: words.rest || (await session.dialogue.answer(texts.ask('PASSWORD'), true)) });
}

export function setMode(session: Session, words: Words): Promise<void> {
  words.expect('=');
  return reopen(session, { mode: modeIn(words.rest) });
}

export function setDataSets(session: Session, words: Words): void {
  words.take('=');
  const names = words.rest ? words.list(() => session.set(words.name('a set')).name) : [];
  words.end();
  session.preferredSets = names;
}

export async function setOutput(session: Session, words: Words): Promise<void> {
  words.take('=');
  const device = words.keyword('TERM', 'LP') ?? words.refuse('TERM or LP');
  words.end();
  session.toPrinter = device === 'LP';
  if (!session.toPrinter) await session.closePrinter();
}

/** Each question shows the present setting, if there is one, and Return keeps it. */
export async function define(session: Session, words: Words): Promise<void> {
  words.end();
  async function ask(setting: string, present?: string): Promise<string> {
    if (present) await session.process.print(`${setting} = ${present}`);
    return session.dialogue.answer(texts.ask(setting));
  }
  const name = await ask('DATA-BASE', session.opening?.name);
  if (name) await askAndOpen(session, name);
  const sets = await ask('DATA-SETS', session.preferredSets.join(','));
  const procedures = await ask('PROC-FILE');
  const output = await ask('OUTPUT', session.toPrinter ? 'LP' : 'TERM');
  if (sets) setDataSets(session, new Words(sets));
  if (output) await setOutput(session, new Words(output));
  if (procedures) throw errors.unsupported('PROC-FILE');
}

export async function xeq({ process, dialogue }: Session, words: Words): Promise<void> {
  const name = words.take(/[^\s,]+/y) ?? words.refuse("a file's name");
  const noData = words.take(',') && words.expect(/NODATA/iy, 'NODATA');
  words.end();
  const { label } = await openDiscFile(process, name, 'R');
  await dialogue.xeq(label, !noData);
}
