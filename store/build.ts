// Makes a whole new LevelDB in the present format: for a new folder, a migration, a restore or a salvage.
import { join } from 'node:path';
import { NO_BLOCKS, type Tally, tallyBlock } from './checksum.ts';
import { openDatabase } from './database.ts';
import { move, remove } from './folder.ts';
import { isBlockKey, isRowKey, rowNameIn } from './keys.ts';
import { checkFreeSpace } from './space.ts';
import { AREAS, type AreaRow } from './view.ts';
import type { Entry } from './walk.ts';
import { createWitness } from './witness.ts';
import { Writer } from './writer.ts';

const UNFINISHED_DISC = 'disc.unfinished';
const STEP_BYTES = 8 * 2 ** 20;

export type Steps = AsyncIterable<Entry[]> | Iterable<Entry[]>;

/** The rows of areas come last, each with the sum of its blocks if format 1 gave it none. */
async function* withSums(steps: Steps): AsyncGenerator<Entry[]> {
  const tallies = new Map<number, Tally>();
  const areas: [Buffer, AreaRow][] = [];
  for await (const entries of steps) {
    const others: Entry[] = [];
    for (const [key, value] of entries) {
      if (isBlockKey(key)) tallyBlock(tallies, key, value);
      if (isRowKey(key) && rowNameIn(key.toString()).table === AREAS.name)
        areas.push([key, JSON.parse(value.toString())]);
      else others.push([key, value]);
    }
    yield others;
  }
  yield areas.map(([key, area]) => {
    const sum = area.sum ?? (tallies.get(area.extent) ?? NO_BLOCKS).sum;
    return [key, Buffer.from(JSON.stringify({ ...area, sum }))];
  });
}

async function fill(folder: string, steps: Steps): Promise<void> {
  const database = await openDatabase(folder, UNFINISHED_DISC, true);
  const writer = new Writer(database, join(folder, UNFINISHED_DISC));
  try {
    createWitness(join(folder, UNFINISHED_DISC));
    for await (const entries of withSums(steps)) {
      if (entries.length > 0) checkFreeSpace(folder, STEP_BYTES);
      await writer.write(entries, true);
    }
  } finally {
    await writer.close();
  }
}

/** The values come without checksums. If it fails it leaves nothing; if not, call the result to give the LevelDB its name. */
export async function buildDisc(folder: string, steps: Steps): Promise<(name: string) => void> {
  const path = join(folder, UNFINISHED_DISC);
  remove(path);
  try {
    await fill(folder, steps);
  } catch (error) {
    remove(path);
    throw error;
  }
  return (name) => {
    remove(join(folder, name));
    move(path, join(folder, name));
  };
}
