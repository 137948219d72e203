// The worker threads, as downloads of a PDF use them. One that nobody reads holds its thread.
import { randomBytes } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { identify } from '../../mpe/jobs/authenticate.ts';
import { runAs } from '../../mpe/jobs/run-as.ts';
import { THREADS_PER_ACCOUNT } from '../../mpe/process/thread-pool.ts';
import { renderPdf } from '../../mpe/spool/pdf.ts';
import { bareHost, filesOf } from '../support/host.ts';
import { save } from './jobs/support.ts';

const ADA = { user: 'ADA', account: 'CLASS' };

async function hostWithFile() {
  const host = await bareHost();
  await save(
    host,
    'TEXT',
    Array.from({ length: 200 }, () => randomBytes(30).toString('hex')),
  );
  const files = filesOf(host);
  return { host, file: files.existing(files.name('TEXT')) };
}

/** Asks for the PDF's first piece, and no more until `finish`. */
function stalledDownload(host, file) {
  const ending = new AbortController();
  const download = { started: false, abort: () => ending.abort(new Error('aborted')), finish() {}, bytes: undefined };
  const wanted = new Promise<void>((resolve) => {
    download.finish = resolve;
  });
  const read = async (process) => {
    const pieces = renderPdf(process, file);
    const first = await pieces.next();
    download.started = true;
    await wanted;
    return Buffer.concat([first.value, await buffer(pieces)]);
  };
  download.bytes = runAs(host, identify(host, ADA), read, { signal: ending.signal }).catch((error) => error.message);
  onTestFinished(download.abort);
  return download;
}

test("an account's stalled tasks hold only its share of the threads, and the rest wait their turn", async () => {
  const { host, file } = await hostWithFile();
  const downloads = Array.from({ length: 40 }, () => stalledDownload(host, file));
  const started = () => downloads.filter((download) => download.started).length;
  await expect.poll(started, { timeout: 60_000 }).toBe(THREADS_PER_ACCOUNT);

  const manager = identify(host, { user: 'MANAGER', account: 'SYS' });
  const other = await runAs(host, manager, async (process) => {
    const before = process.logon.cpuMs;
    const bytes = await buffer(renderPdf(process, file));
    expect(process.logon.cpuMs).toBeGreaterThan(before);
    return bytes;
  });
  expect(other.toString('latin1')).toMatch(/^%PDF-.*%%EOF\n$/s);
  expect(started()).toBe(THREADS_PER_ACCOUNT);

  // One that is aborted leaves the queue, or gives up its thread even though nobody reads it.
  downloads[39].abort();
  expect(await downloads[39].bytes).toBe('aborted');
  downloads[0].abort();
  await expect.poll(started, { timeout: 60_000 }).toBe(THREADS_PER_ACCOUNT + 1);

  for (const download of downloads) download.finish();
  const [aborted, ...rest] = await Promise.all(downloads.slice(0, 39).map(({ bytes }) => bytes));
  expect(aborted).toBe('aborted');
  for (const bytes of rest) expect(bytes).toEqual(other);
}, 120_000);

test('a file that is purged before its thread starts is an error', async () => {
  const { host, file } = await hostWithFile();
  await runAs(host, identify(host, ADA), async (process) => {
    expect((await buffer(renderPdf(process, file))).length).toBeGreaterThan(1000);
    await process.files.purge(file.label);
    await expect(buffer(renderPdf(process, file))).rejects.toThrow(/purged/);
  });
});
