// Real programs on a real pseudo-terminal.
import { testWith } from './needs.ts';

const nodePty = await import('node-pty').catch(() => undefined);

export const hasPty = nodePty !== undefined;

/** `test`, for tests that call `spawnInPty`. */
export const ptyTest = testWith(nodePty, 'node-pty is not installed. It needs a compiler; then run npm ci.');

/** Starts a program that ends with the test. `exited` settles with its `exitCode` and `signal`. */
export function spawnInPty(context, file, args, options) {
  const child = nodePty.spawn(file, args, { encoding: null, ...options });
  let running = true;
  const exited = new Promise((resolve) => child.onExit(resolve)).finally(() => {
    running = false;
  });
  context.onTestFinished(async () => {
    if (running) child.kill('SIGHUP');
    await exited;
  });
  return { child, exited };
}
