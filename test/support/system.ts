// The whole system, with BRW and the tutorial: in this process, or through the built hp3000 command.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { buffer, text } from 'node:stream/consumers';
import { expect, onTestFinished } from 'vitest';
import type { Host } from '../../mpe/host/host.ts';
import { packagePath } from '../../mpe/host/product.ts';
import { importFile } from '../../mpe/io/import.ts';
import { outsideBytes } from '../../mpe/io/text.ts';
import { identify } from '../../mpe/jobs/authenticate.ts';
import { runAs } from '../../mpe/jobs/run-as.ts';
import { runScript, type ScriptOptions } from '../../mpe/jobs/script.ts';
import { renderText } from '../../mpe/spool/pages.ts';
import { openHost } from '../../operator/system/system.ts';
import { MANAGER_PASSWORD, scratchFolder, TUTORIAL_TIME } from './host.ts';

/** The tutorial's seven example printouts, in its order. */
export const EXAMPLES = ['SOLUTN1', 'SOLUTN2', 'SOL3DIR1', 'SOL3DIR2', 'SOL3SMN1', 'SOL3SMN2', 'SOL3SMN3'];

export const expectedPrintout = (name: string) =>
  readFileSync(packagePath('test/toydb/printouts', `${name}.txt`), 'utf8');

/** The clock runs on while a test does. */
export const atTutorialTime = (printout: string) => printout.replace(/at: 16:\d\d/, 'at: 16:22');

export async function fullHost(data = scratchFolder()) {
  const host = await openHost({ data, now: TUTORIAL_TIME, managerPassword: MANAGER_PASSWORD, note() {} });
  onTestFinished(() => host.close());
  return host;
}

const tutorialUser = (host: Host, group: string) => identify(host, { user: 'MGR', account: 'ITF3000', group });

/** Saves text, as it is, for MGR.ITF3000 in PUB unless the name says otherwise. */
export function putText(host: Host, name: string, content: string) {
  const file = outsideBytes(name, Buffer.from(content));
  return runAs(host, tutorialUser(host, 'PUB'), ({ files }) => importFile(files, file, name, { replace: true }));
}

/** Types the lines, without their indentation, as MGR.ITF3000,PUB. `printed` has each printout's text by its name. */
export async function typeAsMgr(host: Host, script: string, options: ScriptOptions = {}) {
  let transcript = '';
  const printed: Record<string, string> = {};
  const lines = script.trim().split(/\n */);
  const result = await runScript(host, ['HELLO MGR.ITF3000,PUB', ...lines], {
    transcript: (piece) => {
      transcript += piece;
    },
    printed: async (file) => {
      printed[file.designator] = '';
      for await (const page of renderText(host.disc, file)) printed[file.designator] += page;
    },
    ...options,
  });
  return { ...result, transcript, printed };
}

/** The same, for a script that must succeed. */
export async function succeedAsMgr(host: Host, script: string, options: ScriptOptions = {}) {
  const result = await typeAsMgr(host, script, options);
  expect(result.ok, result.transcript + Object.values(result.printed).join('\n')).toBe(true);
  return result;
}

interface CommandOptions {
  input?: string | Uint8Array;
  env?: Record<string, string>;
  cwd?: string;
}

/** Starts the built command on a data folder. It is killed if the test ends first. */
export function startHp3000(data: string, args: string[], { input = '', env, cwd }: CommandOptions = {}) {
  const child = spawn(process.execPath, [packagePath('dist/cli.js'), ...args], {
    cwd,
    env: { ...process.env, HP3000_DATA: data, HP3000_MANAGER_PASSWORD: MANAGER_PASSWORD, ...env },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  child.stdin.on('error', () => {}).end(input);
  return child;
}

export async function hp3000(data: string, args: string[], options: CommandOptions = {}) {
  const child = startHp3000(data, args, options);
  const [bytes, stderr, [status]] = await Promise.all([buffer(child.stdout), text(child.stderr), once(child, 'close')]);
  return { status, bytes, stdout: bytes.toString(), stderr };
}

/** Starts `hp3000 serve` on a free port, and waits for its URL. */
export async function serveHp3000(data: string, args: string[] = [], options: CommandOptions = {}) {
  const child = startHp3000(data, ['serve', '--port', '0', ...args], options);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      output += chunk;
    });
  }
  await expect.poll(() => output).toMatch(/http:\/\/\S+\s/);
  const stop = (signal: NodeJS.Signals = 'SIGTERM') => (child.kill(signal) ? once(child, 'exit') : undefined);
  return { child, url: /http:\/\/\S+/.exec(output)[0], output: () => output, stop };
}
