// Students' accounts: what they hold, whom they keep out, and what bounds them.

import { scrypt } from 'node:crypto';
import { expect, test, vi } from 'vitest';
import { enrolStudents, newPasswords, removeAccounts, resetAccounts } from '../../classroom/accounts/accounts.ts';
import { allStudents } from '../../classroom/accounts/students.ts';
import { lessonNamed } from '../../classroom/lessons/library.ts';
import { progressOf, recordPlace } from '../../classroom/lessons/progress.ts';
import { PROGRESS } from '../../classroom/lessons/tables.ts';
import { ACCOUNTS } from '../../mpe/accounts/directory.ts';
import { hashPassword } from '../../mpe/accounts/passwords.ts';
import { LABELS } from '../../mpe/files/label.ts';
import { authenticate } from '../../mpe/jobs/authenticate.ts';
import { runScript } from '../../mpe/jobs/script.ts';
import { jobTable } from '../../mpe/jobs/table.ts';
import { renderText } from '../../mpe/spool/pages.ts';
import { spooler } from '../../mpe/spool/spooler.ts';
import { AREAS } from '../../store/view.ts';
import { running, tutorialHost } from '../brw/screens/support.ts';
import { MANAGER_PASSWORD } from '../support/host.ts';
import { atTutorialTime, EXAMPLES, expectedPrintout, succeedAsMgr } from '../support/system.ts';
import { classroom, saveAs, seatOf } from '../toydb/support.ts';

vi.mock('node:crypto', { spy: true });

const logonOf = ({ account, password }) => `MGR.${account}/${password}`;

async function type(host, logon: string, ...lines: string[]) {
  let transcript = '';
  const printed: string[] = [];
  const { ok } = await runScript(host, [`HELLO ${logon}`, ...lines], {
    keepGoing: true,
    transcript: (text) => {
      transcript += text;
    },
    async printed(file) {
      let text = '';
      for await (const page of renderText(host.disc, file)) text += page;
      printed.push(text);
    },
  });
  return { ok, transcript, printed };
}

const filesIn = (host, account: string) =>
  [...host.disc.rows(LABELS).values()]
    .filter((label) => label.account === account)
    .map(({ file, group }) => `${file}.${group}`)
    .sort();

test('an account has the shipped files, whatever became of ITF3000, and its own job prints the seven examples', async () => {
  const host = await tutorialHost();
  const shipped = filesIn(host, 'ITF3000');
  await succeedAsMgr(host, 'RUN DBUTIL.PUB.SYS;INFO="ERASE TOYDB"\nPURGE SOLUTN1.BRWSPEC\nBUILD JUNK');
  const [slip] = await enrolStudents(host, { class: 'lab', students: 1 });
  expect(filesIn(host, 'LAB001')).toEqual(shipped);
  const { ok, printed } = await type(host, logonOf(slip), 'STREAM REPORTS.PUB');
  expect(ok).toBe(true);
  expect(printed.slice(0, 7).map(atTutorialTime)).toEqual(EXAMPLES.map(expectedPrintout));
  expect(printed[7]).not.toMatch(/ITF3000|newer/);

  await resetAccounts(host, 'itf3000');
  expect(filesIn(host, 'ITF3000')).toEqual(shipped);
  expect((await succeedAsMgr(host, 'STREAM REPORTS')).printed.SOLUTN2).toBe(expectedPrintout('SOLUTN2'));
});

test("nobody reads or spoils another's work, or lifts their own limits", async () => {
  const { host, slips } = await classroom(2);
  await type(host, logonOf(slips[1]), 'STREAM REPORTS', 'NEWUSER OPEN;HOME=PUB');
  const before = structuredClone([...host.disc.rows(LABELS)]);
  for (const lines of [
    ['PRINT TOYDBSC.PUB.LAB002'],
    ['PRINT SOLUTN1.BRWSPEC.LAB002'],
    ['PURGE REPORTS.PUB.LAB002'],
    ['BUILD GIFT.PUB.LAB002'],
    ['RUN BRWEXEC.PUB.SYS;INFO="SOLUTN1.BRWEXEC.LAB002"'],
    ['QUERY', 'BASE=TOYDB.PUB.LAB002', ';', '1', 'EXIT'],
    ['STREAM', '!JOB MGR.LAB002', '!EOJ', ':'],
    ['STREAM', '!JOB OPEN.LAB002', '!EOJ', ':'],
    ['ALTACCT LAB001;FILES=9999999'],
    ['PURGEACCT LAB002', 'YES'],
  ]) {
    expect.soft((await type(host, logonOf(slips[0]), ...lines)).ok, lines[0]).toBe(false);
  }
  expect([...host.disc.rows(LABELS)]).toEqual(before);
  expect(spooler(host).tray(seatOf(host, 'LAB001').identity)).toEqual([]);
});

