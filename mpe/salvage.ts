// `hp3000 check --salvage`: makes a system that holds together out of what the disc could copy from a damaged one.
import { type Change, COUNTERS, Disc, type RowName, salvageDisc } from '../store/index.ts';
import { ACCOUNTS, addAccount, addGroup, GROUPS, generatePassword, hashPassword, USERS } from './accounts/index.ts';
import { checkFile } from './check.ts';
import { type FileLabel, fullName, LABELS, SPOOL_ACCOUNT } from './files/index.ts';
import { isDatabaseRoot, SET_CODE } from './image/index.ts';
import { JOBS } from './jobs/index.ts';
import { salvageNotes } from './messages.ts';
import { createSystemAccounts } from './setup.ts';
import { SPOOL_FILES } from './spool/index.ts';

export interface SalvageResult {
  /** What is wrong with the source's own files. */
  readonly faults: readonly string[];
  /** A line for each thing that was left out, made anew or may be out of date. Empty if the copy is whole. */
  readonly losses: readonly string[];
  readonly files: number;
}

/** Without its password an account or a group would be open to all, so one that is made anew gets an unknown one. */
async function remakeDirectory(disc: Disc): Promise<string[]> {
  const notes: string[] = [];
  const essential = [
    ...['SYS', SPOOL_ACCOUNT].map((name) => disc.row(ACCOUNTS, name)),
    ...['PUB.SYS', `IN.${SPOOL_ACCOUNT}`, `OUT.${SPOOL_ACCOUNT}`].map((name) => disc.row(GROUPS, name)),
    disc.row(USERS, 'MANAGER.SYS'),
  ];
  if (!essential.every(Boolean)) {
    await disc.change((change) => change.remove(ACCOUNTS, 'SYS'));
    await createSystemAccounts({ disc }, generatePassword);
    notes.push(salvageNotes.remadeSystem);
  }
  const password = await hashPassword(generatePassword());
  const labels = [...disc.rows(LABELS).values()];
  await disc.change((change) => {
    for (const { account } of [...labels, ...disc.rows(GROUPS).values(), ...disc.rows(USERS).values()]) {
      if (change.row(ACCOUNTS, account)) continue;
      const [pub, manager] = [disc.row(GROUPS, `PUB.${account}`), disc.row(USERS, `MGR.${account}`)];
      addAccount(change, { name: account, password }, manager ?? { name: 'MGR' });
      if (pub) addGroup(change, pub);
      notes.push(salvageNotes.remade('account', account));
    }
    for (const { group, account } of labels) {
      if (change.row(GROUPS, `${group}.${account}`)) continue;
      addGroup(change, { name: group, account, password });
      notes.push(salvageNotes.remade('group', `${group}.${account}`));
    }
  });
  return notes;
}

function drop(disc: Disc, labels: readonly FileLabel[]): Promise<void> {
  return disc.change((change) => {
    for (const label of labels) {
      change.remove(LABELS, fullName(label));
      change.dropArea(label.area);
      for (const [key, file] of disc.rows(SPOOL_FILES))
        if (file.label.area === label.area) change.remove(SPOOL_FILES, key);
    }
  });
}

/** Gives their names. A database goes as a whole, since its sets point into each other. */
async function dropUnsound(disc: Disc): Promise<string[]> {
  const unsound: FileLabel[] = [];
  for (const label of disc.rows(LABELS).values()) {
    if ((await checkFile(disc, label, async () => {})).length > 0) unsound.push(label);
  }
  await drop(disc, unsound);
  const rootless = [...disc.rows(LABELS).values()].filter((label) => {
    const root = disc.row(LABELS, fullName({ ...label, file: label.file.slice(0, -2) }));
    return label.code === SET_CODE && !(root && isDatabaseRoot(root));
  });
  await drop(disc, rootless);
  return [...unsound, ...rootless].map(fullName);
}

/** A counter that is lost or out of date would give a number that is in use. */
function raiseCounters(disc: Disc, change: Change): void {
  for (const [counter, rows] of Object.entries({ job: disc.rows(JOBS), spool: disc.rows(SPOOL_FILES) })) {
    const numbers = [...rows.keys()].map(Number);
    const highest = numbers.reduce((most, number) => Math.max(most, number), disc.row(COUNTERS, counter) ?? 0);
    if (highest > 0) change.put(COUNTERS, counter, highest);
  }
}

const rowText = ({ table, name }: RowName): string => `${table} ${name}`;

/** A file goes by its name alone, and counters are left out. */
function titles(rows: readonly RowName[]): string[] {
  const named = rows.filter(({ table }) => table !== COUNTERS.name);
  return named.map((row) => (row.table === LABELS.name ? row.name : rowText(row))).sort();
}

/** `target` is an empty folder. `finish` makes up for lost rows that only the layers above know. */
export async function salvageSystem(
  source: string,
  target: string,
  finish: (change: Change) => void,
): Promise<SalvageResult> {
  const { faults, lost, nameless, doubtful, unread } = await salvageDisc(source, target);
  const disc = await Disc.open(target);
  try {
    const remade = await remakeDirectory(disc);
    const unsound = await dropUnsound(disc);
    await disc.change((change) => {
      raiseCounters(disc, change);
      finish(change);
    });
    const doubts = titles(doubtful).filter((name) => !unsound.includes(name));
    const losses = [
      ...titles(lost).map(salvageNotes.lost),
      ...unsound.sort().map(salvageNotes.unsound),
      ...nameless.map(salvageNotes.nameless),
      ...remade,
      ...doubts.map(salvageNotes.doubtful),
      ...new Set(unread.map(({ from, to }) => salvageNotes.unread(from && rowText(from), to && rowText(to)))),
    ];
    return { faults, losses, files: disc.rows(LABELS).size };
  } finally {
    await disc.close();
  }
}
