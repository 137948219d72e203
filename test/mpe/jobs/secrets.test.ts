// What a backup holds of a waiting job's passwords, and that the job still runs from it.

import { buffer } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { loadConfiguration } from '../../../brw/reports/configuration.ts';
import { loadPlan } from '../../../brw/reports/execution.ts';
import { streamRequest } from '../../../brw/reports/job-template.ts';
import type { Host } from '../../../mpe/host/host.ts';
import { identify } from '../../../mpe/jobs/authenticate.ts';
import { runAs } from '../../../mpe/jobs/run-as.ts';
import { jobTable } from '../../../mpe/jobs/table.ts';
import { startHost } from '../../../mpe/start.ts';
import { backUp, readBackup } from '../../../store/backup.ts';
import { restoreBackup } from '../../../store/restore.ts';
import { bareHost, scratchFolder } from '../../support/host.ts';
import { fullHost, succeedAsMgr } from '../../support/system.ts';
import { MANAGER, run, succeed } from './support.ts';

async function backupOf(host: Host) {
  const bytes = await buffer(backUp(host.disc));
  const file = { name: 'backup', size: bytes.length, read: async (at, length) => bytes.subarray(at, at + length) };
  let text = '';
  for await (const entries of await readBackup(file)) text += Buffer.concat(entries.flat()).toString('latin1');
  return { file, text };
}

async function restored(file) {
  const data = scratchFolder();
  await restoreBackup(data, file);
  const host = await startHost({ data });
  onTestFinished(() => host.close());
  return host;
}

const held = (body: string) => `STREAM ,%\n%JOB MGR.CLASS;INPRI=1\n${body}\n%EOJ\n:`;

/** Lets the held job start, and gives how it ended once every job has. */
async function release(host: Host) {
  const { ended } = jobTable(host).queue.find('#J1');
  await run(host, `${MANAGER}\nALTJOB #J1;INPRI=8\nPAUSE ;JOB=@J`);
  return ended;
}

test('a backup has no password of a waiting job, which runs from it all the same', async () => {
  const host = await bareHost();
  const { transcript } = await succeed(
    host,
    `HELLO MGR.CLASS
    ECHO Treasure >VAULT/HUSHA
    SAVE VAULT/HUSHA
    ALTUSER BOB;PASS=HUSHB
    ALTGROUP LAB;PASS=HUSHC
    ${held(`%COMMENT Findable
    %FILE IN=VAULT/husha.PUB
    %BUILD SPARE/HUSHD;REC=-80,,F,ASCII
    %FCOPY FROM=*IN;&
    %TO=SPARE/HUSHD
    %NEWUSER CY;PASS=HUSHE;HOME=PUB
    %STREAM ,#
    #JOB BOB/HUSHB.CLASS
    #EOJ
    %CHGROUP LAB/HUSHC`)}`,
  );
  expect(transcript).not.toContain('Note:');
  const { file, text } = await backupOf(host);
  expect(text).toContain('Findable');
  expect(text).not.toMatch(/HUSH/i);

  const standIn = /VAULT\/(\w+)/.exec(text)[1];
  for (const each of [await restored(file), host]) {
    expect((await run(each, `HELLO MGR.CLASS\nPRINT VAULT/${standIn}`)).ok).toBe(false);
    expect(await release(each)).toEqual({ state: 'done' });
    expect((await succeed(each, 'HELLO CY/HUSHE.CLASS\nPRINT SPARE/HUSHD')).transcript).toContain('Treasure');
  }
});

test('a lockword that is set afresh opens the file while the host runs, and is refused after a restore', async () => {
  const host = await bareHost();
  await succeed(host, `HELLO MGR.CLASS\nBUILD F/KEY\n${held('%PRINT F/KEY')}\nRENAME F/KEY,F/KEY`);
  expect((await release(await restored((await backupOf(host)).file))).message).toContain('LOCKWORD VIOLATION');
  expect(await release(host)).toEqual({ state: 'done' });
});

test("a requested report waits without its execution file's lockword or its print file's", async () => {
  const host = await fullHost();
  await succeedAsMgr(host, 'COPY SOLUTN1.BRWEXEC,MINE/HUSHA');
  const logon = { user: 'MGR', account: 'ITF3000', group: 'PUB' };
  const id = await runAs(host, identify(host, logon), async (process) => {
    const file = process.files.name('MINE/HUSHA');
    const { settings } = await loadConfiguration(process);
    const report = { plan: await loadPlan(process, await process.files.open(file, 'X')), name: file.file, settings };
    const request = new Map(Object.entries({ $INPRI: '1', $DEVICE: 'DISC', $PRINTFILE: 'SHEET/HUSHB' }));
    return streamRequest(process, { report, file, request, logon });
  });
  const { file, text } = await backupOf(host);
  expect(text).toContain('$PRINTFILE SHEET/');
  expect(text).not.toContain('HUSH');
  const data = scratchFolder();
  await restoreBackup(data, file);
  const typed = `ALTJOB ${id};INPRI=8\nPAUSE ;JOB=${id}\nPRINT SHEET/HUSHB\nCONTINUE\nPRINT SHEET/OTHER`;
  expect((await succeedAsMgr(await fullHost(data), typed)).transcript).toContain('LOCKWORD VIOLATION');
});

test('STREAM names the lines that it must keep as text, and fails nothing', async () => {
  const host = await bareHost();
  const body = `%PRINT LATER/KEY\n%ECHO and/or /CLASS/PUB/F\n%PRINT F/WRONG\n%QUERY\nB=SHOP\nCLERK\n5\nB=SHOP\n;\n5\n%DBUTIL\nERASE SHOP/WORD`;
  const { transcript } = await succeed(host, `HELLO MGR.CLASS\nBUILD F/KEY\n${held(body)}\nECHO CIERROR=!CIERROR`);
  expect(transcript).toMatch(/ #J1\nNote: #J1 seems to have a password or lockword on line 2, 4, 7, 13\.\n/);
  expect(transcript).toContain('\nCIERROR=0');
  expect((await backupOf(host)).text).toContain('PRINT LATER/KEY');
});
