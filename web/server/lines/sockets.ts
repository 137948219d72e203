// WebSockets at /terminal, from the upgrade until they are handed to the connection manager.
import { type IncomingMessage, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { type WebSocket, WebSocketServer } from 'ws';
import { Close, MAX_FRAME_BYTES, SUBPROTOCOL } from '../../protocol/index.ts';
import { type Guard, type Refusal, refusals } from '../access/index.ts';
import type { ConnectionManager } from './connections.ts';
import { parseFrame } from './frames.ts';
import { reasons } from './messages.ts';

/** Well inside the 60 seconds after which nginx drops a silent connection. */
const HEARTBEAT_MS = 20_000;
const MAX_MISSED_BEATS = 3;
const GREETING_MS = 30_000;

function refuseUpgrade(socket: Duplex, { status, message }: Refusal): void {
  const headers = ['Connection: close', 'Content-Type: text/plain', `Content-Length: ${Buffer.byteLength(message)}`];
  socket.on('error', () => {});
  socket.end([`HTTP/1.1 ${status} ${STATUS_CODES[status]}`, ...headers, '', message].join('\r\n'), () =>
    socket.destroy(),
  );
}

export class TerminalSockets {
  readonly #connections: ConnectionManager;
  readonly #guard: Guard;
  readonly #missedBeats = new Map<WebSocket, number>();
  readonly #heartbeat: NodeJS.Timeout;
  readonly #server = new WebSocketServer({
    noServer: true,
    maxPayload: MAX_FRAME_BYTES,
    // One frame a turn, so that a flood from one client waits its turn like everyone else.
    allowSynchronousEvents: false,
    handleProtocols: (offered) => (offered.has(SUBPROTOCOL) ? SUBPROTOCOL : ([...offered][0] ?? false)),
  });

  constructor(connections: ConnectionManager, guard: Guard) {
    this.#connections = connections;
    this.#guard = guard;
    this.#heartbeat = setInterval(() => this.#beat(), connections.options.heartbeatMs ?? HEARTBEAT_MS).unref();
  }

  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const address = this.#guard.addressOf(request);
    const refusal = this.#guard.check(request) ?? this.#checkPath(request, address);
    if (refusal) refuseUpgrade(socket, refusal);
    else this.#server.handleUpgrade(request, socket, head, (accepted) => this.#accept(accepted, address));
  }

  /** Resolves once every socket has closed. Those that have not begun to are told why. */
  close(): Promise<void> {
    clearInterval(this.#heartbeat);
    for (const socket of this.#server.clients) socket.close(Close.ended, reasons.shutDown);
    return new Promise((resolve) => this.#server.close(() => resolve()));
  }

  terminate(): void {
    for (const socket of this.#server.clients) socket.terminate();
  }

  #checkPath(request: IncomingMessage, address: string): Refusal | undefined {
    if (/^\/terminal\/?(\?|$)/.test(this.#guard.localUrl(request))) return undefined;
    this.#warn(address, refusals.noTerminalHere().message);
    return refusals.noTerminalHere();
  }

  #accept(socket: WebSocket, address: string): void {
    const alive = (): void => void this.#missedBeats.set(socket, 0);
    alive();
    socket.on('pong', alive).on('message', alive);
    socket.on('close', () => this.#missedBeats.delete(socket));
    socket.on('error', ({ code, message }: NodeJS.ErrnoException) => {
      const tooLarge = code === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH';
      this.#warn(address, tooLarge ? reasons.tooLarge(MAX_FRAME_BYTES) : `${reasons.malformed} ${message}`);
    });
    if (socket.protocol === SUBPROTOCOL) this.#awaitGreeting(socket, address);
    else this.#connections.open(socket, address);
  }

  #awaitGreeting(socket: WebSocket, address: string): void {
    const refuse = (reason: string): void => {
      this.#warn(address, reason);
      socket.close(Close.refused, reason);
    };
    const timer = setTimeout(refuse, GREETING_MS, reasons.silent);
    socket.once('close', () => clearTimeout(timer));
    socket.once('message', (frame: Buffer, binary) => {
      clearTimeout(timer);
      const message = binary ? undefined : parseFrame(frame);
      if (message?.type === 'resume') this.#connections.resume(socket, message);
      else if (message?.type !== 'open') refuse(reasons.malformed);
      else if (message.outside) this.#connections.openOutside(socket, address, message.outside);
      else this.#connections.open(socket, address);
    });
  }

  #beat(): void {
    for (const [socket, missed] of this.#missedBeats) {
      this.#missedBeats.set(socket, missed + 1);
      if (missed < MAX_MISSED_BEATS) socket.ping();
      else socket.terminate();
    }
  }

  #warn(address: string, reason: string): void {
    this.#connections.host.log.warn({ address }, `refused: ${reason}`);
  }
}
