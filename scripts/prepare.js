// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work on a fresh clone.
//   --force  build even if dist/ is current     --types  also write the type declarations
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const SOURCES = ['package.json', 'cli.ts', 'index.ts', 'operator', 'web', 'toydb', 'brw', 'mpe', 'emulator', 'scripts'];
const STAMP = 'dist/.built';

function newest(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...readdirSync(path).map((name) => newest(`${path}/${name}`)));
}

function install() {
  console.log('Installing dependencies (first start only)...');
  // The flags undo what an outer `npm install --global` or `--omit=dev` hands down through the environment.
  const { status } = spawnSync('npm ci --include=dev --global=false --prefix=. --no-audit --no-fund', {
    stdio: 'inherit',
    shell: true,
    env: { ...process.env, HP3000_INSTALLING: '1' },
  });
  if (status !== 0) process.exit(status ?? 1);
}

// `npm ci` runs this script again as its `prepare` step; the outer run does the building.
if (!process.env.HP3000_INSTALLING) {
  if (!existsSync('node_modules/esbuild')) install();
  if (process.argv.includes('--force') || Math.max(...SOURCES.map(newest)) > newest(STAMP)) {
    const { build } = await import('./build.js');
    await build({ types: process.argv.includes('--types') });
    writeFileSync(STAMP, '');
  }
}
