// `hp3000 check`: reads everything as it stood at one moment, and says what does not hold together.
import { setImmediate } from 'node:timers/promises';
import { type DiscView, inspectFolder, openSnapshot } from '../store/index.ts';
import { GROUPS } from './accounts/index.ts';
import { FileCursor, type FileLabel, fullName, LABELS } from './files/index.ts';
import type { Host } from './host/index.ts';
import { checkDatabase, isDatabaseRoot } from './image/index.ts';
import { checkKsamFile } from './ksam/index.ts';
import { checkFaults } from './messages.ts';

const RECORDS_PER_PACE = 16_384;

type Pace = () => Promise<void>;

export interface CheckResult {
  readonly files: number;
  readonly databases: number;
  /** Empty if all is well. */
  readonly faults: readonly string[];
}

async function checkRecords(disc: DiscView, label: FileLabel, pace: Pace): Promise<string[]> {
  for (const cursor = new FileCursor(label, (number) => disc.block(label.area, number)); cursor.next(); ) {
    const fits = cursor.length <= label.recordBytes && cursor.offset + cursor.length <= cursor.bytes.length;
    if (!fits) return [checkFaults.badRecord(fullName(label), cursor.recordNumber)];
    if (cursor.recordNumber % RECORDS_PER_PACE === 0) await pace();
  }
  return [];
}

async function checkContents(disc: DiscView, label: FileLabel, pace: Pace): Promise<string[]> {
  if (!disc.row(GROUPS, `${label.group}.${label.account}`)) return [checkFaults.noGroup(fullName(label))];
  if (isDatabaseRoot(label)) return checkDatabase(disc, label, pace);
  if (label.ksam) return checkKsamFile(disc, label, pace);
  // A data set is checked with its root.
  return label.code < 0 ? [] : checkRecords(disc, label, pace);
}

export function checkFile(disc: DiscView, label: FileLabel, pace: Pace): Promise<string[]> {
  return checkContents(disc, label, pace).catch((error) => [checkFaults.unreadable(fullName(label), error)]);
}

export async function checkSystem({ disc }: Host, signal: AbortSignal): Promise<CheckResult> {
  const pace: Pace = async () => {
    await setImmediate();
    signal.throwIfAborted();
  };
  await disc.settled();
  const damage = await inspectFolder(disc.folder);
  if (damage.length > 0) return { files: 0, databases: 0, faults: damage };
  const snapshot = await openSnapshot(disc.folder);
  try {
    const faults = await snapshot.audit().catch((error) => [checkFaults.unreadable('The disc', error)]);
    const labels = [...disc.rows(LABELS).keys()].flatMap((name) => snapshot.row(LABELS, name) ?? []);
    for (const label of labels) {
      faults.push(...(await checkFile(snapshot, label, pace)));
      await pace();
    }
    return { files: labels.length, databases: labels.filter(isDatabaseRoot).length, faults };
  } finally {
    await snapshot.close();
  }
}
