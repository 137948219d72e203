// For tests that need a program which a machine may lack.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';

export function findProgram(names: string[], ...otherFolders: string[]) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), ...otherFolders];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** `test`, if the program is there. If not, the tests are skipped with this advice, or under CI they fail with it. */
export function testWith(program: unknown, advice: string) {
  if (program) return test;
  if (process.env.CI) return (name: string) => test(name, () => expect.fail(advice));
  process.stderr.write(`Skipped: ${advice}\n`);
  return test.skip;
}
