/**
 * All that a program knows of its terminal: write, read, set-mode and break. The line driver, a job's
 * $STDIN and $STDLIST, a redirection and a script each implement it, so one program serves them all.
 *
 * Text is Unicode limited to Roman-8, one character to a byte on the line.
 */
export interface Tty {
  /**
   * Who is at the other end. `line`: a person at a terminal, the only kind that takes escape sequences, pagers
   * and forms. `script`: a session typed by `hp3000 run`. `batch`: a job's input, or a redirection.
   */
  readonly kind: 'line' | 'script' | 'batch';
  /** Sends text; `\n` ends a line. Resolves once the other end can take more, so awaiting it bounds memory. */
  write(text: string): Promise<void>;
  /** Prompts and waits for one line or block. One read at a time. */
  read(request?: ReadRequest): Promise<ReadResult>;
  /** Has no effect unless `kind` is `line`. */
  setMode(mode: TtyMode): void;
  /** Calls `handler` for each Break or Control-Y, until the returned function is called. */
  onBreak(handler: (key: BreakKey) => void): () => void;
}

/** `character`: echoed, edited lines ended by Return. `block`: no echo, the DC2 handshake, blocks ended by RS. */
export type TtyMode = 'character' | 'block';

export type BreakKey = 'break' | 'control-y';

export interface ReadRequest {
  readonly prompt?: string;
  /** Not echoed, and kept out of transcripts and listings. */
  readonly hidden?: boolean;
  /** The read ends by itself after this many characters. */
  readonly count?: number;
  readonly timeoutMs?: number;
  /** Set by the command interpreter. In a job, other reads take only data lines, and end at the next command. */
  readonly command?: boolean;
  /** In a job, what becomes of data before the command. Absent, it is handed over as `stray`. */
  readonly unread?: 'note' | 'skip';
  /** For $STDINX: in a job, commands are data too, until `:EOD`. */
  readonly colons?: boolean;
  /** Cancels the read, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** What a script or a job can tell of a command. */
export interface CommandPlace {
  readonly line?: number;
  /** It is a line of a job's data, where a command was due. */
  readonly stray?: boolean;
  /** Lets the data below it be read once more, for a later pass of a loop. */
  readonly rewind?: () => void;
}

export type ReadResult =
  | ({ readonly kind: 'text'; readonly text: string } & CommandPlace)
  /** No more input: the line has dropped, the script or the job's data has run out, or `:EOD` was typed. */
  | { readonly kind: 'end' }
  | { readonly kind: 'timeout' }
  /** Control-Y ended a read in a program that listens for it. */
  | { readonly kind: 'control-y' };
