import { type AreaId, table } from '../../store/index.ts';
import type { AccessMatrix, PasswordHash } from '../accounts/index.ts';
import type { FileName } from './names.ts';

export const MAX_RECORD_BYTES = 32_767;

/** A numbered record is at least a punched card wide, and ends with its sequence number. */
export const NUMBERED_RECORD_BYTES = 80;
export const SEQUENCE_COLUMNS = 8;

export interface KsamKey {
  readonly type: 'BYTE' | 'INTEGER' | 'REAL' | 'IEEEREAL' | 'NUMERIC' | 'PACKED' | '*PACKED';
  /** Its first byte in the record, counting from 1. */
  readonly location: number;
  readonly size: number;
  /** Absent, the key is unique. DUP keeps equal keys in order of arrival; RDUP promises no order. */
  readonly duplicates?: 'DUP' | 'RDUP';
}

interface KsamAttributes {
  /** The first is the primary key. */
  readonly keys: readonly KsamKey[];
  readonly firstRecord: number;
  /** New records fill the places of removed ones. */
  readonly reuse: boolean;
}

/** What BUILD and FILE can say about a file. */
export interface FileAttributes {
  /** The longest record, with its carriage control byte if it has one. */
  readonly recordBytes: number;
  /** Fixed, variable or undefined length. The last two are stored alike. */
  readonly format: 'F' | 'V' | 'U';
  readonly ascii: boolean;
  /** The first byte of each record is carriage control. */
  readonly cctl: boolean;
  /** A message file: reading a record takes it out. */
  readonly message?: boolean;
  /** A circular file: it keeps the last `limit` records. */
  readonly circular?: boolean;
  /** A KSAM file: its records are read in the order of a key. */
  readonly ksam?: KsamAttributes;
  /** Negative for a privileged file. */
  readonly code: number;
  /** The most records it may hold. Absent, it grows as far as the disc limits allow. */
  readonly limit?: number;
  /** Records to a block and the most extents, as they were given. Listings show them; storage has its own blocks. */
  readonly blocking?: number;
  readonly extents?: number;
  /** A digest of the record layout, if the program that made the file knew one. It stays with copies of the file. */
  readonly layout?: string;
}

export interface FileLabel extends FileName, FileAttributes {
  readonly area: AreaId;
  /** The number of records. */
  readonly eof: number;
  /** How many records a message or circular file has dropped that still lie in its blocks, before the first. */
  readonly dropped?: number;
  /** The number of blocks that hold them. A KSAM file keeps its own account. */
  readonly blocks: number;
  /** `USER.ACCOUNT` */
  readonly creator: string;
  /** Milliseconds since 1970, by the host's clock. */
  readonly created: number;
  readonly modified: number;
  readonly lockword?: PasswordHash;
  /** Absent means `(R,A,W,L,X:ANY)`. */
  readonly access?: AccessMatrix;
  readonly released?: boolean;
  /** For a program file, the registered program that it runs. */
  readonly program?: string;
}

/** Permanent files, keyed by `FILE.GROUP.ACCOUNT`. */
export const LABELS = table<FileLabel>('labels');

/** MPE's defaults: `REC=128,1,F,BINARY`. */
export const DEFAULT_ATTRIBUTES: FileAttributes = { recordBytes: 256, format: 'F', ascii: false, cctl: false, code: 0 };

/** A label without the file's name, contents and history: what a copy of it would have. */
export function attributesOf(label: FileLabel): FileAttributes {
  const { recordBytes, format, ascii, cctl, message, circular, ksam, code, limit, blocking, extents, layout } = label;
  return { recordBytes, format, ascii, cctl, message, circular, ksam, code, limit, blocking, extents, layout };
}

/** Fixed-length text records as wide as the longest of these lines needs, and no narrower than EDITOR's. */
export function textAttributes(lines: readonly string[]): FileAttributes {
  const longest = lines.reduce((width, line) => Math.max(width, line.length), 72);
  return { ...DEFAULT_ATTRIBUTES, ascii: true, recordBytes: Math.min(longest, MAX_RECORD_BYTES) };
}

/** File codes by the mnemonic that listings show. Unverified: the file codes from 901 to 906 are ours. */
export const FILE_CODES = {
  RSPEC: 901,
  RSPCF: 902,
  REXNM: 903,
  RDIC: 904,
  RCONF: 905,
  ROUTI: 906,
  PROG: 1029,
  NMPRG: 1030,
  NMXL: 1032,
  INSP: 1515,
  OUTSP: 1516,
} as const;
