import { expect, onTestFinished, test } from 'vitest';
import { runScript } from '../../../mpe/jobs/script.ts';
import { THREADS_PER_ACCOUNT } from '../../../mpe/process/thread-pool.ts';
import { MANAGER_PASSWORD } from '../../support/host.ts';
import { fullHost, putText, succeedAsMgr, typeAsMgr } from '../../support/system.ts';

test('reports behind terminals that do not read keep no thread from another account, and finish afterwards', async () => {
  const host = await fullHost();
  let [stalled, read] = [0, () => {}];
  const reading = new Promise<void>((resolve) => {
    read = resolve;
  });
  onTestFinished(() => read());
  const reports = Array.from({ length: 33 }, async () => {
    let shown = '';
    const transcript = async (piece: string) => {
      const isFirst = !shown.includes('000001') && piece.includes('000001');
      shown += piece;
      if (!isFirst) return;
      stalled++;
      await reading;
    };
    const script = 'FILE SOLUTN1=$STDLIST\nRUN BRWEXEC.PUB.SYS;INFO="SOLUTN1.BRWEXEC";PARM=1';
    return (await typeAsMgr(host, script, { transcript })).ok;
  });
  await expect.poll(() => stalled, { timeout: 60_000 }).toBe(THREADS_PER_ACCOUNT);

  let listing = '';
  const other = [`HELLO MANAGER/${MANAGER_PASSWORD}.SYS`, 'RUN BRWLIST.PUB.SYS;INFO="SOLUTN1.BRWSPEC.ITF3000"'];
  await runScript(host, other, {
    transcript: (piece) => {
      listing += piece;
    },
  });
  expect(listing).toContain('CUSTREP1-DATA');
  expect(stalled).toBe(THREADS_PER_ACCOUNT);

  read();
  expect(await Promise.all(reports)).toEqual(Array(33).fill(true));
  expect(stalled).toBe(33);
}, 120_000);

test('a report that prints far ahead of the host waits for it, and loses no line', async () => {
  const host = await fullHost();
  await putText(host, 'ROWS', Array.from({ length: 100 }, (_, row) => `${row}`.padStart(3, '0')).join('\n'));
  await putText(host, 'DICSRC', 'FILE ROWS TYPE MPE\nELEMENT ROW-NO TYPE X3\nRECORD ROWS OF ROWS\nITEM ROW-NO\nBUILD');
  const lines = Array(990).fill({ items: [{ item: 'ROW-NO', pos: 250 }] });
  const tables = [{ name: 'T', sources: [{ name: 'ROWS', location: 'ROWS' }] }];
  await putText(
    host,
    'SPEC',
    JSON.stringify({ page: { width: 255, length: 990 }, tables, linesets: { D: { lines } } }, null, 1),
  );
  const { printed } = await succeedAsMgr(
    host,
    'RUN BRWGEND.PUB.SYS;INFO="DICSRC"\nRUN BRWCOMP.PUB.SYS;INFO="SPEC,X"\nRUN BRWEXEC.PUB.SYS;INFO="X"',
  );
  const rows = printed.X.match(/\d+/g);
  expect(rows.length).toBe(99_000);
  expect(rows.findIndex((row, line) => Number(row) !== Math.floor(line / 990))).toBe(-1);
}, 120_000);
