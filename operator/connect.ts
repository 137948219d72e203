// hp3000 connect: the HP terminal in the user's own.
import { emitKeypressEvents, type Interface, type Key as Keypress } from 'node:readline';
import { HostError } from '../base/index.ts';
import { InteractiveTerminal } from '../emulator/index.ts';
import { dataFolder, serverUrl } from './system/index.ts';
import { connectErrors, connectNotes, Display, Keyboard, type Link, openLink, parseAddress } from './terminal/index.ts';

const USUAL_SERVER = 'ws://127.0.0.1:3000/terminal';
/** How long an Escape may wait to become the start of a function key. */
const ESCAPE_MS = 50;
const CONTROL_C = '\x03';
const ENDING_SIGNALS = ['SIGHUP', 'SIGINT', 'SIGQUIT', 'SIGTERM'] as const;

export interface ConnectOptions {
  readonly data?: string;
  readonly returnSubmits: boolean;
  readonly sevenBit?: boolean;
}

/** One connection to a host, from opening it to handing the user's terminal back. */
class Connection {
  /** Settles with what to tell the user, once the terminal is theirs again. */
  readonly ended: Promise<string>;
  /** Whether the host has answered. */
  connected = false;
  readonly #terminal: InteractiveTerminal;
  readonly #display: Display;
  readonly #link: Link;
  #settle: (outcome: string | Error) => void = () => {};

  constructor(url: URL, { returnSubmits, sevenBit }: ConnectOptions) {
    this.ended = new Promise((resolve, reject) => {
      this.#settle = (outcome) => (outcome instanceof Error ? reject(outcome) : resolve(outcome));
    });
    this.#terminal = new InteractiveTerminal({
      returnSubmits,
      sevenBit,
      send: (bytes) => this.#link.send(bytes),
      onBreak: () => this.#link.sendBreak(),
      onChange: () => this.#display.refresh(),
      onBell: () => this.#display.ring(),
      onRefuse: (reason) => this.#display.notify(reason),
      onHangUp: () => this.#hostClosed(connectNotes.closed()),
    });
    this.#display = new Display(this.#terminal);
    this.#link = openLink(url, {
      onOpen: () => this.#takeOver(),
      onData: (bytes) => this.#terminal.write(bytes),
      onClose: (explanation) => this.#hostClosed(explanation),
      onFailure: (error) => {
        const explain = this.connected ? connectErrors.lost : connectErrors.unreachable;
        this.#end(error instanceof HostError ? error : explain(url, error));
      },
    });
  }

  #takeOver(): void {
    const keyboard = new Keyboard({
      press: (key) => this.#terminal.press(key),
      type: (text) => {
        this.#terminal.type(text);
        if (text === CONTROL_C) this.#display.notify(connectNotes.interrupt);
      },
      paste: (text) => this.#terminal.paste(text),
      showMenu: (shown) => this.#display.showMenu(shown),
      quit: () => this.#end(connectNotes.quit),
    });
    this.connected = true;
    process.on('uncaughtException', this.#end);
    for (const signal of ENDING_SIGNALS) process.on(signal, this.#die);
    emitKeypressEvents(process.stdin, { escapeCodeTimeout: ESCAPE_MS } as unknown as Interface);
    process.stdin.on('error', () => this.#end(connectNotes.quit)).on('end', () => this.#end(connectNotes.quit));
    process.stdin.setRawMode(true).on('keypress', (_, keypress: Keypress) => {
      this.#display.notify('');
      keyboard.take(keypress);
    });
    this.#display.open();
  }

  /** The screen is about to vanish, so its last line, such as the logoff message, is kept. */
  #hostClosed(explanation: string): void {
    const lastLine = this.#terminal.lines().findLast((line) => line !== '');
    this.#end(lastLine ? `${lastLine}\n${explanation}` : explanation);
  }

  readonly #end = (outcome: string | Error): void => {
    this.#settle(outcome);
    process.off('uncaughtException', this.#end);
    for (const signal of ENDING_SIGNALS) process.off(signal, this.#die);
    this.#display.close();
    if (process.stdin.isRaw) process.stdin.setRawMode(false);
    process.stdin.pause().removeAllListeners('keypress');
    this.#link.close();
  };

  readonly #die = (signal: NodeJS.Signals): void => {
    this.#end(connectNotes.quit);
    process.kill(process.pid, signal);
  };
}

/** Without an address: the server of the data folder, or, if no folder was named, the one on the usual port. */
export async function connect(address: string | undefined, options: ConnectOptions): Promise<void> {
  const known = address ?? serverUrl(dataFolder(options.data));
  const url = parseAddress(known ?? USUAL_SERVER);
  if (!process.stdin.isTTY || !process.stdout.isTTY) throw connectErrors.noTerminal();
  if (known === undefined && options.data) throw connectErrors.noServer(dataFolder(options.data));
  const connection = new Connection(url, options);
  try {
    console.log(await connection.ended);
  } catch (error) {
    const guessed = address === undefined && !connection.connected && error instanceof HostError;
    throw guessed ? connectErrors.noDefaultServer(error) : error;
  }
}
