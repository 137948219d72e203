// What the commands that make listings share.

import { DEFAULT_ATTRIBUTES } from '../files/label.ts';
import { writeLines } from '../io/disc-output.ts';
import { openOutput } from '../io/open.ts';
import type { Process } from '../process/process.ts';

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

/** Names side by side, so many to a line. */
export function columns(names: readonly string[], width: number, perLine: number): string[] {
  const padded = names.map((name) => name.padEnd(width));
  const rows = Array.from({ length: Math.ceil(names.length / perLine) }, (_, row) => row * perLine);
  return rows.map((start) =>
    padded
      .slice(start, start + perLine)
      .join('')
      .trimEnd(),
  );
}

/** Two columns of lines, the second starting at `width`. */
export function sideBySide(left: readonly string[], right: readonly string[], width: number): string[] {
  const rows = Array.from({ length: Math.max(left.length, right.length) }, (_, row) => row);
  return rows.map((row) => `${(left[row] ?? '').padEnd(width - 1)} ${right[row] ?? ''}`.trimEnd());
}
