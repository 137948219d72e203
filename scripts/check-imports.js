// Fails unless imports run one way, from the top floor down, each reaching a floor through its index.ts.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { posix } from 'node:path';

const FLOORS = ['cli.ts', 'index.ts', 'operator', 'web', 'toydb', 'brw', 'mpe', 'emulator'];
const IMPORT = /^(import type |export type )?(?:[^'\n]*\bfrom |import |.*\bimport\()'([^']+)'/gm;

/** Rules on single imports. `target` is a path from the root, or a package name. */
const RULES = [
  ['only mpe/disc may import level', (file, target) => target === 'level' && !file.startsWith('mpe/disc/')],
  [
    'the emulator imports nothing from outside',
    (file, target) => inside(file, 'emulator') && !inside(target, 'emulator'),
  ],
  [
    'the page may hold only web/client and the emulator',
    (file, target, { local, typeOnly }) =>
      inside(file, 'web/client') && local && !typeOnly && !inside(target, 'web/client') && !inside(target, 'emulator'),
  ],
  ['imports must run downwards', (file, target, { local }) => local && floor(target) < floor(file)],
  [
    'another floor is reached through its index.ts',
    (file, target, { local }) => local && floor(target) > floor(file) && !/^(\w+\/)?index\.ts$/.test(target),
  ],
];

const inside = (path, folder) => path.startsWith(`${folder}/`);
const floor = (path) => FLOORS.indexOf(path.split('/')[0]);

function sources(path) {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    return readdirSync(path).flatMap((name) => sources(`${path}/${name}`));
  }
  return /\.tsx?$/.test(path) && statSync(path, { throwIfNoEntry: false }) ? [path] : [];
}

for (const file of FLOORS.flatMap(sources)) {
  for (const [, type, specifier] of readFileSync(file, 'utf8').matchAll(IMPORT)) {
    const local = specifier.startsWith('.');
    const target = local ? posix.join(posix.dirname(file), specifier) : specifier;
    for (const [rule, broken] of RULES) {
      if (!broken(file, target, { local, typeOnly: type !== undefined })) continue;
      console.error(`${file} imports ${target}: ${rule}`);
      process.exitCode = 1;
    }
  }
}
