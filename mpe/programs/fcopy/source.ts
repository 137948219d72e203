// FCOPY's FROM file.

import { decodeRoman8, encodeRoman8 } from '../../../emulator/index.ts';
import { upshiftRoman8 } from '../../../records/index.ts';
import { attributesOf, DEFAULT_ATTRIBUTES, type FileAttributes, NUMBERED_RECORD_BYTES } from '../../files/index.ts';
import { CHRONOLOGICAL, type Input, openInput, readRecords } from '../../io/index.ts';
import type { Subsystem } from '../subsystem/index.ts';
import { fcopyErrors as errors } from './messages.ts';
import type { Request } from './request.ts';

const MAX_TYPED_BYTES = 8 * 2 ** 20;
const TYPED: FileAttributes = { ...DEFAULT_ATTRIBUTES, ascii: true, recordBytes: NUMBERED_RECORD_BYTES };

const capitals = (record: Uint8Array): Uint8Array => encodeRoman8(upshiftRoman8(decodeRoman8(record)));

type Records = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

export class Source {
  /** What a new TO file is to be like. */
  readonly attributes: FileAttributes;
  /** How many records have been read, and whether those were all. */
  read = 0;
  exhausted = false;
  readonly #input: Input;
  readonly #records: Records;
  readonly #request: Request;
  readonly #fcopy: Subsystem;

  static async open(fcopy: Subsystem, request: Request): Promise<Source> {
    const input = await openInput(fcopy.process, request.from, { literal: true });
    const label = input.file?.label;
    const key = request.noksam ? CHRONOLOGICAL : request.key;
    if (!label?.ksam && (request.keyed || request.key !== undefined))
      throw errors.notKsam(request.keyed ? 'TO=(name)' : 'KEY=');
    if (label) {
      const attributes = { ...attributesOf(label), message: undefined, ksam: request.keyed ? label.ksam : undefined };
      return new Source(fcopy, request, input, readRecords(fcopy.process.files, label, 0, key), attributes);
    }
    if (!request.new) return new Source(fcopy, request, input, input.records(), TYPED);
    const typed = await gather(input);
    const recordBytes = typed.reduce((most, { length }) => Math.max(most, length), TYPED.recordBytes);
    return new Source(fcopy, request, input, typed, { ...TYPED, recordBytes });
  }

  private constructor(fcopy: Subsystem, request: Request, input: Input, records: Records, attributes: FileAttributes) {
    this.#fcopy = fcopy;
    this.#request = request;
    this.#input = input;
    this.#records = records;
    this.attributes = attributes;
  }

  /** The records that the request wants. Control-Y stops the copying of a file, but only ends what is typed. */
  async *wanted(): AsyncGenerator<Uint8Array> {
    const { subset, upshift } = this.#request;
    const pacer = this.#input.file ? this.#fcopy : this.#fcopy.process;
    for await (const record of this.#records) {
      await pacer.pace();
      if (subset.wants(record, this.read++)) yield upshift ? capitals(record) : record;
      if (this.read >= subset.end) return;
    }
    this.exhausted = true;
  }

  /** A message file gives up its records only once they are safely copied. */
  async consume(): Promise<void> {
    if (!this.#input.file?.label.message) return;
    let taken = 0;
    for await (const _record of this.#input.records()) if (++taken === this.read) break;
  }
}

/** A new file's records are as wide as the longest line, so all must be typed first. */
async function gather(input: Input): Promise<Uint8Array[]> {
  const records: Uint8Array[] = [];
  let bytes = 0;
  for await (const record of input.records()) {
    bytes += Math.max(record.length, TYPED.recordBytes);
    if (bytes > MAX_TYPED_BYTES) throw errors.tooMuchTyped(MAX_TYPED_BYTES);
    records.push(record);
  }
  return records;
}
