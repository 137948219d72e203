// The telnet port as real clients use it: Debian's telnet on a pseudo-terminal, and a socket for what other clients send.
import { connect } from 'node:net';
import { describe, expect, onTestFinished, test } from 'vitest';
import { AnsiScreen } from '../support/ansi-screen.ts';
import { MANAGER_PASSWORD } from '../support/host.ts';
import { findProgram, testWith } from '../support/needs.ts';
import { hasPty, spawnInPty } from '../support/pty.ts';
import { serving } from '../support/server.ts';

const program = findProgram(['inetutils-telnet']);
const telnetTest = testWith(hasPty && program, 'the tests of a real telnet client need inetutils-telnet and node-pty.');

async function realClient(context, mode: string) {
  const server = await serving({ telnetPort: 0 });
  // node-pty sets both spare end-of-line characters, and in line mode telnet needs one for its escape key.
  const command = `stty eol undef eol2 undef; exec ${program} 127.0.0.1 ${server.telnetPort}`;
  const { child } = spawnInPty(context, '/bin/sh', ['-c', command], { cols: 100, rows: 200 });
  const screen = new AnsiScreen(100, 200);
  child.onData((data) => screen.write(data));
  const shown = () => screen.lines().join('\n').trimEnd();
  /** Types, and waits for a change after which the screen ends so. */
  async function type(text: string, ending: RegExp) {
    const before = shown();
    child.write(text);
    await expect.poll(() => (shown() === before ? '' : shown()), { interval: 10, timeout: 8000 }).toMatch(ending);
  }
  /** Gives a command to the client itself. */
  async function order(command: string, ending: RegExp) {
    await type('\x1d', /telnet>$/);
    await type(`${command}\r`, ending);
  }
  await expect.poll(shown).toMatch(/MPE\/iX:$/);
  await order(`mode ${mode}\r`, /\nMPE\/iX:$/);
  return { type, order, shown };
}

describe.each(['character', 'line'])("Debian's telnet in %s mode", (mode) => {
  telnetTest('shows no password, and shows each command once', async (context) => {
    const { type, shown } = await realClient(context, mode);
    await type('HELLO MANAGER.SYS\r', /PASSWORD:$/);
    await type('WRONG\r', /PASSWORD:\n.*PASSWORD:$/);
    await type(`${MANAGER_PASSWORD}\r`, /\n:$/);
    await type('ECHO after\r', /\n:ECHO after\n+after\n:$/);
    expect(shown()).not.toMatch(new RegExp(`WRONG|${MANAGER_PASSWORD}`));
  });

  telnetTest('takes the next command whole after Control-C and after a Synch', async (context) => {
    const { type, order, shown } = await realClient(context, mode);
    await type('HEL', /HEL$/);
    await type('\x03', /!!!$/);
    await type('HELLO ADA.CLASS\r', /\n:$/);
    await type('SHOW', /SHOW$/);
    await type('\x03', /\n:$/);
    await type('ECHO one\r', /\none\n:$/);
    await order('send synch ayt', /\[Yes\]$/);
    await type('ECHO two\r', /\ntwo\n:$/);
    await order('send ip synch', /\n:$/);
    await type('ECHO three\r', /\nthree\n:$/);
    await type('PAUSE 600\r', /PAUSE 600$/);
    await type('\x03', /\n:$/);
    await type('ECHO four\r', /\nfour\n:$/);
    expect(shown()).not.toContain('CIERR');
  });
});

telnetTest('a forms program tells an ANSI terminal what it waits for, and then what it needs', async (context) => {
  const { type } = await realClient(context, 'character');
  await type('HELLO ADA.CLASS\r', /\n:$/);
  await type('ORDER\r', /Waiting for the terminal to answer as an HP terminal\.\.\.$/);
  await type('', /needs an HP block-mode terminal.*\n:$/s);
  await type('ECHO fine\r', /\nfine\n:$/);
});

describe('another client', () => {
  async function client() {
    const { telnetPort } = await serving({ telnetPort: 0 });
    const socket = connect(telnetPort, '127.0.0.1').setEncoding('latin1');
    onTestFinished(() => void socket.destroy());
    let heard = '';
    socket.on('data', (text) => (heard += text));
    await expect.poll(() => heard).toContain('MPE/iX:');
    /** Sends, and gives all that came once it holds `awaited`. */
    return async (text: string, awaited: string) => {
      heard = '';
      socket.write(text, 'latin1');
      await expect.poll(() => heard, { interval: 5 }).toContain(awaited);
      return heard;
    };
  }

  test('loses nothing after a Synch whose second byte was the urgent one', async () => {
    const send = await client();
    await send('HELLO ADA.CLASS\r\n', '\n:');
    expect(await send('\xffECHO whole\r\n', '\n:')).toContain('\nwhole\r\n');
  });

  test('can send the middle dot, which is the same byte as the Data Mark', async () => {
    const send = await client();
    await send('HELLO ADA.CLASS\r\n', '\n:');
    await send('ECHO ', 'ECHO ');
    await send('\xf2a\xf2', 'a');
    await send('\xff\xfb\x00', '\xff\xfd\x00');
    await send('\xf2', '\xf2');
    expect(await send('\r', '\n:')).toContain('\n\xf2a\xf2\xf2\r\n');
  });

  test('that types a password ahead and answers late gets its echo back, and no argument', async () => {
    const send = await client();
    await send('\xff\xfe\x01', '\xff\xfc\x01');
    expect(await send(`HELLO MANAGER.SYS\r\n${MANAGER_PASSWORD}\r\n`, '\n:')).toContain('\xff\xfb\x01');
    expect(await send('\xff\xfd\x01', '\xff')).toBe('\xff\xfc\x01');
    expect(await send('\xff\xfe\x01ECHO once\r\n', '\n:')).toBe('\r\nonce\r\n:\x11');
  });

  test('that refuses to stop echoing can still log on', async () => {
    const send = await client();
    await send('\xff\xfe\x01HELLO MANAGER.SYS\r\n', 'PASSWORD:');
    expect(await send(`\xff\xfe\x01${MANAGER_PASSWORD}\r\n`, '\n:')).not.toContain('\xff');
  });
});
