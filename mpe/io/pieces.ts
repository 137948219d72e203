// What leaves the host as a stream: a file's records or a printout's pages.

export type Pieces = AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>;

/** Joins small pieces into chunks of `least` bytes or more. The last is shorter, and may be empty. */
export async function* inChunks(pieces: Pieces, least: number): AsyncGenerator<Uint8Array> {
  let held: Uint8Array[] = [];
  let bytes = 0;
  for await (const piece of pieces) {
    held.push(typeof piece === 'string' ? Buffer.from(piece) : piece);
    bytes += piece.length;
    if (bytes < least) continue;
    yield Buffer.concat(held);
    held = [];
    bytes = 0;
  }
  yield Buffer.concat(held);
}
