// What a screen reader should say about a change: new text, and the field that the cursor has entered.
import type { Field, InteractiveTerminal } from '../../../emulator/index.ts';

const RULES_AND_BOXES = /[\u2500-\u259f]+/g;

function describe({ label, value, hidden }: Field): string {
  return `${label || 'Unnamed'}, ${hidden ? 'hidden field' : `field, ${value || 'blank'}`}.`;
}

/** The rows without what is in their fields, so that typing there is no news. */
function protectedText(terminal: InteractiveTerminal): string[] {
  const rows = terminal.lines();
  for (const { row, column, width } of terminal.fields()) {
    const text = (rows[row] ?? '').padEnd(column);
    rows[row] = text.slice(0, column) + ' '.repeat(width) + text.slice(column + width);
  }
  return rows.map((text) => text.replace(RULES_AND_BOXES, ' ').replace(/\s+/g, ' ').trim());
}

/** How many rows at the top of `now` were already at the foot of `before`. */
function rowsCarriedOver(before: readonly string[], now: readonly string[]): number {
  const rolled = before.findIndex((_, by) => before.slice(by).every((text, row) => text === now[row]));
  return rolled < 0 ? 0 : before.length - rolled;
}

export class Announcer {
  #rows: string[] = [];
  #cursorRow = 0;
  #field = '';
  #message: string | undefined;

  /** What has happened since the last call; empty if it was only typing. */
  news(terminal: InteractiveTerminal): string {
    const { formatMode, message } = terminal.status();
    const rows = protectedText(terminal);
    const { row } = terminal.cursor();
    const news = formatMode ? rows.filter((text, at) => text !== this.#rows[at]) : this.#newLines(rows, row);
    if (message && message !== this.#message) news.push(message);
    const field = terminal.field();
    const place = field ? `${field.row} ${field.column}` : '';
    if (field && (place !== this.#field || news.some(Boolean))) news.push(describe(field));
    this.#rows = rows;
    this.#cursorRow = row;
    this.#field = place;
    this.#message = message;
    return news.filter(Boolean).join('\n');
  }

  #newLines(rows: readonly string[], cursorRow: number): string[] {
    const carried = rowsCarriedOver(this.#rows.slice(0, this.#cursorRow), rows);
    const onlyTyping = cursorRow === this.#cursorRow && carried === cursorRow && this.#rows.some(Boolean);
    return onlyTyping ? [] : rows.slice(carried);
  }
}
