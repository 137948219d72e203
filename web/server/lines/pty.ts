// The optional package node-pty, and where it differs from one system to the next.
import { chmodSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Log } from '../../../mpe/index.ts';
import { notices } from './messages.ts';

const PACKAGE = 'node-pty';
const RUN_BITS = 0o111;

/** As much of node-pty as we use. It is optional, so its own types may be absent. */
export interface Pty {
  onData(listener: (data: Buffer) => void): void;
  onExit(listener: () => void): void;
  write(data: Buffer | string): void;
  pause(): void;
  resume(): void;
  kill(signal?: string): void;
}
export type Spawn = (file: string, args: string[], options: object) => Pty;

/** Undefined where node-pty could not be built. */
export async function loadPty(log?: Log): Promise<Spawn | undefined> {
  const spawn = (await import(PACKAGE).catch(() => undefined))?.spawn;
  if (spawn && process.platform === 'darwin') {
    const folder = dirname(createRequire(import.meta.url).resolve(`${PACKAGE}/package.json`));
    makeRunnable(join(folder, 'prebuilds', `darwin-${process.arch}`, 'spawn-helper'), log);
  }
  return spawn;
}

/** On macOS node-pty starts every command through a helper program, which version 1.1.0 ships without its run bits. */
export function makeRunnable(helper: string, log?: Log): void {
  try {
    const mode = statSync(helper, { throwIfNoEntry: false })?.mode;
    if (mode !== undefined && (mode & RUN_BITS) === 0) chmodSync(helper, mode | RUN_BITS);
  } catch (error) {
    log?.warn({ err: error }, notices.helperCannotRun(helper));
  }
}

/** Windows has no signals: there node-pty throws if it is given one, and without one it ends the command at once. */
export function killPty(pty: Pty, signal: 'SIGHUP' | 'SIGKILL'): void {
  if (process.platform !== 'win32') pty.kill(signal);
  else if (signal === 'SIGHUP') pty.kill();
}
