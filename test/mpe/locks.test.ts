import { expect, test } from 'vitest';
import { FileLocks } from '../../mpe/files/locks.ts';

const NAME = { file: 'SPEC', group: 'PUB', account: 'CLASS' };

test('a holder is asked to give way even if it took a shared lock first', () => {
  const locks = new FileLocks();
  const asked = [];
  const gone = { holderName: 'ADA.CLASS (#S1)', identity: {}, preemptFor: (who) => asked.push(who) > 0 };
  const back = { holderName: 'ADA.CLASS (#S2)', identity: { user: 'ADA' }, preemptFor: () => false };
  const letGo = locks.take(NAME, gone, false);
  locks.take(NAME, gone, true);
  expect(() => locks.checkFree(NAME, back)).toThrow('#S1');
  expect(asked).toEqual([back.identity]);
  letGo();
  locks.checkFree(NAME, back);
  expect(locks.isOpen(NAME)).toBe(false);
});
