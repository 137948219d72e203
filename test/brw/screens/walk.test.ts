import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { playStep } from '../../support/lessons.ts';
import { seeded } from '../../support/seeded.ts';
import { editing, exists, jobsDone, running, stored, tutorialHost } from './support.ts';
import { TOUR } from './tour.ts';

// biome-ignore format: words that mean something on some screen, and some that mean nothing anywhere
const WORDS = [
  '', '', '1', '2', '3', '9', '0', '47', '255', '999', '-1', '1/2', '>', '*', 'X', 'D', 'P', 'R', 'H', 'F', 'M', 'S', 'N',
  'L', 'B', '1A', '2D', '-2R', 'TOTAL', 'AVG 1,2', 'CALC', 'PRICE', 'order-no', 'ORDER-DATE', 'SALES-AREA', 'TURNOVER(3)',
  'PAGE', 'DATE', '?AREA', 'AREA', 'ORDERS', 'CUSTOMERS', 'ORDER-PRODUCTS', 'TOYDB.PUB', '>OUT', 'CSV', 'DISC', 'NEW',
  'SOLUTN1', 'WORK', 'PRICE > 1', 'ZZ9.99', '"WESTERN"', '<< open', '(', 'a: [b', '# no', "'", '!EOJ', 'Ünï', '\u00a0', '__proto__',
];
const KEYS = ['Enter', 'Enter', 'Enter', 'f1', 'f2', 'f3', 'f4', 'f5', 'f6', 'f7', 'f8'] as const;

const typing = fc.record({ field: fc.nat(23), word: fc.constantFrom(...WORDS) });
const move = fc.record({ typings: fc.array(typing, { maxLength: 3 }), key: fc.constantFrom(...KEYS) });

test.each(Object.keys(TOUR))('%s has help that explains its keys', async (title) => {
  const user = await editing('SOLUTN3');
  await playStep(user, { title, do: TOUR[title], see: [] }, async () => {});
  expect(user.lines()[0]).toContain(title);
  if (title === 'Help') return;
  const [before, labels] = [user.lines().slice(0, 22), user.labels()];
  expect(labels[6]).toBe('Help');
  await user.hit('f7');
  let help = user.screen();
  while (user.labels().includes('Next Page') && !user.foot().includes('last page')) {
    await user.choose('Next Page');
    help += user.screen();
  }
  for (const label of labels.filter((text) => !['', 'Help', 'other keys'].includes(text)))
    expect(help).toContain(label);
  await user.choose('Exit HELP');
  expect(user.lines().slice(0, 22)).toEqual(before);
});

test('a random walk from each screen never crashes, hangs or spoils the specification', async () => {
  const host = await tutorialHost();
  const faults = vi.spyOn(host.log, 'error');
  const { seed, numRuns } = seeded(Object.keys(TOUR).length);
  const walks = fc.sample(fc.noBias(fc.array(move, { minLength: 30, maxLength: 30 })), { seed, numRuns });
  for (const [index, moves] of walks.entries()) {
    const [title, way] = Object.entries(TOUR)[index % Object.keys(TOUR).length];
    const user = await editing('SOLUTN3', 'WORK', host);
    await playStep(user, { title, do: way, see: [] }, async () => {});
    for (const { typings, key } of moves) {
      const leaving = ['Exit BRW', 'MPE Command', 'Delete Report'].includes(user.labels()[Number(key[1]) - 1]);
      if (leaving) continue;
      for (const { field, word } of user.fields().length > 0 ? typings : []) {
        const place = { field: (field % user.fields().length) + 1 };
        user.fill(place, word.slice(0, user.find(place).width));
      }
      const before = user.screen();
      await user.hit(key);
      expect(user.status().formatMode, `${key} on\n${before}\nled to\n${user.screen()}`).toBe(true);
    }
    user.line.disconnect();
    await user.line.closed;
    expect(faults.mock.calls).toEqual([]);
    expect(stored(host).format).toBe(1);
    await tidyUp(host);
  }
});

/** Makes room for the next walk's WORK, whatever password this one gave it. */
async function tidyUp(host) {
  await jobsDone(host);
  const user = await running('ECHO', host);
  const { files } = user.line.logon;
  for (const name of ['WORK', 'WORK.BRWEXEC'].filter((each) => exists(host, each))) {
    await host.disc.change((change) => files.remove(change, files.find(files.name(name))));
  }
  user.line.disconnect();
}
