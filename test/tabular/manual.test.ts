import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../../mpe/host/product.ts';
import { scratchFolder } from '../support/host.ts';
import { hp3000, serveHp3000 } from '../support/system.ts';

const page = readFileSync(packagePath('docs/reference/data.md'), 'utf8');

test('the commands in docs/reference/data.md print what it shows, through a server', async () => {
  const [data, cwd] = [scratchFolder(), scratchFolder()];
  const server = await serveHp3000(data);
  for (const [, name, text] of page.matchAll(/^```csv (\S+)\n(.*?)^```/gms)) writeFileSync(join(cwd, name), text);
  const examples = [...page.matchAll(/^\$ hp3000 (.*)\n((?:(?!\$ |```).*\n)*)/gm)];
  expect(examples.length).toBeGreaterThan(3);
  for (const [, command, shown] of examples) {
    const env = { HP3000_LOGON: 'MGR.ITF3000,PUB' };
    const { status, stdout, stderr } = await hp3000(data, command.split(' '), { cwd, env });
    expect(stdout + stderr).toBe(shown);
    expect(status).toBe(shown.includes('Nothing was loaded') ? 1 : 0);
  }
  await server.stop();
});
