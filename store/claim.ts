// Keeps other processes and threads out of a data folder without writing to it. LevelDB's own lock does neither: it
// lets the threads of one process in, and is taken only by opening, which is too late for a damaged folder.
import { once } from 'node:events';
import { closeSync, constants, fstatSync, openSync } from 'node:fs';
import { createServer } from 'node:net';
import { DataFolderInUse } from './messages.ts';

/** Makes `open` take an flock, on macOS and the BSDs. */
const O_EXLOCK = 0x20;
const SOCKET_NAME_BYTES = 108;

/** The names of sockets that are no files, and so end with their owner. Node 20 pads a short one, and Node 22 does not. */
const SOCKET_NAMES: Partial<Record<NodeJS.Platform, (name: string) => string>> = {
  linux: (name) => `\0${name}`.padEnd(SOCKET_NAME_BYTES, '-'),
  win32: (name) => `\\\\.\\pipe\\${name}`,
};

async function holdName(folder: string, socketName: (name: string) => string): Promise<() => void> {
  // While the folder is open, no other can get its number.
  const descriptor = openSync(folder, 'r');
  const { dev, ino } = fstatSync(descriptor, { bigint: true });
  const server = createServer((socket) => socket.destroy()).unref();
  const release = (): void => {
    server.close();
    closeSync(descriptor);
  };
  try {
    await once(server.listen({ path: socketName(`hp3000-lab-${dev}-${ino}`), exclusive: true }), 'listening');
    return release;
  } catch (error) {
    release();
    throw error;
  }
}

function holdLock(folder: string): () => void {
  const descriptor = openSync(folder, constants.O_RDONLY | constants.O_NONBLOCK | O_EXLOCK);
  return () => closeSync(descriptor);
}

/** Throws DataFolderInUse, or holds the folder until the returned function is called or the thread ends. */
export async function claimFolder(folder: string): Promise<() => void> {
  const socketName = SOCKET_NAMES[process.platform];
  let release: (() => void) | undefined;
  try {
    release = socketName ? await holdName(folder, socketName) : holdLock(folder);
  } catch (error) {
    // Where the system offers no such lock, LevelDB's still keeps other processes out.
    if (['EADDRINUSE', 'EAGAIN'].includes((error as NodeJS.ErrnoException).code ?? ''))
      throw new DataFolderInUse(folder);
  }
  return () => {
    release?.();
    release = undefined;
  };
}
