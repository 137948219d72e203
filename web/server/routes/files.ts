// The logon's files: list, read, download and upload.

import { setImmediate as nextTurn } from 'node:timers/promises';
import { printable } from '../../../base/index.ts';
import type { DiscFile, FileLabel, Pieces } from '../../../mpe/index.ts';
import {
  FILE_CODES,
  FileSystem,
  fullName,
  importFile,
  inChunks,
  plainFormatOf,
  readLines,
  readRecords,
} from '../../../mpe/index.ts';
import type { FileList, FileView } from '../../protocol/index.ts';
import { type Call, Download, get, numberIn, type Route } from './route.ts';

const MAX_LISTED = 500;
const MAX_LINES = 200;
const MAX_RECORD_BYTES = 32_767;
/** Of a binary record, the viewer shows this many bytes. */
const HEX_BYTES = 256;
/** Others get a turn after each piece of this size. */
const PIECE_BYTES = 64 * 1024;

function view({ label, domain }: DiscFile): FileView {
  const mnemonic = Object.entries(FILE_CODES).find(([, code]) => code === label.code)?.[0];
  return {
    name: fullName(label),
    temporary: domain === 'temporary',
    code: mnemonic ?? (label.code === 0 ? '' : String(label.code)),
    text: label.ascii,
    records: label.eof,
    recordBytes: label.recordBytes,
    locked: label.lockword !== undefined,
  };
}

/** The privileged files of a database are left out, since only IMAGE may read them. */
function list({ logon: { files }, request }: Call): FileList {
  const set = String(request.query.set ?? '@.@');
  const readable = (['temporary', 'permanent'] as const)
    .flatMap((domain) => files.list(set, domain).map((label) => ({ label, domain })))
    .filter((file) => file.label.code >= 0 && files.may(file, 'R'));
  return { files: readable.slice(0, MAX_LISTED).map(view), total: readable.length };
}

const lockwordIn = ({ request }: Call): string => decodeURIComponent(request.get('X-Lockword') ?? '');

async function open(call: Call): Promise<FileLabel> {
  const { files } = call.logon;
  const domain = call.request.query.domain === 'temporary' ? 'temporary' : 'permanent';
  // Even an empty lockword counts as given, so the terminal is never asked for one.
  const reference = { ...files.name(String(call.request.params.name)), lockword: lockwordIn(call) };
  return (await files.open(reference, 'R', { domain })).label;
}

function* hexLines(files: FileSystem, label: FileLabel, first: number): Generator<string> {
  for (const record of readRecords(files, label, first)) {
    const words = record
      .toString('hex', 0, HEX_BYTES)
      .toUpperCase()
      .replace(/.{4}(?=.)/g, '$& ');
    yield record.length > HEX_BYTES ? `${words} …` : words;
  }
}

async function lines(call: Call): Promise<string[]> {
  const [first, count] = [numberIn(call.request, 'from', 0), numberIn(call.request, 'count', 1, MAX_LINES)];
  const label = await open(call);
  const run: string[] = [];
  for (const line of (label.ascii ? readLines : hexLines)(call.logon.files, label, first)) {
    if (run.push(printable(line)) === count) break;
  }
  return run;
}

async function* inPieces(records: Pieces): AsyncGenerator<Uint8Array> {
  for await (const piece of inChunks(records, PIECE_BYTES)) yield await nextTurn(piece);
}

async function download(call: Call): Promise<Download> {
  const label = await open(call);
  const { extension, render } = plainFormatOf({ label });
  return new Download(`${fullName(label)}.${extension}`, inPieces(render(call, { label })));
}

async function upload(call: Call): Promise<FileView> {
  const { host, logon, request } = call;
  const body: Buffer = request.body ?? Buffer.alloc(0);
  async function* chunks(): AsyncGenerator<Buffer> {
    for (let at = 0; at < body.length; at += PIECE_BYTES) yield await nextTurn(body.subarray(at, at + PIECE_BYTES));
  }
  // Files of its own, so that a file that is open at the terminal counts as busy, and no lockword is asked for there.
  const files = new FileSystem(host, { identity: logon.identity });
  const lockword = lockwordIn(call);
  const name = String(request.params.name).replace(/^[^.]*/, (file) => (lockword ? `${file}/${lockword}` : file));
  const binary = request.query.recordBytes !== undefined;
  const recordBytes = binary ? numberIn(request, 'recordBytes', 1, MAX_RECORD_BYTES) : undefined;
  const options = { binary, recordBytes, replace: request.query.replace === 'true', signal: logon.signal };
  return view(await importFile(files, { name: 'The upload', size: body.length, chunks }, name, options));
}

export const FILE_ROUTES: readonly Route[] = [
  get('files', list),
  get('files/:name/lines', lines),
  get('files/:name', download),
  { method: 'put', path: 'files/:name', body: 'bytes', handle: upload },
];
