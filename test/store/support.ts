// What the tests of damage share: a folder's bytes, a disc's data, and the ways to spoil a file.
import { cpSync, readdirSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/host.ts';

export const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => statSync(join(folder, name)).isFile())
    .sort();

/** Every name under the folder, each file with its bytes. */
export const bytesOf = (folder) =>
  readdirSync(folder, { recursive: true })
    .sort()
    .map((name) => [name, statSync(join(folder, name)).isFile() && readFileSync(join(folder, name), 'base64')]);

/** A copy of a folder that is open, but idle, is what a kill would leave. */
export function copyOf(folder) {
  const copy = scratchFolder();
  cpSync(folder, copy, { recursive: true });
  return copy;
}

/** Each label with its blocks, by the file's name. */
export async function contentsOf(disc) {
  const files = {};
  for (const [name, label] of disc.rows({ name: 'labels' })) {
    const blocks = [...(await disc.allBlocks(label.area))];
    files[name] = JSON.stringify([label, blocks.map(([number, block]) => [number, block.toString('base64')])]);
  }
  return files;
}

export const SPOIL = {
  missing: (path) => rmSync(path, { recursive: true }),
  cut: (path, at) => truncateSync(path, at % (statSync(path).size || 1)),
  changed(path, at, bits = 1) {
    const bytes = readFileSync(path);
    bytes[at % bytes.length] ^= bits;
    writeFileSync(path, bytes);
  },
};

export const largest = (folder, ending) =>
  filesIn(folder)
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name))
    .sort((a, b) => statSync(b).size - statSync(a).size)[0];
