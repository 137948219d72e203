// Terminals cheap enough to run by the hundred beside the server. The real emulator plays a dialogue once, and each
// of the others repeats what it sent, a turn at a time: an HP host ends every turn of its own with DC1.
import { once } from 'node:events';
import { WebSocket } from 'ws';
import { InteractiveTerminal } from '../../emulator/interactive.ts';

const DC1 = 0x11;
const PATIENCE_MS = 90_000;

export class Caller {
  readonly socket: WebSocket;
  /** Resolves when the host first asks for input. */
  readonly greeted: Promise<unknown>;
  readonly #patience = setTimeout(() => this.#fail('Nothing came'), PATIENCE_MS).unref();
  #heard = '';
  #turn: { resolve(heard: string): void; reject(error: Error): void } | undefined;

  /** An echo sends no greeting, and ends each turn with its one frame. */
  constructor(url: string, isEcho = false, protocol?: string) {
    this.socket = new WebSocket(url, protocol);
    this.socket.on('message', (frame: Buffer) => {
      this.#heard += frame.toString('latin1');
      this.#patience.refresh();
      if (isEcho || frame.includes(DC1)) this.#turn?.resolve(this.#heard);
    });
    this.socket.on('error', (error) => this.#turn?.reject(error));
    this.socket.on('close', () => this.#fail('The line dropped'));
    this.greeted = isEcho ? once(this.socket, 'open') : this.#listen();
  }

  /** Gives the answer to the last turn. */
  async say(turns: string[]) {
    let answer = '';
    for (const turn of turns) {
      this.socket.send(Buffer.from(turn, 'latin1'));
      answer = await this.#listen();
    }
    return answer;
  }

  #fail(cause: string) {
    this.#turn?.reject(new Error(`${cause} after ${JSON.stringify(this.#heard)}`));
  }

  #listen() {
    this.#heard = '';
    this.#patience.refresh();
    return new Promise<string>((resolve, reject) => {
      this.#turn = { resolve, reject };
    });
  }
}

/** The real emulator, which notes what it sends in each turn. */
export class Recorder extends InteractiveTerminal {
  readonly #socket: WebSocket;
  readonly #turns: string[];

  constructor(url: string) {
    const socket = new WebSocket(url);
    const turns = [''];
    super({
      send(bytes) {
        turns[turns.length - 1] += Buffer.from(bytes).toString('latin1');
        socket.send(bytes);
      },
    });
    this.#socket = socket;
    this.#turns = turns;
    socket.on('message', (frame: Buffer) => {
      if (frame.includes(DC1)) turns.push('');
      this.write(frame);
    });
  }

  /** Waits until the host wants input, with `words` on the screen. */
  async sees(words: string) {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    while (!this.status().ready || this.status().keyboardLocked || !this.lines().join('\n').includes(words)) {
      await once(this.#socket, 'message', { signal }).catch(() => {
        throw new Error(`No "${words}" on this screen:\n${this.lines().join('\n')}`);
      });
    }
  }

  /** The turns since the last call. */
  take() {
    return this.#turns.splice(0, this.#turns.length, '').filter(Boolean);
  }

  hangUp() {
    this.#socket.close();
  }
}
