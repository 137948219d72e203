// Bundles the host, the command and the page into dist/.
import { execFileSync } from 'node:child_process';
import { copyFileSync, rmSync } from 'node:fs';
import * as esbuild from 'esbuild';
import { buildPage } from './build-page.js';

const ENTRIES = {
  cli: 'cli.ts',
  index: 'index.ts',
  emulator: 'emulator/public.ts',
  'report-worker': 'brw/programs/report-worker.ts',
};

function buildHost() {
  return esbuild.build({
    entryPoints: ENTRIES,
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    packages: 'external',
    // Loading zod's hundred files would cost each report a fifth of a second, in each of two threads.
    alias: { zod: './node_modules/zod/index.js' },
    platform: 'node',
    format: 'esm',
    target: 'node20',
  });
}

function writeDeclarations() {
  const options = ['-p', '.', '--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--outDir', 'dist/types'];
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...options], { stdio: 'inherit' });
}

export async function build({ types }) {
  rmSync('dist', { recursive: true, force: true });
  await Promise.all([buildHost(), buildPage('dist/page')]);
  copyFileSync('node_modules/zod/LICENSE', 'dist/zod-licence.txt');
  if (types) writeDeclarations();
}
