import { setImmediate as nextTurn } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { decodeRoman8, encodeRoman8 } from '../../../emulator/roman8.ts';
import { LineDriver } from '../../../mpe/tty/driver.ts';
import { seeded } from '../../support/seeded.ts';

function wire(onSend = () => {}) {
  const end = { sent: '', hungUp: false };
  const tty = new LineDriver({
    send(bytes) {
      end.sent += decodeRoman8(bytes);
      return onSend();
    },
    hangUp() {
      end.hungUp = true;
    },
  });
  const type = (text) => tty.receive(encodeRoman8(text));
  const shown = async () => {
    await tty.close();
    return end.sent;
  };
  return { tty, end, type, shown };
}

const text = (value) => ({ kind: 'text', text: value });

test.each([
  ['echoes after the prompt and DC1', 'Grüße\r', 'Grüße', 'Grüße\r\n'],
  ['erases with Backspace and DEL, but never the prompt', '\bab\b\x7fc\r', 'c', 'ab\b \b\b \bc\r\n'],
  ['starts again after Control-X', 'ab\x18c\r', 'c', 'ab!!!\r\nc\r\n'],
  ['answers DC2 with DC1', '\x12\r\nab\r', 'ab', '\x11ab\r\n'],
  ['drops Control-Y when nobody listens', 'a\x19b\r', 'ab', 'ab\r\n'],
])('a read %s', async (_, typed, result, echo) => {
  const { tty, type, shown } = wire();
  const read = tty.read({ prompt: ':' });
  type(typed);
  expect(await read).toEqual(text(result));
  expect(await shown()).toBe(`:\x11${echo}`);
});

test('Control-C is no part of a line', async () => {
  const { tty, type } = wire();
  type('\x03LIST\x03F\r');
  expect(await tty.read()).toEqual({ kind: 'text', text: 'LISTF' });
});

test('a password is not echoed, even when typed ahead', async () => {
  const { tty, type, shown } = wire();
  type('secrex\bt\r');
  expect(await tty.read({ prompt: '?', hidden: true })).toEqual(text('secret'));
  expect(await shown()).toBe('?\x11\r\n');
});

test('pasted lines arrive one to a read, whatever ends them and however the bytes are split', () => {
  const line = fc.tuple(fc.stringMatching(/^[a-z ]{1,9}$/), fc.constantFrom('\r', '\n', '\r\n', '\r\0'));
  const property = fc.asyncProperty(fc.array(line), fc.integer({ min: 1, max: 7 }), async (lines, size) => {
    const { tty, type } = wire();
    const paste = lines.flat().join('');
    for (let at = 0; at < paste.length; at += size) type(paste.slice(at, at + size));
    type('end\r');
    for (const [expected] of [...lines, ['end']]) expect(await tty.read()).toEqual(text(expected));
  });
  return fc.assert(property, seeded(50));
});

test('a read also ends by count, time, signal and :EOD', async () => {
  const { tty, type } = wire();
  type('yes:eod\r:EOD\r');
  expect(await tty.read({ count: 3 })).toEqual(text('yes'));
  expect(await tty.read()).toEqual({ kind: 'end' });
  expect(await tty.read({ command: true })).toEqual(text(':EOD'));
  expect(await tty.read({ timeoutMs: 1 })).toEqual({ kind: 'timeout' });
  const controller = new AbortController();
  const read = tty.read({ signal: controller.signal });
  controller.abort(new Error('aborted'));
  await expect(read).rejects.toThrow('aborted');
});

test('Control-Y ends the read and reaches the handler', async () => {
  const { tty, type } = wire();
  const keys = [];
  tty.onBreak((key) => keys.push(key));
  const read = tty.read();
  type('half\x19');
  expect(await read).toEqual({ kind: 'control-y' });
  expect(keys).toEqual(['control-y']);
});

test('an overlong line is discarded whole', async () => {
  const { tty, type, shown } = wire();
  const read = tty.read({ prompt: ':' });
  type(`${'x'.repeat(40_000)}\rok\r`);
  expect(await read).toEqual(text('ok'));
  expect(await shown()).toContain('longer than 32768 characters');
});

