// The spooler: the output queue, from which files go to their devices.

import { EventEmitter } from 'node:events';
import { type Change, COUNTERS, table } from '../../store/index.ts';
import { accountOwner, type Identity } from '../accounts/index.ts';
import { FILE_CODES, type FileLabel, fullName, LABELS, MAX_RECORD_BYTES, SPOOL_ACCOUNT } from '../files/index.ts';
import { type Host, hostPart } from '../host/index.ts';
import type { DeviceSpooler, SpoolDevice, SpoolEdit } from './device.ts';
import { findDevice } from './devices.ts';
import { spoolErrors } from './messages.ts';
import { renderText } from './pages.ts';
import { type PrintSettings, SPOOL_FILES, type SpoolFile, spoolAccount, spoolState } from './spool-file.ts';
import { isInTrayOf, printouts } from './tray.ts';

const DEFAULT_OUTFENCE = 7;
const MAX_QUEUED_PER_ACCOUNT = 1000;

/** The printer's own fence beats the global one. */
interface Fences {
  readonly global: number;
  readonly printer?: number;
}

const FENCES = table<Fences>('outfence');

/** The job or session that a spool file comes from. */
export interface SpoolSource {
  readonly id: string;
  readonly name?: string;
  readonly identity: Pick<Identity, 'user' | 'account'>;
}

interface SpoolerEvents {
  /** The queue or the tray is not as it was. */
  change: [];
  /** `by` is the job or session that closed or released it. */
  printed: [file: SpoolFile, by: string];
}

/** A file that is ready and above the fence goes to its device at once. */
export class Spooler extends EventEmitter<SpoolerEvents> implements DeviceSpooler {
  readonly host: Host;
  readonly #kept = new Set<SpoolFile>();

  constructor(host: Host) {
    super();
    this.host = host;
    this.setMaxListeners(0);
  }

  get fences(): Fences {
    return this.host.disc.row(FENCES, 'all') ?? { global: DEFAULT_OUTFENCE };
  }

  /** The fence in force. */
  get outfence(): number {
    return this.fences.printer ?? this.fences.global;
  }

  find(number: number): SpoolFile | undefined {
    return this.host.disc.row(SPOOL_FILES, String(number));
  }

  /** The spool file that a label in OUT.HPSPOOL stands for. */
  holding({ file, area }: FileLabel): SpoolFile | undefined {
    const found = this.find(Number(file.slice(1)));
    return found?.label.area === area ? found : undefined;
  }

  /** Everybody's files that LISTSPF may show, oldest first. */
  queue(): SpoolFile[] {
    return this.#all()
      .filter(spoolState)
      .sort((a, b) => a.number - b.number);
  }

  /** What has printed and `who` may read, in the order of printing. */
  tray(who: Identity): SpoolFile[] {
    return printouts(this.host).filter((file) => isInTrayOf(this.host, who, file));
  }

  /** One printout, if it is in the tray of `who`. */
  printout(who: Identity, number: number): SpoolFile | undefined {
    const file = this.find(number);
    return file && isInTrayOf(this.host, who, file) ? file : undefined;
  }

  /** Keeps a printout from being pushed out of the tray, until the returned function is called. */
  keep(file: SpoolFile): () => void {
    this.#kept.add(file);
    return () => this.#kept.delete(file);
  }

