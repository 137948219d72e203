import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../support/host.ts';
import { hp3000, serveHp3000 } from '../support/system.ts';

const LOGON = ['--logon', 'MGR.ITF3000,PUB'];
const LONG_TEXT = Array.from({ length: 40_000 }, (_, line) => `Línea ${line} ${'x'.repeat(line % 30)}|\n`).join('');

describe.each(['by itself', 'through a server'])('%s', (way) => {
  async function system() {
    const data = scratchFolder();
    if (way === 'through a server') await serveHp3000(data);
    return data;
  }

  test('text and raw records go in and come out the same', async () => {
    const [data, cwd] = [await system(), scratchFolder()];
    writeFileSync(join(cwd, 'in.txt'), `\ufeff${LONG_TEXT.replaceAll('\n', '\r\n')}`, 'utf16le');
    expect((await hp3000(data, ['put', 'in.txt', 'LONG', ...LOGON], { cwd })).status).toBe(0);
    expect((await hp3000(data, ['get', 'long', '-o', 'out.txt', ...LOGON], { cwd })).status).toBe(0);
    expect(readFileSync(join(cwd, 'out.txt'), 'utf8')).toBe(LONG_TEXT);

    const input = Buffer.from(Array.from({ length: 765 }, (_, byte) => byte % 256));
    await hp3000(data, ['put', '-', 'RAW', '--binary', '--rec', '15', ...LOGON], { input });
    expect((await hp3000(data, ['get', 'RAW', '--format', 'binary', ...LOGON])).bytes).toEqual(input);
  });

  test('a refusal is one clear message, and nothing is lost', async () => {
    const [data, cwd] = [await system(), scratchFolder()];
    writeFileSync(join(cwd, 'kept.txt'), 'kept');
    const refusals = [
      [['put', 'kept.txt', 'REPORTS', ...LOGON], 'REPORTS.PUB.ITF3000 already exists. Add --replace'],
      [['put', 'gone.txt', 'NEW', ...LOGON], 'Cannot read gone.txt: no such file or folder.'],
      [['put', 'kept.txt', 'NEW.PUB.SYS', ...LOGON], 'SECURITY VIOLATION'],
      [['get', 'GONE', '-o', 'kept.txt', ...LOGON], 'There is no file GONE.PUB.ITF3000.'],
      [['get', 'BRWDIC', ...LOGON], 'is a binary file'],
      [['get', 'REPORTS', '--logon', 'MANAGER/WRONG.SYS'], 'INCORRECT PASSWORD'],
    ];
    for (const [args, message] of refusals) {
      const { status, stderr } = await hp3000(data, args, { cwd });
      expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining(message) });
      expect(stderr).not.toMatch(/\n +at /);
    }
    expect(readdirSync(cwd)).toEqual(['kept.txt']);
    expect(readFileSync(join(cwd, 'kept.txt'), 'utf8')).toBe('kept');
  });

  test('a printout comes out as text or PDF after it has printed', async () => {
    const data = await system();
    await hp3000(data, ['run', '-'], { input: 'HELLO MGR.ITF3000\nRUN BRWEXEC.PUB.SYS;INFO="SOLUTN2.BRWEXEC"' });
    const env = { HP3000_LOGON: 'MGR.ITF3000' };
    expect((await hp3000(data, ['get', '#O1'], { env })).stdout.split('\f')).toHaveLength(5);
    expect((await hp3000(data, ['get', 'O1', '--format', 'pdf'], { env })).stdout).toMatch(/^%PDF-/);
  });

  test("the data folder's owner can give MANAGER.SYS a new password", async () => {
    const data = await system();
    const { stdout } = await hp3000(data, ['password'], { env: { HP3000_MANAGER_PASSWORD: '' } });
    const input = `HELLO MANAGER/${/now (\w+)/.exec(stdout)[1]}.SYS`;
    expect((await hp3000(data, ['run', '-'], { input })).status).toBe(0);
  });
});

