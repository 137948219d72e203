// Bundles the host, the command and the page into dist/.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import * as esbuild from 'esbuild';
import { buildPage } from './build-page.js';
import { handedDependencies, levelBinding, plainBuiltins, withoutEffects } from './plugins.js';
import { bytecodeOf, compile } from './precompiled.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const DEPENDENCIES = Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies });

/** A library that is not among the dependencies is bundled, since loading its many files would slow every start. */
const HOST = {
  outdir: 'dist',
  bundle: true,
  external: DEPENDENCIES,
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

/** What runs from bytecode. `start` is the text of the short file that runs it. */
const COMMAND = {
  entry: 'cli.ts',
  bundle: 'command',
  plugins: [],
  starter: { outfile: 'dist/cli.js', format: 'esm' },
  start: `#!/usr/bin/env node
    import { run } from './precompiled.js';
    await run(process.getBuiltinModule('node:url').fileURLToPath(import.meta.url), 'command');`,
};
const REPORT_THREAD = {
  entry: 'brw/programs/report-worker.ts',
  bundle: 'report',
  plugins: [withoutEffects],
  starter: { outfile: 'dist/report-worker.cjs', format: 'cjs' },
  start: "import { run } from './precompiled.js'; run(__filename, 'report');",
};

async function buildHost() {
  const split = { splitting: true, chunkNames: 'chunks/[name]-[hash]', plugins: [plainBuiltins] };
  const results = await Promise.all([
    buildProgram(REPORT_THREAD),
    buildProgram(COMMAND),
    esbuild.build({ ...HOST, ...split, entryPoints: { index: 'index.ts' } }),
    esbuild.build({ ...HOST, entryPoints: { emulator: 'emulator/public.ts' } }),
  ]);
  checkWorker(results[0].metafile.outputs['dist/bundles/report.js'].inputs);
  writeLicences(results.flatMap(({ metafile }) => Object.keys(metafile.inputs)));
}

async function buildProgram({ entry, bundle, plugins, starter, start }) {
  const result = await esbuild.build({
    ...HOST,
    entryPoints: { [`bundles/${bundle}`]: entry },
    external: [],
    plugins: [
      plainBuiltins,
      levelBinding,
      handedDependencies(DEPENDENCIES.filter((name) => !name.endsWith('level'))),
      ...plugins,
    ],
    banner: { js: "(async function (require, importLater, bundlePath) { 'use strict';" },
    footer: { js: '})' },
    define: { 'import.meta.url': 'bundlePath' },
    supported: { 'dynamic-import': false },
  });
  makeAscii(`dist/bundles/${bundle}.js`);
  writeBytecode(`dist/bundles/${bundle}.js`);
  await esbuild.build({ ...starter, stdin: { contents: start, resolveDir: 'scripts' }, bundle: true });
  return result;
}

/** esbuild leaves other letters in regular expressions, and for one of them V8 would keep all the text twice as wide. */
function makeAscii(bundle) {
  const escaped = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(bundle, readFileSync(bundle, 'utf8').replace(/[\x80-\uffff]/g, escaped));
}

/** V8 compiles a function only when it is first called, unless told otherwise. */
function writeBytecode(bundle) {
  setFlagsFromString('--no-lazy');
  const script = compile(bundle);
  setFlagsFromString('--lazy');
  writeFileSync(bytecodeOf(bundle), script.createCachedData());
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
