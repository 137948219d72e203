// KSAM files as users meet them: through the commands, the programs and a report.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { importFile } from '../../../mpe/io/import.ts';
import { outsideBytes } from '../../../mpe/io/text.ts';
import { bareHost, filesOf } from '../../support/host.ts';
import { fullHost, putText, succeedAsMgr } from '../../support/system.ts';
import { hostWith, listing, session } from '../ci/support.ts';
import { succeed } from '../jobs/support.ts';

const [, SCRIPT, , FOUND, , REPORT] = readFileSync('docs/reference/ksam.md', 'utf8')
  .replace(/```sh.*?```\n/s, '')
  .split('```\n');

/** By number: 1 2 3. By letter: 2 3 1. As they arrived: 3 1 2. */
async function keyedHost(files = {}) {
  const host = await hostWith({ FLAT: '03b\n01c\n02a', ...files });
  await succeed(host, 'HELLO ADA.CLASS\nBUILD K;REC=-4,,F,ASCII;KSAMXL;KEY=(N,1,2;B,3,2,DUP)\nFCOPY FROM=FLAT;TO=K');
  return host;
}

const records = async (host, script) => (await session(host, script)).output.match(/\b0\d[a-z]\b/g)?.join(' ');

test("the manual's script finds what the manual shows", async () => {
  const { transcript } = await succeed(await bareHost(), SCRIPT.replace('MGR.ITF3000,PUB', 'ADA.CLASS'));
  expect(transcript).toContain(FOUND);
});

test('the worked report joins a KSAM file to TOYDB, by key and serially', async () => {
  const host = await fullHost();
  const example = (file) => readFileSync(`examples/ksam-visits/${file}`, 'utf8');
  await putText(host, 'VISITREP.BRWSPEC', example('VISITREP.yaml'));
  const keyed = await succeedAsMgr(host, example('visits.txt').replace(/^HELLO.*/, ''));
  expect(keyed.transcript).toMatch(/read-ksam keyed +VISITS.PUB +5 /);
  expect(keyed.printed.VISITREP).toContain(REPORT);
  await putText(host, 'VISITREP.BRWSPEC', example('VISITREP.yaml').replace(', key: CUSTOMER-NO', ''));
  const serial = await succeedAsMgr(host, 'CHGROUP BRWSPEC\nBRWCOMP "VISITREP,SERIAL"\nBRWEXEC "SERIAL"');
  expect(serial.transcript).toMatch(/read-ksam serial +VISITS.PUB +5 /);
  expect(serial.printed.SERIAL).toContain(REPORT);
});

test('BUILD takes keys from a file, and the listings show them', async () => {
  const host = await hostWith({ KEYS: '(NUMERIC,4,6;&\nB,10,25,RDUP;\n*,70,3,DUP)' });
  const { output } = await session(
    host,
    'BUILD AR;REC=-80,,F,ASCII;DISC=100;KSAMXL;KEY=^KEYS;FIRSTREC=1;REUSE\nLISTF AR,1\nLISTFILE AR,7',
  );
  expect(output).toMatch(/AR +80B {2}FAK +0 +115\n/);
  expect(output).toContain(
    listing(`
      KEY   KEY TYPE   KEY LOCATION   KEY SIZE   DUP\\RDUP
      ---   --------   ------------   --------   --------
        1   NUMERIC           4           6      NONE
        2   BYTE             10          25      RDUP
        3   *PACKED          70           3      DUP

      NUM KSAM KEYS: 3           FIRST KSAM RECORD: 1
      LANGUAGE     : ENGLISH     REUSE RECORD     : YES`),
  );
});

test('BUILD refuses what cannot be a KSAM file', async () => {
  const host = await bareHost();
  const cases = {
    'KSAMXL;KEY=(B,250,8)': 'ends beyond the record of 256',
    'KSAMXL;KEY=(E,1,6)': 'takes 4, 8 or 16',
    'KSAMXL;KEY=(N,1,29)': 'takes 1 to 28',
    'KSAMXL;KEY=(B,1,2;I,1,4)': 'Two keys start at byte 1.',
    'KSAMXL;KEY=(B,1)': 'A key is type,location,size',
    'KSAMXL;KEY=()': 'has 1 to 16 keys',
    'KSAMXL;KEY=(B,1,2);REC=-80,,V': 'fixed-length',
    'KEY=(B,1,2)': 'add ;KSAMXL',
    KSAMXL: 'KEY is required',
  };
  for (const [options, message] of Object.entries(cases)) {
    expect((await session(host, `BUILD K;${options}`)).output).toContain(message);
  }
  expect(filesOf(host).list('@')).toEqual([]);
});

test('every way to read a file meets the right order', async () => {
  const host = await keyedHost();
  const cases = {
    'PRINT K': '01c 02a 03b',
    'PRINT K;START=-2': '02a 03b',
    'PRINT <K': '01c 02a 03b',
    'FCOPY FROM=K;TO=;KEY=3': '02a 03b 01c',
    'FCOPY FROM=K;TO=;KEY=0': '03b 01c 02a',
    'COPY K,K2\nRENAME K2,K3\nFCOPY FROM=K3;TO=;KEY=0\nPURGE K3': '03b 01c 02a',
    'COPY K,K5\nCOPY FLAT,K5;YES\nFCOPY FROM=K5;TO=;KEY=3': '02a 03b 01c',
    'FCOPY FROM=K;TO=(K4)\nFCOPY FROM=K4;TO=;KEY=3': '02a 03b 01c',
    'FILE T;TEMP;KSAMXL;KEY=(B,3,1)\nFCOPY FROM=FLAT;TO=*T;NEW\nSAVE T\nPRINT T': '02a 03b 01c',
    'KSAMUTIL "FIND K;GT=1;COUNT=1"': '02a',
    'KSAMUTIL "FIND K;KEY=3;GE=b"': '03b 01c',
  };
  for (const [script, expected] of Object.entries(cases)) expect(await records(host, script), script).toBe(expected);
});

test('every way to write a file keeps the keys, and a duplicate spoils nothing', async () => {
  const host = await keyedHost({ MORE: '09a\n01z\n08a' });
  const after = async (script) => {
    await session(host, `FILE A=K,OLD;ACC=APPEND\n${script}`);
    expect((await session(host, 'KSAMUTIL "VERIFY K"')).ok).toBe(true);
    return records(host, 'FCOPY FROM=K;TO=;KEY=3');
  };
  expect((await session(host, 'FILE A=K,OLD\nECHO 01x >>*A')).output).toContain('FSERR 171');
  expect(await after('FCOPY FROM=MORE;TO=*A')).toBe('02a 03b 01c');
  expect(await after('FCOPY FROM=MORE;TO=*A;IGNERR=1')).toBe('02a 09a 08a 03b 01c');
  expect(await after('ECHO 07b >>*A\nKSAMUTIL "REMOVE K,3"')).toBe('02a 08a 03b 07b 01c');
  expect(await after('EDITOR K\nD 2/4\nC "c","a",1\nK\nYES\nE')).toBe('01a 08a');
  const put = (text) => importFile(filesOf(host), outsideBytes('new', Buffer.from(text)), 'K', { replace: true });
  await put('05z\n06y\n');
  await expect(put('04a\n04b\n')).rejects.toThrow('already has 4 in its unique NUMERIC key at byte 1');
  expect(await after('')).toBe('06y 05z');
  expect(await after('KSAMUTIL "ERASE K"')).toBeUndefined();
});
