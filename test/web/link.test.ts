import { once } from 'node:events';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { jobTable } from '../../mpe/jobs/table.ts';
import { MAX_FRAME_BYTES, WINDOW_BYTES } from '../../web/protocol/frames.ts';
import { ResendBuffer } from '../../web/protocol/resend-buffer.ts';
import { parseFrame } from '../../web/server/lines/frames.ts';
import { seeded } from '../support/seeded.ts';
import { Client, MANAGER, serving } from '../support/server.ts';

async function resume(url: string, old: Client, counts: { received?: number; sent?: number } = {}) {
  const { received = old.text.length, sent = old.sent } = counts;
  const client = await Client.open(url, { type: 'resume', key: old.last('ready').key, received, sent });
  return Object.assign(client, { text: old.text.slice(0, received), sent });
}

/** Waits until the count has stopped rising. */
async function atRest(count: () => number) {
  const counts = [0];
  const isSteady = () => counts.unshift(count()) && counts[0] > 0 && counts[0] === counts[1];
  await expect.poll(isSteady, { interval: 200 }).toBe(true);
  return counts[0];
}

describe('a client with no Origin and only binary frames', () => {
  test('logs on and works in Roman-8, and is sent no text frame', async () => {
    const client = await Client.open((await serving()).url);
    await client.sees('MPE/iX:\x11');
    await client.command('HELLO ADA.CLASS');
    expect(await client.command('ECHO caf\xc5')).toContain('\r\ncaf\xc5\r\n');
    expect(client.messages).toEqual([]);
  });

  test('holds the host back while it does not read, and can break in', async () => {
    const { url, seen } = await serving();
    const client = await Client.open(url);
    client.type('HELLO ADA.CLASS\rENDLESS\r');
    await client.sees('Line 3000 of');
    client.socket.pause();
    expect((await atRest(() => seen.lines)) * 72 - client.text.length).toBeLessThan(3 * WINDOW_BYTES);
    client.tell({ type: 'break' });
    client.socket.resume();
    await expect.poll(() => client.text.slice(-2)).toBe(':\x11');
  });

  test('ends its session by going', async () => {
    const { url, sessions } = await serving();
    const client = await Client.open(url);
    client.type('HELLO ADA.CLASS\r');
    await expect.poll(sessions).toHaveLength(1);
    client.socket.terminate();
    await expect.poll(sessions).toEqual([]);
  });
});

describe('a page', () => {
  test('is sent no more than a window beyond what it has acknowledged', async () => {
    const { url, seen } = await serving();
    const page = await Client.logOn(url);
    page.acknowledges = false;
    page.type('ENDLESS\r');
    await atRest(() => seen.lines);
    expect(page.text.length).toBeLessThan(WINDOW_BYTES + 4096);
  });

  test('resumes with exactly the bytes it missed, and learns how many of its own arrived', async () => {
    const { url, sessions } = await serving();
    const page = await Client.logOn(url);
    const before = page.text.length;
    const answer = await page.command('ECHO once');
    page.socket.terminate();
    const back = await resume(url, page, { received: before, sent: page.sent + 5 });
    await back.sees('\x11', before);
    expect(back.text.slice(before)).toBe(answer);
    expect(back.last('ready').received).toBe(page.sent);
    await expect.poll(() => back.last('logon')?.logon.token).toBe(page.token);
    expect(sessions()).toHaveLength(1);
  });

  test.each([
    ['has forgotten bytes that it sent', { sent: 1 }],
    ['claims bytes that were never sent', { received: 1e9 }],
  ])('cannot resume if it %s', async (_, counts) => {
    const { url } = await serving();
    const page = await Client.logOn(url);
    expect((await (await resume(url, page, counts)).closed).code).toBe(4000);
    expect(await page.command('ECHO still here')).toContain('\nstill here');
  });

  test('that resumes takes the line from its old socket', async () => {
    const { url } = await serving();
    const page = await Client.logOn(url);
    const back = await resume(url, page);
    expect((await page.closed).reason).toContain('another window');
    expect(await back.command('SHOWME')).toContain('ADA.CLASS');
  });

  test('that stays away loses its session when the grace is over', async () => {
    const { url, sessions } = await serving({ graceSeconds: 0 });
    const page = await Client.logOn(url);
    page.socket.terminate();
    await expect.poll(sessions).toEqual([]);
    expect((await (await resume(url, page)).closed).reason).toContain('away too long');
  });

  test('that has gone does not use up a limit on sessions', async () => {
    const { url, host, sessions } = await serving();
    await jobTable(host).configure({ sessionLimit: 1 });
    const gone = await Client.logOn(url);
    const next = await Client.logOn(url);
    expect(next.last('logon')).toBeUndefined();
    gone.socket.close(1001);
    await gone.closed;
    await expect.poll(() => next.command('HELLO ADA.CLASS')).toMatch(/\n:\x11$/);
    await expect.poll(() => sessions().map(({ id }) => id)).toEqual(['#S2']);
  });

  test('that has gone gives up a file to its own user, and to no other', async () => {
    const { url, sessions } = await serving();
    const [gone, ada, bob] = [await Client.logOn(url), await Client.logOn(url), await Client.logOn(url, 'BOB.CLASS')];
    for (const line of ['BUILD SPEC', 'RELEASE SPEC', 'HOLD "SPEC"']) await gone.command(line);
    expect(await ada.command('HOLD "SPEC"')).toContain('in use');
    gone.socket.close(1001);
    await expect.poll(() => sessions()[0].line.abandoned).toBe(true);
    expect(await bob.command('HOLD "SPEC.ADA"')).toContain('in use');
    expect(await ada.command('HOLD "SPEC"')).toContain('Holding:');
    await expect.poll(sessions).toHaveLength(2);
    expect(await bob.command('HOLD "SPEC.ADA"')).toContain('in use');
  });

  test('is pinged while idle, and dropped when it stops answering', async () => {
    const { url } = await serving({ heartbeatMs: 50 });
    const page = await Client.open(url, { type: 'open' }, { autoPong: false });
    await once(page.socket, 'ping');
    expect((await page.closed).code).toBe(1006);
  });
});

