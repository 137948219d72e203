// The commands that work on ranges: LIST, FIND, CHANGE, DELETE, COPY and GATHER.
import { visible } from '../../ci/index.ts';
import { MAX_RECORD_BYTES } from '../../files/index.ts';
import { textBytes } from '../../host/index.ts';
import { openOutput, writeLines } from '../../io/index.ts';
import { LISTING_FILE } from '../subsystem/index.ts';
import { editorErrors as errors, editorTexts as texts } from './messages.ts';
import { readChosen, readPosition, readRange, readRanges, spanOf } from './ranges.ts';
import type { EditorScanner } from './scanner.ts';
import { numberColumn, type Session } from './session.ts';
import { checkLength, checkSize, type Line, WorkFile, withoutPadding } from './work-file.ts';

const PRINTER_FILE = 'EDTLIST';
const LISTING = { ...LISTING_FILE, recordBytes: MAX_RECORD_BYTES };

const textsOf = (lines: readonly Line[]): string[] => lines.map(({ text }) => text);

export async function list(session: Session, scanner: EditorScanner): Promise<void> {
  const { work } = session;
  const spans = readRanges(scanner, work);
  let bare = scanner.unnumbered() || session.quiet;
  const offline = scanner.take(/,\s*OFF(LINE)?\b/iy);
  bare = scanner.unnumbered() || bare;
  scanner.end();
  async function* lines(): AsyncGenerator<string> {
    for (const span of spans) {
      for (const { number, text } of work.slice(span)) {
        await session.pace();
        yield ((bare ? '' : numberColumn(number)) + visible(text)).trimEnd();
        work.pointer = number;
      }
    }
  }
  const name = offline ? (session.listFile ?? PRINTER_FILE) : '$STDLIST';
  const device = name === PRINTER_FILE ? 'LP' : undefined;
  await writeLines(
    await openOutput(session.process, name, { attributes: LISTING, existing: 'refuse', device }),
    lines(),
  );
}

/** The same FIND again goes on to the next line that holds the text. */
export async function find(session: Session, scanner: EditorScanner): Promise<void> {
  const { work, found } = session;
  const number = readPosition(scanner, work, found && work.indexOf(found.number + 1));
  scanner.end();
  const lines = work.slice(spanOf(work, number));
  work.pointer = number;
  session.found = lines[0];
  await session.show(lines);
}

/** Gives the line's new text, or undefined if it has nothing to change. */
type Alteration = (line: Line, replacement: string) => string | undefined;

function ofString(old: string): Alteration {
  if (old === '') throw errors.emptyString();
  return ({ number, text }, replacement) => {
    const pieces = text.split(old);
    checkLength(number, text.length + (pieces.length - 1) * (replacement.length - old.length));
    return pieces.length > 1 ? pieces.join(replacement) : undefined;
  };
}

/** `5` inserts before that column, and `5/7` replaces those columns. */
function ofColumns(scanner: EditorScanner): Alteration {
  const first = scanner.integer(MAX_RECORD_BYTES) ?? scanner.fail('a string in quotes, or a column');
  const last = scanner.take('/') && (scanner.integer(MAX_RECORD_BYTES) ?? scanner.fail('a column'));
  if (last && last < first) throw errors.expected(`a column from ${first} on`, String(last));
  return ({ text }, replacement) =>
    text.slice(0, first - 1).padEnd(first - 1) + replacement + text.slice(last || first - 1);
}

/** If any line would grow too long, none is changed. */
export async function change(session: Session, scanner: EditorScanner): Promise<void> {
  const { work } = session;
  const old = scanner.string();
  const alter = old === undefined ? ofColumns(scanner) : ofString(old);
  scanner.take(/,|TO\b/iy);
  const replacement = scanner.string() ?? scanner.fail('the new string in quotes');
  scanner.take(/,|IN\b/iy);
  const altered = new Map<number, Line>();
  let characters = 0;
  await session.process.logon.memory.during(async (memory) => {
    for (const line of readChosen(scanner, work)) {
      await session.pace();
      const text = alter(line, replacement);
      if (text === undefined) continue;
      characters += text.length;
      checkSize(0, characters);
      memory.resize(textBytes(altered.size, characters));
      altered.set(line.number, { ...line, text: withoutPadding(text) });
    }
  });
  const lines = [...altered.values()];
  if (lines.length === 0) return old === undefined ? undefined : session.process.print(texts.unchanged(visible(old)));
  const span = spanOf(work, (lines[0] as Line).number, lines.at(-1)?.number);
  const changed = work.slice(span).map((line) => altered.get(line.number) ?? line);
  work.replace(span, changed);
  await session.show(lines);
}

export async function remove(session: Session, scanner: EditorScanner): Promise<void> {
  const { work } = session;
  const lines = readChosen(scanner, work);
  const gone = new Set(lines);
  const kept = work.lines.filter((line) => !gone.has(line));
  work.replace(work.all, kept);
  work.pointer = lines.at(-1)?.number ?? 0;
  await session.show(lines);
  await session.process.print(texts.deleted(lines.length));
}

/** `[BY step]`, which ends a command. */
export function readStep(session: Session, scanner: EditorScanner): number {
  const step = scanner.take(/,|BY\b/iy) ? (scanner.lineNumber() ?? scanner.fail('a step')) : session.settings.delta;
  scanner.end();
  return step;
}

function readDestination(session: Session, scanner: EditorScanner): number {
  scanner.expect(/,|TO\b/iy, 'TO and a line');
  return readPosition(scanner, session.work);
}

export async function copy(session: Session, scanner: EditorScanner): Promise<void> {
  const { work } = session;
  const lines = work.slice(readRange(scanner, work));
  const first = readDestination(session, scanner);
  await session.show(work.insert(textsOf(lines), first, readStep(session, scanner)));
}

/** Moves lines to a new number. With ALL that only renumbers them. */
export async function gather(session: Session, scanner: EditorScanner): Promise<void> {
  const { work, settings } = session;
  const span = readRange(scanner, work);
  const whole = span.end - span.start === work.lines.length;
  const placed = !whole || !(scanner.atEndOfCommand || scanner.peek(/BY\b/iy));
  const first = placed ? readDestination(session, scanner) : settings.from;
  const rest = new WorkFile(work.lines.toSpliced(span.start, span.end - span.start));
  const moved = rest.insert(textsOf(work.slice(span)), first, readStep(session, scanner));
  work.replace(work.all, rest.lines);
  work.pointer = rest.pointer;
  if (!whole) await session.show(moved);
}
