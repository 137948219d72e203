import type { AreaId, Change, HeldArea } from '../../store/index.ts';
import type { AccessMode, Identity, StandIns } from '../accounts/index.ts';
import { ACCOUNTS, accountOwner, accountTotal, GROUPS, hashPassword, passwordMatches } from '../accounts/index.ts';
import type { Host, LogonMemory } from '../host/index.ts';
import { manages, mayAccess, maySave, SPOOL_ACCOUNT, userName } from './access.ts';
import { Equations } from './equations.ts';
import { type FileAttributes, type FileLabel, LABELS } from './label.ts';
import { fileLocks, type LockHolder } from './locks.ts';
import { fileErrors } from './messages.ts';
import { type FileName, type FileReference, fullName, parseFileName, parseFileSet } from './names.ts';

const MAX_TEMPORARY_FILES = 1000;
/** Every label is kept in memory, and an empty file takes no sectors. */
const MAX_FILES_IN_ACCOUNT = 20_000;
export const OLDPASS = '$OLDPASS';

const ACTIONS: Record<AccessMode, string> = {
  R: 'read',
  A: 'append to',
  W: 'change',
  L: 'lock',
  X: 'execute',
  S: 'save a file as',
};

export type Domain = 'permanent' | 'temporary';

/** A label, and the domain it lives in. */
export interface DiscFile {
  readonly label: FileLabel;
  readonly domain: Domain;
}

export interface OpenOptions {
  /** Absent, a temporary file is found before a permanent one. */
  readonly domain?: Domain;
  /** Only IMAGE may open the files of a database. */
  readonly privileged?: boolean;
  /** To change its security: the creator and managers pass, whatever the matrix says, and nobody else. */
  readonly asCreator?: boolean;
}

/** On whose behalf files are opened. */
export interface FileUser {
  readonly memory?: LogonMemory;
  readonly identity: Identity;
  /** `#S4`, if it is a job or session. */
  readonly id?: string;
  readonly signal?: AbortSignal;
  readonly standIns?: StandIns;
  /** Asks for a lockword that was left out; undefined if nobody can be asked. */
  askLockword?(fileName: string): Promise<string | undefined>;
  preemptFor?(who: Identity): boolean;
}

/**
 * The files as one user sees them: the permanent domain, and that user's own temporary files and equations.
 * `open` and `checkNew` are the checks that guard every way to a file.
 */
export class FileSystem implements LockHolder {
  readonly host: Host;
  readonly equations = new Equations();
  readonly #user: FileUser;
  readonly #temporary = new Map<string, FileLabel>();

  constructor(host: Host, user: FileUser) {
    this.host = host;
    this.#user = user;
  }

  get identity(): Identity {
    return this.#user.identity;
  }

  get holderName(): string {
    return this.#user.id ? `${userName(this.identity)} (${this.#user.id})` : userName(this.identity);
  }

  preemptFor(who: Identity): boolean {
    return this.#user.preemptFor?.(who) ?? false;
  }

  /** Completes a typed name from the logon. Equations are `equations.resolve`'s business. */
  name(text: string): FileReference {
    if (text.trim().toUpperCase() === OLDPASS) return { file: OLDPASS, group: 'PUB', account: this.identity.account };
    if (/^\s*[$*]/.test(text)) throw fileErrors.notOnDisc(text.trim().replace(/\/.*/, ''));
    const reference = parseFileName(text, this.identity);
    const lockwordHash = this.#user.standIns?.[reference.lockword ?? ''];
    return lockwordHash ? { ...reference, lockwordHash } : reference;
  }

  /** Looks at a label, as anyone may with LISTF. It grants no access. */
  find(name: FileName, domain?: Domain): DiscFile | undefined {
    const key = fullName(name);
    const temporary = domain === 'permanent' ? undefined : this.#temporary.get(key);
    if (temporary) return { label: temporary, domain: 'temporary' };
    const permanent = domain === 'temporary' ? undefined : this.host.disc.row(LABELS, key);
    return permanent && { label: permanent, domain: 'permanent' };
  }

  /** Gives a quick test that `find` would still give the same label for each of these names. */
  watch(names: readonly FileName[]): () => boolean {
    const permanent = this.host.disc.rows(LABELS);
    const labelOf = (key: string): FileLabel | undefined => this.#temporary.get(key) ?? permanent.get(key);
    const keys = names.map(fullName);
    const seen = keys.map(labelOf);
    return () => keys.every((key, index) => labelOf(key) === seen[index]);
  }

