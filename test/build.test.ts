import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../mpe/host/product.ts';
import { scratchFolder } from './support/host.ts';

test("a report's thread loads neither the schemas nor YAML, which would double its start", () => {
  expect(readFileSync(packagePath('dist', 'report-worker.js'), 'utf8')).not.toMatch(/(from|import) "(zod|yaml)"/);
});

test('under a Node that cannot require() modules, a report still becomes a PDF', () => {
  const input = 'HELLO MGR.ITF3000\nRUN BRWEXEC.PUB.SYS;INFO="SOLUTN1.BRWEXEC"\n';
  const [node, data] = [['--no-experimental-require-module', packagePath('dist', 'cli.js')], scratchFolder()];
  const hp3000 = (...words) =>
    spawnSync(process.execPath, [...node, ...words, '--data', data], { input, encoding: 'latin1' }).stdout;
  hp3000('run', '-');
  expect(hp3000('get', 'O1', '--logon', 'MGR.ITF3000')).toContain('1547.60');
  expect(hp3000('get', 'O1', '--logon', 'MGR.ITF3000', '--format', 'pdf')).toMatch(/^%PDF/);
});
