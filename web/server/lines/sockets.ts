// WebSockets at /terminal, from the upgrade until they are handed to the connection manager.
import { type Server, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { type WebSocket, WebSocketServer } from 'ws';
import { Close, MAX_FRAME_BYTES, SUBPROTOCOL } from '../../protocol/index.ts';
import { type Guard, type Refusal, refusals } from '../access/index.ts';
import type { ConnectionManager } from './connections.ts';
import { parseFrame } from './frames.ts';
import { reasons } from './messages.ts';

/** Well inside the 60 seconds after which nginx drops a silent connection. */
const HEARTBEAT_MS = 20_000;
const MAX_MISSED_BEATS = 3;
const GREETING_MS = 30_000;

function refuseUpgrade(socket: Duplex, { status, message }: Refusal): void {
  const headers = ['Connection: close', 'Content-Type: text/plain', `Content-Length: ${Buffer.byteLength(message)}`];
  socket.on('error', () => {});
  socket.end([`HTTP/1.1 ${status} ${STATUS_CODES[status]}`, ...headers, '', message].join('\r\n'), () =>
    socket.destroy(),
  );
}

function logRefusal({ host }: ConnectionManager, address: string, reason: string): void {
  host.log.warn({ address }, `refused: ${reason}`);
}

function awaitGreeting(connections: ConnectionManager, socket: WebSocket, address: string): void {
  const refuse = (reason: string): void => {
    logRefusal(connections, address, reason);
    socket.close(Close.refused, reason);
  };
  const timer = setTimeout(refuse, GREETING_MS, reasons.silent);
  socket.once('close', () => clearTimeout(timer));
  socket.once('message', (frame: Buffer, binary) => {
    clearTimeout(timer);
    const message = binary ? undefined : parseFrame(frame);
    if (message?.type === 'resume') connections.resume(socket, message);
    else if (message?.type !== 'open') refuse(reasons.malformed);
    else if (message.outside) connections.openOutside(socket, address, message.outside);
    else connections.open(socket, address);
  });
}

/** Probes the socket, and cuts it off once it has been silent for too long. */
function watchHeartbeat(socket: WebSocket, intervalMs = HEARTBEAT_MS): void {
  let missed = 0;
  const alive = (): void => {
    missed = 0;
  };
  const timer = setInterval(
    () => (missed++ < MAX_MISSED_BEATS ? socket.ping() : socket.terminate()),
    intervalMs,
  ).unref();
  socket.on('pong', alive).on('message', alive);
  socket.on('close', () => clearInterval(timer));
}

function accept(connections: ConnectionManager, socket: WebSocket, address: string): void {
  watchHeartbeat(socket, connections.options.heartbeatMs);
  socket.on('error', ({ code, message }: NodeJS.ErrnoException) => {
    const tooLarge = code === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH';
    logRefusal(connections, address, tooLarge ? reasons.tooLarge(MAX_FRAME_BYTES) : `${reasons.malformed} ${message}`);
  });
  if (socket.protocol === SUBPROTOCOL) awaitGreeting(connections, socket, address);
  else connections.open(socket, address);
}

/** Takes the upgrades that come to `http`. The server that it returns has the sockets that are open. */
export function acceptWebSockets(http: Server, connections: ConnectionManager, guard: Guard): WebSocketServer {
  const sockets = new WebSocketServer({
    noServer: true,
    maxPayload: MAX_FRAME_BYTES,
    // One frame a turn, so that a flood from one client waits its turn like everyone else.
    allowSynchronousEvents: false,
    handleProtocols: (offered) => (offered.has(SUBPROTOCOL) ? SUBPROTOCOL : ([...offered][0] ?? false)),
  });
  http.on('upgrade', (request, socket, head) => {
    const address = guard.addressOf(request);
    const foreign = guard.check(request);
    if (foreign) refuseUpgrade(socket, foreign);
    else if (!/^\/terminal\/?(\?|$)/.test(guard.localUrl(request))) {
      logRefusal(connections, address, refusals.noTerminalHere().message);
      refuseUpgrade(socket, refusals.noTerminalHere());
    } else sockets.handleUpgrade(request, socket, head, (accepted) => accept(connections, accepted, address));
  });
  return sockets;
}
