import { describe, expect, test, vi } from 'vitest';
import { decodeRoman8, encodeRoman8 } from '../../emulator/roman8.ts';
import { choice, FieldError, form, integer, promptForm, validate } from '../../forms/form.ts';
import type { View } from '../../forms/paint.ts';
import { type FormTerminal, type Reply, withForms } from '../../forms/terminal.ts';
import { LineDriver } from '../../mpe/tty/driver.ts';
import { Typist } from '../support/typist.ts';

const order = form({
  title: 'Order',
  fields: {
    name: { label: 'Name', row: 2, col: 10, width: 12, required: true },
    quantity: { label: 'Quantity', row: 4, col: 10, width: 3, type: integer(1, 500) },
    pin: { label: 'PIN', row: 6, col: 10, width: 4, secret: true },
  },
  grid: { row: 9, count: 2, columns: { size: { label: 'Size', col: 10, width: 1, type: choice('S', 'L') } } },
});
const view: View = { form: order, keys: ['Add Order', '', '', '', '', '', 'Help', 'Exit'] };

/** Runs a forms program on a real line, and then prompts as the command interpreter would. */
async function run(program: (terminal: FormTerminal) => Promise<void>) {
  const wire = { sent: '' };
  const driver = new LineDriver({
    send(bytes) {
      wire.sent += decodeRoman8(bytes);
      user.write(bytes);
    },
    hangUp() {},
  });
  const user: Typist = new Typist({ send: (bytes) => driver.receive(bytes), onBreak: () => driver.break() });
  const ended = withForms(driver, program).catch((error) => error);
  void ended.then(() => driver.read({ prompt: ':' }));
  await user.idle();
  return { user, driver, wire, ended };
}

/** A program that shows each reply's values again, with what `next` adds, until Exit. */
async function echoing(next: (reply: Reply) => Partial<View> = () => ({}), first: Partial<View> = {}) {
  const replies: Reply[] = [];
  const session = await run(async (terminal) => {
    for (let shown = { ...view, ...first }; ; ) {
      const { key, values } = await terminal.read(shown);
      const reply = { key, values };
      if (reply.key === 'Exit') return;
      replies.push(reply);
      shown = { ...view, values: reply.values, ...next(reply) };
    }
  });
  return { ...session, replies };
}

