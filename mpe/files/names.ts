import { type PatternDialect, patternMatcher } from '../../base/index.ts';
import type { Identity, PasswordHash } from '../accounts/index.ts';
import { fileErrors } from './messages.ts';

export interface FileName {
  readonly file: string;
  readonly group: string;
  readonly account: string;
}

/** A name as it was typed: complete, and perhaps with a lockword. */
export interface FileReference extends FileName {
  readonly lockword?: string;
  /** Present if `lockword` is a job's stand-in for the real one. */
  readonly lockwordHash?: PasswordHash;
}

type Place = Pick<Identity, 'group' | 'account'>;

const PART = '([A-Z][A-Z0-9]{0,7})';
const NAME = new RegExp(`^${PART}$`, 'i');
const REFERENCE = new RegExp(`^${PART}(?:/${PART}?)?(?:\\.${PART}(?:\\.${PART})?)?$`, 'i');

/** True for what may name a file, group, account, user or job, or be a password. */
export const isName = (text: string): boolean => NAME.test(text);

export const fullName = ({ file, group, account }: FileName): string => `${file}.${group}.${account}`;

/** Whether it is written as a POSIX path, in which no slash brings a lockword. */
export const isPath = (text: string): boolean => /^\.{0,2}\//.test(text);

/** `FILE.GROUP.ACCOUNT` for `/ACCOUNT/GROUP/FILE`, and `FILE` for `./FILE`. Paths heed case, so no other leads to a file. */
export function nameAtPath(path: string): string | undefined {
  const [root, ...parts] = path.split('/');
  const fits = root === '.' ? parts.length === 1 : root === '' && parts.length === 3;
  return fits && parts.every((part) => isName(part) && part === part.toUpperCase())
    ? parts.reverse().join('.')
    : undefined;
}

function badName(typed: string): Error {
  const text = typed.trim();
  return fileErrors.badName(isPath(text) ? text : text.replace(/(?<=[\w@?#]\/)[^./]+/g, '***'));
}

/** Reads `file[/lockword][.group[.account]]`, taking missing parts from the logon. */
export function parseFileName(text: string, from: Place): FileReference {
  const match = REFERENCE.exec(nameAtPath(text.trim()) ?? text.trim());
  if (!match) throw badName(text);
  const [, file = '', lockword, group = from.group, account = from.account] = match.map((part) => part?.toUpperCase());
  return { file, group, account, lockword };
}

const WILDCARDS: PatternDialect = {
  part: /(?<run>@)|\[(?<set>[\w-]+)\]|(?<symbol>.)/gs,
  classes: { '?': /\w/, '#': /\d/ },
};

/** Matches text, case and all, against `@` any run, `?` one letter or digit, `#` one digit, `[A-C]` one of a set. */
export const exactWildcard = (pattern: string): ((name: string) => boolean) => patternMatcher(pattern, WILDCARDS);

/** Matches upper-case names against a pattern in either case. */
export const wildcard = (pattern: string): ((name: string) => boolean) => exactWildcard(pattern.toUpperCase());

export const hasWildcards = (text: string): boolean => /[@?#[]/.test(text);

/** Reads a file set such as `@.PUB` or `REP#.@.@`. */
export function parseFileSet(text: string, from: Place): (name: FileName) => boolean {
  const parts = text.trim().toUpperCase().split('.');
  const isPattern = (part: string): boolean =>
    hasWildcards(part) ? part.length <= 32 && /^(\[[A-Z\d-]+\]|[A-Z\d@?#])+$/.test(part) : isName(part);
  if (parts.length > 3 || !parts.every(isPattern)) throw badName(text);
  const matcher = (part: string): ((name: string) => boolean) =>
    hasWildcards(part) && part !== '@' ? wildcard(part) : (name) => part === '@' || name === part;
  const file = matcher(parts[0] ?? '@');
  const group = matcher(parts[1] ?? from.group);
  const account = matcher(parts[2] ?? from.account);
  return (name) => account(name.account) && group(name.group) && file(name.file);
}
