import { expect, test } from 'vitest';
import { ACCOUNTS, GROUPS, USERS } from '../../../mpe/accounts/directory.ts';
import { CATALOGS } from '../../../mpe/ci/catalog.ts';
import { LABELS } from '../../../mpe/files/label.ts';
import { loggedOn, run } from '../jobs/support.ts';
import { hostWith, listing, MANAGER, session } from './support.ts';

test('an account is set up, listed and logged on to', async () => {
  const host = await hostWith();
  const { output } = await session(
    host,
    `NEWACCT SALES,MGR;PASS=TOYS;CAP=+PH,-GL;FILES=500;LOCATTR=$1F;SESSIONS=5
    NEWGROUP DATA.SALES;CPU=60
    NEWUSER CLERK.SALES;HOME=DATA;PASS=INK;CAP=IA,SF
    LISTACCT SALES
    LISTUSER C@.SALES
    REPORT @.SALES`,
    MANAGER,
  );
  expect(output).toBe(
    listing(`
      ********************
      ACCOUNT: SALES

      DISC SPACE: 0(SECTORS)          PASSWORD: **
      CPU TIME  : 0(SECONDS)          LOC ATTR: $0000001F
      CONNECT TIME: 0(MINUTES)        SECURITY--READ    : AC
      DISC LIMIT: 500(SECTORS)                  WRITE   : AC
      CPU LIMIT : UNLIMITED                     APPEND  : AC
      CONNECT LIMIT: UNLIMITED                  LOCK    : AC
      MAX PRI  : 150                            EXECUTE : AC
      SESSION LIMIT: 5
      CAP: AM,AL,ND,SF,BA,IA,PH
      ********************
      USER: CLERK.SALES

      HOME GROUP: DATA                PASSWORD: **
      MAX PRI   : 150                 LOC ATTR: $00000000
      LOGON CNT : 0
      CAP: SF,IA
      ACCOUNT        FILESPACE-SECTORS        CPU-SECONDS    CONNECT-MINUTES
         /GROUP        COUNT     LIMIT    COUNT     LIMIT    COUNT     LIMIT
      SALES                0       500        0        **        0        **
         /DATA             0        **        0        60        0        **
         /PUB              0        **        0        **        0        **`),
  );
  expect((await session(host, 'ECHO !HPGROUP !HPUSERCAPF', 'CLERK/INK.SALES/TOYS')).output).toBe('DATA SF,IA');
  await session(host, 'ALTACCT SALES;PASS=\nALTUSER CLERK.SALES;CAP=+BA', MANAGER);
  expect((await session(host, 'ECHO !HPUSERCAPF', 'CLERK/INK.SALES')).output).toBe('SF,BA,IA');
});

test.each([
  ['ADA.CLASS', 'NEWUSER X', 'CIERR 957'],
  ['ADA.CLASS', 'LISTUSER BOB', 'CIERR 957'],
  ['ADA.CLASS', 'LISTUSER ;PASS', 'CIERR 957'],
  ['MGR.CLASS', 'NEWACCT X,MGR', 'CIERR 956'],
  ['MGR.CLASS', 'ALTUSER MANAGER.SYS;PASS=', 'CIERR 956'],
  ['MGR.CLASS', 'LISTACCT SYS', 'CIERR 956'],
  ['MGR.CLASS', 'NEWUSER X;CAP=IA,SM', 'The account CLASS lacks SM'],
  ['MGR.CLASS', 'NEWUSER ADA', 'already exists'],
  ['MGR.CLASS', 'ALTUSER NOBODY', 'CIERR 910'],
  ['MGR.CLASS', 'ALTUSER MGR;CAP=-AM', 'cannot lose AM'],
  ['MGR.CLASS', 'PURGEUSER MGR;NOCONFIRM', 'in use by #S'],
  ['MGR.CLASS', 'PURGEGROUP PUB', 'The system needs'],
  [MANAGER, 'ALTACCT SYS;CAP=-SM', 'cannot lose SM'],
  [MANAGER, 'ALTACCT CLASS;CAP=IA', 'cannot lose AM'],
  [MANAGER, 'NEWACCT X,MGR;CAP=IA\nLISTACCT X', 'CAP: AM,IA'],
  [MANAGER, 'PURGEACCT SYS', 'The system needs'],
  [MANAGER, 'PURGEACCT HPSPOOL', 'The system needs'],
  [MANAGER, 'NEWUSER X.HPSPOOL', 'The system needs'],
])('%s giving %s is told %s', async (who, line, message) => {
  expect((await session(await hostWith(), line, who)).output).toContain(message);
});

