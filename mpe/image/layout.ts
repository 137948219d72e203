// Where everything lies in a data set: plain data, worked out from the schema, that can be sent to a worker.

import type { ItemType } from '../../records/index.ts';
import type { AreaId } from '../../store/index.ts';
import type { Capacity, Schema, SetDefinition, SetKind } from './schema.ts';
import { declaredType, elementsOf, itemBytes, itemNamed, pathsTo } from './schema.ts';

/** Up to this capacity, or this many keys to an address, a master that grows keeps the addresses that HP gives it. */
const SMALL_MASTER = 4096;
const MAX_KEYS_PER_ADDRESS = 32;
const UNSTATED_BLOCK_BYTES = 16_384;

/** An item in an entry: `count` elements of `type`, which take up `bytes` from `offset`. */
export interface Field {
  readonly name: string;
  readonly offset: number;
  readonly bytes: number;
  readonly count: number;
  readonly type: ItemType;
  /** As the schema has it: `12P8`. */
  readonly declared: string;
}

export interface Path {
  /** Its place among the detail's paths, from 0. */
  readonly index: number;
  readonly search: Field;
  readonly sort?: Field;
  /** The master's place among the sets, and this path's among the master's chain heads. */
  readonly master: number;
  readonly head: number;
}

export interface SetLayout extends Capacity {
  readonly name: string;
  readonly kind: SetKind;
  readonly area: AreaId;
  readonly fields: readonly Field[];
  readonly entryBytes: number;
  readonly blockBytes: number;
  /** A master's key, its number of chain heads, and how many addresses its keys are spread over. */
  readonly key?: Field;
  readonly heads: number;
  readonly addresses: number;
  /** A detail's paths. */
  readonly paths: readonly Path[];
}

/** What a database's root says of its shape. */
export interface Shape {
  readonly schema: Schema;
  /** About how large the blocks of its sets are. */
  readonly blockBytes?: number;
}

/** `areas` holds each set's blocks, in the order of the schema. */
export function layOut({ schema, blockBytes = UNSTATED_BLOCK_BYTES }: Shape, areas: readonly AreaId[]): SetLayout[] {
  return schema.sets.map((set, number) => {
    const { name, kind, maximum, initial, increment, blockingFactor } = set;
    const fields = fieldsOf(schema, set);
    const field = (item: string | undefined): Field | undefined => fields.find(({ name }) => name === item);
    const paths = set.paths.map((path, index) => ({
      index,
      search: field(path.item) as Field,
      sort: field(path.sort),
      master: schema.sets.findIndex(({ name }) => name === path.master),
      head: pathsTo(schema, path.master).findIndex((other) => other.path === path),
    }));
    const entryBytes = fields.reduce((total, { bytes }) => total + bytes, 0);
    const master = { key: field(set.key), heads: pathsTo(schema, name).length, addresses: addressesOf(set) };
    const capacity = { maximum, initial, increment, blockingFactor };
    return { name, kind, area: areas[number] as AreaId, fields, entryBytes, blockBytes, paths, ...master, ...capacity };
  });
}

function fieldsOf(schema: Schema, set: SetDefinition): Field[] {
  let end = 0;
  return set.items.map((name) => {
    const item = itemNamed(schema, name);
    const offset = end;
    end += itemBytes(item);
    return { name, offset, bytes: end - offset, declared: declaredType(item), ...elementsOf(item) };
  });
}

/** Deviation: HP always hashes by a master's initial capacity, and so slows to a crawl when it grows far beyond that. */
function addressesOf({ initial, maximum }: Capacity): number {
  return maximum <= SMALL_MASTER ? initial : Math.max(initial, Math.ceil(maximum / MAX_KEYS_PER_ADDRESS));
}
