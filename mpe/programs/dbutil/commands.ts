// DBUTIL's commands.
import { hashPassword } from '../../accounts/index.ts';
import { fullName } from '../../files/index.ts';
import {
  createSets,
  eraseSets,
  hashClassPassword,
  imageErrors,
  purgeDatabase,
  type Root,
  setFiles,
  writeRoot,
} from '../../image/index.ts';
import type { Process } from '../../process/index.ts';
import { type CommandName, openListing } from '../subsystem/index.ts';
import { dbutilErrors as errors, dbutilTexts as texts } from './messages.ts';
import { SECTIONS } from './show.ts';
import { changeAlone, checkWord, type Right, type Target } from './target.ts';

interface DbutilCommand extends CommandName {
  readonly right: Right;
  /** What may follow the database's name. Absent, nothing may. */
  readonly options?: string;
  readonly summary: string;
  run(process: Process, target: Target, options: string): Promise<void>;
}

const FLAGS = new Map<string, 'accessible' | 'hwmput'>([
  ['ACCESS', 'accessible'],
  ['HWMPUT', 'hwmput'],
]);

const isCreated = ({ host }: Process, { label, root }: Target): boolean =>
  setFiles(host.disc, label, root.schema).length > 0;

function alterRoot(process: Process, target: Target, alter: (root: Root) => Partial<Root>): Promise<void> {
  return changeAlone(process, target, (change, { label, root }) =>
    writeRoot(change, label, { ...root, ...alter(root) }),
  );
}

async function create(process: Process, target: Target): Promise<void> {
  if (isCreated(process, target)) throw errors.alreadyCreated(fullName(target.label));
  if (target.word) checkWord(target.word);
  const maintenanceWord = target.word && (await hashPassword(target.word));
  await changeAlone(process, target, (change, file) => {
    createSets(process.files, change, file);
    if (maintenanceWord) writeRoot(change, file.label, { ...file.root, maintenanceWord });
  });
  await process.print(texts.done(target.label.file, 'CREATED'));
}

async function erase(process: Process, target: Target): Promise<void> {
  if (!isCreated(process, target)) throw imageErrors.notCreated(fullName(target.label));
  await changeAlone(process, target, (change, file) => eraseSets(process.files, change, file));
  await process.print(texts.done(target.label.file, 'ERASED'));
}

async function purge(process: Process, target: Target): Promise<void> {
  await changeAlone(process, target, (change, file) => purgeDatabase(process.files, change, file));
  await process.print(texts.done(target.label.file, 'PURGED'));
}

async function show(process: Process, target: Target, options: string): Promise<void> {
  const words: string[] = options.toUpperCase().match(/[^\s,]+/g) ?? [];
  const asked = words.filter((word) => word !== 'OFFLINE');
  const all = Object.keys(SECTIONS).filter((name) => name !== 'CAPACITY' || isCreated(process, target));
  const lines = (asked.length === 0 ? all : asked.flatMap((word) => (word === 'ALL' ? all : word))).flatMap((word) => {
    const section = Object.entries(SECTIONS).find(([name]) => word.length >= 3 && name.startsWith(word))?.[1];
    if (!section) throw errors.badOption('SHOW', word, `ALL, ${Object.keys(SECTIONS).join(', ')}`);
    return section(target, process.host);
  });
  const listing = await openListing(process, words.includes('OFFLINE') ? 'DBUTLIST' : '$STDLIST', { device: 'LP' });
  await listing.write(texts.showing(target.label.file), '', ...lines);
  await listing.close();
}

