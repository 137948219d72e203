// Bundles the host, the command and the page into dist/.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import * as esbuild from 'esbuild';
import { buildPage } from './build-page.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

/** Importing one of Node's modules loads all that it would have left until needed, once more for each chunk. */
const plainBuiltins = {
  name: 'plain-builtins',
  setup(build) {
    build.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: 'builtin' }));
    build.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule('${path}');`,
    }));
  },
};

/** None of our modules is imported for its effects, so one whose exports go unused can be left out. */
const withoutEffects = {
  name: 'without-effects',
  setup(build) {
    build.onResolve({ filter: /^\..*\.ts$/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path),
      sideEffects: false,
    }));
  },
};

/**
 * esbuild makes a chunk for each combination of importers, which would cut what every start loads into 25 files. If
 * each module that loads later imports all of that too, it stays in one.
 */
const oneCore = {
  name: 'one-core',
  setup(build) {
    build.onResolve({ filter: /\.ts$/ }, ({ path, resolveDir, kind }) =>
      kind === 'dynamic-import' ? { path: relative('.', resolve(resolveDir, path)), namespace: 'later' } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'later' }, ({ path }) => ({
      contents: `import './operator/index.ts'; export * from ${JSON.stringify(resolve(path))};`,
      resolveDir: '.',
    }));
  },
};

/** A library that is not among the dependencies is bundled, since loading its many files would slow every start. */
const HOST = {
  outdir: 'dist',
  bundle: true,
  external: Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies }),
  // The same library as a module, and quicker, since it does not look at the environment for every token.
  alias: { yaml: './node_modules/yaml/browser/index.js' },
  // A CommonJS file that is bundled would have no named exports for an `await import`.
  mainFields: ['module', 'main'],
  plugins: [plainBuiltins, withoutEffects],
  // Names stay, for the sake of stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  metafile: true,
};

async function buildHost() {
  const split = { splitting: true, chunkNames: 'chunks/[name]-[hash]', plugins: [plainBuiltins, oneCore] };
  const results = await Promise.all([
    esbuild.build({ ...HOST, ...split, entryPoints: { cli: 'cli.ts', index: 'index.ts' } }),
    esbuild.build({ ...HOST, entryPoints: { emulator: 'emulator/public.ts' } }),
    esbuild.build({ ...HOST, entryPoints: { 'report-worker': 'brw/programs/report-worker.ts' } }),
  ]);
  checkWorker(results[2].metafile.outputs['dist/report-worker.js'].inputs);
  writeLicences(results.flatMap(({ metafile }) => Object.keys(metafile.inputs)));
}

/** Building the schemas would double the time that a report waits for its thread. */
function checkWorker(inputs) {
  if (Object.entries(inputs).some(([path, { bytesInOutput }]) => path.includes('/zod/') && bytesInOutput > 0))
    throw new Error('The engine imports a value from a module that has zod schemas. Move it to one that has none.');
}

function writeLicences(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const licences = [...folders].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(`${folder}/${file}`, 'utf8')}`;
  });
  writeFileSync('dist/licences.txt', licences.join('\n\n'));
}

function writeDeclarations() {
  const options = ['-p', '.', '--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--outDir', 'dist/types'];
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...options], { stdio: 'inherit' });
}

export async function build({ types }) {
  rmSync('dist', { recursive: true, force: true });
  await Promise.all([buildHost(), buildPage('dist/page')]);
  if (types) writeDeclarations();
}
