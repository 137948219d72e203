// Compiles the host, the command and the page into dist/. The host's libraries stay in node_modules.
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import * as esbuild from 'esbuild';
import * as rolldown from 'rolldown';

const isLibrary = (path, importer) => importer !== undefined && !path.startsWith('.') && !isAbsolute(path);

/**
 * Each `await import` becomes a chunk, so a program or a library is loaded only when it is first used. esbuild would
 * load at once all that a folder's index names, so it builds only the page.
 */
function buildModules(input) {
  const output = { dir: 'dist', chunkFileNames: 'chunks/[name]-[hash].js' };
  return rolldown.build({ input, output, platform: 'node', external: isLibrary, transform: { target: 'node20' } });
}

/** What a worker thread runs is named `*-worker.ts`. Built apart, each holds only what it uses, and starts sooner. */
function workersIn(folders) {
  const files = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`),
  );
  return files.filter((file) => file.endsWith('-worker.ts'));
}

const PAGE_ENTRIES = [
  { in: 'web/client/index.html', out: 'index' },
  { in: 'web/client/icon.svg', out: 'icon' },
  { in: 'docs/lessons/toydb.svg', out: 'toydb' },
  { in: 'web/client/main.tsx', out: 'main' },
  { in: 'web/client/styles/main.css', out: 'main' },
];
const BUNDLED_PACKAGES = ['@xterm/xterm', 'preact', '@fontsource/fira-mono'];

/** Bundles the browser page, with the licences of what it takes in. */
async function buildPage(outdir) {
  await esbuild.build({
    entryPoints: PAGE_ENTRIES,
    outdir,
    assetNames: '[name]',
    loader: { '.html': 'copy', '.svg': 'copy', '.woff2': 'file' },
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
  });
  const licences = BUNDLED_PACKAGES.map((name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`);
  writeFileSync(`${outdir}/licences.txt`, licences.join('\n\n'));
}

function writeDeclarations() {
  const options = ['-p', '.', '--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--outDir', 'dist/types'];
  execFileSync(process.execPath, ['node_modules/@typescript/native/bin/tsc', ...options], { stdio: 'inherit' });
}

export async function build({ folders, types }) {
  rmSync('dist', { recursive: true, force: true });
  await Promise.all([
    buildModules(['cli.ts', 'index.ts']),
    buildModules({ emulator: 'emulator/public.ts' }),
    ...workersIn(folders).map(buildModules),
    buildPage('dist/page'),
  ]);
  chmodSync('dist/cli.js', 0o755);
  if (types) writeDeclarations();
}
