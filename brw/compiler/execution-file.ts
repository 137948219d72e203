// An execution file is a line `BRW-EXECUTION-FILE version length sha256`, then that many bytes of the plan as JSON.
// Anything after them is the padding of the last record.
// Deviation: an execution file's layout is ours, as HP's is not known.
import { createHash } from 'node:crypto';
import { type Plan, planSchema } from '../plan/index.ts';

/** Raise it with any change to the plan's schema that an older file would not pass. */
const VERSION = 1;
const HEAD = /^BRW-EXECUTION-FILE (\d{1,9}) (?:(\d{1,9}) ([0-9a-f]{64})\n)?/;
const MAX_HEAD_BYTES = 128;

export class ExecutionFileError extends Error {}

function checksum(body: Uint8Array): string {
  return createHash('sha256').update(body).digest('hex');
}

export function encodeExecutionFile(plan: Plan): Uint8Array {
  const body = Buffer.from(JSON.stringify(plan));
  return Buffer.concat([Buffer.from(`BRW-EXECUTION-FILE ${VERSION} ${body.length} ${checksum(body)}\n`), body]);
}

/** Throws an ExecutionFileError, whose message can follow the file's name, unless `bytes` hold a sound plan. */
export function decodeExecutionFile(bytes: Uint8Array): Plan {
  const [head, version, length, sum] = HEAD.exec(String.fromCharCode(...bytes.subarray(0, MAX_HEAD_BYTES))) ?? [];
  if (head === undefined) throw new ExecutionFileError('is not a report execution file');
  if (Number(version) > VERSION) throw new ExecutionFileError('was compiled by a newer hp3000-lab; compile it again');
  const body = bytes.subarray(head.length, head.length + Number(length));
  const plan = Number(version) === VERSION && checksum(body) === sum ? parsePlan(body) : undefined;
  if (!plan) throw new ExecutionFileError('is damaged or has been edited; compile it again');
  return plan;
}

function parsePlan(body: Uint8Array): Plan | undefined {
  try {
    const plan = planSchema.parse(JSON.parse(new TextDecoder().decode(body)), { jitless: true });
    const linked = plan.blocks.every(({ cells, passes }, place) =>
      passes.every(
        ({ steps, outputs }) =>
          outputs.length === cells.length &&
          steps.every(({ from }) => from.index < (from.kind === 'work' ? place : plan.sources.length)),
      ),
    );
    return linked ? plan : undefined;
  } catch {
    // Bad JSON, a bad shape, or nesting deep enough to overflow the stack.
    return undefined;
  }
}
