// The real terminal and files of this process, as an operation sees them.
import { createReadStream } from 'node:fs';
import { type FileHandle, mkdir, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { Caller } from './caller.ts';
import { operatorErrors } from './messages.ts';

interface Draft {
  readonly handle: FileHandle;
  /** Absent for a device or a pipe, which is written in place. */
  readonly move?: readonly [from: string, to: string];
}

function attempt<Result>(action: string, path: string, work: () => Promise<Result>): Promise<Result> {
  return work().catch((error: NodeJS.ErrnoException) => {
    throw operatorErrors.localFile(action, path, error);
  });
}

async function openDraft(path: string, mode?: number): Promise<Draft> {
  const existing = await stat(path).catch(() => undefined);
  if (existing && !existing.isFile()) return { handle: await open(path, 'w') };
  const target = existing ? await realpath(path) : path;
  const draft = `${target}.${process.pid}.part`;
  return { handle: await open(draft, 'w', existing?.mode ?? mode), move: [draft, target] };
}

/** One level at a time: Node's own recursive mkdir never returns where the parent refuses with ENOENT. */
async function makeFolder(path: string): Promise<void> {
  if ((await stat(path).catch(() => undefined))?.isDirectory()) return;
  if (dirname(path) !== path) await makeFolder(dirname(path));
  await mkdir(path);
}

export class LocalCaller implements Caller {
  /** What came from a pipe, which cannot be read twice. */
  readonly #piped = new Map<string, Buffer>();
  readonly #drafts = new Map<string, Draft>();
  #progressShown = false;

  async print(data: string | Uint8Array): Promise<void> {
    await this.progress('');
    // A reader that has seen enough, such as `head`, is no reason to stop a script half-way.
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) =>
      process.stdout.write(data, done),
    );
    if (error?.code === 'ENOSPC') throw operatorErrors.localFile('write', 'standard output', error);
  }

  async note(line: string): Promise<void> {
    await this.progress('');
    process.stderr.write(`${line}\n`);
  }

  async progress(line: string): Promise<void> {
    if (!process.stderr.isTTY || (line === '' && !this.#progressShown)) return;
    process.stderr.write(`\r${line}\x1b[K`);
    this.#progressShown = line !== '';
  }

  size(path: string): Promise<number> {
    return attempt('read', path, async () => {
      const stats = path === '-' ? undefined : await stat(path);
      if (stats?.isFile()) return stats.size;
      const bytes = this.#piped.get(path) ?? (await buffer(stats ? createReadStream(path) : process.stdin));
      this.#piped.set(path, bytes);
      return bytes.length;
    });
  }

  read(path: string, position: number, length: number): Promise<Uint8Array> {
    return attempt('read', path, async () => {
      const piped = this.#piped.get(path);
      if (piped) return piped.subarray(position, position + length);
      const handle = await open(path);
      const { buffer: bytes, bytesRead } = await handle
        .read(Buffer.allocUnsafe(length), 0, length, position)
        .finally(() => handle.close());
      if (bytesRead < length) throw new Error('it grew shorter while it was being read');
      return bytes;
    });
  }

  makeFolder(path: string): Promise<void> {
    return attempt('make the folder', path, () => makeFolder(resolve(path)));
  }

  append(path: string, data: string | Uint8Array, mode?: number): Promise<void> {
    return attempt('write', path, async () => {
      const draft = this.#drafts.get(path) ?? (await openDraft(path, mode));
      this.#drafts.set(path, draft);
      await draft.handle.writeFile(data);
    });
  }

  finish(path: string): Promise<void> {
    return attempt('write', path, async () => {
      const { handle, move } = this.#drafts.get(path) ?? (await openDraft(path));
      if (move) await handle.sync();
      await handle.close();
      if (move) await rename(...move);
      this.#drafts.delete(path);
    });
  }

  /** Removes the drafts that were never finished. */
  async close(): Promise<void> {
    await this.progress('');
    for (const { handle, move } of this.#drafts.values()) {
      await handle.close();
      if (move) await rm(move[0], { force: true });
    }
  }
}
