// Windows and macOS are played by stand-ins that behave as node-pty 1.1.0 does there.
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { connectOutside } from '../../web/server/lines/outside.ts';
import { makeRunnable } from '../../web/server/lines/pty.ts';
import { scratchFolder } from '../support/host.ts';

test.each([
  ['win32', [undefined]],
  ['linux', ['SIGHUP', 'SIGKILL']],
])('on %s a command that will not end is killed with %j', (platform, signals) => {
  const spy = vi.spyOn(process, 'platform', 'get').mockReturnValue(platform);
  vi.useFakeTimers();
  onTestFinished(() => {
    spy.mockRestore();
    vi.useRealTimers();
  });
  const sent = [];
  const spawn = () => ({ onData() {}, onExit() {}, kill: (signal) => sent.push(signal) });
  connectOutside({ name: 'sh', kind: 'command', command: 'sh' }, { send() {}, hangUp() {} }, spawn).disconnect();
  vi.runAllTimers();
  expect(sent).toEqual(signals);
});

test('the spawn helper gets its run bits, and the log names the cure if it cannot', () => {
  const helper = join(scratchFolder(), 'spawn-helper');
  const log = { warn: vi.fn() };
  makeRunnable(helper, log);
  writeFileSync(helper, '', { mode: 0o600 });
  makeRunnable(helper, log);
  expect(statSync(helper).mode & 0o777).toBe(0o711);
  expect(log.warn).not.toHaveBeenCalled();
  makeRunnable(`${helper}${'x'.repeat(300)}`, log);
  expect(log.warn.mock.calls[0][1]).toContain('chmod +x');
});
