// The page's end of a link: one HP line that outlives its WebSockets.
import type { ClientMessage, ServerMessage } from '../../protocol/index.ts';
import { ACK_BYTES, Close, MAX_FRAME_BYTES, ResendBuffer, SUBPROTOCOL } from '../../protocol/index.ts';

const PING_MS = 10_000;
const FIRST_RETRY_MS = 250;
const LAST_RETRY_MS = 4000;
const FINAL_CODES: ReadonlySet<number> = new Set(Object.values(Close));

export type LinkState = 'connecting' | 'online' | 'resuming' | 'ended';
type Opening = Extract<ClientMessage, { type: 'open' }>;

export interface SavedLink {
  readonly key: string;
  readonly received: number;
  readonly sent: number;
  readonly unacknowledged: readonly number[];
}

export interface LinkListener {
  data(bytes: Uint8Array): void;
  message(message: ServerMessage): void;
  stateChanged(): void;
}

export class Link {
  state: LinkState = 'connecting';
  /** Why the link ended. */
  reason = '';
  /** Whether the host has ever answered this page. */
  answered = false;
  readonly #url: URL;
  readonly #listener: LinkListener;
  readonly #opening: Opening;
  readonly #unacknowledged: ResendBuffer;
  #key: string | undefined;
  #received: number;
  #acknowledged = 0;
  #socket: WebSocket | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #retryMs = FIRST_RETRY_MS;
  #heard = false;

  constructor(url: URL, listener: LinkListener, start: Opening | SavedLink) {
    const saved = 'key' in start ? start : undefined;
    this.#url = url;
    this.#listener = listener;
    this.#opening = 'key' in start ? { type: 'open' } : start;
    this.#key = saved?.key;
    this.#received = saved?.received ?? 0;
    this.#unacknowledged = new ResendBuffer(saved ? saved.sent - saved.unacknowledged.length : 0);
    this.#unacknowledged.add(Uint8Array.from(saved?.unacknowledged ?? []));
    this.connect();
  }

  /** While the link is down, the bytes wait. */
  send(bytes: Uint8Array): void {
    this.#unacknowledged.add(bytes);
    if (this.state === 'online') this.#transmit(bytes);
  }

  break(): void {
    if (this.state === 'online') this.#tell({ type: 'break' });
  }

  /** Undefined if there is nothing to resume. */
  save(): SavedLink | undefined {
    if (this.#key === undefined || this.state === 'ended') return undefined;
    const unacknowledged = [...this.#unacknowledged.bytes()];
    return { key: this.#key, received: this.#received, sent: this.#unacknowledged.end, unacknowledged };
  }

  /** Lets go of the socket without ending the session, so that what `save` returned stays true. */
  suspend(): void {
    this.#release(Close.gone);
    if (this.state === 'online') this.state = 'resuming';
  }

  hangUp(): void {
    this.#release(Close.ended);
    this.#end('The line was closed.');
  }

  connect(): void {
    if (this.state === 'ended') return;
    this.#release(Close.gone);
    const socket = new WebSocket(this.#url, SUBPROTOCOL);
    socket.binaryType = 'arraybuffer';
    socket.onopen = () => this.#tell(this.#greeting());
    socket.onmessage = ({ data }) => this.#receive(data);
    socket.onclose = ({ code, reason }) => (FINAL_CODES.has(code) ? this.#end(reason) : this.#retry());
    this.#socket = socket;
    this.#heard = true;
    this.#timer = setTimeout(() => this.#beat(), PING_MS);
  }

  #greeting(): ClientMessage {
    if (this.#key === undefined) return this.#opening;
    this.#acknowledged = this.#received;
    return { type: 'resume', key: this.#key, received: this.#received, sent: this.#unacknowledged.end };
  }

  #receive(data: ArrayBuffer | string): void {
    this.#heard = true;
    if (typeof data === 'string') this.#obey(JSON.parse(data));
    else {
      this.#received += data.byteLength;
      this.#listener.data(new Uint8Array(data));
      if (this.#received - this.#acknowledged < ACK_BYTES) return;
      this.#acknowledged = this.#received;
      this.#tell({ type: 'ack', received: this.#received });
    }
  }

  #obey(message: ServerMessage): void {
    if (message.type === 'ready' || message.type === 'pong') this.#unacknowledged.acknowledge(message.received);
    if (message.type === 'ready') {
      this.#key = message.key;
      this.#retryMs = FIRST_RETRY_MS;
      this.answered = true;
      this.#transmit(this.#unacknowledged.bytes());
      this.#enter('online');
    }
    this.#listener.message(message);
  }

  /** A browser may take many minutes to notice that a connection has died, so silence counts as a drop. */
  #beat(): void {
    if (!this.#heard) {
      this.#retry();
      return;
    }
    this.#heard = false;
    if (this.state === 'online') this.#tell({ type: 'ping' });
    this.#timer = setTimeout(() => this.#beat(), PING_MS);
  }

  #retry(): void {
    this.#release(Close.gone);
    this.#timer = setTimeout(() => this.connect(), this.#retryMs);
    this.#retryMs = Math.min(this.#retryMs * 2, LAST_RETRY_MS);
    this.#enter('resuming');
  }

  #end(reason: string): void {
    this.#release(Close.ended);
    this.reason = reason || 'The host closed the line.';
    this.#enter('ended');
  }

  #release(code: number): void {
    clearTimeout(this.#timer);
    const socket = this.#socket;
    this.#socket = undefined;
    if (!socket) return;
    socket.onopen = socket.onmessage = socket.onclose = null;
    socket.close(code);
  }

  #enter(state: LinkState): void {
    this.state = state;
    this.#listener.stateChanged();
  }

  #transmit(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; at += MAX_FRAME_BYTES) {
      this.#socket?.send(bytes.slice(at, at + MAX_FRAME_BYTES));
    }
  }

  #tell(message: ClientMessage): void {
    this.#socket?.send(JSON.stringify(message));
  }
}
