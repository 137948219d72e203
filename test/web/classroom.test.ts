// What a student's token opens, by every route there is.
import { expect, onTestFinished, test } from 'vitest';
import { runScript } from '../../mpe/jobs/script.ts';
import { ROUTES } from '../../web/server/routes/api.ts';
import { startServer } from '../../web/server/server.ts';
import { Client, MANAGER } from '../support/server.ts';
import { classroom, saveAs, seatOf } from '../toydb/support.ts';

const SECRET = 'BOBS OWN';

async function servedClass() {
  const { host, slips } = await classroom(['Ada', 'Bob']);
  const server = await startServer(host, { host: '127.0.0.1', port: 0, graceSeconds: 120, maxConnections: 10 });
  onTestFinished(() => server.close());
  const logons = [...slips.map(({ account, password }) => `MGR.${account}/${password},BRWSPEC`), MANAGER];
  const [ada, bob, manager] = await Promise.all(logons.map((logon) => Client.logOn(server.url, logon)));
  async function call({ token }, method: string, path: string, body?: object) {
    const headers = { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json' };
    const init = { method: method.toUpperCase(), headers, body: method === 'get' ? undefined : JSON.stringify(body) };
    const response = await fetch(`${server.url}api/${path}`, init);
    return { status: response.status, text: await response.text() };
  }
  return { host, url: server.url, ada, bob, manager, call };
}

test("no route gives a student anything of another's, or of the instructor's", async () => {
  const { host, ada, bob, manager, call } = await servedClass();
  const seat = seatOf(host, 'LAB002');
  await saveAs(seat, 'CUSTREP1', `description: ${SECRET}`);
  const { printouts } = await runScript(host, ['SPOOLF CUSTREP1;PRINT'], { identity: seat.identity });
  await call(bob, 'post', 'lessons/lesson2/check', { exercise: 5 });
  const bobsState = async () =>
    Promise.all(['progress', 'files', 'jobs', 'files/CUSTREP1'].map((path) => call(bob, 'get', path)));
  const before = await bobsState();

  const names = { name: 'CUSTREP1.BRWSPEC.LAB002', number: printouts[0].number, id: 'lesson3' };
  const body = {
    name: 'LAB002',
    account: 'LAB002',
    students: '1',
    text: 'x',
    exercise: 4,
    step: 1,
    question: 1,
    choice: 1,
  };
  for (const { method, path, needs } of ROUTES) {
    const address = `${path.replace(/:(\w+)/g, (_, key) => names[key])}?set=@.@.@&replace=true&account=LAB002`;
    expect.soft((await call({ token: 'none' }, method, address, body)).status, path).toBe(401);
    const { status, text } = await call(ada, method, address, body);
    const isOwn = !/:name|:number/.test(path) && !path.startsWith('class');
    expect.soft(status, path).toBe(needs ? 403 : isOwn ? 200 : path.includes(':number') ? 404 : 422);
    expect.soft(text, path).not.toMatch(isOwn ? /LAB002|BOBS|Bob|MANAGER|lesson2/ : /BOBS|Bob/);
  }
  expect(await bobsState()).toEqual(before);
  expect((await call(manager, 'get', 'class')).text).toMatch(/"Bob".*"Lesson 2: A simple report, exercise 5"/);
});

test('the lessons are open to all, without their solutions', async () => {
  const text = await (await fetch(`${(await servedClass()).url}lessons.json`)).text();
  expect(JSON.parse(text).map(({ id }) => id)).toEqual(['lesson1', 'lesson2', 'lesson3', 'lesson4', 'jobs', 'data']);
  expect(text).not.toMatch(/linesets:|"solution"/);
});

test('progress cannot be claimed, and bad requests are refused', async () => {
  const { ada, manager, call } = await servedClass();
  await call(ada, 'post', 'lessons/lesson2/place', { exercise: 5, step: 1, finished: 5 });
  for (const choice of [1, 2]) await call(ada, 'post', 'lessons/lesson2/answer', { exercise: 2, question: 1, choice });
  expect(JSON.parse((await call(ada, 'get', 'progress')).text)).toMatchObject({
    done: [],
    answers: { 'lesson2/2/1': 1 },
  });
  for (const [who, path, body, status] of [
    [ada, 'lessons/nothing/check', { exercise: 1 }, 422],
    [ada, 'lessons/lesson2/check', { exercise: 99 }, 422],
    [ada, 'lessons/lesson1/check', { exercise: 1 }, 422],
    [ada, 'lessons/lesson2/place', { exercise: '1' }, 400],
    [ada, 'lessons/lesson2/answer', { exercise: 2, question: 1, choice: 9 }, 422],
    [manager, 'class/message', { text: '\x1bE' }, 422],
    [manager, 'class/reset', { name: 'SYS' }, 422],
    [manager, 'class/students', { name: 'LAB', students: '9'.repeat(30) }, 422],
    [manager, 'class/end', { name: '#S99' }, 404],
  ]) {
    expect.soft((await call(who, 'post', path, body)).status, path).toBe(status);
  }
});
