// Joins the parts: parsers feed the tables of sequences, which act on display memory and state.
import { fromByteString } from './byte-string.ts';
import { Control } from './controls.ts';
import { newLine, returnToBookmark } from './cursor.ts';
import { putText } from './editing.ts';
import { closeKeyMenu } from './key-menu.ts';
import { DisplayMemory, type SavedMemory } from './memory.ts';
import { type Listener, type Parameter, Parser, type ParserState, sequenceCode } from './parser.ts';
import { CONTROL_CHARACTERS, SEQUENCES } from './sequences.ts';
import { type Device, powerOnState, type Settings, type Signal, type State } from './state.ts';
import { playStrokes } from './typeahead.ts';

const SAVED_FORMAT = 1;

/** The whole terminal as plain JSON. It holds whatever was typed, hidden fields included. */
export interface SavedTerminal {
  readonly format: number;
  readonly memory: SavedMemory;
  readonly state: State;
  readonly hostParser: ParserState;
  readonly keyboardParser: ParserState;
}

/** A table as an array without holes, which is several times quicker to look in than a Map. */
function byCode<Value>(entries: readonly (readonly [code: number, value: Value])[]): (Value | undefined)[] {
  const table = new Array<Value | undefined>(Math.max(...entries.map(([code]) => code)) + 1).fill(undefined);
  for (const [code, value] of entries) table[code] = value;
  return table;
}

const CONTROL_ACTIONS = byCode(CONTROL_CHARACTERS.map(([name, , run]) => [Control[name], run]));
const SEQUENCE_ACTIONS = byCode(
  Object.values(SEQUENCES)
    .flat()
    .map(([name, , run, dataLength]) => [sequenceCode(name), { run, dataLength }]),
);

function copy<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value));
}

/** Waiting keys are played at the very byte that frees them, so the result does not depend on how bytes are split. */
class Interpreter implements Listener {
  readonly #device: Device;
  readonly #fromHost: boolean;

  constructor(device: Device, source: 'host' | 'keyboard') {
    this.#device = device;
    this.#fromHost = source === 'host';
  }

  text(bytes: Uint8Array, start: number, end: number): void {
    if (this.#attend()) putText(this.#device, bytes, start, end);
  }

  control(byte: number): void {
    const paces = byte === Control.DC1 || byte === Control.ENQ;
    if (!this.#attend(paces) || (paces && !this.#fromHost)) return;
    CONTROL_ACTIONS[byte]?.(this.#device);
    this.#playWaitingKeys();
  }

  sequence(name: number, parameters: readonly Parameter[], data: string): void {
    if (!this.#attend()) return;
    SEQUENCE_ACTIONS[name]?.run(this.#device, parameters, data, this.#fromHost);
    this.#playWaitingKeys();
  }

  dataLength(name: number, parameters: readonly Parameter[]): number {
    return SEQUENCE_ACTIONS[name]?.dataLength?.(parameters) ?? 0;
  }

  isLiteral(): boolean {
    return this.#device.state.modes.displayFunctions;
  }

  literal(byte: number): void {
    if (!this.#attend()) return;
    putText(this.#device, Uint8Array.of(byte), 0, 1);
    if (byte === Control.LF) newLine(this.#device);
    else if (byte === Control.DC1 || byte === Control.ENQ) this.control(byte);
  }

  /** Gets ready for what has come. False if it is to be ignored, as the host is in local mode. */
  #attend(onlyPaces = false): boolean {
    if (!this.#fromHost) return true;
    const { state } = this.#device;
    // Deviation: Output from the host closes the softkey definition menu, so that none of it is lost there.
    if (state.behindMenu && state.modes.remote && (!onlyPaces || state.pending.length > 0)) closeKeyMenu(this.#device);
    if (state.bookmark) returnToBookmark(this.#device);
    return state.modes.remote;
  }

  #playWaitingKeys(): void {
    if (this.#fromHost && this.#device.state.typeahead.strokes.length > 0) playStrokes(this.#device);
  }
}

export class Hp70092 implements Device {
  memory = new DisplayMemory();
  state = powerOnState();
  readonly settings: Settings;
  /** What has happened since the owner last looked, in order. */
  readonly signals: Signal[] = [];
  readonly #local = new Interpreter(this, 'keyboard');
  readonly #hostParser = new Parser(new Interpreter(this, 'host'));
  // The keyboard has a parser of its own, so a key struck in the middle of the host's sequence harms neither.
  readonly #keyboardParser = new Parser(this.#local);

  constructor(settings: Settings) {
    this.settings = settings;
  }

  receive(bytes: Uint8Array): void {
    // A plain view, since the pieces of a Node Buffer are slow to make.
    const plain = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#hostParser.write(this.settings.sevenBit ? plain.map((byte) => byte & 0x7f) : plain);
  }

  send(text: string): void {
    if (!this.state.modes.remote) return;
    const last = this.signals.at(-1);
    if (last?.kind === 'send') last.text += text;
    else this.signals.push({ kind: 'send', text });
  }

  signal(signal: Signal): void {
    if (signal.kind !== 'bell' || this.signals.at(-1)?.kind !== 'bell') this.signals.push(signal);
  }

  runLocally(text: string): void {
    new Parser(this.#local).write(fromByteString(text));
  }

  typeLocally(byte: number): void {
    this.#keyboardParser.write(Uint8Array.of(byte));
  }

  isTypingSequence(): boolean {
    return this.#keyboardParser.state.stage !== 'text';
  }

  forgetSequences(): void {
    this.#hostParser.reset();
    this.#keyboardParser.reset();
  }

  save(): SavedTerminal {
    return {
      format: SAVED_FORMAT,
      memory: this.memory.save(),
      ...copy({ state: this.state, hostParser: this.#hostParser.state, keyboardParser: this.#keyboardParser.state }),
    };
  }

  restore(saved: SavedTerminal): void {
    if (saved.format !== SAVED_FORMAT) {
      throw new RangeError(`The saved terminal has format ${saved.format}; this version reads ${SAVED_FORMAT}.`);
    }
    const { state, hostParser, keyboardParser } = copy(saved);
    this.memory = DisplayMemory.restore(saved.memory);
    this.state = state;
    this.#hostParser.state = hostParser;
    this.#keyboardParser.state = keyboardParser;
  }
}