test('a reset ends the sessions, and keeps only the password, the limits and the name', async () => {
  const { host, slips } = await classroom(['Ada', 'Bob'], { disc: 1, jobs: 1, sessions: 2, reportSeconds: 5 });
  const [fresh, areas] = [filesIn(host, 'LAB001'), host.disc.rows(AREAS).size];
  const seat = seatOf(host, 'LAB001');
  await type(host, logonOf(slips[0]), 'NEWGROUP MINE', 'BUILD X.MINE', 'PURGE SOLUTN2.BRWSPEC', 'STREAM REPORTS');
  await recordPlace(host, seat.identity, lessonNamed(host, 'lesson1'), { exercise: 2, step: 1, finished: 1 });
  const user = await running('BRW "SOLUTN1"', host, `${logonOf(slips[0])},BRWSPEC`);
  await user.choose('Modify Report');
  await resetAccounts(host, 'lab001');
  expect(jobTable(host).list()).toEqual([]);
  expect([filesIn(host, 'LAB001'), host.disc.rows(AREAS).size]).toEqual([fresh, areas]);
  expect([progressOf(host, seat.identity).done, spooler(host).tray(seat.identity)]).toEqual([[], []]);
  expect(allStudents(host).map(({ name }) => name)).toEqual(['Ada', 'Bob']);
  await authenticate(host, logonOf(slips[0]));

  const [late] = await enrolStudents(host, { class: 'LAB', students: ['Cy'], isNew: false });
  for (const account of ['LAB001', late.account]) {
    expect(host.disc.row(ACCOUNTS, account)).toMatchObject({
      sectorLimit: 4096,
      jobLimit: 1,
      sessionLimit: 2,
      reportLimit: 5,
    });
  }
  await expect(resetAccounts(host, 'SYS')).rejects.toThrow(
    /neither a class nor a student's account. The classes are LAB/,
  );
});

test('a new password also clears those that the student set; rows go with the account, however it is purged', async () => {
  const { host, slips } = await classroom(2);
  await type(host, logonOf(slips[0]), 'ALTUSER MGR;PASS=LOST', 'ALTGROUP BRWSPEC;PASS=LOST');
  const [slip] = await newPasswords(host, 'LAB001');
  await authenticate(host, `${logonOf(slip)},BRWSPEC`);
  await expect(authenticate(host, logonOf(slips[0]))).rejects.toThrow(/PASSWORD/i);

  for (const { account } of slips) {
    await recordPlace(host, seatOf(host, account).identity, lessonNamed(host, 'jobs'), { exercise: 1, step: 1 });
  }
  await removeAccounts(host, 'LAB001');
  await type(host, `MANAGER/${MANAGER_PASSWORD}.SYS`, 'PURGEACCT LAB002', 'YES');
  expect([allStudents(host), host.disc.rows(PROGRESS).size, filesIn(host, 'LAB001')]).toEqual([[], 0, []]);
});

/** Sixteen rows joined to themselves, nine sources in all. */
const product = (condition: string) => `
tables:
${['A', 'B', 'C', 'D', 'E', 'F', 'G', 'H', 'I'].map((name) => `  - { name: ${name}, sources: [{ name: ORDER-DETAILS, location: TOYDB.PUB }] }`).join('\n')}
  - name: ALL
    sources: [${[...'ABCDEFGHI'].map((name) => `{ name: ${name} }`).join(', ')}]
    condition: ${condition}
linesets: { D: { lines: [{ items: [{ item: QUANTITY }] }] } }`;

test.each([
  ['work files', 600, '1 = 1', /work files for table ALL would pass their limit of 16 MB/],
  ['CPU time', 1, `${[...'ABCDEFGHI'].map((name) => `${name}.QUANTITY`).join(' + ')} < 0`, /limit of 1 CPU second/],
])("a Cartesian product is stopped by the account's limit on %s", async (_, reportSeconds, condition, message) => {
  const { host, slips } = await classroom(1, { disc: 1, jobs: 1, sessions: 1, reportSeconds });
  await saveAs(seatOf(host, 'LAB001', 'PUB'), 'HUGE', product(condition));
  const lines = [
    'RUN BRWCOMP.PUB.SYS;INFO="HUGE,HUGEX"',
    'RUN BRWEXEC.PUB.SYS;INFO="HUGEX"',
    'RUN BRWEXEC.PUB.SYS;INFO="SOLUTN1.BRWEXEC"',
  ];
  const { transcript, printed } = await type(host, logonOf(slips[0]), ...lines);
  expect(transcript).toMatch(message);
  expect(printed).toEqual([expectedPrintout('SOLUTN1')]);
});

test("another's password does not wait behind those of a whole class", async () => {
  const host = await tutorialHost();
  const hashing = vi.mocked(scrypt).mockClear();
  await Promise.all([enrolStudents(host, { class: 'LAB', students: 8 }), hashPassword('MINE')]);
  expect(hashing.mock.calls.slice(0, 4).map(([password]) => password)).toContain('MINE');
});
