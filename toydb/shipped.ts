// The sources that come with the package, and the names of what is made from them.
import { readFileSync } from 'node:fs';
import { DEFAULT_ATTRIBUTES, FILE_CODES, type FileAttributes, packagePath } from '../mpe/index.ts';

export const TUTORIAL_ACCOUNT = 'ITF3000';
export const SOLUTIONS = ['SOLUTN1', 'SOLUTN2', 'SOLUTN3'];
export const EXECUTION_FILES = ['SOLUTN1', 'SOLUTN2', 'SOL3DIR', 'SOL3SMN'];
export const PRINT_FILES = ['SOLUTN1', 'SOLUTN2', 'SOL3DIR1', 'SOL3DIR2', 'SOL3SMN1', 'SOL3SMN2', 'SOL3SMN3'];

export const SPECIFICATION: FileAttributes = {
  ...DEFAULT_ATTRIBUTES,
  code: FILE_CODES.RSPEC,
  ascii: true,
  format: 'V',
  recordBytes: 8192,
};

export function shipped(name: string): string[] {
  return readFileSync(packagePath('toydb', 'sources', name), 'utf8')
    .trimEnd()
    .split(/\r?\n/);
}
