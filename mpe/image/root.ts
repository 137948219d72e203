// A database's files: the root, which holds the schema and the settings, and one file for each set.
import { randomBytes } from 'node:crypto';
import type { Change, DiscView } from '../../store/index.ts';
import { hashPassword, type PasswordHash } from '../accounts/index.ts';
import type { DiscFile, FileLabel, FileName, FileSystem } from '../files/index.ts';
import { DEFAULT_ATTRIBUTES, fullName, LABELS } from '../files/index.ts';
import { layOut, type SetLayout, type Shape } from './layout.ts';
import { imageErrors } from './messages.ts';
import { measure, type Schema } from './schema.ts';

export const ROOT_CODE = -400;
export const SET_CODE = -401;
/** A keyed read or a DBPUT pays for a whole block, and a serial read for each block. This suits both. */
const BLOCK_BYTES = 4096;

export interface Root extends Shape {
  /** By user class. They share one salt, so that DBOPEN hashes a password only once. */
  readonly passwords: Readonly<Record<number, PasswordHash>>;
  readonly salt: string;
  readonly maintenanceWord?: PasswordHash;
  /** Whether DBUPDATE may change search and sort items: never, after DBCONTROL, or always. */
  readonly ciupdate: 'DISALLOWED' | 'ALLOWED' | 'ON';
  readonly btreeMode1: boolean;
  readonly hwmput: boolean;
  readonly accessible: boolean;
}

/** A root file that passed the file system's checks. */
export interface RootFile extends DiscFile {
  readonly root: Root;
}

/** IMAGE's passwords tell upper case from lower, so it is their hex digits that are hashed. */
export function hashClassPassword(password: string, salt: string): Promise<PasswordHash> {
  return hashPassword(Buffer.from(password).toString('hex'), Buffer.from(salt, 'base64'));
}

export function readRoot(disc: DiscView, label: FileLabel): Root {
  const block = label.code === ROOT_CODE ? disc.block(label.area, 0) : undefined;
  if (!block) throw imageErrors.notDatabase(fullName(label));
  return JSON.parse(block.toString());
}

export function writeRoot(change: Change, label: FileLabel, root: Root): void {
  change.putBlock(label.area, 0, Buffer.from(JSON.stringify(root)));
}

/** Opens `name[.group[.account]]`, or what a file equation makes of it. */
export async function openRoot(files: FileSystem, name: string, access: 'R' | 'W'): Promise<RootFile> {
  const reference = files.name(files.equations.resolve(name, true).actual);
  if (!files.find(reference, 'permanent')) throw imageErrors.noDatabase(fullName(reference));
  const file = await files.open(reference, access, { domain: 'permanent', privileged: true });
  return { ...file, root: readRoot(files.host.disc, file.label) };
}

/** Makes the root file in the logon group. `passwords` is by user class. */
export async function createRoot(
  files: FileSystem,
  schema: Schema,
  passwords: ReadonlyMap<number, string>,
): Promise<void> {
  const salt = randomBytes(16).toString('base64');
  const hashes: Record<number, PasswordHash> = {};
  for (const [userClass, password] of passwords) hashes[userClass] = await hashClassPassword(password, salt);
  const settings = { ciupdate: 'ALLOWED', btreeMode1: false, hwmput: false, accessible: true } as const;
  const records = Math.ceil(rootBytes(schema) / DEFAULT_ATTRIBUTES.recordBytes);
  const attributes = { ...DEFAULT_ATTRIBUTES, code: ROOT_CODE, limit: records };
  await files.host.disc.change((change) => {
    const label = { ...files.draft(change, files.name(schema.name), attributes, 'permanent'), eof: records };
    writeRoot(change, label, { schema, blockBytes: BLOCK_BYTES, passwords: hashes, salt, ...settings });
    files.add(change, { label, domain: 'permanent' });
  });
}

export const rootBytes = (schema: Schema): number => JSON.stringify(schema).length;

/** The first set's file ends in 01, the hundredth's in A0. */
function setFileName({ file, group, account }: FileName, set: number): FileName {
  const number = set + 1;
  const tens = Math.floor(number / 10).toString(36);
  return { file: `${file}${tens.toUpperCase()}${number % 10}`, group, account };
}

/** The set files that exist: all of them after DBUTIL CREATE, and none before. */
export function setFiles(disc: DiscView, root: FileName, schema: Schema): FileLabel[] {
  return schema.sets
    .map((_, set) => disc.row(LABELS, fullName(setFileName(root, set))))
    .filter((label): label is FileLabel => label?.code === SET_CODE);
}

export function layoutsOf(disc: DiscView, name: FileName, root: Root): SetLayout[] {
  const areas = setFiles(disc, name, root.schema).map(({ area }) => area);
  if (areas.length < root.schema.sets.length) throw imageErrors.notCreated(fullName(name));
  return layOut(root, areas);
}

/** Their labels give the size that the sets would have on an HP 3000. They take no space until they are filled. */
export function createSets(files: FileSystem, change: Change, { label, root: { schema } }: RootFile): void {
  for (const [number, set] of schema.sets.entries()) {
    const { block, blocks } = measure(schema, set);
    const limit = Math.ceil(set.maximum / set.blockingFactor);
    const attributes = { ...DEFAULT_ATTRIBUTES, code: SET_CODE, recordBytes: 256 * Math.ceil(block / 128), limit };
    const draft = files.draft(change, setFileName(label, number), attributes, 'permanent');
    files.add(change, { label: { ...draft, eof: blocks }, domain: 'permanent' });
  }
}

export function eraseSets(files: FileSystem, change: Change, file: RootFile): void {
  for (const label of setFiles(change, file.label, file.root.schema)) {
    const area = change.newArea(`${label.group}.${label.account}`);
    files.replace(change, { label, domain: 'permanent' }, { ...label, area });
  }
}

export function purgeDatabase(files: FileSystem, change: Change, file: RootFile): void {
  for (const label of [...setFiles(change, file.label, file.root.schema), file.label]) {
    files.remove(change, { label, domain: 'permanent' });
  }
}
