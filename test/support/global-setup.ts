import { execFileSync } from 'node:child_process';

/** The report worker, the page and the hp3000 command run from dist/, so it must match the source. */
export default function buildIfStale() {
  execFileSync(process.execPath, ['scripts/prepare.js'], { stdio: 'inherit' });
}
