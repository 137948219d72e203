// Finding a program or a command file along HPPATH.

import { type DiscFile, isName } from '../files/index.ts';
import type { Process } from '../process/index.ts';
import { scopeOf } from './language.ts';
import { substitute } from './substitute.ts';

/** The groups of HPPATH. An entry that is no group's name, such as a POSIX directory, holds nothing. */
async function pathGroups(process: Process): Promise<string[]> {
  const { text } = await substitute(String(process.variables.get('HPPATH')), scopeOf(process));
  return text.split(/[,; ]+/).filter((group) => group.split('.').length <= 2 && group.split('.').every(isName));
}

/** The name, in full, of the first file that this name leads to. A qualified name is not searched for. */
export async function findOnPath(name: string, process: Process): Promise<string | undefined> {
  const { files } = process;
  if (name.startsWith('*')) return files.equations.resolve(name, false).actual;
  const parts = name.split(/[./]/);
  if (!parts.every(isName) || !/^\w+(\/\w+)?(\.\w+){0,2}$/.test(name)) return undefined;
  const candidates = name.includes('.') ? [name] : (await pathGroups(process)).map((group) => `${name}.${group}`);
  return candidates.find((candidate) => files.find(files.name(candidate)));
}

/** A program takes execute access, and a command file read or execute access. */
export async function openOnPath(name: string, process: Process): Promise<DiscFile | undefined> {
  const { files } = process;
  const found = await findOnPath(name, process);
  if (found === undefined) return undefined;
  const file = files.find(files.name(found));
  const readable = file && !file.label.program && files.may(file, 'R');
  return files.open(files.name(found), readable ? 'R' : 'X');
}
