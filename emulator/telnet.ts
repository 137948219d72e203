// Telnet (RFC 854) for either end of an HP line: the bytes of a socket on one side, the bytes of the line on the other.
import { Control } from './controls.ts';

const [SE, SB, WILL, WONT, DO, DONT, IAC] = [240, 250, 251, 252, 253, 254, 255];
const [BINARY, ECHO, SUPPRESS_GO_AHEAD, TERMINAL_TYPE] = [0, 1, 3, 24];
const [TYPE_IS, TYPE_SEND] = [0, 1];
const BREAK = 243;
const OUR_TYPE = Array.from('HP70092', (character) => character.charCodeAt(0));
/** Bytes of a subnegotiation beyond these are dropped. */
const MAX_SUBNEGOTIATION = 64;

export type TelnetCommand = 'break' | 'interrupt' | 'areYouThere' | 'eraseCharacter' | 'eraseLine';

const COMMANDS = new Map<number, TelnetCommand>([
  [BREAK, 'break'],
  [244, 'interrupt'],
  [246, 'areYouThere'],
  [247, 'eraseCharacter'],
  [248, 'eraseLine'],
]);

/** The options that each end offers at once, performs when asked, and lets the other end perform. */
const ROLES = {
  host: {
    offers: [ECHO, SUPPRESS_GO_AHEAD],
    ours: [BINARY, ECHO, SUPPRESS_GO_AHEAD],
    theirs: [BINARY, SUPPRESS_GO_AHEAD],
  },
  terminal: { offers: [], ours: [BINARY, SUPPRESS_GO_AHEAD, TERMINAL_TYPE], theirs: [BINARY, ECHO, SUPPRESS_GO_AHEAD] },
};

export interface TelnetOptions {
  /** Which end of the line we are. */
  readonly role: keyof typeof ROLES;
  /** Takes bytes for the socket. */
  send(bytes: Uint8Array): void;
  /** Takes the other end's data, free of telnet. */
  onData(bytes: Uint8Array): void;
  /** Comes in order with the data. */
  onCommand?(command: TelnetCommand): void;
}

export class Telnet {
  readonly #options: TelnetOptions;
  readonly #ours = new Set<number>();
  readonly #theirs = new Set<number>();
  #stage: 'data' | 'command' | 'option' | 'subnegotiation' | 'subnegotiationCommand' = 'data';
  #verb = 0;
  #subnegotiation: number[] = [];
  #data: number[] = [];
  #receivedReturn = false;
  #sentReturn = false;

  constructor(options: TelnetOptions) {
    this.#options = options;
  }

  /** False once a terminal has told the host not to echo, because it echoes for itself. */
  get echoes(): boolean {
    return this.#ours.has(ECHO);
  }

  /** Makes this end's opening offers. Data may follow at once: nothing waits for the answers. */
  open(): void {
    for (const option of ROLES[this.#options.role].offers) {
      this.#ours.add(option);
      this.#send(WILL, option);
    }
  }

  /** Takes bytes from the socket. The result is the same however they are split. */
  receive(bytes: Uint8Array): void {
    for (const byte of bytes) {
      if (this.#stage === 'data') this.#takeData(byte);
      else if (this.#stage === 'command') this.#takeCommand(byte);
      else if (this.#stage === 'option') this.#negotiate(byte);
      else this.#takeSubnegotiation(byte);
    }
    this.#flush();
  }

  /** Sends data. Outside binary mode a CR without LF takes a NUL; a host waits to see whether its LF follows. */
  write(bytes: Uint8Array): void {
    const wire = new Uint8Array(2 * bytes.length + 1);
    const isText = !this.#ours.has(BINARY);
    let length = 0;
    for (const byte of bytes) {
      if (this.#sentReturn && isText && byte !== Control.LF) wire[length++] = Control.NUL;
      if (byte === IAC) wire[length++] = IAC;
      wire[length++] = byte;
      this.#sentReturn = isText && byte === Control.CR;
    }
    if (this.#sentReturn && this.#options.role === 'terminal') {
      wire[length++] = Control.NUL;
      this.#sentReturn = false;
    }
    if (length > 0) this.#options.send(wire.subarray(0, length));
  }

  sendBreak(): void {
    this.#send(BREAK);
  }

  #takeData(byte: number): void {
    if (byte === IAC) this.#stage = 'command';
    else this.#keep(byte);
  }

  /** Outside binary mode CR NUL is CR. So is CR LF to a host, since that is how many clients send Return. */
  #keep(byte: number): void {
    const padding = byte === Control.NUL || (byte === Control.LF && this.#options.role === 'host');
    if (!(this.#receivedReturn && padding)) this.#data.push(byte);
    this.#receivedReturn = byte === Control.CR && !this.#theirs.has(BINARY);
  }

  #takeCommand(byte: number): void {
    const command = COMMANDS.get(byte);
    this.#stage = 'data';
    if (byte === IAC) this.#keep(byte);
    else if (byte >= WILL) {
      this.#verb = byte;
      this.#stage = 'option';
    } else if (byte === SB) {
      this.#subnegotiation = [];
      this.#stage = 'subnegotiation';
    } else if (command) {
      this.#flush();
      this.#options.onCommand?.(command);
    }
  }

  /** Answers only a request that would change something, so two ends cannot argue for ever. */
  #negotiate(option: number): void {
    this.#stage = 'data';
    const aboutUs = this.#verb === DO || this.#verb === DONT;
    const wanted = this.#verb === DO || this.#verb === WILL;
    const inForce = aboutUs ? this.#ours : this.#theirs;
    if (wanted === inForce.has(option)) return;
    this.#flush();
    const [yes, no] = aboutUs ? [WILL, WONT] : [DO, DONT];
    const agreed = wanted && ROLES[this.#options.role][aboutUs ? 'ours' : 'theirs'].includes(option);
    if (agreed) inForce.add(option);
    else inForce.delete(option);
    this.#send(agreed ? yes : no, option);
  }

  #takeSubnegotiation(byte: number): void {
    const escaped = this.#stage === 'subnegotiationCommand';
    if (escaped && byte === SE) this.#endSubnegotiation();
    else if (escaped && byte !== IAC) this.#takeCommand(byte);
    else if (!escaped && byte === IAC) this.#stage = 'subnegotiationCommand';
    else {
      this.#stage = 'subnegotiation';
      if (this.#subnegotiation.length < MAX_SUBNEGOTIATION) this.#subnegotiation.push(byte);
    }
  }

  #endSubnegotiation(): void {
    this.#stage = 'data';
    const [option, request] = this.#subnegotiation;
    if (option !== TERMINAL_TYPE || request !== TYPE_SEND || !this.#ours.has(TERMINAL_TYPE)) return;
    this.#flush();
    this.#send(SB, TERMINAL_TYPE, TYPE_IS, ...OUR_TYPE, IAC, SE);
  }

  #flush(): void {
    if (this.#data.length === 0) return;
    const data = Uint8Array.from(this.#data);
    this.#data = [];
    this.#options.onData(data);
  }

  #send(...command: number[]): void {
    this.#options.send(Uint8Array.of(IAC, ...command));
  }
}
