// The checks on a KSAM file's keys.
import type { FileAttributes, KsamKey } from '../files/index.ts';
import { KEY_TYPES } from './key-types.ts';
import { ksamErrors } from './messages.ts';

const MAX_KEYS = 16;

function checkKey(key: KsamKey, recordBytes: number): void {
  const { least, most } = KEY_TYPES[key.type];
  if (key.type === 'IEEEREAL' && ![4, 8, 16].includes(key.size)) throw ksamErrors.keySize(key, '4, 8 or 16');
  if (key.size < least || key.size > most) throw ksamErrors.keySize(key, `${least} to ${most}`);
  if (key.location + key.size - 1 > recordBytes) throw ksamErrors.keyOutside(key, recordBytes);
}

/** Throws if these describe a KSAM file that cannot be built. */
export function checkKsamAttributes({ ksam, format, cctl, message, recordBytes }: FileAttributes): void {
  if (!ksam) return;
  if (format !== 'F' || cctl || message) throw ksamErrors.notPlain();
  if (ksam.keys.length < 1 || ksam.keys.length > MAX_KEYS) throw ksamErrors.keyCount(MAX_KEYS);
  for (const key of ksam.keys) {
    checkKey(key, recordBytes);
    if (ksam.keys.find(({ location }) => location === key.location) !== key) throw ksamErrors.sameLocation(key);
  }
}
