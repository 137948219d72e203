// Reads a table file, as LevelDB's doc/table_format.md lays it out. Its blocks are called pages here, to tell them
// from the blocks of an area.
import { Cursor, maskedCrc, uncompress, type Version } from './bytes.ts';

const FOOTER_BYTES = 48;
const MAGIC = Buffer.from('57fb808b247547db', 'hex');
/** A key in a table ends with its kind (1 byte) and its sequence number (7). */
const KEY_TAIL_BYTES = 8;

export const plainKey = (tableKey: Buffer): Buffer => tableKey.subarray(0, -KEY_TAIL_BYTES);

/** The page that `handle` points to, with the byte that says whether it is compressed. */
function checkedPage(file: Buffer, handle: Cursor): Buffer {
  const start = handle.varint();
  const end = start + handle.varint() + 1;
  const page = file.subarray(start, end);
  if (file.readUInt32LE(end) !== maskedCrc(page)) throw new RangeError('A page fails its checksum.');
  return page;
}

/** Its entries: each is the lengths of a key's shared part, its own part and a value, and then the last two. */
function contentsOf(page: Buffer): Cursor {
  const bytes = page.at(-1) ? uncompress(page.subarray(0, -1)) : page.subarray(0, -1);
  return new Cursor(bytes.subarray(0, -4 * (1 + bytes.readUInt32LE(bytes.length - 4))));
}

function* entriesOf(page: Buffer): Generator<[key: Buffer, value: Buffer]> {
  const cursor = contentsOf(page);
  for (let key = Buffer.alloc(0); !cursor.done; ) {
    const [shared, own, valueBytes] = [cursor.varint(), cursor.varint(), cursor.varint()];
    key = Buffer.concat([key.subarray(0, shared), cursor.take(own)]);
    yield [key, cursor.take(valueBytes)];
  }
}

function footerOf(file: Buffer): Cursor {
  if (!file.subarray(-MAGIC.length).equals(MAGIC)) throw new RangeError('The footer is not that of a table.');
  return new Cursor(file.subarray(-FOOTER_BYTES));
}

function unlessGarbled<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Whether its filter, its index and each page of its data pass their checksums. */
export function isSoundTable(file: Buffer): boolean {
  const verify = (): boolean => {
    const footer = footerOf(file);
    for (const index of [checkedPage(file, footer), checkedPage(file, footer)]) {
      // Each value is a page's handle, and the keys are not needed.
      for (const entries = contentsOf(index); !entries.done; checkedPage(file, entries)) {
        entries.varint();
        const keyBytes = entries.varint();
        entries.varint();
        entries.skip(keyBytes);
      }
    }
    return true;
  };
  return unlessGarbled(verify) ?? false;
}

/** A page of data. Its keys lie between `from` and `to`, either of which may be unknown. */
export interface Page {
  readonly from?: Buffer;
  readonly to?: Buffer;
  /** Absent if the page cannot be read. */
  readonly versions?: readonly Version[];
}

function versionOf([key, value]: [Buffer, Buffer]): Version {
  const tail = key.subarray(-KEY_TAIL_BYTES);
  return { key: plainKey(key), sequence: tail.readUIntLE(1, 6), value: tail[0] === 1 ? value : undefined };
}

/** Without its index, the whole table is one page that cannot be read. */
export function* tablePages(file: Buffer): Generator<Page> {
  const index = unlessGarbled(() => {
    const footer = footerOf(file);
    // The filter's place comes first.
    footer.varint();
    footer.varint();
    return [...entriesOf(checkedPage(file, footer))];
  });
  if (!index) yield {};
  let from: Buffer | undefined;
  for (const [last, handle] of index ?? []) {
    const versions = unlessGarbled(() => [...entriesOf(checkedPage(file, new Cursor(handle)))].map(versionOf));
    yield { from, to: plainKey(last), versions };
    from = plainKey(last);
  }
}
