// Reads a data set or file, serially or by key. HP ALLBASE/BRW Reference Manual, "Tune Access Screen".
import type { Value, ValueType } from '../../base/index.ts';
import { BLANK, decimalsOf, fixedPoint, INTEGER, isException, isNumeric } from '../../base/index.ts';
import { type Element, elementReader, storedForms, subItemBytes, valueTypeOf } from '../../dictionary/index.ts';
import { compareBytes, type KeyCursor, type RecordCursor, type RecordSource } from '../../records/index.ts';
import type { TextBytes } from '../language/index.ts';
import { type PlannedSource, RECORD_NUMBER } from '../plan/index.ts';
import { RUN_ERRORS } from './messages.ts';
import type { Slot } from './slots.ts';
import { Meter } from './statistics.ts';

/** Records are fetched this many at a time, so that the reading can be timed apart from what is done with them. */
const BATCH = 256;

/** A source's records, and the words by which the statistics tell of reading them. */
export interface SourceRecords {
  readonly records: RecordSource;
  /** `keyed` follows `action` for a read by key, as in `read-dset chain`. */
  readonly words: { readonly action: string; readonly keyed: string; readonly file: string };
}

export interface OpenSource extends SourceRecords {
  readonly planned: PlannedSource;
  readonly centuryRounding: boolean;
}

export class StoredReader {
  readonly meter: Meter;
  /** The type of the key's values. */
  readonly keyType: ValueType;
  readonly #source: RecordSource;
  readonly #slot: Slot;
  readonly #centuryRounding: boolean;
  /** Absent for serial and directed reads. */
  readonly #key: { readonly element: Element; readonly cursor: KeyCursor; readonly bytes: Uint8Array } | undefined;
  readonly #blocks: Uint8Array[] = [];
  readonly #offsets = new Int32Array(BATCH);
  readonly #numbers = new Int32Array(BATCH);
  #oddRecords: Map<Value, number[]> | undefined;

  /** `key` is the item by which it will be read, if any. */
  constructor({ planned, records: source, words, centuryRounding }: OpenSource, slot: Slot, key?: string) {
    const { stored } = planned;
    this.#source = source;
    this.#slot = slot;
    this.#centuryRounding = centuryRounding;
    const method = key === undefined ? 'serial' : key === RECORD_NUMBER ? 'direct' : words.keyed;
    this.meter = new Meter(`${words.action} ${method}`, words.file);
    this.keyType = INTEGER;
    if (key === undefined || key === RECORD_NUMBER) return;
    const element = 'cells' in stored ? undefined : stored.elements.find(({ name }) => name === key);
    const cursor = element && source.keyed(element.offset);
    if (!element || !cursor) throw RUN_ERRORS.changedSource(planned.source.name);
    this.#key = { element, cursor, bytes: Buffer.alloc(subItemBytes(element)) };
    this.keyType = valueTypeOf(element);
  }

  /** Points the slot at each record in turn, and calls `visit`. */
  scan(visit: () => void): void {
    this.meter.start();
    this.#deliver(this.#source.scan(), visit);
  }

  /** `value` as the key would hold it; undefined if no key can equal it. */
  keyValue(value: Value, type: ValueType): Value | undefined {
    if (isException(value) || typeof value === 'string' || !isNumeric(type)) return value;
    const [given, held] = [decimalsOf(type), decimalsOf(this.keyType)];
    const units = fixedPoint(value, given, held);
    return !isException(units) && fixedPoint(units as number, held, given) === value ? units : undefined;
  }

  /** Visits the records whose key has `value`, which comes from `keyValue`. */
  find(value: Value, visit: () => void): void {
    const key = this.#key;
    if (key === undefined) {
      if (typeof value === 'number') this.#readRecord(value, visit);
    } else if (isException(value)) {
      for (const number of this.#recordsWith(value, key.element)) this.#readRecord(number, visit);
    } else {
      // A store may answer one form of a number with the others too, so take from each answer only what was asked for.
      for (const form of storedForms(key.element, value)) {
        this.#seek(key.cursor, form, () => {
          const { bytes, offset } = this.#slot;
          if (compareBytes(bytes, offset + key.element.offset, form, 0, form.length) === 0) visit();
        });
      }
    }
  }

  /** The same for a string item that is as long as the key, without decoding it. */
  findText({ row, at, statusAt }: TextBytes, visit: () => void): void {
    if (this.#key === undefined || (statusAt !== undefined && row.bytes[row.offset + statusAt] !== 0)) return;
    const { cursor, bytes } = this.#key;
    for (let byte = 0; byte < bytes.length; byte++) bytes[byte] = row.bytes[row.offset + at + byte] ?? BLANK;
    this.#seek(cursor, bytes, visit);
  }

  #seek(cursor: KeyCursor, key: Uint8Array, visit: () => void): void {
    this.meter.start();
    cursor.seek(key);
    this.#deliver(cursor, visit);
  }

  #readRecord(number: number, visit: () => void): void {
    this.meter.start();
    this.#deliver(this.#source.record(number), visit);
  }

  /** No index leads to the keys that are junk or unset, so one scan finds them all, when first asked. */
  #recordsWith(exception: Value, element: Element): readonly number[] {
    if (this.keyType.kind === 'S') return [];
    if (this.#oddRecords === undefined) {
      const [odd, read, slot] = [new Map<Value, number[]>(), elementReader(element, this.#centuryRounding), this.#slot];
      this.scan(() => {
        const value = read(slot.bytes, slot.offset + element.offset);
        if (isException(value)) (odd.get(value) ?? odd.set(value, []).get(value))?.push(slot.recordNumber);
      });
      this.#oddRecords = odd;
    }
    return this.#oddRecords.get(exception) ?? [];
  }

  /** Starts with the meter running, and leaves it stopped. */
  #deliver(cursor: RecordCursor, visit: () => void): void {
    const slot = this.#slot;
    for (;;) {
      const count = this.#fetch(cursor);
      this.meter.records += count;
      this.meter.stop();
      for (let record = 0; record < count; record++) {
        slot.bytes = this.#blocks[record] as Uint8Array;
        slot.offset = this.#offsets[record] as number;
        slot.recordNumber = this.#numbers[record] as number;
        visit();
      }
      if (count < BATCH) return;
      this.meter.start();
    }
  }

  #fetch(cursor: RecordCursor): number {
    let count = 0;
    for (; count < BATCH && cursor.next(); count++) {
      this.#blocks[count] = cursor.bytes;
      this.#offsets[count] = cursor.offset;
      this.#numbers[count] = cursor.recordNumber;
    }
    return count;
  }
}
