// Splits a byte stream into text, control characters and escape sequences. It knows their shapes, not their meanings.
import { Control } from './controls.ts';

/** One number-and-letter pair of a sequence such as `ESC &a -2r 15C`. */
export interface Parameter {
  /** Folded to upper case. */
  readonly letter: string;
  /** 0 if no digits came. */
  readonly value: number;
  readonly signed: boolean;
}

export interface Listener {
  /** A run of printable bytes. One run may arrive in any number of pieces. */
  text(bytes: Uint8Array, start: number, end: number): void;
  control(byte: number): void;
  /** `name` is what follows ESC, up to the parameters: `J`, `)B`, `&a`. */
  sequence(name: string, parameters: readonly Parameter[], data: string): void;
  /** How many counted bytes follow this sequence. */
  dataLength(name: string, parameters: readonly Parameter[]): number;
  /** Whether Display Functions is on. Controls and sequences then go to `literal`; only `ESC Z` is recognised. */
  isLiteral(): boolean;
  literal(byte: number): void;
}

/** Plain data, so that a parser can be saved in mid-sequence. */
export interface ParserState {
  stage: 'text' | 'escape' | 'characterSet' | 'group' | 'parameters' | 'data';
  name: string;
  parameters: Parameter[];
  sign: -1 | 0 | 1;
  value: number;
  data: string;
  dataLength: number;
}

/** Parameters beyond these are dropped. */
const MAX_PARAMETERS = 64;
/** Larger numbers count as this, which also bounds counted data. */
const MAX_VALUE = 9999;
const NO_PARAMETERS: readonly Parameter[] = [];

function isPrintable(byte: number): boolean {
  return byte >= 0x20 && (byte < Control.DEL || byte >= 0xa0);
}

export class Parser {
  state: ParserState = { stage: 'text', name: '', parameters: [], sign: 0, value: 0, data: '', dataLength: 0 };
  readonly #listener: Listener;

  constructor(listener: Listener) {
    this.#listener = listener;
  }

  write(bytes: Uint8Array): void {
    const end = bytes.length;
    for (let at = 0; at < end; ) {
      const start = at;
      if (this.state.stage === 'text') while (at < end && isPrintable(bytes[at] as number)) at++;
      if (at > start) this.#listener.text(bytes, start, at);
      else this.#take(bytes[at++] as number);
    }
  }

  /** Forgets a half-received sequence. */
  reset(): void {
    this.#begin('text');
  }

  #take(byte: number): void {
    const { state } = this;
    if (this.#listener.isLiteral()) this.#literal(byte);
    // The host's driver puts these two wherever it likes, so they are no part of any sequence.
    else if (byte === Control.DC1 || byte === Control.ENQ) this.#listener.control(byte);
    else if (state.stage === 'data') this.#data(byte);
    else if (byte === Control.ESC) this.#begin('escape');
    else if (byte === Control.NUL || byte === Control.DEL) return;
    else if (!isPrintable(byte)) {
      state.stage = 'text';
      this.#listener.control(byte);
    } else if (state.stage === 'parameters') this.#parameter(byte);
    else this.#name(String.fromCharCode(byte));
  }

  #literal(byte: number): void {
    const ends = this.state.stage === 'escape' && byte === 0x5a;
    this.#begin(byte === Control.ESC ? 'escape' : 'text');
    this.#listener.literal(byte);
    if (ends) this.#listener.sequence('Z', NO_PARAMETERS, '');
  }

  #begin(stage: 'text' | 'escape'): void {
    const { state } = this;
    state.stage = stage;
    state.name = state.data = '';
    state.sign = state.value = state.dataLength = 0;
    if (state.parameters.length > 0) state.parameters = [];
  }

  #name(character: string): void {
    const { state } = this;
    state.name += character;
    if (state.stage === 'group') state.stage = character >= '`' ? 'parameters' : 'text';
    else if (state.name === '&' || state.name === '*') state.stage = 'group';
    else if (state.name === ')' || state.name === '(') state.stage = 'characterSet';
    else this.#finish();
  }

  /** A lower-case letter ends a parameter, an upper-case one the sequence; `@ [ \ ] ^ _` count as upper case. */
  #parameter(byte: number): void {
    const { state } = this;
    if (byte >= 0x30 && byte <= 0x39) state.value = Math.min(state.value * 10 + byte - 0x30, MAX_VALUE);
    else if (byte === 0x2b) state.sign = 1;
    else if (byte === 0x2d) state.sign = -1;
    if (byte < 0x40) return;
    if (state.parameters.length < MAX_PARAMETERS) {
      const value = state.sign < 0 ? 0 - state.value : state.value;
      state.parameters.push({ letter: String.fromCharCode(byte & ~0x20), value, signed: state.sign !== 0 });
    }
    state.sign = state.value = 0;
    if (byte >= 0x60 && byte < Control.DEL) return;
    state.dataLength = this.#listener.dataLength(state.name, state.parameters);
    if (state.dataLength > 0) state.stage = 'data';
    else this.#finish();
  }

  #data(byte: number): void {
    this.state.data += String.fromCharCode(byte);
    if (this.state.data.length >= this.state.dataLength) this.#finish();
  }

  #finish(): void {
    const { name, parameters, data } = this.state;
    this.state.stage = 'text';
    this.#listener.sequence(name, parameters, data);
  }
}

/** The value given with a letter; the last, if it came twice. */
export function parameterValue(parameters: readonly Parameter[], letter: string): number | undefined {
  return parameters.findLast((parameter) => parameter.letter === letter)?.value;
}
