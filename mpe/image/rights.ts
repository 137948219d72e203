// User classes, and what one may see and do in each open mode.
// The rules are those of HP's TurboIMAGE/XL (30391-90011).
import { type FileSystem, userName } from '../files/index.ts';
import type { Field, SetLayout } from './layout.ts';
import { hashClassPassword, type Root, type RootFile } from './root.ts';
import { type ClassLists, itemNamed, type SetDefinition } from './schema.ts';

const CREATOR_CLASS = 64;

export const mayAddIn = (mode: number): boolean => mode === 1 || mode === 3 || mode === 4;
export const mayUpdateIn = (mode: number): boolean => mode <= 4;

export interface FieldInfo extends Field {
  /** A master's key item, or a detail's search item. */
  readonly key: boolean;
  readonly sort: boolean;
  /** A key in which DBFIND takes `@` for any ending. */
  readonly generic: boolean;
  readonly readable: boolean;
  readonly updatable: boolean;
}

interface PathInfo {
  readonly master: string;
  readonly search: string;
  readonly sort?: string;
  readonly primary: boolean;
}

/** A set as one user class sees it. */
export interface SetInfo extends Pick<SetLayout, 'name' | 'kind' | 'entryBytes'> {
  /** Its place in the schema, from 0. */
  readonly number: number;
  readonly indexed: boolean;
  /** In the order of the entry. */
  readonly fields: readonly FieldInfo[];
  readonly paths: readonly PathInfo[];
  /** Entries may be added and deleted. */
  readonly writable: boolean;
}

/** The creator gives `;`. A wrong password is no error: it gives class 0. */
export async function classFor({ label, root }: RootFile, files: FileSystem, given: string): Promise<number> {
  const password = given.trim();
  if (password === ';') return label.creator === userName(files.identity) ? CREATOR_CLASS : 0;
  const classes = Object.entries(root.passwords);
  if (password === '' || classes.length === 0) return 0;
  let found = 0;
  await files.guess(async () => {
    const hash = await hashClassPassword(password.replace(/;$/, ''), root.salt);
    found = Math.max(0, ...classes.filter(([, known]) => known === hash).map(([userClass]) => Number(userClass)));
    return found > 0;
  });
  return found;
}

/** The sets that a class may read. */
export function visibleSets(root: Root, layouts: readonly SetLayout[], userClass: number, mode: number): SetInfo[] {
  const writes = (lists?: ClassLists): boolean => userClass === CREATOR_CLASS || !!lists?.write.includes(userClass);
  const reads = (lists?: ClassLists): boolean => !lists || lists.read.includes(userClass) || writes(lists);

  function describe(set: SetDefinition, number: number): SetInfo {
    const { name, kind, indexed, entryBytes, fields } = { ...set, ...(layouts[number] as SetLayout) };
    const writable = writes(set.classes) && mayAddIn(mode);
    const describeField = (field: Field): FieldInfo => {
      const { classes } = itemNamed(root.schema, field.name);
      const updatable = writable || (writes(classes) && mayUpdateIn(mode));
      return { ...field, ...roleOf(root, set, field), readable: writable || reads(classes), updatable };
    };
    const paths = set.paths.map(({ item, master, sort }, at) => ({
      master,
      search: item,
      sort,
      primary: at === set.primary,
    }));
    return { name, number, kind, indexed, entryBytes, fields: fields.map(describeField), paths, writable };
  }

  return root.schema.sets
    .flatMap((set, number) => (reads(set.classes) ? [describe(set, number)] : []))
    .filter(({ fields }) => fields.some(({ readable }) => readable));
}

function roleOf({ schema, btreeMode1 }: Root, set: SetDefinition, { name, type }: Field) {
  const master = set.key === name ? set.name : set.paths.find(({ item }) => item === name)?.master;
  const indexed = schema.sets.some((other) => other.name === master && other.indexed);
  return {
    key: master !== undefined,
    sort: set.paths.some(({ sort }) => sort === name),
    generic: btreeMode1 && indexed && 'XU'.includes(type.letter),
  };
}
