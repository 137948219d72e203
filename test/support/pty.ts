// Real programs on a real pseudo-terminal.
const nodePty = await import('node-pty').catch(() => undefined);

/** Skips a test on a machine that lacks what it needs, and says what; under CI that is a failure. */
export function need(context, present, what) {
  if (present) return;
  if (process.env.CI) throw new Error(`This test needs ${what}.`);
  context.skip(`needs ${what}`);
}

/** Starts a program that ends with the test. `exited` settles with its `exitCode` and `signal`. */
export function spawnInPty(context, file, args, options) {
  need(context, nodePty, 'node-pty');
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
