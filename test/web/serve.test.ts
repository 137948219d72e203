// The built command, as an operator runs it.
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/host.ts';
import { Client, serveCommand, tcpServer } from '../support/server.ts';

test('prints its URL and the first password, logs no password, and tells users when it is stopped', async () => {
  const data = scratchFolder();
  const { url, said, stop } = await serveCommand(data, '--now', '1992-04-20T16:22');
  const password = /password of MANAGER.SYS is (\w+)/.exec(said.stdout)?.[1];
  const page = await Client.logOn(url, `MANAGER/${password}.SYS`);
  expect(await page.command('SHOWTIME')).toContain('APR 20, 1992');

  const second = await serveCommand(data);
  expect(await second.status).toBe(1);
  expect(second.said.stderr).toContain('A server is running');

  expect(await stop()).toBe(0);
  expect(await page.closed).toEqual({ code: 1000, reason: 'The system has shut down.' });
  expect(page.text).toContain('shutting down');
  expect(said.stderr).toMatch(/"user":"MANAGER.SYS".*"logon"/);
  expect(said.stderr).not.toContain(password);

  const again = await serveCommand(data, '--public-url', 'https://school.example/lab');
  expect(again.said.stdout).toContain('https://school.example/lab/');
  expect(again.said.stdout).not.toContain('password of');
  const guest = await Client.logOn(again.url, 'MGR.ITF3000');
  expect(guest.text).toContain('--allow-guests');
  expect(await again.stop('SIGINT')).toBe(0);

  const { port } = await tcpServer();
  for (const flag of ['--port', '--telnet']) {
    const refused = await serveCommand(data, flag, String(port));
    expect(await refused.status).toBe(1);
    expect(refused.said.stderr.trim()).toMatch(new RegExp(`^.*Port ${port} is in use.*${flag}\\.$`));
  }
});

test.each([
  ['--port', '70000'],
  ['--public-url', 'school.example'],
  ['--line', 'simh'],
  ['--line', 'simh=ssh://localhost'],
  ['--line-user', 'ADA'],
])('%s %s is wrong usage', async (flag, value) => {
  const { status, said } = await serveCommand(scratchFolder(), flag, value);
  expect(await status).toBe(2);
  expect(said.stderr).toContain('Give ');
});
