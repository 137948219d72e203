// The table of sets at the end of DBSCHEMA's listing.
// Unverified: The spacing of DBSCHEMA's table of sets, and the sum behind its DISC SPACE, may differ from HP's.
import { measure, rootBytes, type Schema, type SetDefinition } from '../../image/index.ts';
import { dbschemaTexts as texts } from './messages.ts';

const SECTOR_HALFWORDS = 128;
const SECTORS_PER_PAGE = 16;
const TRAILER_HALFWORDS = 256;
const WIDTHS = [4, 3, 5, 5, 10, 5, 6, 8];

const inPages = (sectors: number): number => Math.ceil(sectors / SECTORS_PER_PAGE) * SECTORS_PER_PAGE;
const rootHalfwords = (schema: Schema): number => Math.ceil(rootBytes(schema) / 2);

/** What the set would take on an HP 3000. */
function sectorsOf(schema: Schema, set: SetDefinition): number {
  const { block, blocks } = measure(schema, set);
  return inPages(1 + blocks * Math.ceil(block / SECTOR_HALFWORDS));
}

function rowsFor(schema: Schema, set: SetDefinition): string[] {
  const { entry, paths, media, block } = measure(schema, set);
  const { items, maximum, blockingFactor } = set;
  const figures = [items.length, paths, entry, media, maximum, blockingFactor, block, sectorsOf(schema, set)];
  const type = set.kind.charAt(0).toUpperCase() + (set.indexed ? 'i' : ' ');
  const cells = figures.map((figure, at) => ` ${figure}`.padStart(WIDTHS[at] as number));
  const row = `${set.name.padEnd(19)}${type}${cells.join('')}`;
  return set.initial < set.maximum ? [row, texts.growth(set.initial, set.increment)] : [row];
}

export function summaryTable(schema: Schema): string[] {
  const rootSectors = inPages(rootHalfwords(schema) / SECTOR_HALFWORDS);
  const total = schema.sets.reduce((sectors, set) => sectors + sectorsOf(schema, set), rootSectors);
  return ['', ...texts.tableHeading, '', ...schema.sets.flatMap((set) => rowsFor(schema, set)), '', texts.total(total)];
}

export function lengthsLine(schema: Schema): string {
  const buffer = Math.max(...schema.sets.map((set) => measure(schema, set).block));
  return texts.lengths(rootHalfwords(schema), buffer, TRAILER_HALFWORDS);
}

export function unreferencedItems({ items, sets }: Schema): string[] {
  const used = new Set(sets.flatMap((set) => set.items));
  const names = items.map(({ name }) => name).filter((name) => !used.has(name));
  const lines: string[] = [];
  for (let at = 0; at < names.length; at += 3) lines.push(texts.unreferenced(names.slice(at, at + 3), at === 0));
  return lines;
}
