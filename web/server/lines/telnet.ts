// The host's telnet port, for other HP emulators and for plain telnet clients.
import type { Socket } from 'node:net';
import { Control, Telnet, type TelnetCommand } from '../../../emulator/index.ts';
import type { AttachedTerminal, Line } from '../../../mpe/index.ts';
import { Backpressure } from './backpressure.ts';
import type { ConnectionManager } from './connections.ts';
import { notices, reasons } from './messages.ts';

/** Any web page can make a browser send HTTP or TLS to this port, with commands in the body. */
const WEB_REQUEST = /^([A-Z]{3,9} ([/*]|https?:)|CONNECT |\x16\x03)/;
const OPENING_BYTES = 16;
const MAX_UNREAD_BYTES = 256 * 1024;
const CLOSING_MS = 5000;

/** Before logon there is nothing to break, and only the half-typed line to be rid of. */
function interrupt(terminal: AttachedTerminal): void {
  if (terminal.logon) terminal.break();
  else terminal.receive(Uint8Array.of(Control.CAN));
}

/** A client sends Control-C as IP in line mode and as itself in character mode. Both mean the same. */
function takeData(terminal: AttachedTerminal, bytes: Uint8Array): void {
  let start = 0;
  for (let end = bytes.indexOf(Control.ETX); end >= 0; end = bytes.indexOf(Control.ETX, start)) {
    terminal.receive(bytes.subarray(start, end));
    interrupt(terminal);
    start = end + 1;
  }
  terminal.receive(bytes.subarray(start));
}

const COMMANDS: Record<TelnetCommand, (terminal: AttachedTerminal, line: Line) => void> = {
  break: (terminal) => terminal.break(),
  interrupt,
  eraseCharacter: (terminal) => terminal.receive(Uint8Array.of(Control.BS)),
  eraseLine: (terminal) => terminal.receive(Uint8Array.of(Control.CAN)),
  areYouThere: (_terminal, line) => void line.send(Buffer.from(`\r\n${notices.areYouThere}\r\n`)),
};

export function answerTelnet(socket: Socket, connections: ConnectionManager): void {
  const address = socket.remoteAddress ?? '';
  const backpressure = new Backpressure();
  let terminal: AttachedTerminal | undefined;
  let opening = '';

  function drop(reason: string): void {
    if (!socket.destroyed) connections.host.log.warn({ address }, `refused: ${reason}`);
    socket.destroy();
  }

  const telnet = new Telnet({
    role: 'host',
    send: (bytes) => (socket.writableLength > MAX_UNREAD_BYTES ? drop(reasons.notReading) : socket.write(bytes)),
    onData: (bytes) => terminal && takeData(terminal, bytes),
    onCommand: (command) => terminal && COMMANDS[command](terminal, line),
  });

  function end(reason?: string): void {
    if (reason) telnet.write(Buffer.from(`\r\n${reason}\r\n`));
    socket.end();
    setTimeout(() => socket.destroy(), CLOSING_MS).unref();
  }

  const line: Line = {
    send(bytes) {
      telnet.write(bytes);
      if (socket.writableNeedDrain) backpressure.pause();
      return backpressure.waiting;
    },
    hangUp: () => end(),
    echoesItself: () => !telnet.echoes,
    hideInput: (hidden) => telnet.hideInput(hidden),
  };

  socket.on('data', (bytes) => {
    opening += bytes.toString('latin1', 0, OPENING_BYTES - opening.length);
    if (WEB_REQUEST.test(opening)) drop(reasons.http);
    else telnet.receive(telnet.startsWithSynch(bytes) ? bytes.subarray(1) : bytes);
    // One read a turn, so that a flood from one client waits its turn like everyone else.
    socket.pause();
    setImmediate(() => socket.resume());
  });
  socket.on('drain', () => backpressure.resume());
  socket.on('error', () => socket.destroy());
  socket.on('close', () => {
    backpressure.resume();
    terminal?.disconnect();
  });
  telnet.open();
  if (connections.admit(address)) terminal = connections.attach({ line, address, end });
  else end(reasons.full);
}
