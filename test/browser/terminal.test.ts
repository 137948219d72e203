// Typing, pasting and clicking at the page, in a real browser.
import { expect } from 'vitest';
import { browserTest as test, Visitor } from '../support/browser.ts';
import { MANAGER, serving, tcpServer } from '../support/server.ts';

async function loggedOn(options = {}) {
  const server = await serving();
  const user = await Visitor.at(server.url, options);
  await user.logOn();
  return { ...server, user, page: user.page, keyboard: user.page.keyboard };
}

async function openForm(user: Visitor) {
  await user.enter('ORDER');
  await user.sees('0 taken');
}

async function placeOf({ page }: Visitor, row: number, column: number) {
  const box = await page.locator('.xterm-screen').boundingBox();
  return [box.x + ((column + 0.5) * box.width) / 80, box.y + ((row + 0.5) * box.height) / 24] as const;
}

test('a form takes Tab, clicks, Return, Enter, function keys and its labels', async () => {
  const { user, page, keyboard, seen } = await loggedOn();
  await openForm(user);
  await user.reads('.status', 'Block mode');
  await page.mouse.click(...(await placeOf(user, 4, 15)));
  await keyboard.type('Oslo');
  await keyboard.press('Tab');
  await user.enter('Ada');
  await user.sees('1 taken');
  await user.button('F1 Add Order').click();
  await user.sees('2 taken');

  await user.openPanel('Keys');
  await page.getByLabel('In a form, Return acts as Enter').uncheck();
  await page.evaluate(() => Object.assign(window, { notReloaded: true }));
  await keyboard.press('F5');
  await user.sees('3 taken');
  expect(await page.evaluate('window.notReloaded')).toBe(true);
  await keyboard.press('F10');
  await keyboard.press('Enter');
  await keyboard.press('F9');
  await user.sees('4 taken');
  await keyboard.press('F8');
  await user.reads('.status', 'Character mode');
  expect(seen.replies).toEqual(['Enter:Ada:Oslo', 'Add Order:Ada:Oslo', 'Five:Ada:Oslo', 'Enter:Ada:Oslo']);
});

test('typing is not kept in the page, and a click on a panel’s tab leaves the terminal the keyboard', async () => {
  const { user, page } = await loggedOn();
  expect(await page.locator('.xterm textarea').inputValue()).toBe('');
  await user.openPanel('Jobs');
  await openForm(user);
});

test('a message over a form can be put away without pressing a softkey', async () => {
  const { user, url } = await loggedOn();
  await openForm(user);
  const bob = await Visitor.at(url);
  await bob.logOn('BOB.CLASS');
  await bob.enter('TELL ADA.CLASS;Lunch');
  await user.reads('.labels .message', 'Lunch');
  await user.page.locator('.advice-card').getByRole('button', { name: 'User Keys' }).click();
  await user.reads('.labels', /Add\s+Order/);
  await user.sees('0 taken');
});

test('AltGr, dead keys and an IME type their characters, and one outside Roman-8 is refused', async () => {
  const { user, page, keyboard } = await loggedOn();
  const devtools = await page.context().newCDPSession(page);
  async function compose(steps: string, result: string) {
    await devtools.send('Input.imeSetComposition', { text: steps, selectionStart: 1, selectionEnd: 1 });
    await devtools.send('Input.insertText', { text: result });
  }
  await keyboard.type('ECHO ');
  // AltGr+Q on a German keyboard, as Windows reports it: with Ctrl and Alt.
  const altGr = { key: '@', code: 'KeyQ', windowsVirtualKeyCode: 81, modifiers: 3 };
  await devtools.send('Input.dispatchKeyEvent', { type: 'keyDown', text: '@', ...altGr });
  await devtools.send('Input.dispatchKeyEvent', { type: 'keyUp', ...altGr });
  await compose('´', 'é');
  await user.sees('ECHO @é');
  await compose('に', '日');
  await user.reads('.notice', 'U+65E5');
  await keyboard.insertText('ß');
  await keyboard.press('NumpadEnter');
  await user.sees('\n@éß\n');
});