test('typeahead overflows by whole lines', async () => {
  const { tty, type, end } = wire();
  const line = 'x'.repeat(9999);
  type(`${line}\r`.repeat(40));
  for (let count = 0; count < 26; count++) expect(await tty.read()).toEqual(text(line));
  expect(await tty.read({ timeoutMs: 1 })).toEqual({ kind: 'timeout' });
  expect(end.sent).toContain('Too much was typed ahead');
});

test('a block is released by the DC2 handshake and not echoed', async () => {
  const { tty, type, shown } = wire();
  tty.setMode('block');
  const read = tty.read();
  type('\x12Ab \x1f7\x1e');
  expect(await read).toEqual(text('Ab \x1f7'));
  expect(await shown()).toContain('\x11\x1bh\x1bc\x11\x1bX');
});

test('blocks read the same whole as a byte at a time', () => {
  const input = fc.string({ unit: fc.constantFrom(...'aab é\x7f\x1f\x1d\x1e\x12\r\n\0'), size: 'medium' });
  const readAll = async (pieces: string[], count?: number) => {
    const { tty, type } = wire();
    tty.setMode('block');
    const results = [];
    const reading = (async () => {
      do results.push(await tty.read({ count }));
      while (results.at(-1).kind !== 'end');
    })();
    for (const piece of pieces) type(piece);
    await nextTurn();
    tty.disconnect();
    await reading;
    return results;
  };
  const counts = fc.option(fc.integer({ min: 1, max: 6 }), { nil: undefined, freq: 2 });
  const property = fc.asyncProperty(input, counts, async (sent, count) => {
    expect(await readAll([sent], count)).toEqual(await readAll([...sent], count));
  });
  return fc.assert(property, seeded(100));
});

test('a block is cut at the longest that a read may be', async () => {
  const { tty, type } = wire();
  tty.setMode('block');
  const read = tty.read();
  type(`\x12${'x'.repeat(40_000)}\x1e`);
  expect(await read).toEqual(text('x'.repeat(32_768)));
});

test('Break leaves block mode before any handler can prompt', async () => {
  const { tty, shown } = wire();
  tty.onBreak(() => tty.write(':'));
  tty.setMode('block');
  tty.break();
  expect(await shown()).toMatch(/\x1b&k0B\x1b&s0d0g0H\x1bb:$/);
});

test('a message is plain text, and the half-typed line follows it', async () => {
  const { tty, type, shown } = wire();
  void tty.read({ prompt: ':' });
  type('LIS');
  tty.notify('FROM/S2 \x1bEhi');
  expect(await shown()).toBe(':\x11LIS\r\nFROM/S2  Ehi\r\n:LIS');
});

test('XOFF holds output until XON', async () => {
  const { tty, type, end } = wire();
  type('\x13');
  await tty.write('held');
  await nextTurn();
  await nextTurn();
  expect(end.sent).toBe('');
  type('\x11');
  await vi.waitFor(() => expect(end.sent).toBe('held'));
});

test('endless output gives way to Break', async () => {
  const { tty, end } = wire();
  let broken = false;
  tty.onBreak(() => {
    broken = true;
  });
  setTimeout(() => tty.break());
  while (!broken) await tty.write('again\n');
  await tty.close();
  expect(end.hungUp).toBe(true);
});

test('a stalled line stops the writer, and a disconnect frees it', async () => {
  const { tty, end } = wire(() => new Promise(() => {}));
  let lines = 0;
  const writer = (async () => {
    for (; lines < 2000; lines++) await tty.write(`${'x'.repeat(78)}\n`);
  })();
  for (let turn = 0; turn < 20; turn++) await nextTurn();
  expect(lines).toBeLessThan(110);
  const read = tty.read();
  tty.disconnect();
  await writer;
  expect([await read, await tty.read()]).toEqual([{ kind: 'end' }, { kind: 'end' }]);
  expect(end.sent.length).toBe(4096);
});
