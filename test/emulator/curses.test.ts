// Programs that we did not write, through Debian's own descriptions of HP terminals. Each runs twice: on our emulator,
// and on xterm.js. After every key the two screens and cursors must agree.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { InteractiveTerminal } from '../../emulator/interactive.ts';
import { AnsiScreen } from '../support/ansi-screen.ts';
import { findProgram, testWith } from '../support/needs.ts';
import { ptyTest, spawnInPty } from '../support/pty.ts';

const TEXT = Array.from({ length: 300 }, (_, at) => {
  const tail = at % 17 === 5 ? 'long '.repeat(25) : at % 7 === 3 ? '\ttabbed' : 'abc '.repeat(at % 9);
  return `line ${at + 1} ${tail}`.trimEnd();
});

/** As xterm sends them in application mode. */
const ANSI_KEYS = { Up: '\x1bOA', Down: '\x1bOB', Right: '\x1bOC', Left: '\x1bOD' };

/** Without bold, which an HP terminal lacks. */
const VI = ['vim.tiny', '-u', 'NONE', '-N', '-n', '-i', 'NONE', '--cmd', 'set ttimeout ttm=50 highlight=@n,~n,Mn,vr'];
/** hp70092 has no "clear to end of screen": less would warn of that, and leave its prompt's enhancement behind. */
const LESS = ['less', '--dumb'];

const isReady = findProgram(['less']) && findProgram(['vim.tiny']) && spawnSync('infocmp', ['hp70092']).status === 0;
const test = isReady ? ptyTest : testWith(false, "these tests need Debian's less, vim-tiny and ncurses-term.");

function start(context, term, [command, ...args]) {
  const folder = mkdtempSync(join(tmpdir(), 'curses-'));
  context.onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFileSync(join(folder, 'text'), `${TEXT.join('\n')}\n`);
  const env = { PATH: process.env.PATH, HOME: folder, LANG: 'C', LESSHISTFILE: '-' };
  const program = spawnInPty(context, command, [...args, 'text'], { name: term, cols: 80, rows: 24, cwd: folder, env });
  return { ...program, text: () => readFileSync(join(folder, 'text'), 'utf8') };
}

function onBoth(context, term, command) {
  const [ours, theirs] = [start(context, term, command), start(context, 'xterm', command)];
  const hp = new InteractiveTerminal({ send: (bytes) => ours.child.write(Buffer.from(bytes)) });
  const [painted, reference] = [new AnsiScreen(), new AnsiScreen()];
  ours.child.onData((bytes) => {
    hp.write(bytes);
    painted.write(hp.paint());
  });
  theirs.child.onData((bytes) => reference.write(bytes));
  // HP's standout is half-bright inverse, and xterm's plain inverse.
  const hasLooks = !(term === 'hp70092' && command === LESS);
  const looks = (screen) => hasLooks && screen.lines().map((_, row) => screen.enhancements(row).replaceAll('J', 'B'));
  const view = (screen) => ({ lines: screen.lines(), cursor: screen.cursor(), looks: looks(screen) });

  /** Strikes keys, then waits until the screens agree and show `landmark`: some text, or a place of the cursor. */
  async function step(keys, landmark) {
    if (keys in ANSI_KEYS) hp.press(keys);
    else hp.type(keys);
    theirs.child.write(ANSI_KEYS[keys] ?? keys);
    await expect
      .poll(() => {
        if (typeof landmark === 'string') expect(reference.lines().join('\n')).toContain(landmark);
        else expect(reference.cursor()).toEqual(landmark);
        expect(view(painted)).toEqual(view(reference));
        return hp.lines().join() === reference.lines().join();
      })
      .toBe(true);
  }
  return { step, ours, theirs };
}

describe.each(['hp70092', 'hp2392', 'hp2622', 'hpterm'])('TERM=%s', (term) => {
  test('less pages, rolls both ways and highlights', async (context) => {
    const { step } = onBoth(context, term, LESS);
    await step('', 'line 21');
    await step(' ', 'line 43');
    await step('jjj', 'line 46');
    await step('Down', 'line 47');
    await step('kkkkkk', 'line 21');
    await step('G', '(END)');
    await step('b', 'line 260');
    await step('/absent\r', 'Pattern not found');
    await step('\rg', 'line 1\n');
    await step('/tabbed\r', 'line 24');
    await step('n', 'line 31');
  });

  test('vi moves, edits, rolls and saves', async (context) => {
    const { step, ours, theirs } = onBoth(context, term, VI);
    await step('', 'line 21');
    await step('Down', { row: 1, column: 0 });
    await step('Right', { row: 1, column: 1 });
    await step('iNEW\x1b', 'lNEWine 2');
    await step('jdd', 'lNEWine 2 abc\nline 4');
    await step('Oopened\x1b', 'opened\nline 4');
    await step('02x', '\nened\n');
    await step('\x05\x05\x05', 'line 24');
    await step('\x19\x19', 'lNEWine');
    await step('\x06', 'line 40');
    await step('G', 'line 300');
    await step('zt', '~\n~');
    await step(':150\r', 'line 150');
    await step('J', 'abc line 151');
    await step(':w\r', 'written');
    expect(ours.text()).toBe(theirs.text());
  });
});
