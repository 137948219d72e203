// Looks for damage in LevelDB's own files, without opening it. Opening drops what it cannot read and rewrites the
// rest, and classic-level cannot ask LevelDB to heed the checksums in its tables.
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Log, Manifest } from './leveldb/index.ts';
import { fileName, fileNumbers, isSoundTable, readLog, readManifest } from './leveldb/index.ts';
import { fileFaults } from './messages.ts';
import { readWitness, WITNESS } from './witness.ts';

/** Lists the tables that have passed today. Damage to it only means that they are read again. */
const VERIFIED = 'VERIFIED';
const DAY_MS = 86_400_000;

export interface Scope {
  /** False for format 1, which has no witness. */
  readonly witnessed: boolean;
  /** False once LevelDB is open, since it never reads its logs again. */
  readonly logs: boolean;
  /** Whether to read even the tables that have passed today and have not changed since. */
  readonly thorough: boolean;
}

/** One pass over the folder of a LevelDB. It only reads, but for `remember`. */
export class Inspection {
  /** Each names a file and its damage. */
  readonly faults: string[] = [];
  /** How long each log must be. Absent if there is no sound witness. */
  readonly witness: ReadonlyMap<number, number> | undefined;
  /** Absent if it cannot be read. */
  readonly manifest: Manifest | undefined;
  readonly names: readonly string[];
  readonly #path: string;
  readonly #passed: string[] = [];
  #manifestName = '';
  #hasNews = false;

  /** The witness is read first, so that it stays a lower bound even while a server writes. */
  constructor(path: string, witnessed: boolean) {
    this.#path = path;
    const witness = witnessed ? this.read(WITNESS) : undefined;
    this.witness = witness && readWitness(witness);
    if (witness && !this.witness) this.#note(WITNESS, fileFaults.garbled);
    this.manifest = this.#readManifest();
    this.names = readdirSync(path);
  }

  /** The numbers of the logs that should hold something, whether or not they are there. */
  get logs(): number[] {
    const first = this.manifest?.firstLog ?? 0;
    const witnessed = this.manifest ? (this.witness?.keys() ?? []) : [];
    const numbers = new Set([first, ...witnessed, ...fileNumbers(this.names, 'log')]);
    return [...numbers].filter((number) => number > 0 && number >= first).sort((a, b) => a - b);
  }

  /** Undefined, and a fault, if it is missing or the disc cannot deliver it. */
  read(name: string, missing = fileFaults.missing): Buffer | undefined {
    try {
      return readFileSync(join(this.#path, name));
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      if (!['ENOENT', 'EIO', 'EISDIR'].includes(code)) throw error;
      this.#note(name, code === 'ENOENT' ? missing : fileFaults.unreadable(code));
      return undefined;
    }
  }

  /** `whole` is false if something that was acknowledged may be missing from its end. */
  checkLog(number: number): Log & { readonly whole: boolean } {
    const name = fileName(number, 'log');
    const file = this.read(name, this.#missing(number));
    if (!file) return { records: [], flaws: [], whole: false };
    const { records, flaws } = readLog(file);
    const [end, synced] = [records.at(-1)?.end ?? 0, this.witness?.get(number) ?? 0];
    // A power failure can garble a write that was never acknowledged, but only the witness can say that it was not.
    const harmful = flaws.filter((at) => !this.witness || at < end || at < synced);
    if (harmful[0] !== undefined) this.#note(name, fileFaults.garbledAt(harmful[0]));
    else if (end < synced) this.#note(name, fileFaults.wrongLength(file.length, synced));
    const whole = this.witness ? end >= synced : end === file.length;
    return { records, flaws: harmful, whole };
  }

  /** Gives the table as it is, unless it is missing. */
  checkTable(number: number): Buffer | undefined {
    const name = fileName(number, 'ldb');
    const file = this.read(name, this.#missing(number));
    const bytes = this.manifest?.tables.get(number)?.bytes;
    if (file && bytes && file.length !== bytes) this.#note(name, fileFaults.wrongLength(file.length, bytes));
    else if (file && !isSoundTable(file)) this.#note(name, fileFaults.garbled);
    return file;
  }

  async checkTables(thorough: boolean): Promise<void> {
    const known = new Set(thorough ? [] : this.#remembered());
    for (const number of this.manifest?.tables.keys() ?? []) {
      const stats = statSync(join(this.#path, fileName(number, 'ldb')), { throwIfNoEntry: false });
      // An open LevelDB may have merged it away by now.
      if (!stats && new Inspection(this.#path, false).manifest?.tables.has(number) === false) continue;
      const day = Math.floor(Date.now() / DAY_MS);
      const state = [number, stats?.size, stats?.ino, stats?.mtimeMs, stats?.ctimeMs, day].join(' ');
      this.#passed.push(state);
      if (known.has(state)) continue;
      this.#hasNews = true;
      this.checkTable(number);
      await setImmediate();
    }
  }

  /** Spares the next inspection the tables that this one has read, if it found nothing wrong. */
  remember(): void {
    try {
      if (this.#hasNews && this.faults.length === 0) writeFileSync(join(this.#path, VERIFIED), this.#passed.join('\n'));
    } catch {}
  }

  #remembered(): string[] {
    try {
      return readFileSync(join(this.#path, VERIFIED), 'utf8').split('\n');
    } catch {
      return [];
    }
  }

  #readManifest(): Manifest | undefined {
    const current = this.read('CURRENT');
    if (!current) return undefined;
    const name = /^(MANIFEST-\d+)\n$/.exec(current.toString())?.[1];
    if (!name) return this.#note('CURRENT', fileFaults.garbled);
    this.#manifestName = name;
    const file = this.read(name, fileFaults.missingOr(this.#shown('CURRENT'), fileFaults.garbled));
    if (!file) return undefined;
    const log = readLog(file);
    if (log.flaws[0] !== undefined) return this.#note(name, fileFaults.garbledAt(log.flaws[0]));
    return readManifest(log) ?? this.#note(name, fileFaults.cutShort);
  }

  /** A MANIFEST that has lost its last edits names files that LevelDB has since replaced with later ones. */
  #missing(number: number): string {
    const { firstLog = 0, tables } = this.manifest ?? {};
    const unlisted = fileNumbers(this.names, 'ldb').filter((table) => !tables?.has(table));
    const later = [...unlisted, ...fileNumbers(this.names, 'log').filter((log) => log > firstLog)];
    return later.some((other) => other > number)
      ? fileFaults.missingOr(this.#shown(this.#manifestName), fileFaults.cutShort)
      : fileFaults.missing;
  }

  #shown(name: string): string {
    return `${basename(this.#path)}/${name}`;
  }

  #note(name: string, fault: string): undefined {
    this.faults.push(`${this.#shown(name)} ${fault}`);
  }
}

/** A LevelDB that is open replaces its files as they are being read, so a fault counts once it has been seen twice. */
export async function inspect(path: string, { witnessed, logs, thorough }: Scope): Promise<Inspection> {
  for (let earlier: readonly string[] = []; ; ) {
    const inspection = new Inspection(path, witnessed && logs);
    if (logs) for (const number of inspection.logs) inspection.checkLog(number);
    await inspection.checkTables(thorough);
    const { faults } = inspection;
    if (faults.length === 0 || faults.some((fault) => earlier.includes(fault))) return inspection;
    earlier = faults;
  }
}
