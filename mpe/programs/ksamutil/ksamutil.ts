// KSAMUTIL: finds, updates and removes the records of a KSAM file, and checks or erases one.
// The files follow HP's KSAM XL manual (32650-90886).
// Deviation: KSAMUTIL also works on single records, which HP left to programs that cannot be written here.
import { encodeRoman8, firstNonRoman8 } from '../../../emulator/index.ts';
import { isValidType, textWriter } from '../../../records/index.ts';
import type { Arguments, Parameters, ValueType } from '../../ci/index.ts';
import { fileName, integer, keyword, needed, required, syntaxErrors, text } from '../../ci/index.ts';
import type { DiscFile, FileLabel, KsamKey } from '../../files/index.ts';
import { fullName, MAX_RECORD_BYTES, recordText } from '../../files/index.ts';
import { CHRONOLOGICAL, DiscOutput, openDiscFile } from '../../io/index.ts';
import type { KsamCursor, KsamWriter, Relation } from '../../ksam/index.ts';
import {
  checkKsamFile,
  ksamErrors as errors,
  KEY_TYPES,
  KsamReader,
  shownValue,
  ksamutilTexts as texts,
} from '../../ksam/index.ts';
import type { Process } from '../../process/index.ts';
import type { SubsystemCommand } from '../subsystem/index.ts';
import { controlsAsDots, findCommand, readArguments, Subsystem, subsystemErrors } from '../subsystem/index.ts';

type Command = SubsystemCommand<Subsystem, string>;

function command<Declared extends Parameters>(
  name: string,
  declared: Declared,
  run: (args: Arguments<Declared>, process: Process, ksamutil: Subsystem) => Promise<void>,
): Command {
  return {
    name,
    run: (ksamutil, operands) =>
      ksamutil.process.child().run((process) => run(readArguments(declared, operands), process, ksamutil)),
  };
}

const value: ValueType<string> = (field) => {
  if (!text(field) || firstNonRoman8(field.text)) throw syntaxErrors.expected('a value in Roman-8');
  return text(field);
};

const NUMBER = integer(0, 2 ** 31 - 1);
const FILE = { file: required(fileName, '') };
const RECORD = { ...FILE, record: required(NUMBER, '') };
const RELATIONS = { eq: '=', gt: '>', ge: '>=' } as const satisfies Record<string, Relation>;

/** A number takes its key's layout. Text stays as long as it is. */
function stored(typed: string, key: KsamKey | undefined): Uint8Array {
  if (!key || key.type === 'BYTE') return encodeRoman8(typed);
  const type = { letter: KEY_TYPES[key.type].letter, bytes: key.size };
  if (!isValidType(type)) throw errors.keySize(key, '2 or more to be typed');
  const bytes = new Uint8Array(key.size);
  textWriter(type)(typed, bytes, 0);
  return bytes;
}

/** Until the command ends, nobody else can change the file. */
async function openKsam(process: Process, name: string, mode: 'R' | 'W'): Promise<DiscFile> {
  const file = await openDiscFile(process, name, mode, { literal: true });
  if (!file.label.ksam) throw errors.notKsam(fullName(file.label));
  process.defer(process.files.lock(file, mode === 'W'));
  return file;
}

async function changing(
  process: Process,
  file: DiscFile,
  existing: 'append' | 'overwrite',
  edit?: (writer: KsamWriter) => void,
): Promise<void> {
  const output = DiscOutput.over(process.files, file, { attributes: file.label, existing });
  process.defer(() => output.abandon());
  edit?.(output.writer as KsamWriter);
  await output.close();
}

/** Binary keys cannot be read in the text, so their values follow it. */
function recordLine({ recordNumber, record }: KsamCursor, { ksam }: FileLabel): string {
  const binary = ksam?.keys.filter(({ type }) => type !== 'BYTE' && type !== 'NUMERIC') ?? [];
  const values = binary.map((key) => `  [${key.location}]=${shownValue(key, record)}`);
  return `${String(recordNumber).padStart(7)}  ${controlsAsDots(recordText(record))}${values.join('')}`;
}

const FIND = {
  ...FILE,
  key: keyword(integer(0, MAX_RECORD_BYTES), ''),
  eq: keyword(value, ''),
  gt: keyword(value, ''),
  ge: keyword(value, ''),
  count: keyword(NUMBER, ''),
};

function cursorFor(file: KsamReader, args: Arguments<typeof FIND>): KsamCursor {
  const given = (['eq', 'gt', 'ge'] as const).filter((word) => args[word] !== undefined);
  const [relation] = given;
  if (given.length > 1) throw syntaxErrors.conflict(given);
  if (!relation) return args.key === CHRONOLOGICAL ? file.chronological() : file.scan(args.key);
  return file.find(stored(args[relation] as string, file.key(args.key)), RELATIONS[relation], args.key);
}

const COMMANDS: readonly Command[] = [
  command('FIND', FIND, async (args, process, ksamutil) => {
    const { label } = await openKsam(process, args.file, 'R');
    const cursor = cursorFor(new KsamReader(label, (number) => process.host.disc.block(label.area, number)), args);
    let found = 0;
    for (; found !== args.count && cursor.next(); found++) {
      await ksamutil.pace();
      await process.print(recordLine(cursor, label));
    }
    await process.print(texts.found(found));
  }),
  command(
    'UPDATE',
    { ...RECORD, at: needed(keyword(integer(1, MAX_RECORD_BYTES), '')), value: needed(keyword(value, '')) },
    async ({ file: name, record, at, value }, process) => {
      const file = await openKsam(process, name, 'W');
      const { label } = file;
      const key = label.ksam?.keys.find(({ location }) => location === at);
      const bytes = stored(value, key);
      if (at - 1 + bytes.length > label.recordBytes) throw errors.beyondRecord(at, label.recordBytes);
      await changing(process, file, 'append', (writer) => {
        const cursor = writer.reader.record(record);
        if (!cursor.next()) throw errors.noRecord(fullName(label), record);
        const changed = Buffer.from(cursor.record);
        changed.set(bytes, at - 1);
        writer.update(record, changed);
      });
    },
  ),
  command('REMOVE', RECORD, async ({ file, record }, process) =>
    changing(process, await openKsam(process, file, 'W'), 'append', (writer) => writer.remove(record)),
  ),
  command('ERASE', FILE, async ({ file }, process) =>
    changing(process, await openKsam(process, file, 'W'), 'overwrite'),
  ),
  command('VERIFY', FILE, async ({ file }, process, ksamutil) => {
    const { label } = await openKsam(process, file, 'R');
    const faults = await checkKsamFile(process.host.disc, label, () => ksamutil.pace());
    if (faults.length > 0) throw errors.damaged(faults);
    await process.print(texts.sound(fullName(label), label.eof));
  }),
  command('HELP', {}, (_, process) => process.print(...texts.help)),
  { ...command('EXIT', {}, async (_, __, ksamutil) => ksamutil.exit()), aliases: ['E'] },
];

async function obey(ksamutil: Subsystem, line: string): Promise<void> {
  const word = line.replace(/[\s;,/].*/, '').toUpperCase();
  const found = findCommand(COMMANDS, word);
  if (!found) throw subsystemErrors.unknownCommand(word);
  return found.run(ksamutil, line.slice(word.length).trim());
}

export async function run(process: Process): Promise<void> {
  const ksamutil = new Subsystem(process, { prompt: '>', interrupted: texts.interrupted });
  const info = process.info.trim();
  if (info) return ksamutil.once(() => obey(ksamutil, info));
  await ksamutil.greet('KSAMUTIL');
  await ksamutil.converse((line) => obey(ksamutil, line));
}
