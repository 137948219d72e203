// Fails unless imports run one way, from the top floor down, each reaching a floor through its index.ts.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { posix } from 'node:path';

const FLOORS = ['cli.ts', 'index.ts', 'operator', 'web', 'toydb', 'brw', 'mpe', 'emulator'];
const IMPORT = /^(?:[^'\n]*\bfrom |import |.*\bimport\()'([^']+)'/gm;

/** Rules on single imports. `target` is a path from the root, or a package name. */
const RULES = [
  ['only mpe/disc may import level', (file, target) => target === 'level' && !file.startsWith('mpe/disc/')],
  [
    'the emulator imports nothing from outside',
    (file, target) => inside(file, 'emulator') && !inside(target, 'emulator'),
  ],
  [
    'the page may import only web/client, web/protocol and the emulator',
    (file, target, { local }) =>
      inside(file, 'web/client') &&
      local &&
      !['web/client', 'web/protocol', 'emulator'].some((part) => inside(target, part)),
  ],
  [
    'only the page may import web/client',
    (file, target) => inside(target, 'web/client') && !inside(file, 'web/client'),
  ],
  [
    'web/protocol imports nothing from outside, and is reached through its index.ts',
    (file, target) =>
      inside(file, 'web/protocol') !== inside(target, 'web/protocol') && target !== 'web/protocol/index.ts',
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
  for (const [, specifier] of readFileSync(file, 'utf8').matchAll(IMPORT)) {
    const local = specifier.startsWith('.');
    const target = local ? posix.join(posix.dirname(file), specifier) : specifier;
    for (const [rule, broken] of RULES) {
      if (!broken(file, target, { local })) continue;
      console.error(`${file} imports ${target}: ${rule}`);
      process.exitCode = 1;
    }
  }
}
