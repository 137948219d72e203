import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { HostError } from '../../../base/error.ts';
import { ACCOUNTS } from '../../../mpe/accounts/directory.ts';
import { Throttle } from '../../../mpe/host/throttle.ts';
import { authenticate, identify } from '../../../mpe/jobs/authenticate.ts';
import { parseJobCard } from '../../../mpe/jobs/logon-text.ts';
import { runAs } from '../../../mpe/jobs/run-as.ts';
import { jobTable } from '../../../mpe/jobs/table.ts';
import { startHost } from '../../../mpe/start.ts';
import { bareHost, MANAGER_PASSWORD, scratchFolder } from '../../support/host.ts';
import { seeded } from '../../support/seeded.ts';
import { loggedOn, MANAGER, run, succeed, terminalOn, until } from './support.ts';

const LOCK_UP = `${MANAGER}
  ALTACCT CLASS;PASS=APASS
  ALTUSER ADA.CLASS;PASS=UPASS
  ALTGROUP SHOP.CLASS;PASS=GPASS
  ALTGROUP LAB.CLASS;PASS=HOMEPASS`;

describe('HELLO', () => {
  test('a session has a banner, a name and a number, and ends with its times', async () => {
    const { transcript } = await succeed(await bareHost(), 'hello dave, ada.class\nSHOWME\nBYE');
    const lines = transcript.split('\n');
    expect(lines[0]).toBe('MPE/iX:hello dave, ada.class');
    expect(lines[1]).toMatch(/^HP3000 {2}Release: .* MON, APR 20, 1992, {2}4:22 PM$/);
    expect(lines).toContain('USER: #S1,DAVE,ADA.CLASS,LAB    (NOT IN BREAK)');
    expect(lines).toContain('$STDIN LDEV: 20        $STDLIST LDEV: 20');
    expect(lines.at(-2)).toBe('CPU=1. CONNECT=1. MON, APR 20, 1992,  4:22 PM');
  });

  test.each([
    ['LISTF', 'CIERR 6057'],
    ['HELLO', 'CIERR 1424'],
    ['HELLO ADA', 'CIERR 1426'],
    ['HELLO A,B,ADA.CLASS', 'CIERR 1424'],
    ['HELLO ADA.NOWHERE', 'CIERR 1437'],
    ['HELLO EVE.CLASS', 'CIERR 1438'],
    ['HELLO ADA.CLASS,ATTIC', 'CIERR 1436'],
    ['HELLO ADA.CLASS;INPRI=7', "CAN'T INITIATE NEW SESSIONS NOW."],
    ['HELLO ADA.CLASS;TERM=18', 'Expected 10'],
    ['HELLO MANAGER/WRONG.SYS', 'CIERR 1441'],
    ['HELLO MANAGER.SYS', 'CIERR 1444'],
  ])('%s is refused with %s', async (line, message) => {
    expect((await run(await bareHost(), line)).failures).toEqual([
      { line: 1, message: expect.stringContaining(message) },
    ]);
  });

  test('passwords are asked for in the order account, user, group, and never shown', async () => {
    const host = await bareHost();
    await succeed(host, LOCK_UP);
    const { transcript } = await succeed(
      host,
      'HELLO ADA.CLASS,SHOP\napass\nwrong\nupass\ngpass\nHELLO ADA/UPASS.CLASS/APASS',
    );
    expect(transcript.match(/ENTER .*/g)).toEqual([
      'ENTER ACCOUNT (CLASS) PASSWORD:',
      'ENTER USER (ADA) PASSWORD:',
      'ENTER USER (ADA) PASSWORD:',
      'ENTER GROUP (SHOP) PASSWORD:',
    ]);
    expect(transcript).not.toMatch(/[AUG]PASS/i);
    const refused = await run(host, 'HELLO ADA.CLASS\nA\nB\nC\nAPASS');
    expect(refused.failures).toEqual([{ line: 1, message: 'INCORRECT PASSWORD. (CIERR 1441)' }]);
  });

  test('without guests, a logon or a card that no password protects is refused, and the log has no password', async () => {
    const logged: unknown[] = [];
    const note = (fields: object, message: string) => logged.push({ ...fields, message });
    const log = { info: note, warn: note, error: note };
    const options = { managerPassword: () => MANAGER_PASSWORD, allowGuests: false, log };
    const host = await startHost({ data: scratchFolder(), ...options });
    onTestFinished(() => host.close());
    await succeed(host, `${MANAGER}\nNEWACCT OPEN,MGR\nSTREAM\n!JOB MANAGER.SYS\n!EOJ\n:`);
    for (const script of ['HELLO MGR.OPEN', '!JOB MGR.OPEN', `${MANAGER}\nSTREAM\n!JOB MGR.OPEN\n!EOJ`]) {
      expect((await run(host, script)).failures[0].message).toContain('--allow-guests');
    }
    await expect(authenticate(host, 'MGR.OPEN')).rejects.toThrow('--allow-guests');
    await run(host, 'HELLO MANAGER/GUESS.SYS\nHELLO GUESS.SYS', { keepGoing: true });
    const messages = logged.map((entry) => (entry as { message: string }).message);
    expect(messages).toEqual(expect.arrayContaining(['logon', 'logoff', 'logon refused', 'job started', 'job ended']));
    expect(JSON.stringify(logged)).not.toMatch(/SECRET|GUESS/);
  });

  test('the limits keep sessions out, but not a manager with HIPRI', async () => {
    const host = await bareHost();
    await host.disc.change((change) =>
      change.put(ACCOUNTS, 'CLASS', { ...change.row(ACCOUNTS, 'CLASS'), sessionLimit: 1 }),
    );
    await loggedOn(host, 'HELLO ADA.CLASS');
    expect((await run(host, 'HELLO BOB.CLASS')).transcript).toContain('Account CLASS may have 1 sessions');
    expect((await run(host, 'HELLO BOB.CLASS;HIPRI')).transcript).toMatch(/CIWARN 1460[\s\S]*CAN'T INITIATE/);
    await succeed(host, `${MANAGER}\nLIMIT ,1`);
    expect((await run(host, MANAGER)).ok).toBe(false);
    await succeed(host, `${MANAGER};HIPRI`);
  });

  test('work can run as a user outside any session', async () => {
    const host = await bareHost();
    const who = await authenticate(host, 'ada.class,shop');
    expect(await runAs(host, who, async ({ files }) => files.name('X').group)).toBe('SHOP');
    await succeed(host, 'SHOWME', { identity: identify(host, { user: 'MANAGER', account: 'SYS' }) });
    expect((await succeed(host, 'HELLO ADA.CLASS\nSHOWME')).transcript).toContain('#S1,');
  });

  test('any card is read, or refused with a message', () => {
    const pieces = fc.constantFrom(...'A B1 . , / ; = INPRI OUTCLASS LP 8 " ( TIME ?'.split(' '), ' ');
    const read = (text: string) => {
      try {
        return parseJobCard({ text, column: 0 }).logon.user.name;
      } catch (error) {
        return error instanceof HostError ? 'A' : error;
      }
    };
    fc.assert(
      fc.property(fc.array(pieces), (parts) => void expect(read(parts.join(''))).toMatch(/^\w{1,8}$/)),
      seeded(500),
    );
  });
});

describe('guessing', () => {
  test('is slowed after three wrong passwords, up to a ceiling, and the right one still gets in', async () => {
    const throttle = new Throttle(300);
    const delays: number[] = [];
    for (let guess = 0; guess < 5; guess++) {
      await throttle.attempt(async () => false);
      delays.push(throttle.delayMs);
    }
    expect(delays).toEqual([0, 0, 0, 250, 300]);
    expect(await throttle.attempt(async () => true)).toBe(true);
  });

  test("at one user's password costs the others nothing", async () => {
    const host = await bareHost();
    await Promise.allSettled([1, 2, 3, 4].map(() => authenticate(host, 'MANAGER/WRONG.SYS')));
    expect(host.throttles.of('USER MANAGER.SYS').delayMs).toBe(250);
    expect(host.throttles.of('USER ADA.CLASS').delayMs).toBe(0);
  });
});

describe('at a terminal', () => {
  test('the password is not echoed, and BYE leads back to the logon prompt', async () => {
    const terminal = terminalOn(await bareHost());
    const users: unknown[] = [];
    terminal.attached.on('logon', (logon) => users.push(logon?.identity.user));
    await terminal.answer('MPE/iX:', 'HELLO MANAGER.SYS');
    await terminal.sees('ENTER USER (MANAGER) PASSWORD:');
    terminal.attached.receive(Buffer.from(`${MANAGER_PASSWORD}\r`));
    await terminal.answer(':', 'HELLO ADA.CLASS');
    await terminal.answer(':', 'BYE');
    await until(() => expect(terminal.text()).toMatch(/MPE\/iX:$/));
    expect(users).toEqual(['MANAGER', undefined, 'ADA', undefined]);
    expect(terminal.text()).not.toContain(MANAGER_PASSWORD);
  });

  test('TELL, SETMSG, WARN and ABORTJOB reach another session', async () => {
    const host = await bareHost();
    const ada = await loggedOn(host, 'HELLO ADA.CLASS');
    await succeed(host, 'HELLO BOB.CLASS\nTELL ADA.CLASS;tea > coffee');
    await ada.sees('FROM/S2 BOB.CLASS/tea > coffee');
    await ada.answer(':', 'SETMSG OFF');
    await until(() => expect(jobTable(host).find('#S1')?.quiet).toBe(true));
    const bob = await run(host, 'HELLO BOB.CLASS\nTELL #S1 again\nWARN @;boo\nABORTJOB #S1', { keepGoing: true });
    expect(bob.transcript).toContain('S1 ADA.CLASS NOT ACCEPTING MESSAGES');
    expect(bob.failures.map(({ line }) => line)).toEqual([3, 4]);
    await succeed(host, `${MANAGER}\nWARN @;Going down\nABORTJOB ADA.CLASS`);
    await ada.sees('OPERATOR WARNING:   Going down');
    await ada.sees('SESSION ABORTED BY SYSTEM MANAGEMENT');
  });

  test('a dropped line ends its session, even in an endless loop', async () => {
    const host = await bareHost();
    const { attached } = await loggedOn(host, 'HELLO ADA.CLASS');
    attached.receive(Buffer.from('WHILE TRUE DO\rENDWHILE\r'));
    await until(() => expect(attached.logon?.cpuMs).toBeGreaterThan(20));
    attached.disconnect();
    await attached.closed;
    expect(jobTable(host).list()).toEqual([]);
  });

  test('a host that stops says so, and hangs up', async () => {
    const host = await bareHost();
    const terminal = await loggedOn(host, 'HELLO ADA.CLASS');
    await host.close();
    await terminal.attached.closed;
    expect(terminal.text()).toContain('The host is shutting down.');
    expect(terminal.hangUp).toHaveBeenCalledOnce();
  });

  test('the welcome message follows the banner', async () => {
    const host = await bareHost();
    await succeed(host, `${MANAGER}\nWELCOME\nLab closes at six\n\nBYE`);
    expect((await succeed(host, 'HELLO ADA.CLASS')).transcript.split('\n')[3]).toBe('Lab closes at six');
  });
});
