import { HostError } from '../../base/index.ts';

/** One of IMAGE's conditions, with a sentence of ours that says where and why. */
export class ImageError extends HostError {
  readonly condition: number;
  /** The item at fault, if there is one. */
  readonly item: string | undefined;

  constructor(condition: number, title: string, explanation: string, item?: string) {
    super(`${title}: ${explanation} (IMAGE condition ${condition})`);
    this.condition = condition;
    this.item = item;
  }
}

const LOCK_TITLES: Readonly<Record<number, string>> = {
  20: 'Database locked or contains locks',
  22: 'Data set locked by another process',
  23: 'Entries locked within set',
  24: 'Item conflicts with current locks',
  25: 'Entries already locked',
};

const PASSWORD_HINT = "Give a password that may, or ; if you are the database's creator.";

/** Unverified: IMAGE's conditions 44, -32, -92, -135, -223 and -230, and -21 from DBOPEN, are not checked against a manual. */
export const imageErrors = {
  noDatabase: (name: string) => new ImageError(-1, 'FOPEN failure', `there is no database ${name}.`),
  notDatabase: (name: string) => new ImageError(-1, 'FOPEN failure', `${name} is not the root file of a database.`),
  readOnlyFiles: (name: string, mode: number) =>
    new ImageError(-1, 'FOPEN failure', `mode ${mode} needs write access to the files of ${name}. Mode 5 reads.`),
  disabled: (name: string) => new HostError(`${name} is disabled for access. DBUTIL's ENABLE opens it again.`),
  notCreated: (name: string) =>
    new ImageError(-92, 'Database not created', `${name} has only a root file. Run DBUTIL and CREATE it.`),
  nothingReadable: (name: string, userClass: number) =>
    new ImageError(-21, 'Bad password', `user class ${userClass} may read nothing in ${name}. ${PASSWORD_HINT}`),
  modeUnobtainable: (name: string, mode: number, holder: string, held: number) =>
    new ImageError(
      -32,
      'Unobtainable access mode',
      `${holder} has ${name} open in mode ${held}, which bars mode ${mode}.`,
    ),
  closed: (name: string) => new ImageError(-11, 'Bad database reference', `${name} has been closed.`),
  badMode: (intrinsic: string, mode: number) =>
    new ImageError(-31, 'Bad mode', `${intrinsic} has no mode ${mode} here.`),
  wrongMode: (intrinsic: string, mode: number, needed: string) =>
    new ImageError(
      -14,
      'Illegal intrinsic in current access mode',
      `${intrinsic} needs mode ${needed}, and the database is open in mode ${mode}.`,
    ),
  noSet: (name: string, set: string, known: readonly string[]) =>
    new ImageError(
      -21,
      'Bad data set reference',
      `${name} has no set ${set} that you may read, only ${known.join(', ')}.`,
    ),
  notDetail: (set: string) => new ImageError(-21, 'Bad data set reference', `${set} is not a detail.`),
  notWritable: (set: string, userClass: number) =>
    new ImageError(
      -23,
      'Data set not writable',
      `user class ${userClass} may not add to or delete from ${set}. ${PASSWORD_HINT}`,
    ),
  automatic: (set: string) =>
    new ImageError(
      -24,
      'Operation not allowed on automatic master data set',
      `the entries of ${set} come and go with its details.`,
    ),
  badLength: (name: string, bytes: number, given: number) =>
    new ImageError(-51, 'Bad list length', `${name} takes ${bytes} bytes, not ${given}.`),
  noItem: (set: string, item: string) =>
    new ImageError(-52, 'Bad list or bad item', `${set} has no item ${item} that you may read.`, item),
  notSearchItem: (set: string, item: string) =>
    new ImageError(-52, 'Bad list or bad item', `${item} is not a search item of ${set}.`, item),
  compoundLock: (item: string) =>
    new ImageError(-52, 'Bad list or bad item', `${item} is compound, so entries cannot be locked by it.`, item),
  missingKey: (set: string, item: string) =>
    new ImageError(-53, 'Missing search or sort item', `an entry of ${set} needs ${item}.`, item),

  setFull: (set: string, capacity: number) =>
    new ImageError(16, 'Data set full', `${set} has a capacity of ${capacity} entries.`),
  noCurrentEntry: (set: string) => new ImageError(17, 'No entry', `${set} has no current entry.`),
  criticalItem: (set: string, item: string) =>
    new ImageError(
      41,
      'Critical item',
      `${item} is a key, search or sort item of ${set}, and cannot be changed.`,
      item,
    ),
  ciupdateDisallowed: (name: string) => new HostError(`CIUPDATE is disallowed in ${name}.`),
  readOnlyItem: (item: string, userClass: number) =>
    new ImageError(42, 'Read only item', `user class ${userClass} may not change ${item}. ${PASSWORD_HINT}`, item),
  duplicateKey: (set: string, item: string, value: string) =>
    new ImageError(43, 'Duplicate key item value', `${set} already has ${item} "${value}".`, item),
  hasDetails: (set: string, value: string) =>
    new ImageError(44, 'Master entry has details', `"${value}" in ${set} still heads a chain.`),
  noChainHead: (path: number, master: string, item: string, value: string) =>
    new ImageError(
      100 + path,
      `No chain head (master entry) for path ${path}`,
      `${master} has no entry for ${item} "${value}".`,
      item,
    ),
  masterFull: (path: number, master: string, capacity: number) =>
    new ImageError(
      300 + path,
      `Full automatic master for path ${path}`,
      `${master} has a capacity of ${capacity} entries.`,
    ),

  notLocked: (set: string) => new ImageError(-12, 'No lock covers the data entry', `in mode 1, lock ${set} first.`),
  locked: (condition: number, holder: string) =>
    new ImageError(condition, LOCK_TITLES[condition] as string, `${holder} holds the lock.`),
  deadlock: () => new ImageError(26, 'Lock not performed since deadlock would occur', 'the wait might never end.'),
  secondLock: () => new ImageError(-135, 'Second lock', 'locking again before DBUNLOCK needs MR capability.'),
  nestedTransaction: () =>
    new ImageError(-221, 'Cannot begin transaction when a dynamic transaction is active', 'end or undo it first.'),
  onlyUndo: () =>
    new ImageError(
      -222,
      'Only DBXUNDO allowed when a dynamic transaction encounters an error',
      'an earlier call failed.',
    ),
  noTransaction: () => new ImageError(-223, 'No transaction', 'DBXBEGIN must come first.'),
  unlockInTransaction: () => new ImageError(-230, 'Transaction is active', 'DBUNLOCK comes after DBXEND or DBXUNDO.'),
};

/** What the integrity check can find. */
export const imageFaults = {
  damagedRoot: 'the root file is damaged.',
  missingFiles: (count: number) => `${count} of its data set files are missing.`,
  count: (noted: number, found: number) => `it is said to hold ${noted} entries, but holds ${found}.`,
  capacity: (capacity: number) => `its current capacity of ${capacity} is impossible.`,
  block: (record: number) => `the block of record ${record} is wrong about how full it is.`,
  idleAutomatic: (record: number) => `record ${record} heads no chain.`,
  synonym: (primary: number) => `the chain of synonyms from record ${primary} is broken.`,
  unsorted: (item: string, record: number) => `record ${record} is out of order on its ${item} chain.`,
  unreachable: (count: number) => `${count} entries cannot be found by their keys.`,
  freeList: (length: number, expected: number) => `its list of ${expected} free records is broken after ${length}.`,
  chain: (item: string, master: string, owner: number, record: number) =>
    `the ${item} chain from record ${owner} of ${master} is broken at record ${record}.`,
  unchained: (item: string, count: number) => `${count} entries are on no ${item} chain.`,
};
