// Outside lines: a telnet host or a local command, exactly as the operator named them.
import { connect } from 'node:net';
import { Telnet } from '../../../emulator/index.ts';
import type { Identity, Line } from '../../../mpe/index.ts';
import type { OutsideLine, ServerOptions } from '../access/index.ts';
import type { Upstream } from './link.ts';
import { notices } from './messages.ts';
import { killPty, type Pty, type Spawn } from './pty.ts';

/** Input that the other end has not taken is dropped beyond this. */
const MAX_UNSENT_BYTES = 2 ** 20;
const KEEP_ALIVE_MS = 30_000;
const KILL_AFTER_MS = 2000;
const CONTROL_C = '\x03';

/** The lines that this user may open: all of them, or none. */
export function linesFor({ user, account, capabilities }: Identity, options: ServerOptions): readonly OutsideLine[] {
  const named = options.lineUsers?.some((name) => name === `${user}.${account}` || name === `@.${account}`);
  return named || capabilities.includes('SM') ? (options.outsideLines ?? []) : [];
}

/** Passes bytes to the terminal, and holds their source while the terminal is behind. */
function forward(line: Line, bytes: Uint8Array, source: Pick<Pty, 'pause' | 'resume'>): void {
  const drained = line.send(bytes);
  if (!drained) return;
  source.pause();
  void drained.then(() => source.resume());
}

function fail(line: Line, name: string, cause: string): void {
  void line.send(Buffer.from(`\r\n${notices.lineFailed(name, cause)}\r\n`, 'latin1'));
  line.hangUp();
}

function connectTelnet({ name, host, port }: Extract<OutsideLine, { kind: 'telnet' }>, line: Line): Upstream {
  const socket = connect({ host, port, noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS });
  const telnet = new Telnet({
    role: 'terminal',
    send: (bytes) => socket.writableLength < MAX_UNSENT_BYTES && socket.write(bytes),
    onData: (bytes) => forward(line, bytes, socket),
  });
  telnet.open();
  socket.on('data', (bytes) => telnet.receive(bytes));
  socket.on('error', (error: NodeJS.ErrnoException) => fail(line, name, error.code ?? error.message));
  socket.on('close', () => line.hangUp());
  return {
    receive: (bytes) => telnet.write(bytes),
    break: () => telnet.sendBreak(),
    disconnect: () => socket.destroy(),
  };
}

function runCommand(command: string, line: Line, spawn: Spawn): Upstream {
  // The command sees none of our own settings, since they may hold passwords. The line is not UTF-8.
  const inherited = Object.entries(process.env).filter(([name]) => !/^(HP3000_|LINES$|COLUMNS$)/.test(name));
  const env = { ...Object.fromEntries(inherited), LC_ALL: 'C' };
  const [shell, flag] = process.platform === 'win32' ? ['cmd.exe', '/c'] : ['/bin/sh', '-c'];
  const pty = spawn(shell, [flag, command], { name: 'hp2392', cols: 80, rows: 24, encoding: null, env });
  let running = true;
  pty.onData((data) => forward(line, Buffer.from(data), pty));
  pty.onExit(() => {
    running = false;
    line.hangUp();
  });
  return {
    receive: (bytes) => pty.write(Buffer.from(bytes)),
    break: () => pty.write(CONTROL_C),
    disconnect(): void {
      if (!running) return;
      killPty(pty, 'SIGHUP');
      setTimeout(() => running && killPty(pty, 'SIGKILL'), KILL_AFTER_MS).unref();
    },
  };
}

/** Undefined if the line failed at once; the terminal has then been told why, and hung up. */
export function connectOutside(outside: OutsideLine, line: Line, spawn: Spawn | undefined): Upstream | undefined {
  if (outside.kind === 'telnet') return connectTelnet(outside, line);
  try {
    if (spawn) return runCommand(outside.command, line, spawn);
    fail(line, outside.name, notices.noPty);
  } catch (error) {
    fail(line, outside.name, (error as Error).message);
  }
  return undefined;
}
