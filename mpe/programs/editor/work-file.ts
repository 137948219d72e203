// The text being edited: lines in the order of their numbers, which are kept as whole thousandths.
import { MAX_RECORD_BYTES } from '../../files/index.ts';
import { type Reservation, textBytes } from '../../host/index.ts';
import { editorErrors as errors } from './messages.ts';

export const UNIT = 1000;
export const MAX_NUMBER = 99_999_999;
const MAX_LINES = 250_000;
const MAX_CHARACTERS = 32 * 2 ** 20;
const FINER_STEPS = [100, 10, 1];

export interface Line {
  readonly number: number;
  readonly text: string;
}

/** Lines by their indexes, from `start` up to but not including `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export function checkSize(lines: number, characters: number): void {
  if (lines > MAX_LINES || characters > MAX_CHARACTERS) throw errors.tooLarge(MAX_LINES, MAX_CHARACTERS);
}

export function checkLength(number: number, length: number): void {
  if (length > MAX_RECORD_BYTES) throw errors.lineTooLong(number / UNIT, MAX_RECORD_BYTES);
}

export const withoutPadding = (text: string): string => text.slice(0, text.search(/(?<! ) *$/));

const charactersIn = (lines: readonly Line[]): number => lines.reduce((sum, { text }) => sum + text.length, 0);

/** Where new lines go: at `first` if that number is free, or else after it, and in any case before `limit`. */
export interface Gap {
  readonly index: number;
  readonly first: number;
  readonly taken: boolean;
  readonly limit: number;
}

/** The numbers of so many new lines, by index: `step` apart, or by the widest finer step that leaves them room. */
export function numbering(count: number, { first, taken, limit }: Gap, step: number): (index: number) => number {
  const steps = [step, ...FINER_STEPS.filter((finer) => finer < step)];
  const fitting = steps.find((each) => first + (count - Number(!taken)) * each < limit);
  if (fitting === undefined) throw errors.noRoom(first / UNIT);
  return (index) => first + (index + Number(taken)) * fitting;
}

export function numbered(texts: readonly string[], gap: Gap, step: number): Line[] {
  const numberOf = numbering(texts.length, gap, step);
  return texts.map((text, index) => ({ number: numberOf(index), text }));
}

export class WorkFile {
  /** It differs from what was last read or kept. */
  changed = false;
  /** The number of the current line, or of the place where it was. */
  pointer = 0;
  #lines: Line[];
  #characters: number;
  readonly #memory: Reservation | undefined;

  /** `memory` is kept at the size of the text. A copy that lasts for one step needs none. */
  constructor(lines: Line[] = [], memory?: Reservation) {
    this.#lines = lines;
    this.#characters = charactersIn(lines);
    this.#memory = memory;
    memory?.force(textBytes(lines.length, this.#characters));
  }

  get lines(): readonly Line[] {
    return this.#lines;
  }

  get all(): Span {
    return { start: 0, end: this.#lines.length };
  }

  slice({ start, end }: Span): Line[] {
    return this.#lines.slice(start, end);
  }

  /** The index of the first line whose number is not below this one. */
  indexOf(number: number): number {
    let low = 0;
    for (let high = this.#lines.length; low < high; ) {
      const middle = (low + high) >> 1;
      if ((this.#lines[middle] as Line).number < number) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  gapAt(first: number): Gap {
    const index = this.indexOf(first + 1);
    const limit = this.#lines[index]?.number ?? MAX_NUMBER + 1;
    return { index, first, taken: this.#lines[index - 1]?.number === first, limit };
  }

  /** Puts these lines, whose numbers must fit there, in the span's place. If it throws, nothing has changed. */
  replace(span: Span, lines: readonly Line[]): void {
    const { start, end } = span;
    for (const { number, text } of lines) checkLength(number, text.length);
    const characters = this.#characters + charactersIn(lines) - charactersIn(this.slice(span));
    const count = this.#lines.length + lines.length - (end - start);
    checkSize(count, characters);
    this.#memory?.resize(textBytes(count, characters));
    this.pointer = (lines.at(-1) ?? this.#lines[start])?.number ?? this.pointer;
    if (lines.length <= 1) this.#lines.splice(start, end - start, ...lines);
    else this.#lines = this.#lines.slice(0, start).concat(lines, this.#lines.slice(end));
    this.#characters = characters;
    this.changed ||= lines.length > 0 || end > start;
  }

  insert(texts: readonly string[], first: number, step: number): Line[] {
    const gap = this.gapAt(first);
    const lines = numbered(texts, gap, step);
    this.replace({ start: gap.index, end: gap.index }, lines);
    return lines;
  }
}
