// Joins the parts: parsers feed the tables of sequences, which act on display memory and state.
import { fromByteString } from './byte-string.ts';
import { Control } from './controls.ts';
import { newLine, returnToBookmark } from './cursor.ts';
import { putText } from './editing.ts';
import { DisplayMemory, type SavedMemory } from './memory.ts';
import { type Listener, Parser, type ParserState } from './parser.ts';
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

const CONTROL_ACTIONS = new Map<number, (device: Device) => void>(
  CONTROL_CHARACTERS.map(([name, , run]) => [Control[name], run]),
);
const SEQUENCE_ACTIONS = new Map(
  Object.values(SEQUENCES).flatMap((rows) => rows.map(([name, , run, dataLength]) => [name, { run, dataLength }])),
);

function copy<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value));
}

/** Waiting keys are played at the very byte that frees them, so the result does not depend on how bytes are split. */
function listener(device: Device, fromHost: boolean): Listener {
  const attend = (): boolean => {
    if (fromHost) returnToBookmark(device);
    return !fromHost || device.state.modes.remote;
  };
  const settle = (): void => {
    if (fromHost && device.state.typeahead.strokes.length > 0) playStrokes(device);
  };
  const control = (byte: number): void => {
    if (!attend() || (!fromHost && (byte === Control.DC1 || byte === Control.ENQ))) return;
    CONTROL_ACTIONS.get(byte)?.(device);
    settle();
  };
  return {
    control,
    text(bytes, start, end): void {
      if (attend()) putText(device, bytes, start, end);
    },
    sequence(name, parameters, data): void {
      if (!attend()) return;
      SEQUENCE_ACTIONS.get(name)?.run(device, parameters, data, fromHost);
      settle();
    },
    dataLength: (name, parameters) => SEQUENCE_ACTIONS.get(name)?.dataLength?.(parameters) ?? 0,
    isLiteral: () => device.state.modes.displayFunctions,
    literal(byte): void {
      if (!attend()) return;
      putText(device, Uint8Array.of(byte), 0, 1);
      if (byte === Control.LF) newLine(device);
      else if (byte === Control.DC1 || byte === Control.ENQ) control(byte);
    },
  };
}

export class Hp70092 implements Device {
  memory = new DisplayMemory();
  state = powerOnState();
  readonly settings: Settings;
  /** What has happened since the owner last looked, in order. */
  readonly signals: Signal[] = [];
  readonly #local = listener(this, false);
  readonly #hostParser = new Parser(listener(this, true));
  // The keyboard has a parser of its own, so a key struck in the middle of the host's sequence harms neither.
  readonly #keyboardParser = new Parser(this.#local);

  constructor(settings: Settings) {
    this.settings = settings;
  }

  receive(bytes: Uint8Array): void {
    this.#hostParser.write(this.settings.sevenBit ? Uint8Array.from(bytes, (byte) => byte & 0x7f) : bytes);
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
