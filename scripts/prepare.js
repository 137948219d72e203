// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work on a fresh clone.
//   --force  build even if dist/ is current     --types  also write the type declarations
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const NOT_SOURCE = /^(\.|(dist|docs|examples|node_modules|test)$)/;
const FOLDERS = readdirSync('.').filter((name) => !NOT_SOURCE.test(name) && statSync(name).isDirectory());
const SOURCES = ['package.json', 'cli.ts', 'index.ts', ...FOLDERS];
const STAMP = 'dist/.built';

function newest(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...readdirSync(path).map((name) => newest(`${path}/${name}`)));
}

/** The compilers' binaries are optional dependencies, so `--omit=optional` leaves them out along with node-pty. */
function hasTools() {
  const folders = ['esbuild', '@esbuild', 'rolldown', '@rolldown', '@typescript'].map((name) => `node_modules/${name}`);
  return folders.every((folder) => existsSync(folder) && readdirSync(folder).length > 0);
}

function install() {
  console.error('Installing dependencies (first start only)...');
  // The flags undo what an outer `npm install --global` or `--omit` hands down through the environment.
  const flags = '--include=dev --include=optional --global=false --prefix=. --no-audit --no-fund';
  // Inside another install only the build tools are wanted, and they need no install scripts.
  const command = process.env.npm_lifecycle_event === 'prepare' ? 'install --no-save --ignore-scripts' : 'ci';
  const { status } = spawnSync(`npm ${command} ${flags}`, {
    stdio: ['ignore', 2, 2],
    shell: true,
    env: { ...process.env, HP3000_INSTALLING: '1' },
  });
  if (status !== 0) process.exit(status ?? 1);
}

/** Preparing a git URL for a global install, npm links its temporary clone into place and then deletes it. */
function refuseDoomedInstall({ _PACOTE_NO_PREPARE_: fromGit, npm_config_global, npm_config_install_links }) {
  if (!fromGit || npm_config_global !== 'true' || npm_config_install_links === 'true') return;
  console.error('npm can install a git URL globally only with --install-links. Add that option and try again.');
  process.exit(1);
}

// `npm ci` runs this script again as its `prepare` step; the outer run does the building.
if (!process.env.HP3000_INSTALLING) {
  refuseDoomedInstall(process.env);
  if (!hasTools()) install();
  if (process.argv.includes('--force') || Math.max(...SOURCES.map(newest)) > newest(STAMP)) {
    const { build } = await import('./build.js');
    await build({ folders: FOLDERS, types: process.argv.includes('--types') });
    writeFileSync(STAMP, '');
  }
}
