import { setImmediate as nextTurn } from 'node:timers/promises';
import { HostError } from '../../base/index.ts';
import type { Change } from '../../store/index.ts';
import type {
  DiscFile,
  Domain,
  FileAttributes,
  FileReference,
  FileSystem,
  FileWriter,
  Output,
} from '../files/index.ts';
import { fileErrors, fullName, hashLockword } from '../files/index.ts';
import type { Reservation } from '../host/index.ts';
import { checkKsamAttributes } from '../ksam/index.ts';
import { readRecords } from './disc-input.ts';
import { writerFor } from './organisation.ts';

const MAX_DROPPED_FRACTION = 0.25;
const RECORDS_PER_TURN = 4096;

export interface WriteOptions {
  /** For a new or replaced file. */
  readonly attributes: FileAttributes;
  /**
   * What happens to a file that is already there. `replace` gives it the new attributes and `overwrite` leaves it
   * its own; both keep its creator, security and lockword. Replacing one that has no lockword gives it the name's.
   * A file of a known layout takes that of the records that overwrite it, and refuses to append those of another.
   */
  readonly existing: 'refuse' | 'replace' | 'overwrite' | 'append';
  /** Fail rather than make a new file. */
  readonly mustExist?: boolean;
  /** Absent, an existing file is sought in both domains and a new one is permanent. */
  readonly domain?: Domain;
  /** Joins this output's change. Close only that one: it keeps both files, or neither. */
  readonly alongside?: DiscOutput;
}

/** Writes a disc file all or nothing. */
export class DiscOutput implements Output {
  readonly attributes: FileAttributes;
  /** For a KSAM file it is a KsamWriter, which also updates and removes. */
  readonly writer: FileWriter;
  readonly #files: FileSystem;
  readonly #change: Change;
  readonly #domain: Domain;
  readonly #old: DiscFile | undefined;
  readonly #unlock: () => void;
  /** The outputs that were opened alongside this one. */
  readonly #joined: DiscOutput[] = [];
  readonly #memory: Reservation | undefined;

  static async open(files: FileSystem, reference: FileReference, options: WriteOptions): Promise<DiscOutput> {
    const { existing, domain, attributes, alongside } = options;
    if (existing !== 'refuse' && (options.mustExist || files.find(reference, domain))) {
      const added = existing === 'replace' ? await hashLockword(reference) : undefined;
      const old = await files.open(reference, existing === 'append' ? 'A' : 'W', { domain });
      return DiscOutput.over(files, old, options, added);
    }
    const home = domain ?? 'permanent';
    files.checkNew(reference, home);
    checkKsamAttributes(attributes);
    const lockword = await hashLockword(reference);
    const change = alongside ? alongside.#change : files.host.disc.begin();
    const label = { ...files.draft(change, reference, attributes, home), lockword };
    return new DiscOutput(files, change, { label, domain: home }).#join(alongside);
  }

  /** Writes to a file that has already been opened for it, so that its lockword is not asked for again. */
  static over(
    files: FileSystem,
    old: DiscFile,
    { existing, attributes, alongside }: WriteOptions,
    newLockword?: string,
  ): DiscOutput {
    if (old.label.program && existing !== 'replace') throw fileErrors.notWritable(fullName(old.label));
    if (existing === 'replace') checkKsamAttributes(attributes);
    const layoutDiffers = old.label.layout && attributes.layout && attributes.layout !== old.label.layout;
    if (layoutDiffers && existing === 'append') throw fileErrors.otherLayout(fullName(old.label));
    const unlock = files.lock(old);
    const change = alongside ? alongside.#change : files.host.disc.begin();
    let { label } = old;
    if (existing !== 'append') {
      const { creator, created, lockword = newLockword, access, released } = label;
      const kept = layoutDiffers ? { ...label, layout: attributes.layout } : label;
      const empty = files.draft(change, label, existing === 'replace' ? attributes : kept, old.domain);
      label = { ...empty, creator, created, lockword, access, released };
    }
    return new DiscOutput(files, change, { label, domain: old.domain }, old, unlock).#join(alongside);
  }

  private constructor(files: FileSystem, change: Change, file: DiscFile, old?: DiscFile, unlock = (): void => {}) {
    this.writer = writerFor(change, file.label);
    this.attributes = file.label;
    this.#files = files;
    this.#change = change;
    this.#domain = file.domain;
    this.#old = old;
    this.#unlock = unlock;
    this.#memory = files.memory?.reserve();
  }

  put(bytes: Uint8Array, start?: number, end?: number): void {
    this.writer.put(bytes, start, end);
  }

  putLine(text: string): void {
    this.writer.putLine(text);
  }

  drain(): Promise<void> {
    // It is never refused, so that an account with no memory left can still keep its work.
    this.#memory?.force(this.#change.dirtyBytes);
    return this.writer.drain();
  }

  async close(): Promise<void> {
    await this.keep();
  }

  /** Closes the file, and returns it as it now stands. */
  async keep(): Promise<DiscFile> {
    try {
      const file = this.#finish();
      const joined = this.#joined.map((output) => ({ output, file: output.#finish() }));
      await this.#change.commit(() => {
        this.#enter(file);
        for (const { output, file } of joined) output.#enter(file);
      });
      return file.label.circular ? await reclaimSpace(this.#files, file) : file;
    } finally {
      this.abandon();
    }
  }

  abandon(): void {
    this.#change.abandon();
    this.#memory?.release();
    this.#unlock();
    for (const output of this.#joined) output.abandon();
  }

  #join(leader: DiscOutput | undefined): this {
    if (leader) leader.#joined.push(this);
    return this;
  }

  #finish(): DiscFile {
    return { label: this.writer.finish(this.#files.host.clock.now()), domain: this.#domain };
  }

  #enter(file: DiscFile): void {
    if (this.#old) this.#files.replace(this.#change, this.#old, file.label);
    else this.#files.add(this.#change, file);
  }
}

/**
 * Rewrites a message or circular file once enough of its space holds dropped records. Waiting until then keeps the
 * cost of dropping a record constant, however long the file is.
 */
export async function reclaimSpace(files: FileSystem, file: DiscFile): Promise<DiscFile> {
  const { dropped = 0, eof } = file.label;
  if (dropped <= eof * MAX_DROPPED_FRACTION) return file;
  let output: DiscOutput | undefined;
  try {
    output = DiscOutput.over(files, file, { attributes: file.label, existing: 'overwrite' });
    let count = 0;
    for (const record of readRecords(files, file.label)) {
      output.put(record);
      await output.drain();
      if (++count % RECORDS_PER_TURN === 0) await nextTurn();
    }
    return await output.keep();
  } catch (error) {
    // The file is right as it stands. If the disc is full or another user has the file, the next drop tries again.
    if (error instanceof HostError) return file;
    throw error;
  } finally {
    output?.abandon();
  }
}

/** Makes an empty file of any kind, as BUILD does. */
export async function buildFile(
  files: FileSystem,
  reference: FileReference,
  attributes: FileAttributes,
  domain?: Domain,
): Promise<DiscFile> {
  checkKsamAttributes(attributes);
  return files.create(reference, attributes, domain);
}

/** Writes these lines and closes the output; if any of that fails, abandons it. */
export async function writeLines(output: Output, lines: Iterable<string> | AsyncIterable<string>): Promise<void> {
  try {
    for await (const line of lines) {
      output.putLine(line);
      await output.drain();
    }
    await output.close();
  } finally {
    output.abandon();
  }
}