test('text can be copied, and a paste of 500 lines arrives whole', async () => {
  const { user, page, keyboard } = await loggedOn();
  await user.paste(`SETVAR N 0\r\n${'SETVAR N N+1\r\n'.repeat(498)}ECHO total!N\r\n`);
  await user.sees('\ntotal498\n:');
  expect(await user.screen()).toContain(':SETVAR N N+1\n:SETVAR N N+1\n:ECHO');
  await page.mouse.dblclick(...(await placeOf(user, 22, 2)));
  await keyboard.press('ControlOrMeta+C');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('total498');
});

test('a paste into a form spares its labels and submits nothing', async () => {
  const { user, keyboard, seen } = await loggedOn();
  await openForm(user);
  await user.paste('Ada\r\nOslo\r\n');
  await user.sees(/Name +Ada\s+City +Oslo/);
  await keyboard.press('F1');
  await user.sees('1 taken');
  expect(seen.replies).toEqual(['Add Order:Ada:Oslo']);
});

test('Break stops endless output, and BYE leaves its last line on view', async () => {
  const { user, keyboard } = await loggedOn();
  await user.enter('ENDLESS');
  await user.sees(/Line \d{4,} of/);
  await keyboard.press('Alt+B');
  await user.sees(/\n:$/);
  await user.enter('ABORT');
  await user.enter('BYE');
  await user.reads('.who', 'Not logged on');
  await user.sees(/CPU=\d+\. Connect=\d+/i);
  await user.logOn('BOB.CLASS');
});

test('a keyboard and a screen reader can enter, hear and leave the terminal', async () => {
  const { user, page, keyboard } = await loggedOn();
  await user.enter('ECHO spoken');
  await user.reads('#announcements', '\nspoken');
  await openForm(user);
  await user.reads('#announcements', 'Name, field, blank.');
  await keyboard.press('Tab');
  await user.reads('#announcements', /^City, field, blank\.$/);
  await keyboard.press('Enter');
  await user.reads('#announcements', /^1 taken/);
  await keyboard.press('F10');
  await keyboard.press('ArrowRight');
  expect(await page.locator(':focus').textContent()).toBe('Printer');
  await keyboard.press('F10');
  expect(await page.locator(':focus').getAttribute('aria-label')).toContain('F10 leaves');
});

test('on a tablet everything fits, and a tap moves to a field', async () => {
  const { user, page } = await loggedOn({ viewport: { width: 768, height: 1024 }, hasTouch: true });
  await openForm(user);
  await page.touchscreen.tap(...(await placeOf(user, 4, 15)));
  await user.reads('.status', 'Row 5 Col 13');
  for (const [width, height] of [
    [768, 1024],
    [1024, 768],
  ]) {
    await page.setViewportSize({ width, height });
    await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    const box = await page.locator('.case').boundingBox();
    expect(box.width).toBeGreaterThan(560);
    expect(box.y + box.height).toBeLessThan(height);
  }
});

test('an outside line is offered to SM, and its 132 columns fit the same glass', async () => {
  const far = await tcpServer((socket) => socket.write(`\x1b&w6f132X${'-'.repeat(125)}WIDE`));
  const { url } = await serving({
    outsideLines: [{ name: 'simh', kind: 'telnet', host: '127.0.0.1', port: far.port }],
  });
  const user = await Visitor.at(url);
  await user.logOn(MANAGER);
  await user.page.getByRole('combobox', { name: 'Line' }).selectOption('simh');
  await user.sees(/^-{125}WIDE/);
  const width = async (selector: string) => (await user.page.locator(selector).boundingBox()).width;
  expect(await width('.xterm-screen')).toBeLessThanOrEqual(await width('.rows'));
  await user.page.reload();
  await user.sees(/^-{125}WIDE/);
  await user.page.getByRole('combobox', { name: 'Line' }).selectOption('');
  await user.sees('MANAGER');
  expect(far.sockets.size).toBe(1);
});
