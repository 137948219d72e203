// Telnet (RFC 854) for either end of an HP line: the bytes of a socket on one side, the bytes of the line on the other.
import { Control } from './controls.ts';

const [SE, SB, WILL, WONT, DO, DONT, IAC] = [240, 250, 251, 252, 253, 254, 255];
const [BINARY, ECHO, SUPPRESS_GO_AHEAD, TERMINAL_TYPE] = [0, 1, 3, 24];
const [TYPE_IS, TYPE_SEND] = [0, 1];
const [DATA_MARK, BREAK] = [242, 243];
/** No byte below this is a command: EOF of RFC 1184. */
const FIRST_COMMAND = 236;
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
  #afterInterrupt = false;
  #terminalEchoes = false;
  #hiding = false;
  /** Set from our asking for a change of echo until the answer, which must not be taken for a request (RFC 1143). */
  #echoAsked = false;

  constructor(options: TelnetOptions) {
    this.#options = options;
  }

  /** False once a terminal has told the host not to echo, because it echoes for itself. */
  get echoes(): boolean {
    return !this.#terminalEchoes;
  }

  /** While `hidden`, a terminal that echoes for itself is asked to leave that to the host, which then shows nothing. */
  hideInput(hidden: boolean): void {
    this.#hiding = hidden;
    this.#askForEcho();
  }

  /**
   * Whether this read from the socket starts with what is left of a Synch. A Synch is IAC DM, with one of the two sent
   * as TCP urgent data, which Node drops. BSD's clients make it the IAC, so the DM comes bare, at the start of a read.
   * It is also Roman-8's middle dot, and is taken for that unless it follows IP, or comes without other data in text mode.
   */
  startsWithSynch(bytes: Uint8Array): boolean {
    if (bytes[0] !== DATA_MARK || this.#stage !== 'data') return false;
    return this.#afterInterrupt || ((bytes[1] ?? IAC) === IAC && !this.#theirs.has(BINARY));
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
      if (this.#stage === 'data' && byte === IAC) this.#stage = 'command';
      else if (this.#stage === 'data') this.#keep(byte);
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

  /** Outside binary mode CR NUL is CR. So is CR LF to a host, since that is how many clients send Return. */
  #keep(byte: number): void {
    const padding = byte === Control.NUL || (byte === Control.LF && this.#options.role === 'host');
    this.#afterInterrupt = false;
    if (!(this.#receivedReturn && padding)) this.#data.push(byte);
    this.#receivedReturn = byte === Control.CR && !this.#theirs.has(BINARY);
  }

  #takeCommand(byte: number): void {
    const command = COMMANDS.get(byte);
    this.#stage = 'data';
    // Data after IAC means that a Synch has lost its DM as urgent data.
    if (byte === IAC || byte < FIRST_COMMAND) this.#keep(byte);
    else if (byte >= WILL) {
      this.#verb = byte;
      this.#stage = 'option';
    } else if (byte === SB) {
      this.#subnegotiation = [];
      this.#stage = 'subnegotiation';
    } else if (command) {
      this.#afterInterrupt = command === 'interrupt';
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
    const aboutOurEcho = aboutUs && option === ECHO && this.#options.role === 'host';
    // Data that came first may start or end a password, and so change what this message means.
    if (aboutOurEcho || wanted !== inForce.has(option)) this.#flush();
    if (aboutOurEcho && this.#echoAsked) {
      this.#takeEchoAnswer(wanted);
      return;
    }
    if (wanted === inForce.has(option)) return;
    if (aboutOurEcho) this.#terminalEchoes = !wanted;
    const [yes, no] = aboutUs ? [WILL, WONT] : [DO, DONT];
    const agreed = wanted && ROLES[this.#options.role][aboutUs ? 'ours' : 'theirs'].includes(option);
    if (agreed) inForce.add(option);
    else inForce.delete(option);
    this.#send(agreed ? yes : no, option);
  }

  #askForEcho(): void {
    if (!this.#terminalEchoes || this.#echoAsked || this.#hiding === this.#ours.has(ECHO)) return;
    this.#echoAsked = true;
    if (this.#hiding) this.#ours.add(ECHO);
    else this.#ours.delete(ECHO);
    this.#send(this.#hiding ? WILL : WONT, ECHO);
  }

  /** A terminal that refuses is not asked again until the next password. */
  #takeEchoAnswer(agreed: boolean): void {
    const refused = !agreed && this.#ours.delete(ECHO);
    this.#echoAsked = false;
    if (!refused) this.#askForEcho();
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
