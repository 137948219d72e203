import * as esbuild from 'esbuild';

/** Bundles the browser page into `outdir`. */
export function buildPage(outdir) {
  return esbuild.build({ entryPoints: ['web/client/main.ts'], outdir, bundle: true, minify: true, format: 'esm' });
}
