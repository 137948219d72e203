import { randomUUID } from 'node:crypto';
import { openSync, rmSync } from 'node:fs';
import { join } from 'node:path';

/** Gives a descriptor. The file loses its name at once, so however its user ends, nothing is left behind. */
export function openWorkFile(folder: string): number {
  const path = join(folder, `work-${randomUUID()}`);
  const descriptor = openSync(path, 'wx+', 0o600);
  rmSync(path);
  return descriptor;
}
