export { ConnectionManager } from './connections.ts';
export { notices, reasons } from './messages.ts';
export { loadPty } from './pty.ts';
export { acceptWebSockets } from './sockets.ts';
export { answerTelnet } from './telnet.ts';
