// What every spool device must do.
import { describe, expect, test, vi } from 'vitest';
import { SPOOL_DEVICES } from '../../../mpe/spool/devices.ts';
import { spooler } from '../../../mpe/spool/spooler.ts';
import { bareHost, filesOf, scratchFolder } from '../../support/host.ts';
import { pagesOf, run, save, succeed } from '../jobs/support.ts';

/** For each device, the text of all that has reached its far end. */
const RECEIVED = {
  LP: (host) =>
    Promise.all(
      spooler(host)
        .tray(filesOf(host).identity)
        .map(async (file) => (await pagesOf(host, file)).flat().join()),
    ),
};

describe.each(SPOOL_DEVICES)('the spool device $name', ({ name, ldev }) => {
  const receives = (host, texts: string[]) => vi.waitFor(async () => expect(await RECEIVED[name](host)).toEqual(texts));
  const waiting = (host) =>
    spooler(host)
      .queue()
      .map(({ number }) => number);

  async function printed(device: string, data = scratchFolder()) {
    const host = await bareHost(data);
    await save(host, 'NOTE', ['Dear all']);
    await succeed(host, `HELLO ADA.CLASS\nFILE P;DEV=${device}\nPRINT NOTE;OUT=*P`);
    return host;
  }

  test.each([name, name.toLowerCase(), ...(ldev ? [`0${ldev}`] : [])])(
    'takes a ready file for DEV=%s',
    async (device) => {
      const host = await printed(device);
      await receives(host, ['Dear all']);
      expect(waiting(host)).toEqual([]);
    },
  );

  test('does not answer to a longer name', async () => {
    const { ok, transcript } = await run(await bareHost(), `HELLO ADA.CLASS\nFILE P;DEV=${name}X`);
    expect([ok, transcript.split(`${name}X`).length]).toEqual([false, 3]);
  });

  test('gets a file below the fence only when it is raised, and only once over restarts', async () => {
    const data = scratchFolder();
    const first = await printed(`${name},1`, data);
    await first.close();
    const second = await bareHost(data);
    await receives(second, []);
    expect(waiting(second)).toEqual([1]);
    await succeed(second, 'HELLO ADA.CLASS\nSPOOLF #O1;ALTER;PRI=9');
    await receives(second, ['Dear all']);
    await second.close();
    const third = await bareHost(data);
    await receives(third, ['Dear all']);
    expect(waiting(third)).toEqual([]);
  });
});
