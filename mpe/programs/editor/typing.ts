// The commands that take further lines: ADD, REPLACE and MODIFY.

import { HostError } from '../../../base/index.ts';
import { applyEdit, visible } from '../../ci/index.ts';
import { editorErrors as errors, editorTexts as texts } from './messages.ts';
import { readChosen, readPosition, spanOf } from './ranges.ts';
import type { EditorScanner } from './scanner.ts';
import { numberColumn, type Session } from './session.ts';
import { checkLength, type Gap, type Line, numbered, UNIT, withoutPadding } from './work-file.ts';

/** Undefined for `//`, Control-Y and the end of the input. */
async function typedLine(session: Session, number: number): Promise<string | undefined> {
  const text = await session.read(session.quiet ? '' : numberColumn(number));
  return text === undefined || text.trimEnd() === '//' ? undefined : withoutPadding(text);
}

async function endTyping(session: Session): Promise<void> {
  session.forgetInterruption();
  await session.process.print(texts.interrupted);
}

/** Between two lines the step shrinks as room runs out. At last the `count` lines added so far are closed up. */
async function nextNumber(session: Session, gap: Gap, count: number): Promise<number> {
  const { work, settings } = session;
  const added = { start: gap.index, end: gap.index + count };
  const last = (): number => (work.lines[added.end - 1] as Line).number;
  const crowded = count > 0 && last() + 1 === gap.limit && gap.first + count + Number(gap.taken) < gap.limit;
  if (crowded) {
    const typed = work.slice(added).map(({ text }) => text);
    work.replace(added, numbered(typed, gap, 1));
    await session.process.print(texts.respaced);
  }
  const [before, latest] = work.slice({ start: Math.max(added.start, added.end - 2), end: added.end });
  const step = before && latest ? latest.number - before.number : settings.delta;
  return (numbered([''], count > 0 ? work.gapAt(last()) : gap, step)[0] as Line).number;
}

export async function add(session: Session, scanner: EditorScanner): Promise<void> {
  const { work } = session;
  const gap = work.gapAt(scanner.atEndOfCommand ? session.end : readPosition(scanner, work));
  scanner.end();
  for (let count = 0; ; count++) {
    const number = await nextNumber(session, gap, count);
    const text = await typedLine(session, number);
    if (text === undefined) return endTyping(session);
    work.insert([text], number, 1);
  }
}

export async function replace(session: Session, scanner: EditorScanner): Promise<void> {
  const { work } = session;
  for (const line of readChosen(scanner, work)) {
    await session.show([line]);
    const text = await typedLine(session, line.number);
    if (text === undefined) return endTyping(session);
    work.replace(spanOf(work, line.number), [{ ...line, text }]);
  }
}

/** A person may try a faulty edit again. */
async function edited(session: Session, text: string, edit: string): Promise<string> {
  try {
    return applyEdit(text, edit);
  } catch (error) {
    if (!(error instanceof HostError) || session.process.tty.kind !== 'line' || session.following) throw error;
    await session.process.print(error.text);
    return text;
  }
}

/** The line as edits leave it at an empty one; undefined if `//` gives it up. */
async function modified(session: Session, line: Line): Promise<string | undefined> {
  await session.process.print(texts.modify(numberColumn(line.number).trimEnd()));
  for (let { text } = line; ; ) {
    await session.process.print(visible(text));
    const edit = await session.read('');
    await session.pace();
    if (edit === undefined) throw errors.unfinished(line.number / UNIT);
    if (edit.trim() === '') return withoutPadding(text);
    if (edit.trim() === '//') return undefined;
    text = await edited(session, text, edit);
    checkLength(line.number, text.length);
  }
}

export async function modify(session: Session, scanner: EditorScanner): Promise<void> {
  const { work } = session;
  for (const line of readChosen(scanner, work)) {
    const text = await modified(session, line);
    if (text === undefined) return endTyping(session);
    work.pointer = line.number;
    if (text !== line.text) work.replace(spanOf(work, line.number), [{ ...line, text }]);
  }
}