  /** Like `find`, but throws the file system's error if there is none. */
  existing(name: FileName, domain?: Domain): DiscFile {
    const file = this.find(name, domain);
    if (file) return file;
    if (domain === 'temporary' || name.file === OLDPASS) throw fileErrors.noTemporary(fullName(name));
    this.#checkGroup(name);
    throw fileErrors.noPermanent(fullName(name));
  }

  /** The labels in a file set, in order of account, group and name. */
  list(fileSet: string, domain: Domain = 'permanent'): FileLabel[] {
    const labels = domain === 'temporary' ? this.#temporary : this.host.disc.rows(LABELS);
    const order = ({ account, group, file }: FileLabel): string => `${account} ${group} ${file}`;
    return [...labels.values()]
      .filter(parseFileSet(fileSet, this.identity))
      .sort((a, b) => (order(a) < order(b) ? -1 : 1));
  }

  /** Whether the access matrix allows it. The file may have a lockword besides. */
  may({ label, domain }: DiscFile, mode: AccessMode): boolean {
    return domain === 'temporary' || mayAccess(this.host.disc, this.identity, label, mode);
  }

  /** Finds a file and checks the matrix and the lockword, or throws the file system's error. */
  async open(reference: FileReference, mode: AccessMode, options: OpenOptions = {}): Promise<DiscFile> {
    const name = fullName(reference);
    const file = this.existing(reference, options.domain);
    if (options.asCreator && reference.account !== SPOOL_ACCOUNT) this.checkCreator(file);
    else if (!this.may(file, mode)) throw fileErrors.security(ACTIONS[mode], name);
    if (file.label.code < 0 && !options.privileged) throw fileErrors.privileged(name);
    if (file.domain === 'permanent') fileLocks(this.host).checkReadable(file.label, this);
    const { lockword: hash } = file.label;
    if (!hash || hash === reference.lockwordHash) return file;

    const lockword = reference.lockword ?? (await this.#user.askLockword?.(name));
    if (!lockword || !(await this.guess(() => passwordMatches(lockword, hash)))) throw fileErrors.lockword(name);
    // The file may have changed, or been swapped for another, while we waited.
    const current = this.existing(reference, file.domain);
    if (current.label.lockword !== hash) throw fileErrors.lockword(name);
    return current;
  }

  /** The blocks of a file that was opened. They stay readable until they are released, even if it is purged. */
  hold(area: AreaId): HeldArea {
    return this.host.disc.hold(area);
  }

  /** One block of a file that was opened, as it stands now. */
  block(area: AreaId, number: number): Buffer | undefined {
    return this.host.disc.block(area, number);
  }

  bytesIn(area: AreaId): number {
    return this.host.disc.bytesIn(area);
  }

  /** Where the blocks of files that are being written are counted. */
  get memory(): LogonMemory | undefined {
    return this.#user.memory;
  }

  /** Checks a lockword, or a database's password or word, slowly if this account's users keep getting them wrong. */
  guess(isRight: () => Promise<boolean>): Promise<boolean> {
    return this.host.throttles.ofGuessesBy(this.identity.account).attempt(isRight, this.#user.signal);
  }

  /** Holds an opened file against changes by other jobs and sessions, until the returned function is called. */
  lock({ label, domain }: DiscFile, exclusive = true): () => void {
    return domain === 'temporary' ? () => {} : fileLocks(this.host).take(label, this, exclusive);
  }

  /** Keeps others from changing an opened file, or if `sole` from opening it at all. That takes lock access. */
  reserve(file: DiscFile, sole: boolean): () => void {
    if (!this.may(file, 'L')) throw fileErrors.security(ACTIONS.L, fullName(file.label));
    return file.domain === 'temporary' ? () => {} : fileLocks(this.host).take(file.label, this, sole, sole);
  }

  /** Throws unless this user may make a new file of this name. */
  checkNew(name: FileName, domain: Domain): void {
    const taken = this.find(name, domain) !== undefined;
    if (domain === 'temporary') {
      if (taken) throw fileErrors.duplicateTemporary(fullName(name));
      if (this.#temporary.size >= MAX_TEMPORARY_FILES) throw fileErrors.tooManyTemporary(MAX_TEMPORARY_FILES);
      return;
    }
    this.#checkGroup(name);
    if (!maySave(this.host.disc, this.identity, name)) throw fileErrors.security(ACTIONS.S, fullName(name));
    if (taken) throw fileErrors.duplicatePermanent(fullName(name));
  }

  /** The label of an empty file with a new area. No right is checked, and nothing exists until `add` or `replace`. */
  draft(change: Change, name: FileName, attributes: FileAttributes, domain: Domain): FileLabel {
    const { file, group, account } = name;
    const area = change.newArea(this.#owner(name, domain), domain === 'temporary');
    const now = this.host.clock.now().getTime();
    const creator = userName(this.identity);
    const own = { file, group, account, area, eof: 0, blocks: 0, creator, created: now, modified: now };
    // The attributes may be another file's whole label.
    return Object.assign({}, attributes, own, { dropped: undefined });
  }

  /** Enters a new file in its domain. */
  add(change: Change, file: DiscFile): void {
    this.checkNew(file.label, file.domain);
    const { account } = file.domain === 'temporary' ? this.identity : file.label;
    if (accountTotal(this.host.disc.areaCounts, account) >= MAX_FILES_IN_ACCOUNT) {
      throw fileErrors.tooManyFiles(account, MAX_FILES_IN_ACCOUNT);
    }
    this.#store(change, file);
  }

  /** Gives an opened file another label of the same name, dropping the old records if it has another area. */
  replace(change: Change, old: DiscFile, label: FileLabel): void {
    this.#checkUnchanged(old);
    if (label.area !== old.label.area) change.dropArea(old.label.area);
    this.#store(change, { label, domain: old.domain });
  }

  /** Purges a file that was opened for writing. */
  remove(change: Change, file: DiscFile): void {
    this.#unlink(change, file);
    change.dropArea(file.label.area);
  }

  /** Makes an empty file. Attributes that a user gave go through `buildFile`, which checks a KSAM file's keys. */
  async create(reference: FileReference, attributes: FileAttributes, domain: Domain = 'permanent'): Promise<DiscFile> {
    const lockword = await hashLockword(reference);
    return this.host.disc.change((change) => {
      const file = { label: { ...this.draft(change, reference, attributes, domain), lockword }, domain };
      this.add(change, file);
      return file;
    });
  }

  async purge(reference: FileReference, domain: Domain = 'permanent'): Promise<void> {
    const file = await this.open(reference, 'W', { domain });
    await this.host.disc.change((change) => this.remove(change, file));
  }

  /** Renames an opened file, or moves it to the other domain. By default it takes the new name's lockword. */
  async move(file: DiscFile, to: FileReference, domain: Domain, keepLockword = false): Promise<DiscFile> {
    const lockword = keepLockword ? file.label.lockword : await hashLockword(to);
    const moved = { label: { ...file.label, file: to.file, group: to.group, account: to.account, lockword }, domain };
    await this.host.disc.change((change) => {
      if (domain === file.domain && fullName(to) === fullName(file.label))
        return this.replace(change, file, moved.label);
      this.#unlink(change, file);
      this.add(change, moved);
      change.alterArea(file.label.area, { owner: this.#owner(to, domain), temporary: domain === 'temporary' });
    });
    return moved;
  }

  /** Only the creator, or a manager, may rename a file or change its security. */
  checkCreator({ label }: DiscFile): void {
    const allowed = label.creator === userName(this.identity) || manages(this.identity, label.account);
    if (!allowed) throw fileErrors.notCreator(fullName(label));
  }

  /** Drops the temporary files, at logoff. */
  async close(): Promise<void> {
    if (this.#temporary.size === 0) return;
    await this.host.disc.change((change) => {
      for (const label of this.#temporary.values()) this.remove(change, { label, domain: 'temporary' });
    });
  }

  #checkGroup({ group, account }: FileName): void {
    if (!this.host.disc.row(ACCOUNTS, account)) throw fileErrors.noAccount(account);
    if (!this.host.disc.row(GROUPS, `${group}.${account}`)) throw fileErrors.noGroup(`${group}.${account}`);
  }

  /** What was checked at `open` must still be the file that is about to change. */
  #checkUnchanged({ label, domain }: DiscFile): void {
    if (domain === 'permanent') fileLocks(this.host).checkFree(label, this);
    const current = this.existing(label, domain).label;
    if (current.area !== label.area || current.eof !== label.eof || current.dropped !== label.dropped)
      throw fileErrors.changedMeanwhile(fullName(label));
  }

  #owner({ group, account }: FileName, domain: Domain): string {
    return domain === 'temporary' ? accountOwner(this.identity.account) : `${group}.${account}`;
  }

  #store(change: Change, { label, domain }: DiscFile): void {
    if (domain === 'permanent') change.put(LABELS, fullName(label), label);
    else change.onApplied(() => this.#temporary.set(fullName(label), label));
  }

  #unlink(change: Change, file: DiscFile): void {
    this.#checkUnchanged(file);
    if (file.domain === 'permanent') change.remove(LABELS, fullName(file.label));
    else change.onApplied(() => this.#temporary.delete(fullName(file.label)));
  }
}

export async function hashLockword({ lockword, lockwordHash }: FileReference): Promise<string | undefined> {
  return lockword === undefined ? undefined : (lockwordHash ?? hashPassword(lockword));
}
