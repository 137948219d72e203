import { once } from 'node:events';
import { get, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { MAX_UPLOAD_BYTES } from '../../web/protocol/panels.ts';
import { Client, MANAGER, serving } from '../support/server.ts';

async function statusOf(url: string, headers: Record<string, string> = {}) {
  const [response] = await once(get(url, { headers }), 'response');
  return response.resume().statusCode;
}

async function panelsOf(url: string, logon?: string) {
  const page = await Client.logOn(url, logon);
  const { token } = page;
  const call = (path: string, init: RequestInit = {}) =>
    fetch(`${url}api/${path}`, { ...init, headers: { Authorization: `Bearer ${token}`, ...init.headers } });
  const json = async (path: string, init?: RequestInit) => (await call(path, init)).json();
  const put = (path: string, body: BodyInit, headers = {}) => json(`files/${path}`, { method: 'PUT', body, headers });
  return { page, call, json, put };
}

describe('an offer to upgrade to something other than a WebSocket', () => {
  const h2c = { Connection: 'Upgrade, HTTP2-Settings', Upgrade: 'h2c', 'HTTP2-Settings': 'AAMAAABkAAQCAAAAAAIAAAAA' };

  test('is ignored, and the request is answered and guarded as usual', async () => {
    const { url } = await serving();
    expect(await statusOf(`${url}healthz`, h2c)).toBe(200);
    expect(await statusOf(`${url}terminal`, h2c)).toBe(426);
    expect(await statusOf(url, { ...h2c, Host: 'other.example' })).toBe(403);
  });

  test.each([
    ['a short body', 1, true],
    ['a long body', 20_000, true],
    ['a chunked body', 20_000, false],
  ])('keeps %s', async (_name, lines, counted) => {
    const { url } = await serving();
    const { page, call } = await panelsOf(url);
    const body = 'one line of a file\n'.repeat(lines);
    const headers = {
      ...h2c,
      Authorization: `Bearer ${page.token}`,
      ...(counted && { 'Content-Length': body.length }),
    };
    const upload = request(`${url}api/files/NOTES`, { method: 'PUT', headers });
    upload.write(body);
    const [response] = await once(upload.end(), 'response');
    expect(response.statusCode, await text(response)).toBe(200);
    expect(await (await call('files/NOTES')).text()).toBe(body);
  });
});

describe('Host and Origin', () => {
  test('the page, its health check and its content policy are served to our own names', async () => {
    const { url, port } = await serving();
    expect((await fetch(url)).headers.get('Content-Security-Policy')).toContain("default-src 'none'");
    expect(await (await fetch(`${url}healthz`)).text()).toBe('ok\n');
    expect(await statusOf(url, { Host: `localhost:${port}` })).toBe(200);
    await (await Client.open(url, undefined, { origin: url.slice(0, -1) })).sees('MPE/iX:');
  });

  test.each([
    { Host: 'other.example' },
    { Host: '127.0.0.1.other.example' },
    { Origin: 'https://other.example' },
    { Origin: 'http://127.0.0.1:1' },
    { Origin: 'null' },
  ])('%j is refused, and the log names the cure', async (headers) => {
    const { url, log } = await serving();
    expect(await statusOf(url, headers)).toBe(403);
    await expect(Client.open(url, undefined, { headers })).rejects.toThrow('403');
    expect(log()).toContain('--public-url');
  });

  test('--public-url lets its name in, with or without its path, and believes the proxy about addresses', async () => {
    const { url, log } = await serving({ publicUrl: new URL('https://school.example/lab/') });
    const headers = { Host: 'school.example', Origin: 'https://school.example', 'X-Forwarded-For': '192.0.2.7' };
    for (const path of ['', 'lab', 'lab/', 'lab/main.js', '/main.js'])
      expect(await statusOf(url + path, headers)).toBe(200);
    (await Client.open(`${url}lab/`, undefined, { headers })).type('HELLO ADA.CLASS\r');
    await expect.poll(log).toMatch(/logon.*192\.0\.2\.7/);
  });

  test('a bad address gets a sentence, never a stack trace', async () => {
    const { url } = await serving();
    const { call } = await panelsOf(url);
    for (const response of [
      await fetch(`${url}%zz`),
      await fetch(`${url}..%2f..%2fpackage.json`),
      await call('files/%zz'),
    ]) {
      expect([400, 404]).toContain(response.status);
      expect(await response.text()).not.toMatch(/Error|node_modules/);
    }
  });
});

describe('the token', () => {
  test('is needed, and dies with its logon', async () => {
    const { url } = await serving();
    const { page, call } = await panelsOf(url);
    for (const path of ['printouts', 'jobs', 'files']) expect((await fetch(`${url}api/${path}`)).status).toBe(401);
    expect((await call('jobs')).status).toBe(200);
    await page.command('HELLO BOB.CLASS');
    expect((await call('jobs')).status).toBe(401);
  });

  test("opens nothing of another user's, by any route", async () => {
    const { url } = await serving();
    const ada = await panelsOf(url);
    await ada.put('DIARY', 'private');
    await ada.page.command('RUN PAGES.PUB.SYS;PARM=1');
    for (const logon of ['BOB.CLASS', 'MGR.OTHER']) {
      const { call, json, put } = await panelsOf(url, logon);
      expect(await json('printouts')).toEqual([]);
      for (const form of ['pages', 'text', 'pdf']) expect((await call(`printouts/1/${form}`)).status).toBe(404);
      expect(JSON.stringify([await json('jobs'), await json('files?set=@.@.@')])).not.toContain('ADA');
      for (const path of ['', '/lines'])
        expect((await json(`files/DIARY.ADA.CLASS${path}`)).error).toContain('SECURITY');
      for (const name of ['DIARY', 'NEW'])
        expect((await put(`${name}.ADA.CLASS?replace=true`, 'x')).error).toContain('SECURITY');
    }
    expect(await (await panelsOf(url, MANAGER)).json('files/DIARY.ADA.CLASS/lines')).toEqual(['private']);
  });

  test('follows CHGROUP', async () => {
    const { page, put } = await panelsOf((await serving()).url);
    await page.command('CHGROUP PUB');
    expect(page.last('logon').logon.group).toBe('PUB');
    expect((await put('NOTE', 'x')).name).toBe('NOTE.PUB.CLASS');
  });
});

describe('the panels', () => {
  test('a printout is announced, read at any page, and downloaded', async () => {
    const { page, call, json } = await panelsOf((await serving()).url);
    await page.command('RUN PAGES.PUB.SYS;PARM=300');
    await expect.poll(() => page.messages).toContainEqual({ type: 'changed', topic: 'printouts' });
    expect(await json('printouts')).toMatchObject([{ number: 1, name: 'LONG', job: '#S1', pages: 300 }]);
    const pages = await json('printouts/1/pages?from=299&count=10');
    expect(pages.map(([line]) => line.slice(0, 9))).toEqual(['Sheet 299', 'Sheet 300']);
    expect((await json('printouts/1/pages?count=9999')).error).toContain('count must be');
    const text = await call('printouts/1/text');
    expect(text.headers.get('Content-Disposition')).toMatch(/^attachment; filename="?O1-S1-LONG\.txt"?$/);
    expect((await text.text()).split('\f')).toHaveLength(300);
    expect(await (await call('printouts/1/pdf')).text()).toMatch(/^%PDF.*%%EOF\n$/s);
  });

  test('jobs stay listed with how they ended', async () => {
    const { page, json, put } = await panelsOf((await serving()).url);
    await put('GOOD', '!JOB GOOD,ADA.CLASS\n!ECHO hi\n!EOJ\n');
    await put('BAD', '!JOB BAD,ADA.CLASS\n!PRINT NOSUCH\n!EOJ\n');
    await page.command('STREAM GOOD');
    await page.command('STREAM BAD');
    const states = async () => (await json('jobs')).map(({ id, state }) => `${id} ${state}`).sort();
    await expect.poll(states).toEqual(['#J1 DONE', '#J2 FAILED', '#S1 EXEC']);
  });

  test('text and binary files come back as they went in', async () => {
    const { page, call, json, put } = await panelsOf((await serving()).url);
    await put('MENU', 'café\r\n\r\nthé\r\n');
    expect(await page.command('PRINT MENU')).toContain('caf\xc5');
    expect(await (await call('files/MENU')).text()).toBe('café\n\nthé\n');
    const bytes = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
    expect(await put('RAW?recordBytes=4', bytes)).toMatchObject({ text: false, records: 64 });
    expect(Buffer.from(await (await call('files/RAW')).arrayBuffer())).toEqual(bytes);
    expect(await json('files/RAW/lines?from=63&count=5')).toEqual(['FCFD FEFF']);
    expect(await put('EMPTY', '')).toMatchObject({ records: 0 });
  });

  test('a bad upload says why, and changes nothing', async () => {
    const { json, put } = await panelsOf((await serving()).url);
    await put('KEEP', 'old');
    expect((await put('KEEP', 'new')).error).toContain('DUPLICATE');
    expect((await put('KEEP?replace=true', 'fine\n€')).error).toMatch(/line 2/i);
    expect((await put('KEEP?replace=true', Buffer.alloc(MAX_UPLOAD_BYTES + 1))).error).toContain('32 MB');
    expect((await put('TOOLONGNAME', 'x')).error).toBeTruthy();
    expect(await json('files/KEEP/lines')).toEqual(['old']);
  });

  test('a lockword is asked of the panel, never of the terminal', async () => {
    const { page, json, put } = await panelsOf((await serving()).url);
    await put('SAFE', 'gold', { 'X-Lockword': 'OPEN' });
    expect((await json('files/SAFE/lines')).error).toContain('LOCKWORD');
    expect(await json('files/SAFE/lines', { headers: { 'X-Lockword': 'OPEN' } })).toEqual(['gold']);
    expect(page.text).not.toContain('LOCKWORD');
  });
});
