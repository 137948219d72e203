export type Value = number | string | boolean;

/** The levels of a job control word. */
export const Jcw = { OK: 0, WARN: 0x4000, FATAL: 0x8000, SYSTEM: 0xc000 } as const;

/** The variables and job control words of one job or session. Names are upper case. */
export class Variables {
  readonly #values = new Map<string, Value>();

  get(name: string): Value | undefined {
    return this.#values.get(name);
  }

  set(name: string, value: Value): void {
    this.#values.set(name, value);
  }

  setJcw(name: string, value: number): void {
    this.#values.set(name, value);
  }
}
