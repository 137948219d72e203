// The far end of an operation: the terminal and the files of whoever typed the hp3000 command.

import { type Host, inChunks, type OutsideFile, type Pieces } from '../../mpe/index.ts';

/** Large, since each call may cross a socket. */
const CHUNK_BYTES = 256 * 1024;

/** Plain calls with plain arguments, so that they work alike in one process and across the local socket. */
export interface Caller {
  /** Writes to standard output. Awaiting it bounds memory. */
  print(data: string | Uint8Array): Promise<void>;
  /** Writes a line to standard error. */
  note(line: string): Promise<void>;
  /** Rewrites one line on standard error, if that is a terminal. The empty string clears it. */
  progress(line: string): Promise<void>;
  /** The path `-` is standard input. */
  size(path: string): Promise<number>;
  read(path: string, position: number, length: number): Promise<Uint8Array>;
  makeFolder(path: string): Promise<void>;
  /** Adds to a draft of the file. An old file stays as it was until `finish`. */
  append(path: string, data: string | Uint8Array, mode?: number): Promise<void>;
  finish(path: string): Promise<void>;
}

export interface OperationContext {
  readonly host: Host;
  readonly caller: Caller;
  /** Fires when the caller is interrupted or gone. */
  readonly signal: AbortSignal;
}

/** Throwing a HostError fails the command with that message. Returning `false` fails it with none. */
export type Operation<Request> = (context: OperationContext, request: Request) => Promise<boolean> | Promise<void>;

export async function localFile(caller: Caller, path: string): Promise<OutsideFile> {
  const size = await caller.size(path);
  return {
    name: path === '-' ? 'standard input' : path,
    size,
    async *chunks() {
      for (let at = 0; at < size; at += CHUNK_BYTES)
        yield await caller.read(path, at, Math.min(CHUNK_BYTES, size - at));
    },
  };
}

/** Writes a whole local file, or nothing if `pieces` fails. Without a path, or with `-`, it prints. */
export async function deliver(caller: Caller, path: string | undefined, pieces: Pieces, mode?: number): Promise<void> {
  const printing = path === undefined || path === '-';
  for await (const chunk of inChunks(pieces, CHUNK_BYTES))
    await (printing ? caller.print(chunk) : caller.append(path, chunk, mode));
  if (!printing) await caller.finish(path);
}
