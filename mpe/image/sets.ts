// All the sets of a database on one view of the disc, and the edits that keep them consistent with one another.
// An edit that is refused throws before it has changed anything.

import { compareBytes, textReader } from '../../records/index.ts';
import type { DiscView } from '../../store/index.ts';
import { Chains } from './chains.ts';
import { Detail } from './detail.ts';
import type { Field, SetLayout } from './layout.ts';
import { Master } from './master.ts';
import { imageErrors } from './messages.ts';

export const differs = ({ offset, bytes }: Field, a: Uint8Array, b: Uint8Array): boolean =>
  compareBytes(a, offset, b, offset, bytes) !== 0;

const valueIn = (entry: Uint8Array, { type, offset }: Field): string => textReader(type)(entry, offset) ?? '?';

export class Sets {
  readonly #view: DiscView;
  readonly #layouts: readonly SetLayout[];
  readonly #files = new Map<number, Master | Detail>();
  readonly #chains = new Map<Detail, Chains[]>();

  constructor(view: DiscView, layouts: readonly SetLayout[]) {
    this.#view = view;
    this.#layouts = layouts;
  }

  /** Those that have been used. */
  get files(): Iterable<Master | Detail> {
    return this.#files.values();
  }

  /** Sets are numbered from 0. */
  file(set: number): Master | Detail {
    const known = this.#files.get(set);
    if (known) return known;
    const layout = this.#layouts[set] as SetLayout;
    const file = layout.kind === 'detail' ? new Detail(this.#view, layout) : new Master(this.#view, layout);
    this.#files.set(set, file);
    return file;
  }

  /** One for each path. */
  chains(detail: Detail): Chains[] {
    const known = this.#chains.get(detail);
    if (known) return known;
    const chains = detail.layout.paths.map((path) => new Chains(detail, path, this.file(path.master) as Master));
    this.#chains.set(detail, chains);
    return chains;
  }

  /** A detail entry is linked on every path, or on `only` those. */
  put(set: number, entry: Uint8Array, preferHighWater: boolean, only?: readonly Chains[]): number {
    const file = this.file(set);
    const { name, maximum } = file.layout;
    if (file instanceof Master && file.find(entry, file.key.offset) !== 0) {
      throw imageErrors.duplicateKey(name, file.key.name, valueIn(entry, file.key));
    }
    if (file.count >= maximum) throw imageErrors.setFull(name, maximum);
    if (file instanceof Master) return file.add(entry, 0);
    const paths = only ?? this.chains(file);
    const owners = provideOwners(paths, entry);
    const record = file.add(entry, preferHighWater);
    for (let at = 0; at < paths.length; at++) paths[at]?.link(owners[at] as number, record, entry);
    return record;
  }

  /** A master's key must be as it was. A detail entry moves on each path whose search or sort item changes. */
  update(set: number, record: number, entry: Uint8Array): void {
    const file = this.file(set);
    const old = file.entry(record);
    const moves = ({ path: { search, sort } }: Chains): boolean =>
      differs(search, old, entry) || (sort !== undefined && differs(sort, old, entry));
    const paths = file instanceof Detail ? this.chains(file).filter(moves) : [];
    const owners = provideOwners(paths, entry);
    for (const chains of paths) chains.unlink(ownerOf(chains, old), record);
    file.overwrite(record, entry);
    for (const [at, chains] of paths.entries()) chains.link(owners[at] as number, record, entry);
    dropIdleOwners(paths, old);
  }

  delete(set: number, record: number): void {
    const file = this.file(set);
    const entry = file.entry(record);
    if (file instanceof Master && file.hasDetails(record)) {
      throw imageErrors.hasDetails(file.layout.name, valueIn(entry, file.key));
    }
    const paths = file instanceof Detail ? this.chains(file) : [];
    for (const chains of paths) chains.unlink(ownerOf(chains, entry), record);
    file.remove(record);
    dropIdleOwners(paths, entry);
  }
}

const ownerOf = ({ master, path }: Chains, entry: Uint8Array): number => master.find(entry, path.search.offset);

/** The master entry for each path, after adding the automatic ones that are missing. */
function provideOwners(paths: readonly Chains[], entry: Uint8Array): number[] {
  const owners = new Array<number>(paths.length);
  const missing: Chains[] = [];
  for (let at = 0; at < paths.length; at++) {
    const chains = paths[at] as Chains;
    owners[at] = ownerOf(chains, entry);
    if (owners[at] === 0 && needsAdding(chains, entry, missing)) missing.push(chains);
  }
  for (const added of missing) {
    const owner = added.master.add(entry, added.path.search.offset);
    // Adding may have moved the entries that other paths found in the same master.
    for (let at = 0; at < paths.length; at++) {
      const chains = paths[at] as Chains;
      if (chains.master === added.master) owners[at] = chains === added ? owner : ownerOf(chains, entry);
    }
  }
  return owners;
}

export const provideOwner = (chains: Chains, entry: Uint8Array): number =>
  ownerOf(chains, entry) || (provideOwners([chains], entry)[0] as number);

/** Throws if a path's key cannot be added to its master. False if one of the `earlier` paths will add it. */
function needsAdding({ master, path }: Chains, entry: Uint8Array, earlier: readonly Chains[]): boolean {
  const { name, kind, maximum } = master.layout;
  const { search } = path;
  if (kind === 'manual') throw imageErrors.noChainHead(path.index + 1, name, search.name, valueIn(entry, search));
  let { count } = master;
  for (const other of earlier) {
    if (other.master !== master) continue;
    if (compareBytes(entry, other.path.search.offset, entry, search.offset, search.bytes) === 0) return false;
    count++;
  }
  if (count >= maximum) throw imageErrors.masterFull(path.index + 1, name, maximum);
  return true;
}

/** An automatic master entry goes when its last detail entry does. */
function dropIdleOwners(paths: readonly Chains[], entry: Uint8Array): void {
  for (const chains of paths) {
    const owner = chains.master.layout.kind === 'automatic' ? ownerOf(chains, entry) : 0;
    if (owner !== 0 && !chains.master.hasDetails(owner)) chains.master.remove(owner);
  }
}
