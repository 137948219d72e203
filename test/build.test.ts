import { isAscii } from 'node:buffer';
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../mpe/index.ts';
import { bytecodeOf } from '../scripts/precompiled.js';
import { scratchFolder } from './support/host.ts';

test.each(['command', 'report'])('a plain start of this Node accepts the bytecode of %s.js', (name) => {
  const bundle = packagePath('dist', 'bundles', `${name}.js`);
  const probe = `const [text, cachedData] = process.argv.slice(1).map((file) => fs.readFileSync(file));
    new vm.Script(text.toString(), { cachedData }).cachedDataRejected`;
  const { stdout } = spawnSync(process.execPath, ['-p', probe, bundle, bytecodeOf(bundle)], { encoding: 'utf8' });
  expect(stdout).toBe('false\n');
  expect(isAscii(readFileSync(bundle))).toBe(true);
});

test('under another Node, with no bytecode and no require() of modules, a report still becomes a PDF', () => {
  const folder = scratchFolder();
  cpSync(packagePath('dist'), join(folder, 'dist'), { recursive: true, filter: (path) => !path.endsWith('.bin') });
  cpSync(packagePath('package.json'), join(folder, 'package.json'));
  for (const part of ['node_modules', 'toydb']) symlinkSync(packagePath(part), join(folder, part));
  const input = 'HELLO MGR.ITF3000\nRUN BRWEXEC.PUB.SYS;INFO="SOLUTN1.BRWEXEC"\n';
  const hp3000 = (...words) =>
    spawnSync(process.execPath, ['--no-experimental-require-module', 'dist/cli.js', ...words, '--data', 'data'], {
      cwd: folder,
      input,
      encoding: 'latin1',
    }).stdout;
  hp3000('run', '-');
  expect(hp3000('get', 'O1', '--logon', 'MGR.ITF3000')).toContain('1547.60');
  expect(hp3000('get', 'O1', '--logon', 'MGR.ITF3000', '--format', 'pdf')).toMatch(/^%PDF/);
});
