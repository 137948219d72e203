// The host's telnet port, for other HP emulators and for plain telnet clients.
import type { Socket } from 'node:net';
import { Control, Telnet, type TelnetCommand } from '../../emulator/index.ts';
import type { Line } from '../../mpe/index.ts';
import type { FarEnd } from './far-end.ts';
import { Gate } from './gate.ts';
import { notices, reasons } from './messages.ts';
import type { Switchboard } from './switchboard.ts';

/** Any web page can make a browser send HTTP or TLS to this port, with commands in the body. */
const WEB_REQUEST = /^([A-Z]{3,9} ([/*]|https?:)|CONNECT |\x16\x03)/;
const OPENING_BYTES = 16;
const MAX_UNREAD_BYTES = 256 * 1024;
const FAREWELL_MS = 5000;

const COMMANDS: Record<TelnetCommand, (farEnd: FarEnd, line: Line) => void> = {
  break: (farEnd) => farEnd.break(),
  interrupt: (farEnd) => farEnd.break(),
  eraseCharacter: (farEnd) => farEnd.receive(Uint8Array.of(Control.BS)),
  eraseLine: (farEnd) => farEnd.receive(Uint8Array.of(Control.CAN)),
  areYouThere: (_farEnd, line) => void line.send(Buffer.from(`\r\n${notices.areYouThere}\r\n`)),
};

export function answerTelnet(socket: Socket, switchboard: Switchboard): void {
  const address = socket.remoteAddress ?? '';
  const gate = new Gate();
  let farEnd: FarEnd | undefined;
  let opening = '';

  function drop(reason: string): void {
    if (!socket.destroyed) switchboard.host.log.warn({ address }, `refused: ${reason}`);
    socket.destroy();
  }

  const telnet = new Telnet({
    role: 'host',
    send: (bytes) => (socket.writableLength > MAX_UNREAD_BYTES ? drop(reasons.notReading) : socket.write(bytes)),
    onData: (bytes) => farEnd?.receive(bytes),
    onCommand: (command) => farEnd && COMMANDS[command](farEnd, line),
  });

  function end(reason?: string): void {
    if (reason) telnet.write(Buffer.from(`\r\n${reason}\r\n`));
    socket.end();
    setTimeout(() => socket.destroy(), FAREWELL_MS).unref();
  }

  const line: Line = {
    send(bytes) {
      telnet.write(bytes);
      if (socket.writableNeedDrain) gate.shut();
      return gate.waiting;
    },
    hangUp: () => end(),
    echoesItself: () => !telnet.echoes,
  };

  socket.on('data', (bytes) => {
    opening += bytes.toString('latin1', 0, OPENING_BYTES - opening.length);
    if (WEB_REQUEST.test(opening)) drop(reasons.http);
    else telnet.receive(bytes);
    // One read a turn, so that a flood from one client waits its turn like everyone else.
    socket.pause();
    setImmediate(() => socket.resume());
  });
  socket.on('drain', () => gate.open());
  socket.on('error', () => socket.destroy());
  socket.on('close', () => {
    gate.open();
    farEnd?.disconnect();
  });
  telnet.open();
  if (switchboard.admit(address)) farEnd = switchboard.attach({ line, address, end });
  else end(reasons.full);
}
