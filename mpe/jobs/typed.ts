// Jobs that are typed at STREAM's prompt, or stand in another job's data. Each is in INTRO until its last line.

import { HostError } from '../../base/index.ts';
import { manages, userName } from '../files/index.ts';
import { textBytes } from '../host/index.ts';
import type { Process } from '../process/index.ts';
import { identify } from './authenticate.ts';
import type { Job } from './job.ts';
import { JobSplitter, type JobText } from './job-text.ts';
import { parseJobCard } from './logon-text.ts';
import { jobErrors } from './messages.ts';
import { granted } from './run-logon.ts';
import { jobTable } from './table.ts';

/** No password has been checked yet, so only a card for a user whom the typist controls is shown. */
function introduce({ host, logon }: Process, text: string): Job | undefined {
  try {
    const card = parseJobCard({ text, column: 0 });
    const { user, account, group } = card.logon;
    const who = identify(host, { user: user.name, account: account.name, group: group?.name });
    const controls = userName(who) === userName(logon.identity) || manages(logon.identity, who.account);
    return controls ? jobTable(host).introduce(granted(host, card, who, 'DS').details) : undefined;
  } catch (error) {
    // A faulty card is refused at the job's end, so that the lines below it are never taken for commands.
    if (error instanceof HostError) return undefined;
    throw error;
  }
}

/** Hands over each job as soon as its last line has been typed. A colon in column 1 ends the input. */
export async function readTypedJobs(
  process: Process,
  substitute: string | undefined,
  queue: (job: JobText) => Promise<void>,
): Promise<void> {
  const splitter = new JobSplitter(substitute);
  let open: { job: Job | undefined } | undefined;
  const withdraw = (): void => {
    if (open?.job) jobTable(process.host).withdraw(open.job);
    open = undefined;
  };
  const handOver = async (): Promise<void> => {
    for (const text of splitter.jobs.splice(0)) {
      open?.job?.signal.throwIfAborted();
      await queue({ ...text, number: open?.job?.details.number });
      withdraw();
    }
  };
  process.defer(withdraw);
  const memory = process.reserve();
  const next = (): Promise<string | undefined> => process.ask(process.tty.kind === 'batch' ? '' : '>');
  for (let line = await next(); line !== undefined && !line.startsWith(':'); line = await next()) {
    await process.pace();
    memory.resize(memory.bytes + textBytes(1, line.length));
    splitter.add(line);
    if (splitter.strays.length > 0) throw jobErrors.expectedCard();
    await handOver();
    if (splitter.openCard !== undefined) open ??= { job: introduce(process, splitter.openCard) };
  }
  splitter.end();
  await handOver();
}
