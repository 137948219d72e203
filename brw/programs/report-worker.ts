// A thread that runs reports, one after another, each on a snapshot of the disc. It never writes to the disc.
import { constants, getPriority, setPriority } from 'node:os';
import { type MessagePort, parentPort } from 'node:worker_threads';
import {
  type DiscView,
  dataSetSource,
  fileSource,
  HostError,
  openSnapshot,
  type RecordSource,
} from '../../mpe/index.ts';
import { ReportError } from '../engine/messages.ts';
import { runReport } from '../engine/run.ts';
import { withoutLockword } from '../spec/listing.ts';
import { Packer } from './parcels.ts';
import type { WorkerMessage, WorkerTask } from './report-thread.ts';
import type { OpenSource } from './sources.ts';

/** Enough that printing goes on while the host waits for the disc. */
const MAX_PARCELS_IN_FLIGHT = 48;
const SERIAL_CACHE_BYTES = 2 ** 20;

const port = parentPort as MessagePort;
let inFlight = 0;
const spare: SharedArrayBuffer[] = [];
let onStored = (): void => {};

const send = (message: WorkerMessage): void => port.postMessage(message);

async function untilInFlight(most: number): Promise<void> {
  while (inFlight > most) {
    await new Promise<void>((resolve) => {
      onStored = resolve;
    });
  }
}

function recordsOf(disc: DiscView, source: OpenSource): RecordSource {
  return 'set' in source ? dataSetSource(disc, source.set) : fileSource(disc, source.label);
}

/** Keyed reads come back to the same blocks in no order. A serial read needs each block once. */
function cacheBytesFor({ plan, memoryBytes = 0 }: WorkerTask): number {
  const keyed = plan.blocks.some(({ passes }) => passes.some(({ steps }) => steps.some(({ key }) => key)));
  return keyed ? Math.max(SERIAL_CACHE_BYTES, memoryBytes * 0.75) : SERIAL_CACHE_BYTES;
}

/** Only Linux gives each thread a priority of its own. It cannot be raised again, so it lasts as long as the thread. */
function giveWay(): void {
  const { PRIORITY_LOW } = constants.priority;
  if (process.platform === 'linux' && getPriority() < PRIORITY_LOW) setPriority(PRIORITY_LOW);
}

function packerFor(file: number, name: string): Packer {
  return new Packer(
    name,
    (parcel) => {
      inFlight++;
      send({ file, parcel });
    },
    spare,
  );
}

async function run(task: WorkerTask): Promise<WorkerMessage> {
  const print = packerFor(0, task.printFile);
  const files = task.plan.layout.outputs.map(({ file }, index) => ({
    sink: packerFor(index + 1, withoutLockword(file)),
    empty: task.emptyFiles[index] === true,
  }));
  if (task.givesWay) giveWay();
  const snapshot = await openSnapshot(task.folder, cacheBytesFor(task));
  try {
    const result = await runReport({
      ...task,
      sources: task.sources.map((source) => recordsOf(snapshot, source)),
      print,
      files,
      drain: () => untilInFlight(MAX_PARCELS_IN_FLIGHT),
    });
    print.flush();
    for (const { sink } of files) sink.flush();
    return { result };
  } catch (error) {
    if (error instanceof ReportError || error instanceof HostError) return { refusal: error.message };
    throw error;
  } finally {
    await snapshot.close();
  }
}

port.on('message', async (message: WorkerTask | SharedArrayBuffer) => {
  if (message instanceof SharedArrayBuffer) {
    spare.push(message);
    inFlight--;
    onStored();
  } else {
    send(await run(message));
  }
});