test('commands at once take turns, even on a new folder', async () => {
  const data = scratchFolder();
  const runs = await Promise.all(
    ['A', 'B', 'C'].map((name) => hp3000(data, ['put', '-', name, ...LOGON], { input: name })),
  );
  expect(runs.map(({ status }) => status)).toEqual([0, 0, 0]);
  expect((await hp3000(data, ['get', 'B', ...LOGON])).stdout).toBe('B\n');
});

test('a server is reached from a folder with a long path, by its owner only, and not from a copy', async () => {
  const data = join(scratchFolder(), 'long'.repeat(30));
  const server = await serveHp3000(data);
  expect(statSync(join(data, 'control')).mode & 0o077).toBe(0);
  const refused = await hp3000(data, ['run', '-', '--now', '1992-04-20T16:22'], { input: 'HELLO MGR.ITF3000' });
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining('--now cannot set the clock') });

  const copy = join(scratchFolder(), 'copy');
  cpSync(data, copy, { recursive: true });
  await hp3000(copy, ['put', '-', 'MINE', ...LOGON], { input: 'x' });
  expect((await hp3000(data, ['get', 'MINE', ...LOGON])).status).toBe(1);

  await server.stop('SIGKILL');
  expect((await hp3000(data, ['get', 'REPORTS', ...LOGON])).status).toBe(0);
});

test.each(['long'.repeat(30), 'missing'])(
  'a server with a long path is reached when its TMPDIR is %s',
  async (name) => {
    const [data, temporary] = [join(scratchFolder(), 'long'.repeat(30)), join(scratchFolder(), name)];
    if (name !== 'missing') mkdirSync(temporary);
    const server = await serveHp3000(data, [], { env: { TMPDIR: temporary } });
    const { address } = JSON.parse(readFileSync(join(data, 'control', 'server.json'), 'utf8'));
    expect(statSync(address).isSocket()).toBe(true);
    expect(statSync(dirname(address)).mode & 0o077).toBe(0);
    expect((await hp3000(data, ['get', 'REPORTS', ...LOGON], { env: { TMPDIR: scratchFolder() } })).status).toBe(0);
    await server.stop();
    expect(existsSync(dirname(address))).toBe(false);
  },
);

test('the generated password is shown once', async () => {
  const data = scratchFolder();
  const options = { input: 'HELLO MGR.ITF3000', env: { HP3000_MANAGER_PASSWORD: '' } };
  expect((await hp3000(data, ['run', '-'], options)).stderr).toMatch(/password of MANAGER.SYS is [A-Z0-9]{8}\./);
  expect((await hp3000(data, ['run', '-'], options)).stderr).toBe('');
});

test('wrong usage exits with 2, before the data folder is touched', async () => {
  const data = join(scratchFolder(), 'data');
  const mistakes = [
    ['frobnicate'],
    ['get', 'X'],
    ['put', '-', 'X', '--binary', ...LOGON],
    ['run', '-', '--now', '1992-02-30T10:00'],
    ['import', '-', '--as', 'X', '--encoding', 'klingon', ...LOGON],
    ['load', 'TOYDB', 'ORDERS', '-', '--encoding', 'klingon', ...LOGON],
    ['import', '-', '--as', 'sales_2024', ...LOGON],
    ['import', '-', '--as', 'X', '--header-row', '2', '--skip-row', '2', ...LOGON],
    ['get', 'X', '--logon', 'MGR'],
  ];
  for (const args of mistakes) expect((await hp3000(data, args)).status).toBe(2);
  expect(existsSync(data)).toBe(false);
});

test('a data folder that cannot be used is named, with the cause', async () => {
  const parent = scratchFolder();
  writeFileSync(join(parent, 'file'), '');
  const { status, stderr } = await hp3000(join(parent, 'file', 'data'), ['run', '-'], { input: 'HELLO MGR.ITF3000' });
  expect(status).toBe(1);
  expect(stderr).toMatch(/^Cannot use the data folder .*file.data: part of the path is a file\. [^\n]*\n$/);
});
