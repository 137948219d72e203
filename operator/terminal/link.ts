// The line from hp3000 connect to a host: a WebSocket or a telnet connection.
import type { IncomingMessage } from 'node:http';
import { createConnection } from 'node:net';
import WebSocket from 'ws';
import { Telnet } from '../../emulator/index.ts';
import { connectErrors, connectNotes } from './messages.ts';

const TELNET_PORT = 23;
const CONNECT_TIMEOUT_MS = 10_000;
const KEEP_ALIVE_MS = 30_000;
/** A host that leaves this many bytes unread is given up. */
const MAX_UNSENT = 8 * 1024 * 1024;
/** A large paste goes in frames that any server of ours accepts. */
const FRAME_BYTES = 4096;
const CLOSED_NORMALLY = [1000, 1001, 1005];
const CLOSED_WITHOUT_A_WORD = 1006;

export interface LinkEvents {
  onOpen(): void;
  onData(bytes: Uint8Array): void;
  /** With a sentence for the user. Only the first call of this or `onFailure` counts. */
  onClose(explanation: string): void;
  onFailure(error: Error): void;
}

export interface Link {
  send(bytes: Uint8Array): void;
  sendBreak(): void;
  close(): void;
}

/** Takes `ws://`, `wss://`, `telnet://`, or the address of the page, which leads to the terminal beneath it. */
export function parseAddress(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url?.hostname || !/^(wss?|https?|telnet):$/.test(url.protocol)) throw connectErrors.badAddress(text);
  if (url.protocol === 'telnet:') {
    if (url.username || url.password || url.pathname.length > 1 || url.search) throw connectErrors.telnetExtras();
    return url;
  }
  const isPage = url.protocol.startsWith('http') && !url.pathname.endsWith('/terminal');
  if (isPage || url.pathname.endsWith('/')) url.pathname = url.pathname.replace(/\/?$/, '/terminal');
  url.protocol = url.protocol.replace('http', 'ws');
  url.hash = '';
  return url;
}

function systemError(code: string): Error {
  return Object.assign(new Error(code), { code });
}

function telnetLink(url: URL, events: LinkEvents): Link {
  const socket = createConnection({
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: url.port ? Number(url.port) : TELNET_PORT,
    noDelay: true,
    keepAlive: true,
    keepAliveInitialDelay: KEEP_ALIVE_MS,
  });
  const send = (bytes: Uint8Array): void => {
    if (socket.writableLength > MAX_UNSENT) socket.destroy(new Error(connectNotes.notReading));
    else if (socket.writable) socket.write(bytes);
  };
  const telnet = new Telnet({ role: 'terminal', send, onData: events.onData });
  socket.on('data', (bytes) => telnet.receive(bytes));
  socket.on('connect', events.onOpen);
  socket.on('error', events.onFailure);
  socket.on('close', () => events.onClose(connectNotes.closed()));
  return { send: (bytes) => telnet.write(bytes), sendBreak: () => telnet.sendBreak(), close: () => socket.destroy() };
}

/** Our server says why it refuses in plain text. */
function reportRefusal(url: URL, response: IncomingMessage, events: LinkEvents): void {
  const isHtml = response.headers['content-type']?.includes('html');
  const report = (body = ''): void =>
    events.onFailure(connectErrors.refused(url, response.statusCode, isHtml ? '' : body));
  response.setEncoding('utf8').once('data', report).once('end', report).once('error', events.onFailure);
}

function webSocketLink(url: URL, events: LinkEvents): Link {
  const socket = new WebSocket(url, { perMessageDeflate: false });
  socket.on('open', events.onOpen);
  socket.on('message', (data: Buffer, isBinary) => isBinary && events.onData(data));
  socket.on('unexpected-response', (_, response) => reportRefusal(url, response, events));
  socket.on('error', events.onFailure);
  socket.on('close', (code, reason) => {
    if (CLOSED_NORMALLY.includes(code)) events.onClose(connectNotes.closed(reason.toString()));
    else if (code === CLOSED_WITHOUT_A_WORD) events.onFailure(systemError('ECONNRESET'));
    else events.onFailure(connectErrors.ended(reason.toString()));
  });
  return {
    send(bytes): void {
      if (socket.bufferedAmount > MAX_UNSENT) events.onFailure(new Error(connectNotes.notReading));
      else for (let at = 0; at < bytes.length; at += FRAME_BYTES) socket.send(bytes.subarray(at, at + FRAME_BYTES));
    },
    sendBreak: () => socket.send(JSON.stringify({ type: 'break' })),
    close(): void {
      socket.close(1000);
      socket.terminate();
    },
  };
}

/** Starts to connect. Nothing may be sent before `onOpen`. */
export function openLink(url: URL, events: LinkEvents): Link {
  const timer = setTimeout(() => events.onFailure(systemError('ETIMEDOUT')), CONNECT_TIMEOUT_MS).unref();
  const onOpen = (): void => {
    clearTimeout(timer);
    events.onOpen();
  };
  return (url.protocol === 'telnet:' ? telnetLink : webSocketLink)(url, { ...events, onOpen });
}