describe('a bad frame ends that one connection, and the log says why', () => {
  test.each([
    ['text that is not JSON', 'HELLO MANAGER/SECRET.SYS', 'malformed'],
    ['an unknown message', '{"type":"constructor"}', 'malformed'],
    ['an acknowledgement of what was never sent', '{"type":"ack","received":99999999}', 'malformed'],
    ['a second open', '{"type":"open"}', 'malformed'],
    ['an oversized frame', Buffer.alloc(MAX_FRAME_BYTES + 1), 'larger than 256 KB'],
  ])('%s', async (_, frame, why) => {
    const { url, log, sessions } = await serving();
    const [bad, good] = [await Client.logOn(url), await Client.logOn(url)];
    bad.socket.send(frame);
    expect([1008, 1009]).toContain((await bad.closed).code);
    expect(log()).toContain(why);
    expect(log()).not.toContain('SECRET');
    await expect.poll(sessions).toHaveLength(1);
    expect(await good.command('ECHO fine')).toContain('\nfine');
  });

  test('no text makes the frame parser throw', () => {
    const field = fc.constantFrom('key', 'received', 'sent', 'outside');
    const type = fc.constantFrom('open', 'resume', 'ack', '__proto__', null);
    const message = fc
      .tuple(type, fc.dictionary(field, fc.jsonValue()))
      .map(([type, rest]) => JSON.stringify({ type, ...rest }));
    const property = fc.property(fc.oneof(fc.string(), fc.json(), message), (text) => {
      expect([undefined, 'open', 'resume', 'ack']).toContain(parseFrame(Buffer.from(text))?.type);
    });
    fc.assert(property, seeded(500));
  });
});

test('at the limit of connections an idle line is ended, and a working one never is', async () => {
  const { url, log } = await serving({ maxConnections: 2 });
  const working = await Client.logOn(url);
  const idle = await Client.open(url);
  await Client.logOn(url);
  expect((await idle.closed).reason).toContain('idle');
  expect((await (await Client.open(url)).closed).reason).toContain('no free line');
  expect(log()).toContain('--max-connections');
  expect(await working.command('ECHO fine')).toContain('\nfine');
});

test('wrong passwords from an address do not keep others at that address out', async () => {
  const { url, log } = await serving();
  const guesser = await Client.logOn(url, 'MANAGER/WRONG0.SYS');
  for (let guess = 1; guess < 5; guess++) await guesser.command(`HELLO MANAGER/WRONG${guess}.SYS`);
  expect((await Client.logOn(url, 'BOB.CLASS')).token).toBeTruthy();
  expect((await Client.logOn(url, MANAGER)).token).toBeTruthy();
  expect(log()).toContain('logon refused');
  expect(log()).not.toMatch(/WRONG\d|SECRET/);
});

test('a resend buffer holds what a plain list would', () => {
  const step = fc.oneof(fc.uint8Array({ maxLength: 50 }), fc.nat(300));
  const property = fc.property(fc.array(step), (steps) => {
    const buffer = new ResendBuffer();
    const all: number[] = [];
    let start = 0;
    for (const one of steps) {
      if (typeof one !== 'number') {
        buffer.add(one);
        all.push(...one);
      } else if (buffer.acknowledge(one)) start = one;
      else expect(one < start || one > all.length).toBe(true);
      expect([...buffer.bytes()]).toEqual(all.slice(start));
    }
  });
  fc.assert(property, seeded());
});

test('Break stops a loop typed at the prompt while its output is held up', async () => {
  const { url } = await serving();
  const page = await Client.logOn(url);
  page.acknowledges = false;
  page.type(`WHILE TRUE DO\rECHO ${'y'.repeat(400)}\rENDWHILE\r`);
  await expect.poll(() => page.text.length).toBeGreaterThanOrEqual(WINDOW_BYTES);
  for (let turn = 0; turn < 20; turn++) {
    const heard = page.messages.length;
    page.tell({ type: 'ping' });
    await expect.poll(() => page.messages.length, { interval: 2 }).toBeGreaterThan(heard);
  }
  const from = page.text.length;
  page.tell({ type: 'break' });
  page.tell({ type: 'ack', received: from });
  await page.sees('\n:\x11', from);
});