describe('a form', () => {
  test('shows its title, labels and softkeys, with the cursor in the first field', async () => {
    const { user } = await echoing();
    user.sees('Order', 'Name', 'Quantity', 'Size');
    expect(user.labels()).toEqual(view.keys);
    expect(user.status()).toMatchObject({ blockMode: true, formatMode: true });
    expect(user.cursor()).toEqual({ row: 2, column: 10 });
  });

  test('shows the labels again after every change of softkeys, and when it closes', async () => {
    const { user, wire } = await echoing(() => ({ keys: ['Other', '', '', '', '', '', '', 'Exit'] }));
    await user.enter();
    await user.choose('Exit');
    const afterDefinitions = wire.sent.split(/(?:\x1b&f2a\dk16d2L.{16}\x1b[p-w])+/).slice(1);
    expect(afterDefinitions.map((rest) => rest.slice(0, 4))).toEqual(Array(3).fill('\x1b&jB'));
  });

  test('keeps a message from elsewhere over labels that change under it', async () => {
    const { user, driver } = await echoing(() => {
      driver.notify('Going down at noon');
      return { keys: ['Other'] };
    });
    await user.enter();
    expect(user.status().message).toBe('Going down at noon');
  });

  test.each(['Enter', 'Add Order'])('gives every field after %s, wherever the cursor is', async (key) => {
    const { user, replies } = await echoing();
    user.fill('Name', 'Müller');
    user.fill('PIN', '1234');
    user.fill({ in: 'Size', row: 2 }, 'L');
    await (key === 'Enter' ? user.enter() : user.choose(key));
    const values = { name: 'Müller', quantity: '', pin: '1234', 'size.0': '', 'size.1': 'L' };
    expect(replies).toEqual([{ key, values }]);
    expect(user.screen()).not.toContain('1234');
  });

  test('highlights every faulty field, names the first and puts the cursor there', async () => {
    const { user } = await echoing(({ values }) => {
      try {
        return { values: validate(order, values), message: 'Accepted' };
      } catch (error) {
        return { message: (error as FieldError).message, faults: (error as FieldError).faults };
      }
    });
    user.fill('Name', 'Ada');
    user.fill('Quantity', '501');
    user.fill('Size', 'x');
    await user.enter();
    expect(user.highlighted()).toEqual(['501', 'x']);
    expect(user.foot()).toBe('Quantity must be a whole number from 1 to 500');
    expect(user.field()?.label).toBe('Quantity');
    user.fill('Quantity', '007');
    user.fill('Size', 's');
    await user.enter();
    expect(user.highlighted()).toEqual([]);
    user.sees('Quantity 7', ' S', 'Accepted');
  });

  test('can highlight a stretch of a field', async () => {
    const { faults } = new FieldError('', { field: 'name', span: { start: 4, end: 7 } });
    const { user } = await echoing(undefined, { values: { name: 'one two six' }, faults });
    expect(user.highlighted()).toEqual(['two']);
  });

  test('repaints only the rows that have changed', async () => {
    const { user, wire } = await echoing(() => ({ message: 'Noted' }));
    user.fill('Quantity', '5');
    wire.sent = '';
    await user.enter();
    expect(wire.sent.match(/(?<=\x1b&a)\d+(?=y0C)/g)).toEqual(['4', '23']);
    expect(wire.sent).not.toContain('Add');
  });

  test('keeps the typing when a key without a label is pressed', async () => {
    const { user, replies } = await echoing();
    user.fill('Name', 'Ada');
    await user.hit('f3');
    user.sees('Name Ada', 'That key does nothing here');
    expect(replies).toEqual([]);
  });

  test('is protected while a prompt is open', async () => {
    const { user } = await echoing(undefined, { prompt: promptForm(['Copy from', { name: 'from', width: 8 }]) });
    expect(user.fields().map(({ label }) => label)).toEqual(['Copy from']);
  });

  test('shows escape sequences in its text as plain characters', async () => {
    const { user } = await echoing(undefined, { values: { name: 'a\x1bH\x1bJb' }, message: '\x1bE\r\nx'.repeat(60) });
    user.sees('Order', 'Name a H Jb');
    expect(user.fields()).toHaveLength(5);
  });

  test('leaves whole a value that is longer than its field, unless it is typed over', async () => {
    const name = 'a name that is far too long';
    const { user, replies } = await echoing(undefined, { values: { name } });
    await user.enter();
    expect(replies[0].values.name).toBe(name);
  });

  test('comes back after the terminal has been reset', async () => {
    const { user } = await echoing(undefined, { values: { name: 'Ada' } });
    user.press('HardReset');
    await user.hit('Return');
    user.sees('Name Ada', 'Add Order');
  });
});

describe('block mode', () => {
  const plain = { blockMode: false, formatMode: false, keyboardLocked: false };

  test('ends with the program', async () => {
    const { user } = await echoing();
    await user.choose('Exit');
    expect(user.status()).toMatchObject(plain);
    expect(user.screen().trim()).toBe(':');
    expect(user.labels()[0]).toBe('f1');
  });

  test('ends when the program fails', async () => {
    const { user, ended } = await run(async (terminal) => {
      await terminal.read(view);
      throw new Error('A fault');
    });
    await user.enter();
    expect((await ended).message).toBe('A fault');
    expect(user.status()).toMatchObject(plain);
  });

  test('a dropped line ends the program quietly', async () => {
    const { driver, ended } = await echoing();
    driver.disconnect();
    expect(await ended).toBeUndefined();
  });

  test('is refused on a terminal that does not answer as an HP', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'performance'] });
    const driver = new LineDriver({ send() {}, hangUp() {} });
    const ended = withForms(driver, async () => {}).catch((error) => error.message);
    driver.receive(encodeRoman8('hello?\r'));
    await vi.advanceTimersByTimeAsync(10_000);
    vi.useRealTimers();
    expect(await ended).toMatch(/needs an HP block-mode terminal/);
  });

  test.each(['script', 'batch'])('is refused when the terminal is a %s', async (kind) => {
    await expect(withForms({ kind } as never, async () => {})).rejects.toThrow(/shows forms on an HP terminal/);
  });
});
