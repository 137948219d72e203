import type { HostError } from '../../base/index.ts';
import type { Identity, StandIns } from '../accounts/index.ts';
import { FileSystem, type FileUser } from '../files/index.ts';
import { type Host, LogonMemory, stopwatch, TimeSlice } from '../host/index.ts';
import type { Tty } from '../tty/index.ts';
import { Variables } from './variables.ts';

export interface LogonDetails {
  readonly kind: 'session' | 'job';
  readonly number: number;
  /** The job or session name, if one was given. */
  readonly name?: string;
  readonly identity: Identity;
  readonly tty: Tty;
  /** The logical device that it reads from. */
  readonly ldev?: number;
}

/** One session or job, from HELLO or JOB to BYE or EOJ. */
export class Logon implements FileUser {
  readonly host: Host;
  readonly kind: 'session' | 'job';
  readonly number: number;
  readonly name: string | undefined;
  /** `#S4` or `#J12` */
  readonly id: string;
  readonly tty: Tty;
  readonly ldev: number;
  readonly startedAt: Date;
  readonly connectedMs = stopwatch();
  readonly files: FileSystem;
  readonly memory: LogonMemory;
  readonly variables: Variables;
  /** CHGROUP replaces it. */
  identity: Identity;
  /** Time spent computing for this logon, on any thread. */
  cpuMs = 0;
  /** Told of each error that a program prints and carries on from. */
  onComplaint: ((error: HostError) => void) | undefined;
  /** Ends this session for `who`, if its terminal has gone and `who` may end it. */
  preemptFor = (_who: Identity): boolean => false;
  /** The terminal as the running command has it, where Break can cancel a read. */
  foreground: Tty | undefined;
  /** Where $STDIN and $STDLIST are redirected, for HPSTDIN and HPSTDLIST. */
  standardFiles = { input: '$STDIN', output: '$STDLIST' };
  standIns: StandIns = {};
  /** SET ECHO=OFF */
  hidesAnswers = false;
  /** A job's $STDLIST, and the newest spool file, as `#O12`. */
  listingId = '';
  lastSpoolId = '';
  readonly #ending = new AbortController();
  readonly #slice: TimeSlice;
  #suspension: Promise<void> | undefined;
  #release: (() => void) | undefined;

  constructor(host: Host, { kind, number, name, identity, tty, ldev = 0 }: LogonDetails) {
    this.host = host;
    this.kind = kind;
    this.number = number;
    this.name = name;
    this.id = `#${kind === 'job' ? 'J' : 'S'}${number}`;
    this.identity = identity;
    this.tty = tty;
    this.ldev = ldev;
    this.startedAt = host.clock.now();
    this.files = new FileSystem(host, this);
    this.memory = new LogonMemory(host.memory, identity.account);
    this.variables = new Variables(this.memory.reserve());
    this.#slice = new TimeSlice(host, identity.account, kind, (ms) => {
      this.cpuMs += ms;
    });
  }

  /** Fires when the logon is aborted or its line drops. */
  get signal(): AbortSignal {
    return this.#ending.signal;
  }

  abort(reason: Error): void {
    this.#ending.abort(reason);
    this.resume();
  }

  /** BREAKJOB: every process stops at its next `pace`. */
  suspend(): void {
    if (this.signal.aborted) return;
    this.#suspension ??= new Promise((resolve) => {
      this.#release = resolve;
    });
  }

  resume(): void {
    this.#suspension = undefined;
    this.#release?.();
  }

  /** Charges the time computed since the last call, and waits if it is the others' turn. */
  async takeTurn(): Promise<void> {
    const turn = this.#slice.takeTurn();
    if (turn) await turn;
    while (this.#suspension) await this.#suspension;
  }

  /** Gives back its memory, its temporary files and its locks. */
  close(): Promise<void> {
    this.memory.close();
    return this.files.close();
  }

  async askLockword(fileName: string): Promise<string | undefined> {
    if (this.tty.kind === 'batch') return undefined;
    const answer = await (this.foreground ?? this.tty).read({
      prompt: `LOCKWORD: ${fileName}?`,
      hidden: true,
      signal: this.signal,
    });
    return answer.kind === 'text' ? answer.text.trim() : undefined;
  }
}
