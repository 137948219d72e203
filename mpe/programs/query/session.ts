// What QUERY remembers between commands: the database, the entries last found and where listings go.
import { type Database, dbopen, type SetInfo } from '../../image/index.ts';
import type { Process } from '../../process/index.ts';
import { type Listing, openListing } from '../subsystem/index.ts';
import { Dialogue } from './dialogue.ts';
import { queryErrors as errors } from './messages.ts';
import type { Selection } from './selection.ts';

const TERMINAL_COLUMNS = 80;
export const PRINTER_COLUMNS = 132;

export interface Opening {
  readonly name: string;
  readonly password: string;
  readonly mode: number;
}

export class Session {
  readonly process: Process;
  readonly dialogue: Dialogue;
  /** How the database was opened. */
  opening: Opening | undefined;
  /** The sets that an item in several of them is taken from. */
  preferredSets: readonly string[] = [];
  toPrinter = false;
  #found: Selection | undefined;
  #database: Database | undefined;
  #printer: Listing | undefined;
  #hasPrinted = false;

  constructor(process: Process) {
    this.process = process;
    this.dialogue = new Dialogue(process);
    process.defer(() => this.close());
  }

  get database(): Database {
    if (!this.#database) throw errors.noDatabase();
    return this.#database;
  }

  /** It takes the place of the entries that were found before. */
  select(selection: Selection | undefined): void {
    this.#found?.release();
    this.#found = selection;
  }

  get selection(): Selection {
    if (!this.#found) throw this.#database ? errors.nothingFound() : errors.noDatabase();
    return this.#found;
  }

  get columns(): number {
    return this.process.tty.kind === 'line' && !this.toPrinter ? TERMINAL_COLUMNS : PRINTER_COLUMNS;
  }

  async open(opening: Opening): Promise<void> {
    this.close();
    this.#database = await dbopen(this.process, opening.name, opening.password, opening.mode);
    this.opening = opening;
  }

  close(): void {
    this.#database?.dbclose();
    this.#database = this.opening = undefined;
    this.select(undefined);
    this.preferredSets = [];
  }

  set(name: string): SetInfo {
    return this.database.dbinfo(name);
  }

  /** Writes one command's listing. Those for the printer share a file, until OUTPUT=TERM or the end of QUERY. */
  async list(write: (listing: Listing) => Promise<void>, toPrinter = this.toPrinter): Promise<void> {
    const listing = toPrinter ? await this.#nextPrinterPage() : await openListing(this.process, '$STDLIST', {});
    try {
      await write(listing);
    } finally {
      if (!toPrinter) await listing.close();
      if (!this.toPrinter) await this.closePrinter();
    }
  }

  async closePrinter(): Promise<void> {
    const printer = this.#printer;
    this.#printer = undefined;
    await printer?.close();
  }

  /** In mode 1, where others may be writing too, holds a lock on the set meanwhile. */
  async locking<Result>({ name }: SetInfo, change: () => Promise<Result>): Promise<Result> {
    const { database } = this;
    if (database.mode === 1) await database.dblock([{ set: name }]);
    try {
      return await change();
    } finally {
      database.dbunlock();
    }
  }

  async #nextPrinterPage(): Promise<Listing> {
    await this.#printer?.newPage();
    const existing = this.#hasPrinted ? 'append' : 'overwrite';
    this.#printer ??= await openListing(this.process, 'QSLIST', { existing, device: 'LP' });
    this.#hasPrinted = true;
    return this.#printer;
  }
}
