// The server's end of a link: one HP line that outlives its WebSockets.
// docs/reference/protocol.md describes the frames.

import { randomBytes } from 'node:crypto';
import { EventEmitter } from 'node:events';
import type { WebSocket } from 'ws';
import { type Host, jobTable, type Line } from '../../../mpe/index.ts';
import { ACK_BYTES, Close, ResendBuffer, type ServerMessage, SUBPROTOCOL, WINDOW_BYTES } from '../../protocol/index.ts';
import { Backpressure } from './backpressure.ts';
import { parseFrame } from './frames.ts';
import { reasons } from './messages.ts';

/** The window bounds the line's bytes, but not the answers to a client that asks and never reads. */
const MAX_UNREAD_BYTES = 8 * WINDOW_BYTES;
/** How a page that is still there leaves, and how a client with no opinion does. */
const DELIBERATE_CODES: ReadonlySet<number> = new Set([Close.ended, 1005]);

export const newSecret = (): string => randomBytes(24).toString('base64url');

/** What answers on a line: our own host, or an outside one. It writes to the `Line` that it was given. */
export interface Upstream {
  receive(bytes: Uint8Array): void;
  break(): void;
  /** The terminal has gone for good. */
  disconnect(): void;
}

interface LinkOptions {
  readonly host: Host;
  readonly address: string;
  readonly graceSeconds: number;
}

export class Link extends EventEmitter<{ output: []; resumed: []; ended: [] }> implements Line {
  /** Whoever knows it may resume the link. */
  readonly key = newSecret();
  /** Whether the client speaks the subprotocol. One that does not gets binary frames only, and cannot resume. */
  readonly isPage: boolean;
  upstream: Upstream | undefined;
  readonly #options: LinkOptions;
  readonly #unacknowledged = new ResendBuffer();
  readonly #backpressure = new Backpressure();
  #socket: WebSocket | undefined;
  #received = 0;
  #probed = 0;
  #ended = false;
  #grace: NodeJS.Timeout | undefined;

  constructor(socket: WebSocket, options: LinkOptions) {
    super();
    this.#options = options;
    this.isPage = socket.protocol === SUBPROTOCOL;
    this.#adopt(socket);
  }

  /** Whether it is waiting for its page to come back. */
  get abandoned(): boolean {
    return this.#socket === undefined;
  }

  send(bytes: Uint8Array): Promise<void> | void {
    if (this.#ended) return;
    this.emit('output');
    this.#unacknowledged.add(bytes);
    this.#socket?.send(bytes);
    if (!this.isPage && this.#unacknowledged.end - this.#probed >= ACK_BYTES) {
      // Every WebSocket client echoes a ping once it has read that far, which makes an acknowledgement of it.
      this.#probed = this.#unacknowledged.end;
      this.#socket?.ping(String(this.#probed));
    }
    if (this.#unacknowledged.length >= WINDOW_BYTES) this.#backpressure.pause();
    return this.#backpressure.waiting;
  }

  hangUp(): void {
    this.end(jobTable(this.#options.host).stopping.aborted ? reasons.shutDown : reasons.hungUp);
  }

  tell(message: ServerMessage): void {
    if (this.isPage) this.#socket?.send(JSON.stringify(message));
  }

  /**
   * Goes on over a new socket. Refuses a client that has lost count: one that asks for bytes that are gone, or that
   * has forgotten sending some, and so might send an Enter again.
   */
  resume(socket: WebSocket, received: number, sent: number): boolean {
    if (sent < this.#received || !this.#unacknowledged.acknowledge(received)) return false;
    this.#socket?.close(Close.gone, reasons.takenOver);
    clearTimeout(this.#grace);
    this.#adopt(socket);
    if (this.#unacknowledged.length > 0) socket.send(this.#unacknowledged.bytes());
    this.#resumeOutput();
    this.emit('resumed');
    return true;
  }

  end(reason: string, code: number = Close.ended): void {
    if (this.#ended) return;
    this.#ended = true;
    clearTimeout(this.#grace);
    this.#socket?.close(code, reason);
    this.#socket = undefined;
    this.#backpressure.resume();
    this.upstream?.disconnect();
    this.emit('ended');
  }

  #adopt(socket: WebSocket): void {
    const isCurrent = (): boolean => socket === this.#socket;
    this.#socket = socket;
    socket.on('message', (frame: Buffer, binary) => isCurrent() && this.#receive(frame, binary));
    socket.on('pong', (count) => isCurrent() && this.#echoed(count.toString()));
    socket.on('ping', () => isCurrent() && this.#checkUnread());
    socket.on('error', () => isCurrent() && this.end(reasons.malformed, Close.refused));
    socket.on('close', (code) => isCurrent() && this.#dropped(code));
    const { graceSeconds, host } = this.#options;
    this.tell({ type: 'ready', key: this.key, received: this.#received, graceSeconds, guests: host.allowGuests });
  }

  #receive(frame: Buffer, binary: boolean): void {
    if (binary) {
      this.#received += frame.length;
      this.upstream?.receive(frame);
      return;
    }
    const message = parseFrame(frame);
    if (message?.type === 'break') this.upstream?.break();
    else if (message?.type === 'ping') this.tell({ type: 'pong', received: this.#received });
    else if (message?.type === 'ack' && this.#unacknowledged.acknowledge(message.received)) this.#resumeOutput();
    else this.#refuse(reasons.malformed);
    this.#checkUnread();
  }

  #echoed(count: string): void {
    if (!this.isPage && /^\d+$/.test(count) && this.#unacknowledged.acknowledge(Number(count))) this.#resumeOutput();
    this.#checkUnread();
  }

  #checkUnread(): void {
    const socket = this.#socket;
    if (!socket || socket.bufferedAmount <= MAX_UNREAD_BYTES) return;
    this.#refuse(reasons.notReading);
    socket.terminate();
  }

  #refuse(reason: string): void {
    this.#options.host.log.warn({ address: this.#options.address }, `refused: ${reason}`);
    this.end(reason, Close.refused);
  }

  #dropped(code: number): void {
    this.#socket = undefined;
    if (!this.isPage || DELIBERATE_CODES.has(code)) this.end(reasons.hungUp);
    else this.#grace = setTimeout(() => this.end(reasons.gone), this.#options.graceSeconds * 1000);
  }

  #resumeOutput(): void {
    if (this.#unacknowledged.length < WINDOW_BYTES) this.#backpressure.resume();
  }
}