  isKept({ number }: SpoolFile): boolean {
    return [...this.#kept].some((file) => file.number === number);
  }

  /** A printout as text, a page at a time. The caller answers for the right to read it. */
  text(file: SpoolFile, copies = 1): AsyncIterable<string> {
    return renderText(this.host.disc, file, copies);
  }

  /** Throws if the account may queue no more. */
  checkQueueLimit(account: string): void {
    const queued = this.#all().filter((file) => spoolState(file) && spoolAccount(file) === account);
    if (queued.length >= MAX_QUEUED_PER_ACCOUNT) throw spoolErrors.tooMany(account, MAX_QUEUED_PER_ACCOUNT);
  }

  /** Makes a spool file in the state CREATE. */
  async create(
    source: SpoolSource,
    designator: string,
    settings: PrintSettings & Pick<SpoolFile, 'overflowed'>,
  ): Promise<SpoolFile> {
    const change = this.host.disc.begin();
    const number = (change.row(COUNTERS, 'spool') ?? 0) + 1;
    change.put(COUNTERS, 'spool', number);
    const area = change.newArea(accountOwner(settings.overflowed ? SPOOL_ACCOUNT : source.identity.account));
    const label = spoolLabel(this.host, area, { file: `O${number}`, group: 'OUT' }, source.identity);
    const origin = { number, jobId: source.id, jobName: source.name, designator };
    const file: SpoolFile = { ...settings, ...origin, label, pages: 0, marks: [], phase: 'open' };
    await this.commit(change, source.id, () => [file]);
    return file;
  }

  setFences(by: string, fences: Fences): Promise<void> {
    const change = this.host.disc.begin();
    change.put(FENCES, 'all', fences);
    return this.commit(change, by, () => this.#all().filter(({ phase }) => phase === 'queued'));
  }

  edit(by: string, edit: SpoolEdit): Promise<void> {
    return this.commit(this.host.disc.begin(), by, edit);
  }

  /** Commits the change with these edits, and hands whatever they make ready to its device. */
  async commit(change: Change, by: string, edit: SpoolEdit): Promise<void> {
    const taken = new Map<SpoolDevice, SpoolFile[]>();
    await change.commit(() => {
      for (const file of edit((number) => this.#existing(number))) {
        const device = this.#deviceFor(change, file);
        const stored = device?.take(file, change, this.host) ?? file;
        if (device) taken.set(device, [...(taken.get(device) ?? []), stored]);
        this.#store(change, stored);
      }
    });
    const printed = [...taken.values()].flat().filter(({ phase }) => phase === 'printed');
    printed.sort((a, b) => b.priority - a.priority || a.number - b.number);
    for (const file of printed) this.emit('printed', file, by);
    for (const [device, files] of taken) await device.deliver(files, this);
    this.emit('change');
  }

  /** Removes an unfinished file. If that cannot be done now, the next start does it. */
  drop(number: number): void {
    this.edit('', (current) => [{ ...current(number), phase: 'queued', doomed: true }]).catch(() => {});
  }

  /** Deletes the spool files and printouts of these users. */
  purge(change: Change, isPurged: (owner: string) => boolean): void {
    for (const file of this.#all().filter(({ label }) => isPurged(label.creator))) {
      this.#store(change, { ...file, doomed: true, printedAt: undefined });
    }
    change.onApplied(() => queueMicrotask(() => this.emit('change')));
  }

  /** The files that were being written when the host stopped. */
  unfinished(): SpoolFile[] {
    return this.#all().filter(({ phase }) => phase === 'open');
  }

  #all(): SpoolFile[] {
    return [...this.host.disc.rows(SPOOL_FILES).values()];
  }

  #existing(number: number): SpoolFile {
    const file = this.find(number);
    if (!file) throw spoolErrors.noFile(`#O${number}`);
    return file;
  }

  /** The device that is to have the file, if it is ready. */
  #deviceFor(change: Change, file: SpoolFile): SpoolDevice | undefined {
    const fences = change.row(FENCES, 'all') ?? this.fences;
    if (file.phase !== 'queued' || isSpent(file)) return undefined;
    const isReady = file.overflowed || (!file.deferred && file.priority > (fences.printer ?? fences.global));
    return isReady ? findDevice(file.device) : undefined;
  }

  #store(change: Change, file: SpoolFile): void {
    const { label, number } = file;
    const queued = spoolState(file) !== undefined && !isSpent(file);
    if (queued && !file.private) change.put(LABELS, fullName(label), label);
    else change.remove(LABELS, fullName(label));
    if (queued) {
      change.put(SPOOL_FILES, String(number), file);
    } else if (file.printedAt === undefined) {
      change.remove(SPOOL_FILES, String(number));
      change.dropArea(label.area);
    } else {
      change.put(SPOOL_FILES, String(number), { ...file, save: false, doomed: false });
      change.alterArea(label.area, { owner: accountOwner(SPOOL_ACCOUNT) });
    }
  }
}

/** A closed file that is deleted, or has nothing in it, has no place in the queue. */
const isSpent = ({ phase, doomed, pages }: SpoolFile): boolean => phase !== 'open' && (doomed === true || pages === 0);

/** The label of an empty file of the spooler's, which belongs to this user. */
export function spoolLabel(
  { clock }: Host,
  area: number,
  name: { file: string; group: 'IN' | 'OUT' },
  { user, account }: SpoolSource['identity'],
): FileLabel {
  const now = clock.now().getTime();
  const cctl = name.group === 'OUT';
  const code = cctl ? FILE_CODES.OUTSP : FILE_CODES.INSP;
  const attributes = { recordBytes: MAX_RECORD_BYTES, format: 'V', ascii: true, cctl, code } as const;
  const history = { creator: `${user}.${account}`, created: now, modified: now };
  return { ...name, account: SPOOL_ACCOUNT, ...attributes, ...history, area, eof: 0, blocks: 0 };
}

export const spooler = hostPart((host) => new Spooler(host));
