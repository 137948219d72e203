// A thread that runs reports, one after another, each on a snapshot of the disc. It never writes to the disc.

import { mkdirSync } from 'node:fs';
import { HostError } from '../../base/index.ts';
import { type HostLink, openRecordSnapshot, serveTasks } from '../../mpe/index.ts';
import { ReportError, runReport } from '../engine/index.ts';
import { type OutputTarget, type OutputWriter, ROW_FORMATS } from '../outputs/index.ts';
import { sourceRecords } from '../sources/index.ts';
import { withoutLockword } from '../spec/index.ts';
import { type Chunk, ChunkWriter } from './chunks.ts';
import type { ReportProtocol } from './report-thread.ts';

/** Enough that printing goes on while the host waits for the disc. */
const MAX_CHUNKS_IN_FLIGHT = 48;
const SERIAL_CACHE_BYTES = 2 ** 20;
/** The memory for work files, which reports that run at the same time share. */
const MEMORY_BYTES = 256 * 2 ** 20;
const LEAST_MEMORY_BYTES = 32 * 2 ** 20;

/** The chunks' memory, from the oldest that was sent. Once the host has stored a chunk, it is spare. */
const sent: SharedArrayBuffer[] = [];
const spare: SharedArrayBuffer[] = [];

/** Keyed reads come back to the same blocks in no order. A serial read needs each block once. */
function cacheBytesFor({ plan }: ReportProtocol['task'], memoryBytes: number): number {
  const keyed = plan.blocks.some(({ passes }) => passes.some(({ steps }) => steps.some(({ key }) => key)));
  return keyed ? Math.max(SERIAL_CACHE_BYTES, memoryBytes * 0.75) : SERIAL_CACHE_BYTES;
}

function writerFor(host: HostLink<ReportProtocol>, file: number, name: string): ChunkWriter {
  const send = (chunk: Chunk): void => {
    sent.push(chunk.buffer);
    void host.send({ file, chunk });
    spare.push(...sent.splice(0, sent.length - host.unanswered()));
  };
  return new ChunkWriter(name, send, spare);
}

serveTasks<ReportProtocol>(async (task, host) => {
  const print = writerFor(host, 0, task.printFile);
  const { centuryRounding } = task;
  const files = task.plan.layout.outputs.map((output, index) => {
    const sink = writerFor(host, index + 1, withoutLockword(output.file));
    const target = { sink, empty: task.emptyFiles[index] === true, centuryRounding };
    const open = (overflow: OutputTarget['overflow']): OutputWriter =>
      ROW_FORMATS[output.type].open(output, { ...target, overflow });
    return { sink, open };
  });
  const memoryBytes = Math.max(LEAST_MEMORY_BYTES, Math.floor(MEMORY_BYTES * host.share));
  mkdirSync(task.scratch);
  const snapshot = await openRecordSnapshot(task.folder, cacheBytesFor(task, memoryBytes));
  try {
    const result = await runReport({
      ...task,
      sources: await Promise.all(
        task.plan.sources.map((planned, index) => sourceRecords(snapshot, planned, task.handles[index])),
      ),
      memoryBytes,
      print,
      files: files.map(({ open }) => open),
      drain: () => host.drain(MAX_CHUNKS_IN_FLIGHT),
    });
    print.flush();
    for (const { sink } of files) sink.flush();
    return result;
  } catch (error) {
    throw error instanceof ReportError ? new HostError(error.message) : error;
  } finally {
    await snapshot.close();
  }
});
