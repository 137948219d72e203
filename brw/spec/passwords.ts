// The passwords in a specification. A report presents them for whoever runs it, so they cannot be kept as hashes.
import type { Path } from './problem.ts';
import type { Specification } from './schema.ts';

/** It stands for the creator of a database, and is no secret. */
const CREATOR = ';';

/** The places that hold a password, or a file name with a lockword. */
export function passwordPlaces({ tables, selectionSets, linesets }: Specification): Path[] {
  const locked = (file: string | undefined, ...path: Path): Path[] => (file?.includes('/') ? [path] : []);
  return [
    ...tables.flatMap(({ sources }, table) =>
      sources.flatMap(({ location, password }, source) => [
        ...locked(location, 'tables', table, 'sources', source, 'location'),
        ...(password && password !== CREATOR ? [['tables', table, 'sources', source, 'password']] : []),
      ]),
    ),
    ...selectionSets.flatMap(({ printFile, environment }, set) => [
      ...locked(printFile, 'selectionSets', set, 'printFile'),
      ...locked(environment, 'selectionSets', set, 'environment'),
    ]),
    ...Object.entries(linesets).flatMap(([code, lineset]) =>
      locked(lineset?.output?.file, 'linesets', code, 'output', 'file'),
    ),
  ];
}
