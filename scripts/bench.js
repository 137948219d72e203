// Runs the benchmarks. They are TypeScript, which Node 20 cannot run, so they are bundled first.
import { fileURLToPath } from 'node:url';
import * as esbuild from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

await esbuild.build({
  entryPoints: ['test/bench/main.ts'],
  outfile: '.bench/main.js',
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  target: 'node20',
});
await import('../.bench/main.js');
