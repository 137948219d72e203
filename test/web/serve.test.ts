// The built command, as an operator runs it.
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/host.ts';
import { Client, MANAGER, tcpServer } from '../support/server.ts';
import { hp3000, serveHp3000 } from '../support/system.ts';

test('prints the first password once, never logs it, and tells users when it is stopped', async () => {
  const data = scratchFolder();
  const options = { env: { HP3000_MANAGER_PASSWORD: '' } };
  const { url, output, stop } = await serveHp3000(data, ['--now', '1992-04-20T16:22'], options);
  const password = /password of MANAGER.SYS is (\w+)/.exec(output())[1];
  const page = await Client.logOn(url, `MANAGER/${password}.SYS`);
  expect(await page.command('SHOWTIME')).toContain('APR 20, 1992');
  expect(await page.command('SHOWTMIE')).toContain('SHOWTIME');
  expect(await hp3000(data, ['serve', '--port', '0'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('A server is running'),
  });

  expect(await stop()).toEqual([0, null]);
  expect(await page.closed).toEqual({ code: 1000, reason: 'The system has shut down.' });
  expect(page.text).toContain('shutting down');
  expect(output()).toMatch(/"user":"MANAGER.SYS".*"logon"/);
  expect(output().split(password)).toHaveLength(2);

  const { port } = await tcpServer();
  for (const flag of ['--port', '--telnet']) {
    const { status, stdout, stderr } = await hp3000(data, ['serve', '--port', '0', flag, String(port)], options);
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr.trim()).toMatch(new RegExp(`^.*Port ${port} is in use.*${flag}\\.$`));
  }
});

test('behind a proxy it lets guests in only if told to, and offers the lines that are named', async () => {
  const data = scratchFolder();
  const proxied = ['--public-url', 'https://school.example/lab'];
  const strict = await serveHp3000(data, proxied);
  expect(strict.output()).toContain('https://school.example/lab/');
  expect((await Client.logOn(strict.url, 'MGR.ITF3000')).text).toContain('--allow-guests');
  expect((await Client.logOn(strict.url, MANAGER)).token).toBeTruthy();
  expect(await strict.stop('SIGINT')).toEqual([0, null]);

  const { port } = await tcpServer((socket) => socket.write('far away'));
  const lines = ['--line', `far=telnet://127.0.0.1:${port}`, '--line', 'clock=date', '--line-user', '@.itf3000'];
  const { url } = await serveHp3000(data, [...proxied, '--allow-guests', '--grace', '7', ...lines]);
  const guest = await Client.logOn(url, 'MGR.ITF3000');
  expect(guest.last('ready').graceSeconds).toBe(7);
  expect(guest.last('logon').logon.lines).toEqual(['far', 'clock']);
  await (await Client.open(url, { type: 'open', outside: { line: 'far', token: guest.token } })).sees('far away');
});

test.each([
  ['--public-url', 'school.example'],
  ['--line', 'simh=ssh://localhost'],
  ['--line-user', 'ADA'],
])('%s %s is wrong usage', async (flag, value) => {
  const { status, stderr } = await hp3000(scratchFolder(), ['serve', '--port', '0', flag, value]);
  expect(status).toBe(2);
  expect(stderr).toContain('Give ');
});
