// Calls in both directions over one local socket. A frame is its length, then a message in V8's serialisation.
import type { Socket } from 'node:net';
import { deserialize, serialize } from 'node:v8';
import { HostError } from '../../base/index.ts';
import { operatorErrors, operatorNotes } from './messages.ts';

const LENGTH_BYTES = 4;

type Call = { readonly id: number; readonly method: string; readonly parameters: unknown[] };
type Reply = { readonly id: number; readonly result?: unknown; readonly failure?: string };

export class Channel {
  /** Answers the other end's calls. */
  answer: (method: string, parameters: unknown[]) => unknown = () => undefined;
  readonly #socket: Socket;
  readonly #closing = new AbortController();
  readonly #waiting = new Map<number, (reply: Reply) => void>();
  #received: Buffer = Buffer.alloc(0);
  #lastId = 0;

  constructor(socket: Socket) {
    this.#socket = socket;
    socket.on('data', (chunk) => this.#receive(chunk));
    socket.on('error', () => socket.destroy());
    socket.on('close', () => {
      this.#closing.abort(operatorErrors.interrupted());
      for (const [id, settle] of this.#waiting) settle({ id, failure: operatorErrors.serverGone().message });
    });
  }

  /** Fires when either end closes. */
  get signal(): AbortSignal {
    return this.#closing.signal;
  }

  async call(method: string, ...parameters: unknown[]): Promise<unknown> {
    this.signal.throwIfAborted();
    const id = ++this.#lastId;
    const reply = new Promise<Reply>((settle) => this.#waiting.set(id, settle));
    this.#send({ id, method, parameters });
    const { result, failure } = await reply;
    this.#waiting.delete(id);
    if (failure !== undefined) throw new HostError(failure);
    return result;
  }

  close(): void {
    this.#socket.destroy();
  }

  #send(message: Call | Reply): void {
    const body = serialize(message);
    const length = Buffer.alloc(LENGTH_BYTES);
    length.writeUInt32BE(body.length);
    if (this.#socket.writable) this.#socket.write(Buffer.concat([length, body]));
  }

  #receive(chunk: Buffer): void {
    this.#received = Buffer.concat([this.#received, chunk]);
    while (this.#received.length >= LENGTH_BYTES) {
      const end = LENGTH_BYTES + this.#received.readUInt32BE(0);
      if (this.#received.length < end) return;
      this.#handle(this.#received.subarray(LENGTH_BYTES, end)).catch(() => this.close());
      this.#received = this.#received.subarray(end);
    }
  }

  async #handle(frame: Buffer): Promise<void> {
    const message: Call | Reply = deserialize(frame);
    if (!('method' in message)) return this.#waiting.get(message.id)?.(message);
    try {
      this.#send({ id: message.id, result: await this.answer(message.method, message.parameters) });
    } catch (error) {
      this.#send({ id: message.id, failure: error instanceof HostError ? error.message : operatorNotes.fault(error) });
    }
  }
}
