// What the commands that make listings share.

import { DEFAULT_ATTRIBUTES } from '../files/index.ts';
import { openOutput, writeLines } from '../io/index.ts';
import type { Process } from '../process/index.ts';

export const LIST_FILE = 'A temporary file, or *equation, that takes the listing in place of $STDLIST.';

async function* paced(process: Process, lines: Iterable<string>): AsyncGenerator<string> {
  for (const line of lines) {
    await process.pace();
    yield line.trimEnd();
  }
}

export async function sendListing(process: Process, file: string | undefined, lines: Iterable<string>): Promise<void> {
  const attributes = { ...DEFAULT_ATTRIBUTES, recordBytes: 132, format: 'V', ascii: true } as const;
  const options = { literal: true, attributes, existing: 'replace', domain: 'temporary' } as const;
  await writeLines(await openOutput(process, file ?? '$STDLIST', options), paced(process, lines));
}

/** Runs of neighbours that have the same key. */
export function runsOf<Item>(items: readonly Item[], key: (item: Item) => string): [Item, ...Item[]][] {
  const runs: [Item, ...Item[]][] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run && key(run[0]) === key(item)) run.push(item);
    else runs.push([item]);
  }
  return runs;
}

/** A figure at the right of its column. One that is too wide still has a blank before it. */
export const right = (value: number | string | undefined, width: number): string => ` ${value ?? ''}`.padStart(width);

/** The start of one entry in a long listing. */
export const entryHeading = (title: string): string[] => ['*'.repeat(20), title, ''];

/** Names side by side, so many to a line. */
export function* columns(names: readonly string[], width: number, perLine: number): Generator<string> {
  const padded = names.map((name) => name.padEnd(width));
  for (let start = 0; start < names.length; start += perLine) yield padded.slice(start, start + perLine).join('');
}

/** Two columns of lines, the second starting at `width`. */
export function sideBySide(first: readonly string[], second: readonly string[], width: number): string[] {
  const rows = Array.from({ length: Math.max(first.length, second.length) }, (_, row) => row);
  return rows.map((row) => `${(first[row] ?? '').padEnd(width - 1)} ${second[row] ?? ''}`.trimEnd());
}
