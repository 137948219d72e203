// What every line must do, each through its real connection.
import { once } from 'node:events';
import { connect } from 'node:net';
import { describe, expect, onTestFinished, test } from 'vitest';
import { boot } from '../../index.ts';
import { LISTENING_LINES } from '../../web/server/listeners.ts';
import { MANAGER_PASSWORD, scratchFolder } from '../support/host.ts';
import { Client, serving } from '../support/server.ts';

/** A terminal's end of a line. `hear` gets what the host sends. */
type Dial = (
  hear: (text: string) => void,
) => Promise<{ type(text: string); break(); hangUp(); closed: Promise<unknown> }>;

const CLIENTS: Record<string, (port: number) => Dial> = {
  WebSocket: (port) => async (hear) => {
    const client = await Client.open(`http://127.0.0.1:${port}/`, { type: 'open' });
    client.socket.on('message', (frame, binary) => binary && hear(frame.toString('latin1')));
    return {
      type: (text) => client.type(text),
      break: () => client.tell({ type: 'break' }),
      hangUp: () => client.socket.terminate(),
      closed: client.closed,
    };
  },
  telnet: (port) => async (hear) => {
    const socket = connect(port, '127.0.0.1').setEncoding('latin1').on('data', hear);
    onTestFinished(() => void socket.destroy());
    const type = (text: string) => socket.write(text.replace('\r', '\r\n'), 'latin1');
    return { type, break: () => type('\xff\xf3'), hangUp: () => socket.end(), closed: once(socket, 'close') };
  },
};

async function booted() {
  const system = await boot({ data: scratchFolder(), managerPassword: MANAGER_PASSWORD });
  onTestFinished(() => system.close());
  return system;
}

async function library() {
  const system = await booted();
  const dial: Dial = async (hear) => {
    let onHangUp: () => void;
    const closed = new Promise<void>((resolve) => (onHangUp = resolve));
    const line = system.attach((bytes) => hear(Buffer.from(bytes).toString('latin1')), onHangUp);
    return { type: (text) => line.write(Buffer.from(text)), break: line.break, hangUp: line.close, closed };
  };
  return { dial, stop: system.close };
}

const TERMINAL_LINES = [
  ...LISTENING_LINES.map(({ name, option }) => ({
    name,
    async start() {
      const server = await serving({ [option]: 0, graceSeconds: 0 });
      return { dial: CLIENTS[name](server[option]), stop: server.close };
    },
  })),
  { name: 'library', start: library },
];

const DIALOGUE = ['HELLO MANAGER.SYS', MANAGER_PASSWORD, 'CALC 6*7'];

/** A terminal that has typed the dialogue. */
async function loggedOn(dial: Dial) {
  let heard = '';
  const line = await dial((text) => (heard += text));
  /** Gives all that comes up to the next prompt. */
  async function answer(act: () => void, ending = '\x11') {
    const from = heard.length;
    act();
    await expect.poll(() => heard.slice(from), { interval: 5 }).toContain(ending);
    return heard.slice(from);
  }
  await expect.poll(() => heard).toContain('MPE/iX:\x11');
  const command = (text: string, ending?: string) => answer(() => line.type(`${text}\r`), ending);
  for (const text of DIALOGUE) await command(text);
  return { ...line, answer, command, heard: () => heard };
}

test.each([
  ...TERMINAL_LINES.map(({ name, start }) => [name, async () => (await loggedOn((await start()).dial)).heard()]),
  ['script', async () => (await (await booted()).run(DIALOGUE.join('\n'))).transcript],
])('the %s line logs on, shows a command once and its answer, and shows no password', async (_name, converse) => {
  const shown = await converse();
  expect(shown).toMatch(/MANAGER\.SYS.*PASSWORD.*HP3000.*CALC 6\*7\s+42/s);
  expect(shown.match(/CALC/g)).toHaveLength(1);
  expect(shown).not.toContain(MANAGER_PASSWORD);
});

// A script has no Break key, and nothing to hang up.
describe.each(TERMINAL_LINES)('the $name line', ({ start }) => {
  test('carries Break, ends its session when it hangs up, and is hung up when the host stops', async () => {
    const { dial, stop } = await start();
    const [first, second] = [await loggedOn(dial), await loggedOn(dial)];
    await first.command('PAUSE 600', '600\r\n');
    await first.answer(first.break);
    expect(await first.command('CALC 8*8')).toContain('64');

    const sessions = async () => (await second.command('SHOWJOB')).match(/#S\d+ +EXEC/g).length;
    expect(await sessions()).toBe(2);
    first.hangUp();
    await expect.poll(sessions).toBe(1);

    await stop();
    await second.closed;
    expect(second.heard()).toMatch(/CPU=\d+\. CONNECT=/);
  });
});
