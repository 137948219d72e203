// The commands that read files: TEXT, JOIN and USE.
import { decodeRoman8 } from '../../../emulator/index.ts';
import type { DiscFile, FileLabel } from '../../files/index.ts';
import { fileErrors, fullName, isNumbered, SEQUENCE_COLUMNS } from '../../files/index.ts';
import { type Reservation, textBytes } from '../../host/index.ts';
import { loadText, openDiscFile, readRecords } from '../../io/index.ts';
import { readStep } from './editing.ts';
import { editorTexts as texts } from './messages.ts';
import { readPosition } from './ranges.ts';
import type { EditorScanner } from './scanner.ts';
import type { Session } from './session.ts';
import { checkSize, type Line, numbering, WorkFile, withoutPadding } from './work-file.ts';

/** The records as text, with carriage control in column 1. They are counted in `memory`. */
async function load(session: Session, label: FileLabel, memory: Reservation): Promise<string[]> {
  if (!label.ascii && label.eof > 0) throw fileErrors.notText(fullName(label));
  const records: string[] = [];
  let characters = 0;
  await session.each(readRecords(session.process.files, label), (record) => {
    characters += record.length;
    checkSize(records.length + 1, characters);
    memory.resize(textBytes(records.length + 1, characters));
    records.push(withoutPadding(decodeRoman8(record)));
  });
  return records;
}

/** The records under their own numbers, which count only if every record has one, and they rise throughout. */
async function ownLines(session: Session, label: FileLabel, records: readonly string[]): Promise<Line[] | undefined> {
  const width = label.recordBytes - SEQUENCE_COLUMNS;
  const lines: Line[] = [];
  await session.each(records, (record) => {
    const number = /^\d{8}$/.test(record.slice(width)) ? Number(record.slice(width)) : -1;
    if (number > (lines.at(-1)?.number ?? -1)) lines.push({ number, text: withoutPadding(record.slice(0, width)) });
  });
  return lines.length === records.length ? lines : undefined;
}

async function read(
  session: Session,
  label: FileLabel,
  unnumbered: boolean,
  memory: Reservation,
): Promise<{ records: string[]; lines?: Line[] }> {
  const hasNumbers = !unnumbered && isNumbered(session.process.files, label);
  const records = await load(session, label, memory);
  return { records, lines: hasNumbers ? await ownLines(session, label, records) : undefined };
}

async function newLines(session: Session, records: readonly string[]): Promise<Line[]> {
  const { from, delta } = session.settings;
  const numberOf = numbering(records.length, new WorkFile().gapAt(from), delta);
  const lines: Line[] = [];
  await session.each(records, (text, index) => lines.push({ number: numberOf(index), text }));
  return lines;
}

const open = ({ process }: Session, name: string): Promise<DiscFile> =>
  openDiscFile(process, name, 'R', { literal: true });
const readName = (scanner: EditorScanner): string => scanner.fileName() ?? scanner.fail("a file's name");

export async function text(session: Session, scanner: EditorScanner): Promise<void> {
  const name = readName(scanner);
  const unnumbered = scanner.unnumbered();
  scanner.end();
  const file = await open(session, name);
  await session.process.logon.memory.during(async (memory) => {
    const loaded = await read(session, file.label, unnumbered, memory);
    const lines = loaded.lines ?? (await newLines(session, loaded.records));
    if (!(await session.mayClear())) return;
    session.startAfresh(lines);
    session.origin = { ...file, numbered: loaded.lines !== undefined };
    if (!loaded.lines && !unnumbered) await session.process.print(texts.unnumbered);
  });
}

export async function join(session: Session, scanner: EditorScanner): Promise<void> {
  const name = readName(scanner);
  let unnumbered = scanner.unnumbered();
  const first = scanner.take(/,|TO\b/iy) ? readPosition(scanner, session.work) : session.end;
  unnumbered = scanner.unnumbered() || unnumbered;
  const step = readStep(session, scanner);
  const { label } = await open(session, name);
  const { records, lines } = await session.process.logon.memory.during((memory) =>
    read(session, label, unnumbered, memory),
  );
  await session.show(session.work.insert(lines?.map(({ text }) => text) ?? records, first, step));
  await session.process.print(texts.joined(records.length));
}

export async function use(session: Session, scanner: EditorScanner): Promise<void> {
  const name = readName(scanner);
  if (!scanner.atEnd) scanner.fail('the end of the line');
  const { process } = session;
  const { label } = await open(session, name);
  session.follow(await process.logon.memory.during((memory) => loadText(process, label, memory)));
}
