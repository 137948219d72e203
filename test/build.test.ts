import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../mpe/host/product.ts';
import { scratchFolder } from './support/host.ts';
import { hp3000 } from './support/system.ts';

test("a report's thread loads neither the schemas nor YAML, which would double its start", () => {
  expect(readFileSync(packagePath('dist', 'report-worker.js'), 'utf8')).not.toMatch(/(from|import) "(zod|yaml)"/);
});

test('under a Node that cannot require() modules, a report still becomes a PDF', () => {
  const input = 'HELLO MGR.ITF3000\nRUN BRWEXEC.PUB.SYS;INFO="SOLUTN1.BRWEXEC"\n';
  const [node, data] = [['--no-experimental-require-module', packagePath('dist', 'cli.js')], scratchFolder()];
  const command = (...words) =>
    spawnSync(process.execPath, [...node, ...words, '--data', data], { input, encoding: 'latin1' }).stdout;
  command('run', '-');
  expect(command('get', 'O1', '--logon', 'MGR.ITF3000')).toContain('1547.60');
  expect(command('get', 'O1', '--logon', 'MGR.ITF3000', '--format', 'pdf')).toMatch(/^%PDF/);
});

test('a short run loads none of the large libraries', async () => {
  const [data, list] = [scratchFolder(), join(scratchFolder(), 'loaded.txt')];
  const input = 'HELLO MGR.ITF3000\nBYE\n';
  await hp3000(data, ['run', '-'], { input });
  const env = { NODE_OPTIONS: `--import=${new URL('support/list-modules.js', import.meta.url)}`, MODULE_LIST: list };
  expect(await hp3000(data, ['run', '-'], { input, env })).toMatchObject({ status: 0, stderr: '' });
  const packages = new Set(readFileSync(list, 'utf8').match(/(?<=\/node_modules\/)[^/]+/g));
  expect(packages).toContain('level');
  expect(['zod', 'yaml', 'express', 'pdfkit'].filter((name) => packages.has(name))).toEqual([]);
});
