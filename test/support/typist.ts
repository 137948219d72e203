// A person at a real terminal, who finds fields by their labels and softkeys by theirs, and uses only the keyboard.
import { setImmediate, setTimeout } from 'node:timers/promises';
import { expect } from 'vitest';
import type { Field } from '../../emulator/form.ts';
import { InteractiveTerminal } from '../../emulator/interactive.ts';
import type { Key } from '../../emulator/keys.ts';
import { Style } from '../../emulator/marks.ts';

const PATIENCE_MS = 60_000;
const MOST_KEY_SETS = 4;

/** Where to type: `in` is a label or a column's heading, and the rest choose among the fields of a column. */
interface Place {
  in?: string;
  /** Counts the column's fields from 1. */
  row?: number;
  /** Words that stand on the field's row. */
  beside?: string;
  /** Counts all the fields of the screen from 1, for one that has no label. */
  field?: number;
}

type Stroke = { text: string } | { key: Key };

export class Typist extends InteractiveTerminal {
  /** All that was typed and pressed. */
  readonly strokes: Stroke[] = [];

  override type(text: string) {
    this.strokes.push({ text });
    super.type(text);
  }

  override press(key: Key) {
    this.strokes.push({ key });
    super.press(key);
  }

  screen() {
    return this.lines().join('\n');
  }

  /** The prompt and message rows. */
  foot() {
    return this.lines().slice(22).join('').trim();
  }

  /** Waits until the host wants input. */
  async idle() {
    const deadline = Date.now() + PATIENCE_MS;
    for (;;) {
      await setImmediate();
      const { ready, keyboardLocked, waitingKeys } = this.status();
      if (ready && !keyboardLocked && waitingKeys === 0) return;
      if (Date.now() > deadline) throw new Error(`The host does not answer:\n${this.screen()}`);
      await setTimeout(1);
    }
  }

  async hit(key: Key) {
    this.press(key);
    await this.idle();
  }

  enter() {
    return this.hit('Enter');
  }

  /** Types a line at a prompt. */
  command(line: string) {
    this.type(line);
    return this.hit('Return');
  }

  /** Fills in the fields of a prompt, from the first, and presses Enter. */
  answer(...texts: string[]) {
    if (!this.lines()[22]) this.#fail('There is no prompt');
    for (const [index, text] of texts.entries()) this.fill({ field: index + 1 }, text);
    return this.enter();
  }

  /** Presses the softkey with this label, after `other keys` if need be. */
  async choose(label: string) {
    for (let tries = 0; !this.labels().includes(label); tries++) {
      if (tries === MOST_KEY_SETS || !this.labels().includes('other keys')) this.#fail(`There is no key ${label}`);
      await this.hit('f6');
    }
    await this.hit(`f${this.labels().indexOf(label) + 1}` as Key);
  }

  /** Replaces what a field holds. */
  fill(place: Place | string, text: string) {
    const field = this.find(place);
    if (text.length > field.width) this.#fail(`${text} does not fit ${JSON.stringify(place)}`);
    this.#tabTo(field);
    if (field.hidden || field.value.length > text.length) this.press('ClearLine');
    if (text) this.type(text);
  }

  /** Overtypes part of a field, from a character position that counts from 1. */
  overtype(place: Place | string, position: number, text: string) {
    const field = this.find(place);
    const wanted = field.column + position - 1;
    if (!field.hasCursor || this.cursor().column > wanted) this.#tabTo(field);
    while (this.cursor().column < wanted) this.press('Right');
    this.type(text);
  }

  find(where: Place | string): Field {
    const { in: label = '', row = 1, beside = '', field } = typeof where === 'string' ? { in: where } : where;
    const lines = this.lines();
    const isMeant = (one: Field) =>
      lines[one.row].includes(beside) && (one.label === label || isHeaded(lines, one, label));
    const found = field ? this.fields()[field - 1] : this.fields().filter(isMeant)[row - 1];
    return found ?? this.#fail(`There is no field ${JSON.stringify(where)}`);
  }

  /** The text that is marked as wrong, a stretch at a time. */
  highlighted() {
    const { memory } = this.device;
    const error = Style.inverse | Style.underline;
    return this.lines().flatMap((text, row) => {
      const line = memory.line(memory.top + row);
      const marked = Array.from(text.padEnd(80), (letter, at) => ((line.styleAt(at) & 0xf) === error ? letter : '\0'));
      return (marked.join('').match(/[^\0]+/g) ?? []).map((stretch) => stretch.trim());
    });
  }

  /** Each phrase must be on the screen or among the labels. Runs of blanks count as one. */
  sees(...phrases: string[]) {
    const squeezed = (text: string) => text.replace(/ +/g, ' ');
    const shown = `${this.screen()}\n${this.labels().join(' | ')}`;
    for (const phrase of phrases)
      expect(squeezed(shown).includes(squeezed(phrase)), `${phrase} in\n${shown}`).toBe(true);
  }

  #tabTo({ row, column }: Field) {
    const ahead = () => row - this.cursor().row || column - this.cursor().column;
    if (ahead() < 0) this.press('Home');
    while (ahead() > 0) this.press('Tab');
  }

  #fail(message: string): never {
    throw new Error(`${message} on this screen:\n${this.screen()}\n${this.labels().join(' | ')}`);
  }
}

/** Whether a heading of one or two rows stands anywhere above the field, starting at most three columns before it. */
function isHeaded(lines: string[], field: Field, heading: string) {
  const words = heading.split(' ');
  const standsAt = (text: string, row: number, column: number) =>
    ` ${lines[row] ?? ''} `.startsWith(` ${text} `, column);
  const columns = [0, 1, 2, 3].map((left) => field.column - left).filter((column) => column >= 0);
  return words.some((_, cut) => {
    const [above, below] = [words.slice(0, cut).join(' '), words.slice(cut).join(' ')];
    const startsAt = (row: number, column: number) =>
      standsAt(below, row, column) && (!above || standsAt(above, row - 1, column));
    return lines
      .slice(0, field.row)
      .some((line, row) => line.includes(below) && columns.some((column) => startsAt(row, column)));
  });
}
