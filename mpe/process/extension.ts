// How a part above MPE, such as BRW or the classroom, joins a system. `startHost` takes a table of them.

import type { Change, Table } from '../../store/index.ts';
import { type Host, hostPart } from '../host/index.ts';
import type { Program } from './program.ts';

/** A whole account, or with `group` or `user` one of its groups or users. */
export interface Purged {
  readonly account: string;
  readonly group?: string;
  readonly user?: string;
}

/** Removes, within `change`, what is stored for `purged` and for nobody else. If it throws, nothing is purged. */
export type PurgeStep = (host: Host, change: Change, purged: Purged) => void;

export interface Extension {
  readonly name: string;
  /** Each gets its file in PUB.SYS and its page in HELP. No two programs of a system share a name. */
  readonly programs?: readonly Program[];
  /**
   * Called at every start, once MPE and the extensions before it in the table are ready. It makes what is missing,
   * copes with having been interrupted, and changes nothing the second time. If it throws, the system does not start.
   */
  install?(host: Host): Promise<void>;
  /** Called before a server listens, to do what would hold up every user at its first use. It stores nothing. */
  warmUp?(host: Host): Promise<void>;
  /** They run in the change that purges an account, a group or a user, so that a later namesake inherits nothing. */
  readonly purge?: readonly PurgeStep[];
}

/** MPE's own comes first. Only `startHost` adds to it. */
export const extensionsOf = hostPart((): Extension[] => []);

export const programsOf = (host: Host): Program[] => extensionsOf(host).flatMap(({ programs = [] }) => programs);

/** Removes the rows keyed `NAME.ACCOUNT` that belong to a purged account, or to the one group or user purged. */
export function purgeRows<Row>(table: Table<Row>, kind: 'group' | 'user'): PurgeStep {
  return ({ disc }, change, purged) => {
    const { account, group, user } = purged;
    for (const key of disc.rows(table).keys()) {
      const gone = group || user ? key === `${purged[kind]}.${account}` : key.endsWith(`.${account}`);
      if (gone) change.remove(table, key);
    }
  };
}

/** Small JSON rows that an extension keeps for itself. `host.change` edits them. */
export interface ExtensionTable<Row> extends Table<Row> {
  find(host: Host, key: string): Row | undefined;
  /** A live view, in no promised order. */
  all(host: Host): ReadonlyMap<string, Row>;
}

/** The name is stored with the rows, so it must never change, nor be that of another table. */
export function extensionTable<Row>(name: string): ExtensionTable<Row> {
  const all = ({ disc }: Host): ReadonlyMap<string, Row> => disc.rows<Row>({ name });
  return { name, all, find: (host, key) => all(host).get(key) };
}
