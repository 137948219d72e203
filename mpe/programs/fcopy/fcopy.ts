// FCOPY: copies, dumps and compares files. A disc file takes all of a copy or none of it.

import { HostError } from '../../../base/index.ts';
import { visible } from '../../ci/index.ts';
import { DEFAULT_ATTRIBUTES, type FileAttributes, type Output, recordText } from '../../files/index.ts';
import { openInput, openOutput } from '../../io/index.ts';
import type { Process } from '../../process/index.ts';
import { findCommand, printableError, Subsystem, type SubsystemCommand } from '../subsystem/index.ts';
import { dump } from './dump.ts';
import { fcopyErrors as errors, fcopyTexts as texts } from './messages.ts';
import { type Request, readRequest } from './request.ts';
import { Source } from './source.ts';

const DUMP_FILE: FileAttributes = { ...DEFAULT_ATTRIBUTES, ascii: true, recordBytes: 80 };
const BLANK = 0x20;
const FSERR = { END_OF_FILE: 0, NO_PERMANENT_FILE: 52 };

interface Tally {
  records: number;
  errors: number;
}

const dumps = ({ char, hex, octal }: Request): boolean => char || hex || octal;

async function openTarget(process: Process, request: Request, source: Source): Promise<Output> {
  const attributes = dumps(request) ? DUMP_FILE : source.attributes;
  const existing = request.new ? 'refuse' : 'overwrite';
  try {
    return await openOutput(process, request.to, { literal: true, attributes, existing, mustExist: !request.new });
  } catch (error) {
    const isMissing = error instanceof HostError && error.detail.id?.number === FSERR.NO_PERMANENT_FILE;
    throw isMissing ? errors.noTarget(error) : error;
  }
}

/** Between disc files the bytes go unchanged, but for the carriage control that the TO file may need. */
function putter(process: Process, request: Request, source: Source, output: Output): (record: Uint8Array) => void {
  const { cctl } = source.attributes;
  if (dumps(request)) {
    return (record) => {
      for (const line of dump(record, source.read - 1, request)) output.putLine(line);
    };
  }
  if (process.files.equations.resolve(request.to, false).actual === '$STDLIST') {
    return (record) => output.putLine(visible(recordText(record.subarray(Number(cctl)))));
  }
  if (output.attributes.cctl && !cctl) return (record) => output.put(Buffer.concat([Uint8Array.of(BLANK), record]));
  return (record) => output.put(record);
}

async function copy(process: Process, request: Request, source: Source, tally: Tally): Promise<void> {
  const output = await openTarget(process, request, source);
  const put = putter(process, request, source, output);
  for await (const record of source.wanted()) {
    try {
      put(record);
      tally.records++;
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      const full = error.detail.id?.number === FSERR.END_OF_FILE;
      if (full || ++tally.errors > (request.ignerr ?? 0)) throw errors.stopped(source.read - 1, error);
      await process.print(printableError(error).message, texts.skipped(source.read - 1));
    }
    await output.drain();
  }
  await output.close();
  await source.consume();
}

/** The index of the first byte that differs, or -1. The shorter record counts as padded. */
function difference(a: Uint8Array, b: Uint8Array, padding: number): number {
  const longer = a.length > b.length ? a : b;
  return longer.findIndex((_, at) => (a[at] ?? padding) !== (b[at] ?? padding));
}

async function compare(process: Process, request: Request, source: Source, tally: Tally): Promise<void> {
  const others = (await openInput(process, request.to, { literal: true })).records()[Symbol.asyncIterator]();
  process.defer(async () => void (await others.return?.()));
  for await (const record of source.wanted()) {
    const other = await others.next();
    if (other.done) throw errors.shorter('TO', tally.records);
    const at = difference(record, other.value, source.attributes.ascii ? BLANK : 0);
    if (at >= 0) throw errors.differs(source.read - 1, at + 1);
    tally.records++;
  }
  if (!(await others.next()).done) throw errors.shorter('FROM', tally.records);
}

/** Any other line asks for a copy. */
const COMMANDS: readonly SubsystemCommand<Subsystem, void>[] = [
  { name: 'EXIT', short: 'E', run: (fcopy) => fcopy.exit() },
  { name: 'HELP', aliases: ['H'], run: ({ process }) => process.print(...texts.help) },
];

async function obey(fcopy: Subsystem, line: string): Promise<void> {
  const command = findCommand(COMMANDS, line.toUpperCase());
  if (command) return command.run(fcopy);
  const request = readRequest(line);
  const source = await Source.open(fcopy, request);
  const tally = { records: 0, errors: 0 };
  await fcopy.process.child().run((process) => (request.compare ? compare : copy)(process, request, source, tally));
  if (source.exhausted) await fcopy.process.print('', texts.endOfFile(source.read));
  await fcopy.process.print('', texts.summary(tally.records, tally.errors));
}

export async function run(process: Process): Promise<void> {
  const fcopy = new Subsystem(process, { prompt: '>', interrupted: texts.interrupted });
  await fcopy.greet(texts.title);
  const info = process.info.trim();
  await (info ? fcopy.once(() => obey(fcopy, info)) : fcopy.converse((line) => obey(fcopy, line)));
}
