// Opening the files that a user names on a screen. Passwords are lockwords, and are asked for at its foot.

import { FieldError } from '../../forms/index.ts';
import type { DiscFile, FileLabel, FileName, FileReference } from '../../mpe/index.ts';
import { FILE_CODES, fullName } from '../../mpe/index.ts';
import { mpeName } from './fields.ts';
import { MESSAGES } from './messages.ts';
import { blaming, type ScreenStack } from './screen-stack.ts';

export const KIND_NAMES = {
  specification: 'Specification',
  frozen: 'Frozen spec.',
  execution: 'Execution',
  print: 'Print file',
  text: 'Text',
  other: 'Other',
};

type FileKind = keyof typeof KIND_NAMES;

/** A text file may hold a specification, or be a print file without carriage control. */
export function kindOf({ code, ascii, cctl }: FileLabel): FileKind {
  if (code === FILE_CODES.RSPEC) return 'specification';
  if (code === FILE_CODES.RSPCF) return 'frozen';
  if (code === FILE_CODES.REXNM) return 'execution';
  if (code !== 0 || !ascii) return 'other';
  return cctl ? 'print' : 'text';
}

export interface OpenedFile extends DiscFile {
  /** With the lockword that opened it. */
  readonly reference: FileReference;
}

/** Says why a file of this kind will not do. */
export type Refusal = (kind: FileKind, name: string) => string | false | undefined;

export interface Opening {
  /** What was typed, and in which field. */
  readonly name: string | undefined;
  readonly field: string;
  readonly mode: 'R' | 'W' | 'X';
  readonly refusal: Refusal;
  /** A password that was given earlier in this run of BRW will do. */
  readonly remembered?: boolean;
}

export async function openFile(
  stack: ScreenStack,
  { name = '', field, mode, refusal, remembered }: Opening,
): Promise<OpenedFile> {
  const { files } = stack.process;
  const typed = await blaming(field, () => files.name(name));
  const found = files.find(typed);
  const label = found?.label;
  const refused = label && refusal(kindOf(label), fullName(typed));
  if (refused) throw new FieldError(refused, field);
  const open = async (lockword: string | undefined): Promise<OpenedFile> => {
    const reference = { ...typed, lockword: label?.lockword && lockword };
    const file = await files.open(reference, mode);
    stack.lockwords.set(fullName(typed), reference.lockword);
    return { ...file, reference };
  };
  // A blank lockword keeps the file system from prompting in the middle of a form.
  if (!found || !label?.lockword || typed.lockword || !files.may(found, mode))
    return blaming(field, () => open(typed.lockword ?? ''));
  const known = remembered && stack.lockwords.get(fullName(typed));
  const reopened = known && (await open(known).catch(() => undefined));
  const password = { name: 'lockword', title: 'The password', width: 8, secret: true, required: true, type: mpeName };
  return reopened || stack.ask(['Password:', password, `for ${typed.file}`], ({ lockword }) => open(lockword));
}

/** For what reads a specification, frozen or not. */
export function unlessSpecification(kind: FileKind, name: string): string | undefined {
  if (kind === 'execution') return MESSAGES.executionFile(name);
  return kind === 'print' || kind === 'other' ? MESSAGES.notSpecification(name) : undefined;
}

/** The shortest name by which this user can type the file. */
export function shortName({ process }: ScreenStack, { file, group, account }: FileName): string {
  const { identity } = process.files;
  if (account !== identity.account) return `${file}.${group}.${account}`;
  return group === identity.group ? file : `${file}.${group}`;
}
