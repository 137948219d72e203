// The redo stack.
import { hidePasswords } from './syntax/index.ts';

interface HistoryEntry {
  readonly number: number;
  readonly text: string;
}

export class History {
  readonly entries: HistoryEntry[] = [];
  #count = 0;

  /** The number that the next command will have. */
  get nextNumber(): number {
    return this.#count + 1;
  }

  /** DO and REDO are not kept themselves: they add the command that they run. */
  add(text: string, size: number): void {
    if (!text.trim() || /^\s*(RE)?DO(?![a-z])/i.test(text)) return;
    this.entries.push({ number: ++this.#count, text: hidePasswords(text) });
    this.entries.splice(0, Math.max(0, this.entries.length - size));
  }

  /** `7` is command 7, `-2` the last but one, and other text the latest command that starts with it. */
  find(id: string): HistoryEntry | undefined {
    if (/^-\d+$/.test(id)) return Number(id) < 0 ? this.entries.at(Number(id)) : undefined;
    if (/^\d+$/.test(id)) return this.entries.find(({ number }) => number === Number(id));
    return this.entries.findLast(({ text }) => text.trimStart().toUpperCase().startsWith(id.toUpperCase()));
  }
}
