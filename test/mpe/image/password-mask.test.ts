import { expect, test } from 'vitest';
import { fullHost, succeedAsMgr } from '../../support/system.ts';

test("a schema's passwords are in neither the transcript nor the listing", async () => {
  const schema = `BEGIN DATA BASE EX;
PASSWORDS: 1 SESAME; << clerks; all >> 2
9hush;
ITEMS: K, X4;
SETS: NAME: S, MANUAL; ENTRY: K(0); CAPACITY: 10;
END.`;
  const script = `EDITOR\nADD\n${schema}\n//\nKEEP EXSC\nEXIT\nFILE DBSTEXT=EXSC\nRUN DBSCHEMA.PUB.SYS;PARM=1`;
  const { transcript } = await succeedAsMgr(await fullHost(), script);
  expect(transcript).not.toMatch(/SESAME|hush/);
  expect(transcript).toContain('PASSWORDS: 1 ***; << clerks; all >> 2\n***;\nITEMS: K, X4;');
});
