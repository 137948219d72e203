import { expect, test } from 'vitest';
import { loadConfiguration } from '../../../brw/reports/configuration.ts';
import { loadPlan } from '../../../brw/reports/execution.ts';
import { streamRequest } from '../../../brw/reports/job-template.ts';
import { identify } from '../../../mpe/jobs/authenticate.ts';
import { runAs } from '../../../mpe/jobs/run-as.ts';
import { jobTable } from '../../../mpe/jobs/table.ts';
import { renderText } from '../../../mpe/spool/pages.ts';
import { spooler } from '../../../mpe/spool/spooler.ts';
import { atTutorialTime, expectedPrintout, fullHost, putText } from '../../support/system.ts';

const LOGON = { user: 'MGR', account: 'ITF3000', group: 'BRWSPEC' };

/** Streams a request for SOL3SMN, and gives what its job printed. */
async function request(host, values) {
  const identity = identify(host, LOGON);
  jobTable(host).queue.serve();
  const id = await runAs(host, identity, async (process) => {
    const file = process.files.name('SOL3SMN.BRWEXEC');
    const { settings } = await loadConfiguration(process);
    const report = { plan: await loadPlan(process, await process.files.open(file, 'X')), name: file.file, settings };
    return streamRequest(process, { report, file, request: new Map(Object.entries(values)), logon: LOGON });
  });
  const printouts = () =>
    spooler(host)
      .tray(identity)
      .filter(({ jobId }) => jobId === id);
  await expect.poll(() => printouts().map(({ designator }) => designator)).toContain('$STDLIST');
  const printed = {};
  for (const file of printouts()) {
    for await (const page of renderText(host.disc, file))
      printed[file.designator] = (printed[file.designator] ?? '') + page;
  }
  return printed;
}

test('the standard template runs the report with the values of the request', async () => {
  const printed = await request(await fullHost(), { AREA: '"WESTERN"', 'CUSTOMER-NO': '> "000002"' });
  expect(atTutorialTime(printed.SOL3SMN)).toBe(expectedPrintout('SOL3SMN2'));
});

test("a site's template is used instead, and typed values stay values in it", async () => {
  const host = await fullHost();
  const template = (line) => `SITE Head office\n!JOB {$USER}.{$ACCOUNT}/{$ACCTPASS}\n${line}\n!EOJ`;
  await putText(host, 'BRWJOB', template('!ECHO {site}: {$COPIES} copies'));
  expect((await request(host, { AREA: '"WESTERN"' })).$STDLIST).toContain('\nHead office: 1 copies');
  await expect(request(host, { AREA: '"W"\n!PURGE REPORTS' })).rejects.toThrow('control characters');

  await putText(host, 'BRWJOB', template('!ECHO {AREA}'));
  await expect(request(host, { AREA: '">REPORTS"' })).rejects.toThrow(
    'BRWJOB.PUB.ITF3000, line 3: the value of {AREA} cannot hold',
  );
  await putText(host, 'BRWJOB', template('!ECHO {NOBODY}'));
  await expect(request(host, { AREA: '"W"' })).rejects.toThrow('line 3: {NOBODY} is neither');
});
