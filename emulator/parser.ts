// Splits a byte stream into text, control characters and escape sequences. It knows their shapes, not their meanings.
// It follows the HP 2624A and 2625A/2628A manuals on the form of escape sequences.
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
  /** `name` is the `sequenceCode` of what follows ESC, up to the parameters: `J`, `)B`, `&a`. */
  sequence(name: number, parameters: readonly Parameter[], data: string): void;
  /** How many counted bytes follow this sequence. */
  dataLength(name: number, parameters: readonly Parameter[]): number;
  /** Whether Display Functions is on. Controls and sequences then go to `literal`; only `ESC Z` is recognised. */
  isLiteral(): boolean;
  literal(byte: number): void;
}

/** Plain data, so that a parser can be saved in mid-sequence. */
export interface ParserState {
  stage: 'text' | 'escape' | 'shownEscape' | 'characterSet' | 'group' | 'parameters' | 'data';
  name: number;
  parameters: readonly Parameter[];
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

/** What starts a name of two bytes: the first pair take parameters, the second pair choose a character set. */
const [AMPERSAND, ASTERISK, OPEN, CLOSE] = [0x26, 0x2a, 0x28, 0x29];
const END_DISPLAY_FUNCTIONS = 0x5a;

/** The one or two bytes of a sequence's name as a number, which is quicker to build and look up than a string. */
export function sequenceCode(name: string): number {
  return [...name].reduce((code, character) => (code << 8) | character.charCodeAt(0), 0);
}

function isPrintable(byte: number): boolean {
  return byte >= 0x20 && (byte <= 0x7e || byte >= 0xa0);
}

function endOfText(bytes: Uint8Array, start: number): number {
  const end = bytes.length;
  for (let at = start; at < end; at++) {
    const byte = bytes[at] as number;
    // This is `isPrintable`, spelt out for the one loop that every byte of text goes through.
    if (byte < 0x20 || (byte > 0x7e && byte < 0xa0)) return at;
  }
  return end;
}

/** Lists of one parameter, by value and letter. Most parameters are small and unsigned, and those are made only once. */
const SHARED = new Array<readonly [Parameter] | undefined>(256 * 32).fill(undefined);

function parameterList(byte: number, value: number, sign: number): readonly [Parameter] {
  const key = sign === 0 && value < 256 && byte <= 0x7e ? value * 32 + (byte & 0x1f) : -1;
  const known = key < 0 ? undefined : SHARED[key];
  if (known) return known;
  const list = [
    { letter: String.fromCharCode(byte & ~0x20), value: sign < 0 ? 0 - value : value, signed: sign !== 0 },
  ] as const;
  if (key >= 0) SHARED[key] = list;
  return list;
}

/** Nearly every sequence has one or two parameters, and an array literal is far cheaper than a growing array. */
function append(parameters: readonly Parameter[], next: readonly [Parameter]): readonly Parameter[] {
  if (parameters.length === 0) return next;
  return parameters.length === 1 ? [parameters[0] as Parameter, next[0]] : [...parameters, ...next];
}

export class Parser {
  state: ParserState = { stage: 'text', name: 0, parameters: [], sign: 0, value: 0, data: '', dataLength: 0 };
  readonly #listener: Listener;

  constructor(listener: Listener) {
    this.#listener = listener;
  }

  write(bytes: Uint8Array): void {
    const end = bytes.length;
    for (let at = 0; at < end; ) {
      const byte = bytes[at] as number;
      const { stage } = this.state;
      const start = at++;
      if (!isPrintable(byte)) this.#control(byte);
      else if (stage === 'text') {
        at = endOfText(bytes, at);
        this.#listener.text(bytes, start, at);
      } else if (stage === 'parameters') this.#parameter(byte);
      else if (stage === 'data') this.#data(byte);
      else if (stage === 'shownEscape') this.#literal(byte);
      else this.#name(byte);
    }
  }

  /** Forgets a half-received sequence. */
  reset(): void {
    this.#begin('text');
  }

  #control(byte: number): void {
    const { state } = this;
    if (this.#listener.isLiteral()) this.#literal(byte);
    // The host's driver puts these two wherever it likes, so they are no part of any sequence.
    else if (byte === Control.DC1 || byte === Control.ENQ) this.#listener.control(byte);
    else if (state.stage === 'data') this.#data(byte);
    else if (byte === Control.ESC) this.#begin('escape');
    else if (byte !== Control.NUL && byte !== Control.DEL) {
      state.stage = 'text';
      this.#listener.control(byte);
    }
  }

  #literal(byte: number): void {
    this.#begin(byte === Control.ESC ? 'shownEscape' : 'text');
    this.#listener.literal(byte);
    if (byte === END_DISPLAY_FUNCTIONS) this.#listener.sequence(byte, NO_PARAMETERS, '');
  }

  #begin(stage: 'text' | 'escape' | 'shownEscape'): void {
    const { state } = this;
    state.stage = stage;
    state.data = '';
    state.name = state.sign = state.value = state.dataLength = 0;
    state.parameters = NO_PARAMETERS;
  }

  #name(byte: number): void {
    const { state } = this;
    const name = (state.name << 8) | byte;
    state.name = name;
    if (state.stage === 'group') state.stage = byte >= 0x60 ? 'parameters' : 'text';
    else if (name === AMPERSAND || name === ASTERISK) state.stage = 'group';
    else if (name === OPEN || name === CLOSE) state.stage = 'characterSet';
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
      state.parameters = append(state.parameters, parameterList(byte, state.value, state.sign));
    }
    state.sign = state.value = 0;
    if (byte >= 0x60 && byte <= 0x7e) return;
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
