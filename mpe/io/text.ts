// Text from outside the host, as people really save it, made into clean Roman-8 lines.
import { firstNonRoman8 } from '../../emulator/index.ts';
import { MAX_RECORD_BYTES, NUMBERED_RECORD_BYTES, SEQUENCE_COLUMNS } from '../files/index.ts';
import { textErrors } from './messages.ts';

const TAB_STOP = 8;
const SNIFF_BYTES = 1024;
/** V8 frees a string this short soon. Longer ones pile up. */
const SLICE_BYTES = 2 ** 15;
const WESTERN_CHARACTER = /[\u00a0-\u017f\u2010-\u20ac]/g;
/** DOS editors end a file with Control-Z. */
const DOS_END = '\x1a';

/** A file of the real machine, or an upload. It can be read more than once. */
export interface OutsideFile {
  /** What messages call it. */
  readonly name: string;
  readonly size: number;
  chunks(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

export function outsideBytes(name: string, bytes: Uint8Array): OutsideFile {
  return { name, size: bytes.length, chunks: () => [bytes] };
}

async function* slicesOf(file: OutsideFile): AsyncGenerator<Uint8Array> {
  for await (const chunk of file.chunks()) {
    for (let at = 0; at < chunk.length; at += SLICE_BYTES) yield chunk.subarray(at, at + SLICE_BYTES);
  }
}

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** By its byte-order mark, or else by the zero that comes with every ASCII character. */
function markedEncoding(head: Uint8Array): Encoding | undefined {
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) return 'utf-8';
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const zerosAt = (parity: number): number => head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zerosAt(0) === 0 && zerosAt(1) > head.length / 4) return 'utf-16le';
  return zerosAt(1) === 0 && zerosAt(0) > head.length / 4 ? 'utf-16be' : undefined;
}

/**
 * Whatever is neither UTF-8 nor UTF-16 is taken for Windows-1252. UTF-8 with a stray byte is still UTF-8, so that the
 * byte is reported, and its accents are not all misread.
 */
export async function encodingOf(file: OutsideFile): Promise<Encoding> {
  const decoder = new TextDecoder();
  let first = true;
  let [accents, strays] = [0, 0];
  const count = (text: string): void => {
    accents += text.match(WESTERN_CHARACTER)?.length ?? 0;
    strays += text.match(/\ufffd/g)?.length ?? 0;
  };
  for await (const chunk of slicesOf(file)) {
    const marked = first && markedEncoding(chunk.subarray(0, SNIFF_BYTES));
    if (marked) return marked;
    count(decoder.decode(chunk, { stream: true }));
    first = false;
  }
  count(decoder.decode());
  return strays > accents ? 'windows-1252' : 'utf-8';
}

/** Whether `decodeText` takes this name. iconv-lite also knows some that are no sets of characters. */
export async function isEncoding(name: string): Promise<boolean> {
  const { default: iconv } = await import('iconv-lite');
  return iconv.encodingExists(name) && !/^(hex|base64)$/i.test(name);
}

/** The file as Unicode, in pieces of any length, without its byte-order mark. Nothing else is changed. */
export async function* decodeText(file: OutsideFile, named?: string): AsyncGenerator<string> {
  const encoding = named ?? (await encodingOf(file));
  if (!/^utf-(8|16[lb]e)$/.test(encoding)) {
    // Some releases of Node decode Windows-1252 as Latin-1.
    const { default: iconv } = await import('iconv-lite');
    if (!iconv.encodingExists(encoding)) throw textErrors.unknownEncoding(encoding);
    const legacy = iconv.getDecoder(encoding);
    for await (const chunk of slicesOf(file)) yield legacy.write(Buffer.from(chunk));
    yield legacy.end() ?? '';
    return;
  }
  const decoder = new TextDecoder(encoding);
  for await (const chunk of slicesOf(file)) yield decoder.decode(chunk, { stream: true });
  yield decoder.decode();
}

function expandTabs(line: string): string {
  return line.split('\t').reduce((done, part) => done + ' '.repeat(TAB_STOP - (done.length % TAB_STOP)) + part);
}

function cleanLine(file: OutsideFile, text: string, number: number): string {
  if (text.includes('\0')) throw textErrors.notText(file.name, number);
  const line = expandTabs(text.normalize('NFC'));
  const foreign = firstNonRoman8(line);
  if (foreign === '\ufffd') throw textErrors.strayByte(file.name, number);
  if (foreign) throw textErrors.notRoman8(file.name, number, foreign);
  if (line.length > MAX_RECORD_BYTES) throw textErrors.tooLong(file.name, number, MAX_RECORD_BYTES);
  return line;
}

/** The file's lines, a batch at a time: any line ending, tabs expanded, and every character checked. */
export async function* textLines(file: OutsideFile): AsyncGenerator<string[]> {
  let count = 0;
  let rest = '';
  for await (const piece of decodeText(file)) {
    // A carriage return that ends a piece stays in `rest`, since its line feed may start the next.
    const lines = (rest + piece).split(/\r{0,2}\n|\r(?!\r?$)/);
    rest = lines.pop() ?? '';
    yield lines.map((line) => cleanLine(file, line, ++count));
    if (rest.length > 4 * MAX_RECORD_BYTES) cleanLine(file, rest, count + 1);
  }
  const last = (rest.endsWith(DOS_END) ? rest.slice(0, -1) : rest).split('\r');
  if (last.at(-1) === '') last.pop();
  yield last.map((line) => cleanLine(file, line, ++count));
}

function withoutSequenceNumbers(lines: string[]): string[] {
  const filled = lines.filter((line) => line !== '');
  const width = filled[0]?.length ?? 0;
  const numbers = filled.map((line) => line.slice(width - SEQUENCE_COLUMNS));
  const rising = numbers.every((number, at) => /^\d{8}$/.test(number) && number > (numbers[at - 1] ?? ''));
  if (width < NUMBERED_RECORD_BYTES || !rising) return lines;
  return lines.map((line) => line.slice(0, -SEQUENCE_COLUMNS).trimEnd());
}

/** All the lines of a script or the like, without EDITOR's sequence numbers if it has them. */
export async function readOutsideText(file: OutsideFile, maxBytes = 64 * 2 ** 20): Promise<string[]> {
  if (file.size > maxBytes) throw textErrors.tooLarge(file.name, maxBytes);
  const batches: string[][] = [];
  for await (const batch of textLines(file)) batches.push(batch);
  return withoutSequenceNumbers(batches.flat());
}
