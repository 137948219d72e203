// The built command on a pseudo-terminal, with xterm.js as the user's own terminal.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer as createWebServer } from 'node:http';
import { createServer } from 'node:net';
import { describe, expect, test } from 'vitest';
import { WebSocketServer } from 'ws';
import { KEYS } from '../../emulator/keys.ts';
import { Telnet } from '../../emulator/telnet.ts';
import { MENU } from '../../operator/terminal/keys.ts';
import { parseAddress } from '../../operator/terminal/link.ts';
import { bytes, spell } from '../emulator/notation.ts';
import { AnsiScreen } from '../support/ansi-screen.ts';
import { scratchFolder } from '../support/host.ts';
import { ptyTest, spawnInPty } from '../support/pty.ts';
import { serving } from '../support/server.ts';
import { serveHp3000 } from '../support/system.ts';

const MENU_KEY = '\x1d';

function run(context, args, rows = 27) {
  const command = ['dist/cli.js', 'connect', ...args];
  const { child, exited } = spawnInPty(context, process.execPath, command, { name: 'xterm', cols: 80, rows });
  const screen = new AnsiScreen(80, rows);
  child.onData((data) => screen.write(data));
  const text = () =>
    Array.from({ length: rows }, (_, row) => screen.line(row))
      .map((line) => (line.isWrapped ? '' : '\n') + line.translateToString(true))
      .join('');
  return {
    child,
    screen,
    type: (keys) => child.write(keys),
    sees: (expected) => expect.poll(text).toContain(expected),
    /** Waits for the end, and checks that the user's terminal is as it was. */
    async ends(outcome, lastWords = '') {
      expect(await exited).toMatchObject(outcome);
      await screen.write('');
      const { buffer, modes } = screen.xterm;
      expect([buffer.active.type, modes.wraparoundMode, modes.bracketedPasteMode]).toEqual(['normal', true, false]);
      expect(text()).toContain(lastWords);
    },
  };
}

async function listen(context, server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  context.onTestFinished(() => void server.close());
  return `127.0.0.1:${server.address().port}`;
}

/** A telnet host that the test plays by hand, and a user who has called it. */
async function call(context, options = [], rows = 27) {
  const server = createServer();
  const user = run(context, [`telnet://${await listen(context, server)}`, ...options], rows);
  const [socket] = await once(server, 'connection');
  let heard = '';
  const telnet = new Telnet({
    role: 'host',
    send: (data) => socket.write(data),
    onData: (data) => (heard += spell(data)),
    onCommand: (command) => (heard += `<${command}>`),
  });
  socket.on('data', (data) => telnet.receive(data)).on('error', () => {});
  telnet.open();
  await user.sees('Ctrl+] keys and quit');
  const hears = async (expected) => {
    await expect.poll(() => heard).toBe(expected);
    heard = '';
  };
  return { user, host: { socket, hears, says: (text) => telnet.write(bytes(text)) } };
}

const FORM = '~&k1B~&s1d1H~&f2a8k12d2L  Exit  Now!~wName ~&dB~[     ~]~&d@ Qty ~[  ~]~&a23y0CLast row~W';

describe('at a telnet host', () => {
  ptyTest('a form is shown, filled in and sent', async (context) => {
    const { user, host } = await call(context);
    host.says(FORM);
    await user.sees('Block  Form');
    user.type('Zoë\t7\x1b[Z\x1b[Z\x1b[3~');
    await user.sees('Name oë    Qty 7');
    expect(
      user.screen
        .lines()
        .slice(24, 26)
        .map((row) => row.slice(71).trim()),
    ).toEqual(['8  Exit', 'Now!']);
    expect([user.screen.enhancements(0), user.screen.cursor()]).toEqual(['@@@@@BBBBB', { row: 0, column: 5 }]);
    user.type('\r\x1b[19~€');
    await host.hears('oë   <US>7 <RS>~w<RS>');
    await user.sees('is not in Roman-8');
    user.type(`${MENU_KEY}q`);
    await user.ends({ exitCode: 0 }, 'Disconnected.');
  });

  ptyTest('keys are reached directly and through the list, and unknown ones send nothing', async (context) => {
    const { user, host } = await call(context);
    host.says('~&s1A~&jB:');
    await user.sees(':');
    user.type(MENU_KEY);
    await user.sees('B  Break         Alt+B');
    user.type(`b\x1bb\x1bOP${MENU_KEY}2\x1b[1;2A${MENU_KEY}+\x1b[24~\x1b[1;5C\x7f${MENU_KEY}${MENU_KEY}a\r\n\x03`);
    await host.hears('<break><break>~p<CR>~q<CR>~T~S<BS><GS>a<CR><ETX>');
    await user.sees('then Q quits');
  });

  ptyTest('a paste goes a line at a time, and no key in it acts', async (context) => {
    const { user, host } = await call(context);
    host.says(':<DC1>');
    await user.sees(':');
    user.type(`\x1b[200~one\r\n${MENU_KEY}q\r\n\x1b[\x1b[201~`);
    await host.hears('one<CR>');
    await user.sees('3 waiting');
    host.says('<DC1>');
    await host.hears('q<CR>');
  });

  ptyTest('the options switch Return and parity off', async (context) => {
    const { user, host } = await call(context, ['--no-return-submits', '--seven-bit']);
    host.says(`${FORM}Ã`);
    await user.sees('Name a');
    user.type('\rb\x1b[20~');
    await host.hears('b    <US>  <RS>');
  });

  ptyTest('a form fits 24 rows, and is redrawn when the window grows', async (context) => {
    const { user, host } = await call(context, [], 24);
    host.says(FORM);
    await expect.poll(() => user.screen.lines()[20]).toBe('Last row');
    user.screen.xterm.resize(80, 30);
    user.child.resize(80, 30);
    await expect.poll(() => user.screen.lines().lastIndexOf('Last row')).toBe(23);
  });

  ptyTest('the last line stays on view when the host hangs up', async (context) => {
    const { user, host } = await call(context);
    host.socket.end('CPU=1. CONNECT=2.\r\n');
    await user.ends({ exitCode: 0 }, 'CPU=1. CONNECT=2.\nThe host closed the line.');
  });

  ptyTest('a broken line is a failure', async (context) => {
    const { user, host } = await call(context);
    host.socket.resetAndDestroy();
    await user.ends({ exitCode: 1 }, 'was lost: the other end broke the connection.');
  });

  ptyTest('a signal gives the terminal back too', async (context) => {
    const { user } = await call(context);
    user.child.kill('SIGTERM');
    await user.ends({ signal: 15 });
  });
});

