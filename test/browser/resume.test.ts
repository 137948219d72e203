// Reloads, dropped links and proxies.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { hasBrowser, browserTest as test, Visitor } from '../support/browser.ts';
import { scratchFolder } from '../support/host.ts';
import { findProgram, testWith } from '../support/needs.ts';
import { serving, tcpServer } from '../support/server.ts';

/** A network that can be made to lose whatever follows a chosen point, in either direction. */
async function network(port: number) {
  const state = { losing: '' as '' | 'up' | 'down', passes: 0, lost: 0 };
  const relay = await tcpServer((near) => {
    const far = connect(port, '127.0.0.1').on('error', () => {});
    for (const [from, to, way] of [
      [near, far, 'up'],
      [far, near, 'down'],
    ] as const) {
      from.on('data', (bytes) => (state.losing === way && state.passes-- <= 0 ? state.lost++ : to.write(bytes)));
      from.on('close', () => to.destroy());
    }
  });
  async function dropAfter(way: 'up' | 'down', passes: number, act: () => Promise<void>) {
    Object.assign(state, { losing: way, passes, lost: 0 });
    await act();
    await expect.poll(() => state.lost).toBeGreaterThan(0);
    relay.cut();
    state.losing = '';
  }
  return { url: `http://127.0.0.1:${relay.port}/`, dropAfter };
}

test('a reload keeps the session and a half-typed form', async () => {
  const { url, seen, sessions } = await serving();
  const user = await Visitor.at(url);
  await user.logOn();
  await user.enter('ORDER');
  await user.sees('0 taken');
  await user.page.keyboard.type('Ad');
  await user.page.reload();
  await user.sees(/Name +Ad/);
  await user.reads('.who', '#S1');
  await user.enter('a');
  await user.sees('1 taken');
  expect(seen.replies).toEqual(['Enter:Ada:']);
  expect(sessions()).toHaveLength(1);
});

test('wherever in the handshake the link drops, Enter is applied exactly once', async () => {
  const { port, seen } = await serving();
  const { url, dropAfter } = await network(port);
  const user = await Visitor.at(url);
  await user.logOn();
  await user.enter('ORDER');
  await user.sees('0 taken');
  for (const [done, [way, passes]] of (
    [
      ['up', 0],
      ['down', 0],
      ['up', 1],
      ['down', 1],
    ] as const
  ).entries()) {
    await dropAfter(way, passes, () => user.page.keyboard.press('Enter'));
    if (done === 2) await user.page.reload();
    await user.sees(`${done + 1} taken`);
    await user.reads('.status', 'Online');
  }
  await user.page.keyboard.press('F8');
  await user.reads('.status', 'Character mode');
  expect(seen.replies).toHaveLength(4);
});

test('after the grace, the page says so and starts afresh, even from within a form', async () => {
  const { port } = await serving({ graceSeconds: 0 });
  const { url, dropAfter } = await network(port);
  const user = await Visitor.at(url);
  await user.logOn();
  await user.enter('ORDER');
  await user.sees('0 taken');
  await dropAfter('up', 0, () => user.page.keyboard.press('Enter'));
  await user.reads('.advice-card', 'Press Return to connect again');
  await user.page.keyboard.press('Enter');
  await user.sees(/^MPE\/iX:$/);
  await user.logOn();
  await user.page.goto('about:blank');
  await user.page.goto(url);
  await user.sees(/^MPE\/iX:$/);
  await user.reads('.notice', 'Your last session is over');
});

const nginx = findProgram(['nginx'], '/usr/sbin');
const nginxTest = testWith(hasBrowser && nginx, 'the proxy test needs a browser and nginx (apt install nginx-light).');

nginxTest('behind nginx the page works under a prefix, with or without the last slash', async () => {
  const server = await serving();
  const { port, close } = await tcpServer();
  await close();
  const folder = scratchFolder();
  const temporaries = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (kind) => `${kind}_temp_path ${folder};`,
  );
  const settings = `daemon off; master_process off; pid ${folder}/pid; events {}
    http { access_log off; ${temporaries.join(' ')}
      server { listen 127.0.0.1:${port};
        proxy_http_version 1.1;
        proxy_set_header Host $http_host;
        proxy_set_header Upgrade $http_upgrade;
        proxy_set_header Connection $http_connection;
        location /one/ { proxy_pass ${server.url}; }
        location /two { proxy_pass ${server.url}; }
        location / { return 404; } } }`;
  writeFileSync(join(folder, 'nginx.conf'), settings);
  const proxy = spawn(nginx, ['-e', 'stderr', '-c', join(folder, 'nginx.conf')], { stdio: 'ignore' });
  onTestFinished(async () => void (proxy.kill() && (await once(proxy, 'close'))));
  await expect.poll(async () => (await fetch(`http://127.0.0.1:${port}/one/healthz`)).ok).toBe(true);
  for (const path of ['one', 'two', 'two/']) {
    const user = await Visitor.at(`http://127.0.0.1:${port}/${path}`);
    await user.logOn();
    await user.openPanel('Printer');
    await user.reads('#panel', 'The tray is empty');
  }
});