/** What `SET name=value` changes in the root. */
async function settingFor(name: string, value: string, target: Target): Promise<(root: Root) => Partial<Root>> {
  const choice = value.toUpperCase();
  const userClass = Number(/^PASSWORD\s+(\d+)$/.exec(name)?.[1]);
  if (name === 'CIUPDATE' && (choice === 'DISALLOWED' || choice === 'ALLOWED' || choice === 'ON')) {
    return () => ({ ciupdate: choice });
  }
  if (name === 'BTREEMODE1' && (choice === 'ON' || choice === 'OFF')) return () => ({ btreeMode1: choice === 'ON' });
  if (name !== 'MAINT' && !(userClass >= 1 && userClass <= 63)) throw errors.badOption('SET', name, SETTINGS);
  if (value) checkWord(value);
  if (name === 'MAINT') {
    const maintenanceWord = value ? await hashPassword(value) : undefined;
    return () => ({ maintenanceWord });
  }
  const hash = value && (await hashClassPassword(value, target.root.salt));
  return ({ passwords: { [userClass]: _, ...others } }) => ({
    passwords: hash ? { ...others, [userClass]: hash } : others,
  });
}

const SETTINGS = 'MAINT=word, PASSWORD class=word, CIUPDATE=DISALLOWED|ALLOWED|ON, BTREEMODE1=ON|OFF';

async function set(process: Process, target: Target, options: string): Promise<void> {
  const [left = '', ...right] = options.split('=');
  const name = left.trim().toUpperCase();
  if (right.length === 0) throw errors.badOption('SET', name.split(' ')[0] ?? '', SETTINGS);
  await alterRoot(process, target, await settingFor(name, right.join('=').trim(), target));
  await process.print(texts.changed(name));
}

const switchFlags = (on: boolean) => async (process: Process, target: Target, options: string) => {
  const list = options.toUpperCase().replace(/^FOR\b/, '');
  const names = list.split(',').map((name) => name.trim());
  const settings = names.map((name) => {
    const flag = FLAGS.get(name);
    if (!flag) throw errors.badOption(on ? 'ENABLE' : 'DISABLE', name, 'FOR ACCESS, FOR HWMPUT');
    return [flag, on];
  });
  await alterRoot(process, target, () => Object.fromEntries(settings));
  await process.print(...names.map((name) => texts.flag(name === 'ACCESS' ? 'Access' : name, on)));
};

const setReleased = (released: boolean) => async (process: Process, target: Target) => {
  await changeAlone(process, target, (change, { label: rootLabel, root }) => {
    for (const label of [rootLabel, ...setFiles(change, rootLabel, root.schema)]) {
      process.files.replace(change, { label, domain: 'permanent' }, { ...label, released });
    }
  });
  await process.print(texts.done(target.label.file, released ? 'RELEASED' : 'SECURED'));
};

const OF_FLAGS = { right: 'maintain', options: 'FOR ACCESS|HWMPUT' } as const;

export const COMMANDS: readonly DbutilCommand[] = [
  { name: 'CREATE', short: 'C', right: 'creator', summary: 'Builds the empty data sets.', run: create },
  { name: 'ERASE', short: 'ER', right: 'maintain', summary: 'Empties every data set.', run: erase },
  { name: 'PURGE', short: 'P', right: 'maintain', summary: 'Removes the root file and the data sets.', run: purge },
  {
    name: 'SHOW',
    short: 'SH',
    right: 'show',
    options: '[option] [OFFLINE]',
    summary: `Shows ALL, or ${Object.keys(SECTIONS).join(', ')}.`,
    run: show,
  },
  { name: 'SET', short: 'SET', right: 'creator', options: 'setting', summary: `Sets ${SETTINGS}.`, run: set },
  { name: 'ENABLE', short: 'EN', ...OF_FLAGS, summary: 'Turns a flag on.', run: switchFlags(true) },
  { name: 'DISABLE', short: 'DI', ...OF_FLAGS, summary: 'Turns a flag off.', run: switchFlags(false) },
  { name: 'RELEASE', short: 'REL', right: 'creator', summary: 'Suspends file security.', run: setReleased(true) },
  { name: 'SECURE', short: 'SEC', right: 'creator', summary: 'Restores file security.', run: setReleased(false) },
];