describe('at our own server', () => {
  for (const kind of ['ws', 'telnet'])
    ptyTest(`by ${kind} a user logs on, fills in a form, breaks a program and logs off`, async (context) => {
      const server = await serving({ telnetPort: 0 });
      const user = run(context, [kind === 'ws' ? server.url : `telnet://127.0.0.1:${server.telnetPort}`]);
      await user.sees('MPE/iX:');
      user.type('HELLO ADA.CLASS\rORDER\rZoë\tKöln\r');
      await user.sees('1 taken');
      expect(server.seen.replies).toEqual([expect.stringContaining(':Zoë:Köln')]);
      user.type('\x1b[19~ENDLESS\r');
      await user.sees('of very many');
      user.type('\x1bb');
      await expect.poll(() => user.screen.lines()[user.screen.cursor().row]).toBe(':');
      user.type('ABORT\rBYE\r');
      await user.sees('CPU=');
    });

  ptyTest('the data folder leads to its server, and quitting ends the session', async (context) => {
    const data = scratchFolder();
    await run(context, ['--data', data]).ends({ exitCode: 1 }, 'No server is running on the data folder');
    const server = await serveHp3000(data);
    const user = run(context, ['--data', data]);
    await user.sees('MPE/iX:');
    user.type('HELLO MGR.ITF3000\rECHO ![6*7]\r');
    await user.sees('\n42');
    user.type(`${MENU_KEY}Q`);
    await user.ends({ exitCode: 0 });
    await expect.poll(server.output).toMatch(/logoff/i);
  });
});

describe('at a web server', () => {
  ptyTest("a refusal comes in the server's words, without its escape sequences", async (context) => {
    const server = createWebServer((_, response) => response.writeHead(403).end('No\x1b[?1049h entry.'));
    await run(context, [`ws://${await listen(context, server)}`]).ends(
      { exitCode: 1 },
      '(HTTP 403). No [?1049h entry.',
    );
  });

  ptyTest('a line ended for a fault is a failure', async (context) => {
    const server = createWebServer();
    new WebSocketServer({ server }).on('connection', (socket) => socket.close(1013, 'The system is full.'));
    await run(context, [`ws://${await listen(context, server)}`]).ends({ exitCode: 1 }, 'The system is full.');
  });
});

describe('addresses', () => {
  test.each([
    ['ws://lab:3000', 'ws://lab:3000/terminal'],
    ['wss://lab/other', 'wss://lab/other'],
    ['https://lab/class-a', 'wss://lab/class-a/terminal'],
    ['http://lab/class-a/#top', 'ws://lab/class-a/terminal'],
    ['telnet://[::1]:1054', 'telnet://[::1]:1054'],
  ])('%s is %s', (text, url) => expect(parseAddress(text).href).toBe(url));

  test.for([
    ['', 'is not an address.'],
    ['telnet://me@', 'A telnet address is only'],
    ['ws://', 'needs a terminal'],
  ])('%j before a host, without a terminal, is wrong usage', async ([start, words], context) => {
    const command = ['dist/cli.js', 'connect', start + (await listen(context, createServer()))];
    const { status, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8' });
    expect([status, stderr]).toEqual([2, expect.stringContaining(words)]);
  });
});

test('every HP key can be reached, and no two share a character of the list', () => {
  const characters = MENU.flatMap(({ character }) => character ?? []);
  expect(new Set([...characters, 'Q']).size).toBe(characters.length + 1);
  expect(MENU.filter(({ shortcut }) => shortcut !== '')).toHaveLength(KEYS.length);
});
