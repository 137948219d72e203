import { type Reservation, textBytes } from '../host/index.ts';

export type Value = number | string | boolean;

/** The levels of a job control word. */
export const Jcw = { OK: 0, WARN: 0x4000, FATAL: 0x8000, SYSTEM: 0xc000 } as const;

const bytesOf = (name: string, value: Value | undefined): number =>
  value === undefined ? 0 : textBytes(1, name.length + (typeof value === 'string' ? value.length : 0));

/** The variables and job control words of one job or session. Names are upper case. */
export class Variables {
  readonly #values = new Map<string, Value>();
  readonly #computed = new Map<string, () => Value>();
  readonly #jcws = new Set<string>();
  readonly #memory: Reservation | undefined;

  constructor(memory?: Reservation) {
    this.#memory = memory;
  }

  get(name: string): Value | undefined {
    return this.#computed.get(name)?.() ?? this.#values.get(name);
  }

  /** A job control word stays one for as long as its value fits. */
  set(name: string, value: Value): void {
    this.#memory?.force(this.#bytesWith(name, value));
    this.#values.set(name, value);
    if (typeof value !== 'number' || value < 0 || value > 0xffff) this.#jcws.delete(name);
  }

  /** Like `set`, for a value of the user's, which is refused if the account has no memory for it. */
  setIfRoom(name: string, value: Value): void {
    this.#memory?.resize(this.#bytesWith(name, value));
    this.set(name, value);
  }

  setJcw(name: string, value: number): void {
    this.set(name, value);
    this.#jcws.add(name);
  }

  isJcw(name: string): boolean {
    return this.#jcws.has(name);
  }

  /** Defines a variable whose value is worked out each time it is read. */
  compute(name: string, read: () => Value): void {
    this.#computed.set(name, read);
  }

  isComputed(name: string): boolean {
    return this.#computed.has(name);
  }

  /** How many have been given a value. */
  get size(): number {
    return this.#values.size;
  }

  delete(name: string): void {
    this.#memory?.force(this.#bytesWith(name, undefined));
    this.#values.delete(name);
    this.#jcws.delete(name);
  }

  /** The computed ones, then the others in the order they were first set. */
  names(): string[] {
    return [...new Set([...this.#computed.keys(), ...this.#values.keys()])];
  }

  #bytesWith(name: string, value: Value | undefined): number {
    return (this.#memory?.bytes ?? 0) + bytesOf(name, value) - bytesOf(name, this.#values.get(name));
  }
}
