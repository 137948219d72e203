// DBUTIL SHOW. Unverified: The wording and the columns of DBUTIL's SHOW may differ from HP's.

import { textReader } from '../../../records/index.ts';
import type { Host } from '../../host/index.ts';
import { accessorsOf, type Lock, layoutsOf, type RootFile, Sets } from '../../image/index.ts';
import { dbutilTexts as texts } from './messages.ts';

function capacities({ label, root }: RootFile, { disc }: Host): string[] {
  const sets = new Sets(disc, layoutsOf(disc, label, root));
  const rows = root.schema.sets.map(({ name, kind, maximum, initial, increment }, number) => {
    const { count, capacity } = sets.file(number);
    const figures = [maximum, capacity, initial, increment].map((figure) => String(figure).padStart(11));
    const fullness = `${String(count).padStart(11)}${String(Math.floor((100 * count) / maximum)).padStart(5)}`;
    return `${name.padEnd(17)}${kind.charAt(0).toUpperCase()}${fullness}${figures.join('')}`;
  });
  return [...texts.capacityHeading, ...rows];
}

function describeLock({ set, range }: Lock): string {
  if (!set || !range) return texts.lock(set);
  const value = textReader(range.field.type)(range.value, 0) ?? '?';
  return texts.lock(set, `${range.field.name} ${range.operator} ${value}`);
}

function users({ label }: RootFile, host: Host): string[] {
  const lines = accessorsOf(host, label).map(({ user, mode }) => texts.user(user.files.holderName, mode));
  return lines.length > 0 ? lines : [texts.noUsers];
}

function locks({ label }: RootFile, host: Host): string[] {
  const lines = accessorsOf(host, label).flatMap(({ user, locks }) =>
    locks.map((lock) => `${user.files.holderName} ${describeLock(lock)}`),
  );
  return lines.length > 0 ? lines : [texts.noLocks];
}

/** In the order in which ALL shows them. */
export const SECTIONS: Readonly<Record<string, (file: RootFile, host: Host) => string[]>> = {
  MAINT: ({ root }) => [texts.maintenanceWord(root.maintenanceWord !== undefined)],
  FLAGS: ({ root, label }) => [
    texts.flag('Access', root.accessible),
    texts.flag('HWMPUT', root.hwmput),
    texts.released(label.released === true),
  ],
  CIUPDATE: ({ root }) => [texts.setting('CIUPDATE', root.ciupdate)],
  LANGUAGE: ({ root }) => [texts.language(root.schema.language)],
  INDEX: ({ root }) => [
    texts.setting('BTREEMODE1', root.btreeMode1 ? 'ON' : 'OFF'),
    texts.indexed(root.schema.sets.filter(({ indexed }) => indexed).map(({ name }) => name)),
  ],
  PASSWORDS: ({ root }) => [texts.passwords(Object.keys(root.passwords))],
  USERS: users,
  LOCKS: locks,
  CAPACITY: capacities,
};
