export { ConnectionManager } from './connections.ts';
export { notices } from './messages.ts';
export { loadPty } from './pty.ts';
export { TerminalSockets } from './sockets.ts';
export { answerTelnet } from './telnet.ts';
