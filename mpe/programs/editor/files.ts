// The commands that read files: TEXT, JOIN and USE.
import { decodeRoman8 } from '../../../emulator/index.ts';
import { isNumbered, readRecords, readText } from '../../files/disc-input.ts';
import type { DiscFile } from '../../files/file-system.ts';
import { type FileLabel, SEQUENCE_COLUMNS } from '../../files/label.ts';
import { fullName } from '../../files/names.ts';
import { openDiscFile } from '../../files/streams.ts';
import { editorTexts as texts } from '../../messages/editor.ts';
import { fileErrors } from '../../messages/files.ts';
import { readStep } from './editing.ts';
import { readPosition } from './ranges.ts';
import type { Scanner } from './scanner.ts';
import type { Session } from './session.ts';
import { checkSize, type Line, WorkFile, withoutPadding } from './work-file.ts';

/** Carriage control stays in column 1. The numbers count only if every record has one, and they rise throughout. */
async function load(
  session: Session,
  label: FileLabel,
  unnumbered: boolean,
): Promise<{ texts: string[]; lines?: Line[] }> {
  const { disc } = session.process.host;
  if (!label.ascii && label.eof > 0) throw fileErrors.notText(fullName(label));
  const records: string[] = [];
  let characters = 0;
  for (const record of readRecords(disc, label)) {
    await session.pace();
    characters += record.length;
    checkSize(records.push(withoutPadding(decodeRoman8(record))), characters);
  }
  if (unnumbered || !isNumbered(disc, label)) return { texts: records };
  const width = label.recordBytes - SEQUENCE_COLUMNS;
  const lines = records.map((record) => ({
    number: /^\d{8}$/.test(record.slice(width)) ? Number(record.slice(width)) : -1,
    text: withoutPadding(record.slice(0, width)),
  }));
  const rising = lines.every(({ number }, index) => number > (lines[index - 1]?.number ?? -1));
  return rising ? { texts: lines.map(({ text }) => text), lines } : { texts: records };
}

const open = ({ process }: Session, name: string): Promise<DiscFile> =>
  openDiscFile(process, name, 'R', { literal: true });
const readName = (scanner: Scanner): string => scanner.fileName() ?? scanner.fail("a file's name");

export async function text(session: Session, scanner: Scanner): Promise<void> {
  const name = readName(scanner);
  const unnumbered = scanner.unnumbered();
  scanner.end();
  const file = await open(session, name);
  const loaded = await load(session, file.label, unnumbered);
  const work = new WorkFile(loaded.lines);
  if (!loaded.lines) work.insert(loaded.texts, session.settings.from, session.settings.delta);
  if (!(await session.mayClear())) return;
  session.work = new WorkFile([...work.lines]);
  session.origin = { ...file, numbered: loaded.lines !== undefined };
  if (!loaded.lines && !unnumbered) await session.process.print(texts.unnumbered);
}

export async function join(session: Session, scanner: Scanner): Promise<void> {
  const name = readName(scanner);
  let unnumbered = scanner.unnumbered();
  const first = scanner.take(/,|TO\b/iy) ? readPosition(scanner, session.work) : session.end;
  unnumbered = scanner.unnumbered() || unnumbered;
  const step = readStep(session, scanner);
  const loaded = await load(session, (await open(session, name)).label, unnumbered);
  await session.show(session.work.insert(loaded.texts, first, step));
  await session.process.print(texts.joined(loaded.texts.length));
}

export async function use(session: Session, scanner: Scanner): Promise<void> {
  const name = readName(scanner);
  if (!scanner.atEndOfLine) scanner.fail('the end of the line');
  const lines = readText(session.process.host.disc, (await open(session, name)).label);
  session.follow(lines);
}
