// How other hp3000 commands reach a running server: a local socket that only the data folder's owner can use.
// It is never an HTTP route, because behind a proxy everyone comes from loopback.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { type Host, PRODUCT } from '../../mpe/index.ts';
import { Channel } from './channel.ts';
import { operatorErrors } from './messages.ts';

/** The shortest limit that any Unix puts on a socket's path. */
const MAX_SOCKET_PATH = 103;
const WINDOWS = process.platform === 'win32';

interface ServerCard {
  readonly folder: string;
  readonly address: string;
  readonly version: string;
  /** Where this machine reaches the page. */
  readonly url?: string;
}

const cardFile = (folder: string): string => resolve(folder, 'control', 'server.json');

const fits = (path: string): boolean => Buffer.byteLength(path) <= MAX_SOCKET_PATH;

/** A socket's path in a new folder that only this user can enter. Undefined if `parent` is too long or takes no folder. */
function privateAddress(parent: string): string | undefined {
  const prefix = resolve(parent, 'hp3000-');
  try {
    return fits(join(`${prefix}XXXXXX`, 'socket')) ? join(mkdtempSync(prefix), 'socket') : undefined;
  } catch {
    return undefined;
  }
}

/** Commands read the address from the card, so they need not have the server's TMPDIR or its working folder. */
function chooseAddress(control: string): string {
  if (WINDOWS) return `\\\\.\\pipe\\hp3000-${randomUUID()}`;
  const inside = join(control, 'socket');
  const address = fits(inside) ? inside : (privateAddress(tmpdir()) ?? privateAddress('/tmp'));
  if (address === undefined) throw operatorErrors.noPlaceForSocket(inside, MAX_SOCKET_PATH);
  return address;
}

/** Passes the channel of each command for this host to `serve`, until the returned function is called. */
export async function acceptCommands(host: Host, serve: (channel: Channel) => void, url?: string): Promise<() => void> {
  const control = dirname(cardFile(host.folder));
  mkdirSync(control, { recursive: true });
  chmodSync(control, 0o700);
  rmSync(join(control, 'socket'), { force: true });
  const channels = new Set<Channel>();
  const server = createServer((socket) => {
    const channel = new Channel(socket);
    channels.add(channel);
    socket.on('close', () => channels.delete(channel));
    serve(channel);
  });
  const card: ServerCard = { folder: host.folder, address: chooseAddress(control), version: PRODUCT.version, url };
  await once(server.listen(card.address), 'listening');
  writeFileSync(cardFile(host.folder), JSON.stringify(card), { mode: 0o600 });
  return () => {
    server.close();
    for (const channel of channels) channel.close();
    rmSync(cardFile(host.folder), { force: true });
    if (!WINDOWS && dirname(card.address) !== control) rmSync(dirname(card.address), { recursive: true, force: true });
  };
}

/** A killed server leaves its card behind, and another user could since have put a socket at the old address. */
function readCard(folder: string): ServerCard | undefined {
  try {
    const card: ServerCard = JSON.parse(readFileSync(cardFile(folder), 'utf8'));
    const sameOwner = WINDOWS || statSync(card.address).uid === statSync(cardFile(folder)).uid;
    // A copy of a served folder carries a card that leads to the original.
    const ours = statSync(card.folder).ino === statSync(folder).ino;
    return sameOwner && ours ? card : undefined;
  } catch {
    return undefined;
  }
}

export function serverUrl(folder: string): string | undefined {
  return readCard(folder)?.url;
}

export async function connectToServer(folder: string): Promise<Channel | undefined> {
  const card = readCard(folder);
  if (!card) return undefined;
  const socket = connect(card.address);
  if (!(await once(socket, 'connect').catch(() => undefined))) return undefined;
  if (card.version === PRODUCT.version) return new Channel(socket);
  socket.destroy();
  throw operatorErrors.otherVersion(card.version, PRODUCT.version);
}