test('an account manager of SYS cannot become system manager', async () => {
  const host = await hostWith();
  await session(host, 'NEWUSER HELPER;CAP=AM,IA;HOME=PUB', MANAGER);
  const { output } = await session(host, 'ALTUSER HELPER;CAP=+SM\nALTUSER MANAGER;PASS=MINE', 'HELPER.SYS');
  expect(output).toMatch(/may grant SM.*\n.*may change MANAGER.SYS/);
});

test('users see only their own entries', async () => {
  const { output } = await session(await hostWith(), 'LISTUSER @.@;FORMAT=BRIEF\nLISTGROUP @;FORMAT=BRIEF\nREPORT');
  expect(output).toMatch(/^ADA.CLASS\nLAB.CLASS\n.*\n.*\n {3}\/LAB.*$/);
});

test('limits on space and time are enforced', async () => {
  const host = await hostWith({ BIG: Array(100).fill('text') });
  expect((await session(host, 'ALTGROUP LAB;FILES=1\nALTGROUP LAB;FILES=40', 'MGR.CLASS')).output).toContain(
    'now in use',
  );
  expect((await session(host, 'COPY BIG,MORE')).output).toContain('OUT OF GROUP DISC SPACE  (FSERR 61)');
  await session(host, 'ALTGROUP LAB;CONNECT=1', 'MGR.CLASS');
  expect((await run(host, 'HELLO ADA.CLASS')).transcript).toContain('has used up its connect time');
});

test('CHGROUP needs the password of any group but the home group, and PASSWORD changes your own', async () => {
  const host = await hostWith();
  await session(host, 'ALTGROUP SHOP;PASS=KEY\nALTGROUP LAB;PASS=KEY', 'MGR.CLASS');
  const moves = 'CHGROUP SHOP/WRONG\nCHGROUP SHOP\nKEY\nECHO !HPGROUP\nCHGROUP\nECHO !HPGROUP\nPASSWORD\nNEW\nnew';
  expect((await session(host, moves)).output).toMatch(/^INCORRECT PASSWORD.*\nSHOP\nLAB\n.*CHANGED SUCCESSFULLY.$/s);
  expect((await session(host, 'PASSWORD\nWRONG', 'ADA/NEW.CLASS')).output).toContain('CIERR 1441');
});

test('purging asks, spares what is in use, and leaves nothing behind', async () => {
  const host = await hostWith({ UDCS: 'HI\nECHO hi' });
  await session(host, 'SETCATALOG UDCS\nFILE P;DEV=LP,1\nLISTF @;*P');
  await session(host, 'SETCATALOG UDCS.LAB;ACCOUNT', 'MGR.CLASS');
  const ada = await loggedOn(host, 'HELLO ADA.CLASS');
  const refused = await session(host, 'PURGEACCT CLASS\nYES', MANAGER);
  expect(refused.output).toMatch(/^ACCT CLASS TO BE PURGED\? \(YES\/NO\)YES\nThe account CLASS is in use/);
  await ada.answer(':', 'BYE');
  await ada.sees('CPU=');
  expect(
    (await session(host, 'PURGEGROUP SHOP.CLASS\nY\nPURGEUSER BOB.CLASS\nY\nPURGEACCT CLASS\nY', MANAGER)).ok,
  ).toBe(true);
  const keys = [ACCOUNTS, GROUPS, USERS, LABELS, CATALOGS].flatMap((table) => [...host.disc.rows(table).keys()]);
  expect([...keys, ...host.disc.usage.keys()].filter((key) => /CLASS|^O\d/.test(key))).toEqual([]);
});
