// Telnet into the host, and outside lines out of it.

import { on, once } from 'node:events';
import { connect } from 'node:net';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { loadPty } from '../../web/server/lines/pty.ts';
import { testWith } from '../support/needs.ts';
import { seeded } from '../support/seeded.ts';
import { Client, MANAGER, serving, tcpServer } from '../support/server.ts';

async function telnetClient() {
  const server = await serving({ telnetPort: 0 });
  const socket = connect(server.telnetPort, '127.0.0.1').setEncoding('latin1');
  onTestFinished(() => void socket.destroy());
  let heard = '';
  socket.on('data', (text) => (heard += text)).on('error', () => {});
  const type = (text: string) => socket.write(text, 'latin1');
  return { ...server, socket, type, heard: () => heard };
}

describe('the telnet port', () => {
  test('is off unless asked for', async () => {
    expect((await serving()).telnetPort).toBeUndefined();
  });

  test('serves a plain client, with its editing commands and Break', async () => {
    const { type, heard, socket, sessions } = await telnetClient();
    await expect.poll(heard).toMatch(/^\xff\xfb\x01\xff\xfb\x03.*MPE\/iX:\x11$/s);
    type('HELLO ADA.CLASS\r\nwrong\xff\xf8ECHO abx\xff\xf7c\r\0');
    await expect.poll(heard).toContain('\nabc\r\n');
    type('ENDLESS\r\n');
    await expect.poll(heard).toContain('Line 100 of');
    type('\xff\xf3');
    await expect.poll(() => heard().slice(-2)).toBe(':\x11');
    socket.end();
    await expect.poll(sessions).toEqual([]);
  });

  test('does not echo for a client that echoes for itself', async () => {
    const { type, heard } = await telnetClient();
    await expect.poll(heard).toContain('MPE/iX:');
    type('\xff\xfe\x01HELLO ADA.CLASS\r\nECHO once\r\n');
    await expect.poll(heard).toContain('once');
    expect(heard()).not.toMatch(/HELLO|ECHO/);
  });

  test('takes any bytes without harm to the host', async () => {
    const { telnetPort, url, log, sessions } = await serving({ telnetPort: 0 });
    const byte = fc.oneof(fc.nat(255), fc.integer({ min: 240, max: 255 }), fc.nat(31));
    const property = fc.asyncProperty(fc.array(byte, { maxLength: 400, size: 'max' }), async (bytes) => {
      const socket = connect(telnetPort, '127.0.0.1').setEncoding('latin1');
      socket.write('HELLO ADA.CLASS\r\n');
      for await (const [text] of on(socket, 'data')) if (/(^|\n):\x11/.test(text)) break;
      await once(socket.resume().end(Uint8Array.from(bytes)), 'close');
    });
    await fc.assert(property, seeded(30));
    await expect.poll(sessions).toEqual([]);
    expect(log()).not.toContain('"err"');
    expect(await (await Client.logOn(url)).command('ECHO fine')).toContain('\nfine');
  });

  test('drops a connection that opens with an HTTP request, before its body can log on', async () => {
    const { type, socket, log } = await telnetClient();
    type('POST / HTTP/1.1\r\nHost: localhost\r\n\r\nHELLO ADA.CLASS\r\n');
    await once(socket, 'close').catch(() => {});
    expect(log()).toContain('An HTTP request came to the telnet port');
    expect(log()).not.toContain('logon');
  });
});

describe('an outside line', () => {
  const dial = (url: string, line: string, token: string) =>
    Client.open(url, { type: 'open', outside: { line, token } });

  async function withTelnetHost(lineUsers: string[] = []) {
    let heard = '';
    const far = await tcpServer((socket) => {
      socket.write('\xff\xfb\x01MPE V\r\n:', 'latin1');
      socket.on('data', (bytes) => (heard += bytes.toString('latin1')));
    });
    const outsideLines = [{ name: 'simh', kind: 'telnet', host: '127.0.0.1', port: far.port }] as const;
    return { ...(await serving({ outsideLines, lineUsers })), far, heard: () => heard };
  }

  test('carries data and Break to a telnet host, until the logon that opened it ends', async () => {
    const { url, far, heard } = await withTelnetHost();
    const manager = await Client.logOn(url, MANAGER);
    expect(manager.last('logon').logon.lines).toEqual(['simh']);
    const line = await dial(url, 'simh', manager.token);
    await expect.poll(() => line.text).toBe('MPE V\r\n:');
    line.type('HI\r');
    line.tell({ type: 'break' });
    await expect.poll(heard).toBe('\xff\xfd\x01HI\r\0\xff\xf3');
    manager.type('BYE\r');
    expect((await line.closed).reason).toContain('has ended');
    await expect.poll(() => far.sockets.size).toBe(0);
  });

  test('is only for SM and those whom the operator names, and only by its name', async () => {
    const { url, far, log } = await withTelnetHost(['ADA.CLASS']);
    const [ada, bob] = [await Client.logOn(url), await Client.logOn(url, 'BOB.CLASS')];
    expect(bob.last('logon').logon.lines).toEqual([]);
    for (const [line, token] of [
      ['simh', bob.token],
      ['simh', ''],
      [`telnet://127.0.0.1:${far.port}`, ada.token],
    ]) {
      expect((await (await dial(url, line, token)).closed).code).toBe(1008);
    }
    expect(far.sockets.size).toBe(0);
    expect(log()).toContain('--line-user');
    await (await dial(url, 'simh', ada.token)).sees('MPE V');
  });

  test('says so when its host does not answer', async () => {
    const { url, far } = await withTelnetHost();
    const { token } = await Client.logOn(url, MANAGER);
    await far.close();
    const line = await dial(url, 'simh', token);
    await line.closed;
    expect(line.text).toContain('The line simh failed: ECONNREFUSED');
  });
});

const ptyTest = testWith(await loadPty(), 'the test of command lines needs node-pty, which needs a C++ compiler.');

ptyTest("an outside command gets an HP TERM and eight clean bits, and none of the server's settings", async () => {
  process.env.HP3000_LOGON = 'ADA.CLASS';
  onTestFinished(() => void delete process.env.HP3000_LOGON);
  const command = 'read word; echo "$TERM [$HP3000_LOGON] $word"';
  const { url } = await serving({ outsideLines: [{ name: 'sh', kind: 'command', command }] });
  const { token } = await Client.logOn(url, MANAGER);
  const line = await Client.open(url, { type: 'open', outside: { line: 'sh', token } });
  line.type('caf\xc5\r');
  await line.closed;
  expect(line.text).toContain('hp2392 [] caf\xc5\r\n');
});
