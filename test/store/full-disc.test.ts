// A really full disc: a small tmpfs of our own.
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { appendFileSync, cpSync, mkdtempSync, readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { DEFAULT_ATTRIBUTES } from '../../mpe/files/label.ts';
import type { Host } from '../../mpe/host/host.ts';
import { packagePath } from '../../mpe/host/product.ts';
import { DiscOutput } from '../../mpe/io/disc-output.ts';
import { Disc } from '../../store/disc.ts';
import { DiscSpace } from '../../store/space.ts';
import { session } from '../mpe/ci/support.ts';
import { bareHost, filesOf, scratchFolder } from '../support/host.ts';
import { testWith } from '../support/needs.ts';

function asRoot(...words: string[]) {
  const [program, ...rest] = process.env.CI && process.getuid?.() !== 0 ? ['sudo', '-n', ...words] : words;
  return spawnSync(program, rest).status === 0;
}

const mount = (folder: string) => asRoot('mount', '-t', 'tmpfs', '-o', 'size=72m', 'tmpfs', folder);
const unmount = (folder: string) => void asRoot('umount', '--lazy', folder);

function canMount() {
  const folder = mkdtempSync(join(tmpdir(), 'hp3000-'));
  const mounted = mount(folder);
  if (mounted) unmount(folder);
  rmdirSync(folder);
  return mounted;
}

const mountable = testWith(
  canMount(),
  'the tests of a full disc mount a tmpfs, which takes root on Linux, or sudo under CI.',
);

function smallDisc() {
  const folder = scratchFolder();
  expect(mount(folder)).toBe(true);
  onTestFinished(() => unmount(folder));
  return folder;
}

async function writeMegabytes(host: Host, name: string, megabytes: number) {
  const files = filesOf(host);
  const attributes = { ...DEFAULT_ATTRIBUTES, recordBytes: 4096 };
  const output = await DiscOutput.open(files, files.name(name), { attributes, existing: 'refuse' });
  try {
    for (let count = 0; count < megabytes * 256; count++) {
      output.put(randomBytes(4096));
      await output.drain();
    }
    await output.close();
  } finally {
    output.abandon();
  }
}

mountable('a write that would fill the disc fails alone, and a purge gives the room back', async () => {
  const host = await bareHost(join(smallDisc(), 'data'));
  await writeMegabytes(host, 'FIRST', 15);
  await expect(writeMegabytes(host, 'SECOND', 15)).rejects.toThrow('OUT OF DISC SPACE');
  expect((await session(host, 'LISTF @,6\nPURGE FIRST')).output).toBe('FIRST.LAB.CLASS');
  await writeMegabytes(host, 'SECOND', 15);
});

mountable('a change whose work file would fill the disc fails alone, and gives the room back', async () => {
  const host = await bareHost(join(smallDisc(), 'data'));
  const change = host.disc.begin();
  const area = change.newArea('LAB.CLASS');
  const swapMegabytes = () => {
    for (let number = 0; number < 72; number++) {
      change.editBlock(area, number, 2 ** 20);
      change.swapOut([area]);
    }
  };
  expect(swapMegabytes).toThrow('OUT OF DISC SPACE');
  change.abandon();
  await writeMegabytes(host, 'AFTER', 15);
});

mountable('on a disc that something else has filled users can read, and go on once there is room', async () => {
  const folder = smallDisc();
  const host = await bareHost(join(folder, 'data'));
  await session(host, 'ECHO kept >OLD\nSAVE OLD');
  const filler = join(folder, 'filler');
  expect(() => appendFileSync(filler, Buffer.alloc(80 * 2 ** 20))).toThrow('ENOSPC');
  const { output, failures } = await session(host, 'BUILD NEW\nECHO lost >>OLD\nRENAME OLD,OTHER\nPRINT OLD');
  expect(failures.map(({ message }) => message.slice(0, 17))).toEqual(Array(3).fill('OUT OF DISC SPACE'));
  expect(output).toMatch(/\nkept$/);

  rmSync(filler);
  expect((await session(host, 'BUILD NEW')).ok).toBe(true);
  await host.close();
  const again = await Disc.open(join(folder, 'data'));
  expect([...again.rows({ name: 'labels' }).keys()].filter((name) => name.endsWith('CLASS')).sort()).toEqual([
    'NEW.LAB.CLASS',
    'OLD.LAB.CLASS',
  ]);
  await again.close();
});

mountable('a migration that finds no room leaves the folder in format 1, and works once there is', async () => {
  const folder = smallDisc();
  const [data, filler] = [join(folder, 'data'), join(folder, 'filler')];
  cpSync(packagePath('test/fixtures/format-1/data'), data, { recursive: true });
  appendFileSync(filler, Buffer.alloc(40 * 2 ** 20));
  await expect(Disc.open(data)).rejects.toThrow(/room for a second copy.*OUT OF DISC SPACE/s);
  expect([readFileSync(join(data, 'FORMAT'), 'utf8'), ...readdirSync(data).sort()]).toEqual([
    'hp3000-lab 1\n',
    'FORMAT',
    'disc',
  ]);
  rmSync(filler);
  const disc = await Disc.open(data);
  expect(disc.row({ name: 'labels' }, 'NOTE.PUB.ITF3000')).toBeDefined();
  await disc.close();
});

test('a failed write gives its cause, and the next one goes to a new log', async () => {
  const steps = [];
  const space = new DiscSpace({ compactRange: async () => steps.push('new log') } as never, scratchFolder());
  await expect(
    space.write(() => Promise.reject(new Error('IO error: 000005.log: No space left on device'))),
  ).rejects.toThrow('DISC WRITE FAILED, so nothing was changed: the disc is full.');
  for (const step of ['second', 'third']) await space.write(async () => void steps.push(step));
  expect(steps).toEqual(['new log', 'second', 'third']);
});
