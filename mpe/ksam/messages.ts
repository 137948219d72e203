import { fserr, HostError } from '../../base/index.ts';
import { decodeRoman8 } from '../../emulator/index.ts';
import { isValidType, textReader } from '../../records/index.ts';
import type { KsamKey } from '../files/index.ts';
import { KEY_TYPES } from './key-types.ts';

const keyName = ({ type, location }: KsamKey): string => `${type} key at byte ${location}`;

export function shownValue({ type, location, size }: KsamKey, record: Uint8Array): string {
  const bytes = record.subarray(location - 1, location - 1 + size);
  const hex = `$${Buffer.from(bytes).toString('hex').toUpperCase()}`;
  if (type === 'BYTE') return bytes.some((byte) => byte % 0x80 < 0x20) ? hex : `"${decodeRoman8(bytes).trimEnd()}"`;
  const itemType = { letter: KEY_TYPES[type].letter, bytes: size };
  return isValidType(itemType) ? (textReader(itemType)(bytes, 0) ?? hex) : hex;
}

/** A second record with the same value in a unique key. Unverified: FSERR 171's wording is not checked against a manual. */
export class DuplicateKey extends HostError {
  readonly key: KsamKey;

  constructor(name: string, key: KsamKey, record: Uint8Array) {
    const { text, detail } = fserr(171, 'DUPLICATE KEY VALUE');
    const cause = new HostError(`${name} already has ${shownValue(key, record)} in its unique ${keyName(key)}.`);
    super(text, { ...detail, cause });
    this.key = key;
  }
}

export const ksamErrors = {
  notKsam: (name: string) => new HostError(`${name} is not a KSAM file.`),
  notPlain: () => new HostError('A KSAM file has fixed-length records, without CCTL or MSG.'),
  needsKsam: (word: string) => new HostError(`${word} is for a KSAM file: add ;KSAMXL.`),
  keyCount: (most: number) => new HostError(`A KSAM file has 1 to ${most} keys, as in ;KEY=(B,1,8;N,9,6,DUP).`),
  keyForm: () => new HostError('A key is type,location,size[,DUP|RDUP], as in ;KEY=(B,1,8;N,9,6,DUP).'),
  keySize: (key: KsamKey, sizes: string) =>
    new HostError(`The ${keyName(key)} has ${key.size} bytes, but its type takes ${sizes}.`),
  keyOutside: (key: KsamKey, recordBytes: number) =>
    new HostError(`The ${keyName(key)} has ${key.size} bytes, and so ends beyond the record of ${recordBytes}.`),
  sameLocation: ({ location }: KsamKey) => new HostError(`Two keys start at byte ${location}.`),
  noKey: (name: string, location: number, locations: readonly number[]) =>
    new HostError(`No key of ${name} starts at byte ${location}. Its keys start at ${locations.join(', ')}.`),
  valueTooLong: (key: KsamKey) =>
    new HostError(`The value is longer than the ${key.size} bytes of the ${keyName(key)}.`),
  notGeneric: (key: KsamKey) => new HostError(`The ${keyName(key)} can be sought only by a whole value.`),
  noRecord: (name: string, number: number) => new HostError(`${name} has no record ${number}.`),
  beyondRecord: (column: number, bytes: number) =>
    new HostError(`From column ${column}, the value would end beyond the record of ${bytes} bytes.`),
  damaged: (faults: readonly string[]) => new HostError(faults.join('\n')),
  otherRecords: (name: string, own: number, given: number) =>
    new HostError(`The KSAM file ${name} has records of ${own} bytes, not ${given}. Purge it to make another kind.`),
};

export const ksamutilTexts = {
  interrupted: '< CONTROL Y >',
  found: (count: number) => `${count} RECORD${count === 1 ? '' : 'S'} FOUND`,
  sound: (name: string, records: number) => `${name} is sound. Records: ${records}.`,
  help: [
    'FIND file[;KEY=location][;EQ=value|;GT=value|;GE=value][;COUNT=most]',
    '    Shows records and their numbers in the order of a key, or with KEY=0 as',
    '    they were written. Text shorter than its key is matched with its start.',
    'UPDATE file,record;AT=column;VALUE=value',
    '    Writes over part of a record. Where a numeric key starts, give a number.',
    'REMOVE file,record    Removes one record.',
    'ERASE file            Removes them all.',
    'VERIFY file           Checks every key against the records.',
    'EXIT ends KSAMUTIL, and :command gives a command to MPE.',
  ],
};

export const ksamFaults = {
  damagedBlock: 'a block is damaged or missing',
  count: (noted: number, found: number) => `it should have ${noted} records, but has ${found}`,
  freeList: (length: number, expected: number) => `the list of free slots reaches ${length} of ${expected}`,
  node: (key: KsamKey, node: number) => `node ${node} of the ${keyName(key)} is out of order`,
  entry: (key: KsamKey, record: number) => `the ${keyName(key)} has an entry that record ${record} does not match`,
  duplicate: (key: KsamKey, record: number) => `record ${record} repeats a value of the unique ${keyName(key)}`,
  entries: (key: KsamKey, entries: number, records: number) =>
    `the ${keyName(key)} has ${entries} entries for ${records} records`,
};
