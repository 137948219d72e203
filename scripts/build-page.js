// Bundles the browser page, with the licences of what it takes in.
import { readFileSync, writeFileSync } from 'node:fs';
import * as esbuild from 'esbuild';

const ENTRIES = [
  { in: 'web/client/index.html', out: 'index' },
  { in: 'web/client/icon.svg', out: 'icon' },
  { in: 'docs/lessons/toydb.svg', out: 'toydb' },
  { in: 'web/client/main.tsx', out: 'main' },
  { in: 'web/client/styles/main.css', out: 'main' },
];
const BUNDLED_PACKAGES = ['@xterm/xterm', 'preact', '@fontsource/fira-mono'];

export async function buildPage(outdir) {
  await esbuild.build({
    entryPoints: ENTRIES,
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
