import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { exportFile } from '../../../mpe/io/export.ts';
import { runAs } from '../../../mpe/jobs/run-as.ts';
import { bareHost, filesOf } from '../../support/host.ts';
import { succeed } from '../jobs/support.ts';

test('a KSAM file is refused as a PDF, and comes out as text', async () => {
  const host = await bareHost();
  await succeed(
    host,
    'HELLO ADA.CLASS\nBUILD K;REC=-20,,F,ASCII;KSAMXL;KEY=(B,1,1)\nFILE P=K,OLD\nECHO b>>*P\nECHO a>>*P',
  );
  const get = (format) =>
    runAs(host, filesOf(host).identity, async (process) => buffer(await exportFile(process, 'K', format)));
  await expect(get('pdf')).rejects.toThrow('K.LAB.CLASS is a KSAM file');
  expect(String(await get('text'))).toBe('a\nb\n');
});
