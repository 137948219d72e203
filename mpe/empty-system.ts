// Tells a system that nobody has stored anything in, such as one that a command has set up in a mistyped folder.

import { createHash } from 'node:crypto';
import { AREAS, type Table, table } from '../store/index.ts';
import { GROUPS, USERS } from './accounts/index.ts';
import { LABELS } from './files/index.ts';
import type { Host } from './host/index.ts';

/** The row `digest` sums up the system as it was first set up. */
const SETUP = table<string>('setup');

/** A disc, or the rows of a backup. */
interface Rows {
  rows<Row>(table: Table<Row>): ReadonlyMap<string, Row>;
}

function digestOf(system: Rows): string {
  const names = [LABELS, GROUPS, USERS].map(({ name }) => [...system.rows({ name }).keys()].sort());
  const contents = [...system.rows(AREAS)].filter(([, area]) => !area.temporary).map(([id, { sum }]) => `${id} ${sum}`);
  return createHash('sha256')
    .update(JSON.stringify([names, contents.sort()]))
    .digest('base64');
}

export function markEmptySystem({ disc }: Host): Promise<void> {
  return disc.change((change) => change.put(SETUP, 'digest', digestOf(disc)));
}

/** Whether its files, groups and users are still those that it was set up with. */
export const isEmptySystem = (system: Rows): boolean => system.rows(SETUP).get('digest') === digestOf(system);
