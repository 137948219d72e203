// The UDC files of a user, an account and the system, and the UDCs that one logon has from them.

import { HostError } from '../../base/index.ts';
import { table } from '../../store/index.ts';
import type { Identity, PasswordHash } from '../accounts/index.ts';
import { fileErrors } from '../files/index.ts';
import type { Logon, Process } from '../process/index.ts';
import { ciErrors } from './messages.ts';
import { checkWeight, readUdcs, type Script } from './script.ts';

export interface CatalogEntry {
  /** `FILE.GROUP.ACCOUNT` */
  readonly file: string;
  /** The lockword that the file had when it was catalogued. If it has another now, it is not read. */
  readonly lockword?: PasswordHash;
}

/** Keyed by `USER.ACCOUNT`, by `@.ACCOUNT`, and by `@.@` for the system. */
export const CATALOGS = table<readonly CatalogEntry[]>('catalogs');

/** In the order of search. */
const LEVELS = ['USER', 'ACCOUNT', 'SYSTEM'] as const;
export type Level = (typeof LEVELS)[number];

export function catalogKey(level: Level, { user, account }: Pick<Identity, 'user' | 'account'>): string {
  return { USER: `${user}.${account}`, ACCOUNT: `@.${account}`, SYSTEM: '@.@' }[level];
}

export interface UdcFile {
  readonly name: string;
  readonly level: Level;
  readonly udcs: readonly Script[];
}

export class Catalog {
  files: readonly UdcFile[] = [];
  /** In the order of search. */
  udcs: readonly Script[] = [];
  readonly #logon: Logon;
  #releases: (() => void)[] = [];

  constructor(logon: Logon) {
    this.#logon = logon;
  }

  /** Reads the catalogued files afresh, and returns what was wrong with those that it had to leave out. */
  async load(process: Process): Promise<HostError[]> {
    this.close();
    const problems: HostError[] = [];
    const files: UdcFile[] = [];
    for (const level of LEVELS) {
      for (const entry of this.#logon.host.disc.row(CATALOGS, catalogKey(level, this.#logon.identity)) ?? []) {
        try {
          const udcs = await this.#read(process, entry);
          checkWeight([...files.flatMap((file) => (file.level === level ? file.udcs : [])), ...udcs]);
          // The account's and the system's are in memory once, however many have them.
          if (level === 'USER') this.#releases.push(this.#logon.memory.reserve(checkWeight(udcs)).release);
          files.push({ name: entry.file, level, udcs });
        } catch (error) {
          if (!(error instanceof HostError) || process.signal.aborted) throw error;
          problems.push(ciErrors.udcFileSkipped(entry.file).with({ cause: error }));
        }
      }
    }
    this.files = files;
    this.udcs = files.flatMap(({ udcs }) => udcs);
    return problems;
  }

  /** The first UDC of this name, or the first that is catalogued later than `after`. */
  find(name: string, after?: Script): Script | undefined {
    const start = after ? this.udcs.indexOf(after) + 1 : 0;
    return this.udcs.find((udc, index) => index >= start && udc.name === name);
  }

  /** The first with OPTION LOGON of the system, of the account and of the user. */
  logonUdcs(): Script[] {
    const udcsOf = (level: Level): Script[] => this.files.flatMap((file) => (file.level === level ? file.udcs : []));
    return LEVELS.toReversed().flatMap((level) => udcsOf(level).find(({ options }) => options.LOGON) ?? []);
  }

  close(): void {
    for (const release of this.#releases.splice(0)) release();
  }

  async #read(process: Process, entry: CatalogEntry): Promise<Script[]> {
    const { files } = this.#logon;
    const file = files.find(files.name(entry.file), 'permanent');
    if (!file) throw fileErrors.noPermanent(entry.file);
    if (!files.may(file, 'R') || file.label.code < 0) throw fileErrors.security('read', entry.file);
    if (file.label.lockword && file.label.lockword !== entry.lockword) throw fileErrors.lockword(entry.file);
    // Copies, since a UDC is known by its place in the order of search, and one file may have two.
    const udcs = (await readUdcs(process, file.label)).map((udc) => ({ ...udc }));
    // Deviation: MPE holds a UDC file open for all its users. Here one who may only read it cannot keep its owner out.
    if (files.may(file, 'W')) this.#releases.push(files.lock(file, false));
    return udcs;
  }
}
