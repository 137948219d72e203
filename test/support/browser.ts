// Chromium or Chrome for the browser tests: the one that HP3000_BROWSER names, or else the first that can be found.

import { existsSync } from 'node:fs';
import axeCore from 'axe-core';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { findProgram, testWith } from './needs.ts';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

const executablePath =
  process.env.HP3000_BROWSER || findProgram(NAMES) || [...USUAL_PLACES, chromium.executablePath()].find(existsSync);

export const hasBrowser = executablePath !== undefined;
export const browserTest = testWith(
  executablePath,
  'the browser tests need Chromium or Chrome. Install one (apt install chromium), or set HP3000_BROWSER to its path.',
);

let browser: Promise<Browser> | undefined;
afterAll(async () => (await browser)?.close());

/** A person at the page. The test fails if the page throws, breaks its content policy or asks another site for anything. */
export class Visitor {
  readonly page: Page;

  static async at(url: string, options: BrowserContextOptions = {}) {
    browser ??= chromium.launch({ executablePath });
    const context = await (await browser).newContext({ viewport: { width: 1440, height: 900 }, ...options });
    context.setDefaultTimeout(60_000);
    const page = await context.newPage();
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(String(error)));
    page.on('console', (message) => /Content.Security/i.test(message.text()) && faults.push(message.text()));
    page.on('request', (request) => request.url().includes(new URL(url).origin) || faults.push(request.url()));
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    const visitor = new Visitor(page);
    await visitor.sees('MPE/iX:');
    return visitor;
  }

  constructor(page: Page) {
    this.page = page;
  }

  /** The rows as xterm.js has drawn them. */
  async screen() {
    const rows = await this.page.locator('.xterm-rows > div').allTextContents();
    return rows
      .map((row) => row.replaceAll('\u00a0', ' ').trimEnd())
      .join('\n')
      .trimEnd();
  }

  sees(text: string | RegExp) {
    return expect.poll(() => this.screen()).toMatch(text);
  }

  /** Waits for text in a part of the page. */
  reads(selector: string, text: string | RegExp) {
    return expect.poll(async () => (await this.page.locator(selector).allTextContents()).join('\n')).toMatch(text);
  }

  async enter(line: string) {
    await this.page.keyboard.type(line);
    await this.page.keyboard.press('Enter');
  }

  async logOn(logon = 'ADA.CLASS') {
    await this.enter(`HELLO ${logon}`);
    await this.reads('.who', /#S\d+/);
    await this.sees(/\n:$/);
  }

  async paste(text: string) {
    await this.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await this.page.evaluate((pasted) => navigator.clipboard.writeText(pasted), text);
    await this.page.keyboard.press('ControlOrMeta+V');
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true }).first();
  }

  openPanel(name: string) {
    return this.page.getByRole('tab', { name }).click();
  }

  /** Clicks the button, and returns what the browser saved. */
  async download(name: string | RegExp) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.button(name).click()]);
    return {
      name: download.suggestedFilename(),
      bytes: Buffer.concat(await (await download.createReadStream()).toArray()),
    };
  }

  /** What axe-core holds against the page as it stands. */
  async accessibilityFaults() {
    await this.page.evaluate(axeCore.source);
    const { violations } = await this.page.evaluate(() => window.axe.run());
    return violations.flatMap(({ id, nodes }) =>
      nodes.map(({ target, failureSummary }) => `${id} ${target} ${failureSummary}`),
    );
  }
}
