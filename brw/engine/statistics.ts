// What a run did, block by block. HP ALLBASE/BRW Reference Manual, "Execution Statistics".
// Unverified: the columns of a run's statistics, and their words for chained, directed and KSAM reads, are guesses.
// Deviation: the system tells CPU time only by block, so a block's rows share it in proportion to their elapsed time.

export interface Times {
  readonly cpuSeconds: number;
  readonly elapsedSeconds: number;
}

interface Activity extends Times {
  /** `read-dset serial`, `read-mpe  search`, `write`, `sort`, `print`, ... or `process` for all the rest. */
  readonly action: string;
  readonly file: string;
  readonly records?: number;
}

export interface BlockStatistics extends Times {
  readonly activities: readonly Activity[];
  /** What had to go to disc because memory was full. */
  readonly spilledBytes: number;
}

export interface Statistics extends Times {
  readonly blocks: readonly BlockStatistics[];
}

/** Counts the records and the time of one activity. */
export class Meter {
  readonly action: string;
  readonly file: string;
  records = 0;
  milliseconds = 0;

  constructor(action: string, file: string) {
    this.action = action;
    this.file = file;
  }

  start(): void {
    this.milliseconds -= performance.now();
  }

  stop(): void {
    this.milliseconds += performance.now();
  }
}

/** Starts timing a block. The function that it gives ends it. */
export function timeBlock(): (meters: readonly Meter[], spilledBytes: number) => BlockStatistics {
  const [started, usage] = [performance.now(), process.cpuUsage()];
  return (meters, spilledBytes) => {
    const elapsedSeconds = (performance.now() - started) / 1000;
    const { user, system } = process.cpuUsage(usage);
    // The figure is for all threads, and this one cannot have had more than the time that passed.
    const busy = Math.min(1, (user + system) / 1e6 / elapsedSeconds);
    const times = (seconds: number): Times => ({ cpuSeconds: seconds * busy, elapsedSeconds: seconds });
    const measured = meters.map(({ action, file, records, milliseconds }) => ({
      action,
      file,
      records,
      ...times(milliseconds / 1000),
    }));
    const rest = times(Math.max(0, elapsedSeconds - totalOf(measured).elapsedSeconds));
    return {
      activities: [...measured, { action: 'process', file: '', ...rest }],
      spilledBytes,
      ...times(elapsedSeconds),
    };
  };
}

export function totalOf(parts: readonly Times[]): Times {
  const sum = (field: keyof Times): number => parts.reduce((total, part) => total + part[field], 0);
  return { cpuSeconds: sum('cpuSeconds'), elapsedSeconds: sum('elapsedSeconds') };
}

const RECORDS_END = 49;
const DOUBLE_RULE = row('', '', '='.repeat(11), '='.repeat(11));

function row(label: string, records: string, cpu: string, elapsed: string): string {
  const counted = records && ` ${records.padStart(RECORDS_END - 1 - label.length)}`;
  return `${(label + counted).padEnd(RECORDS_END)} ${cpu.padStart(11)}  ${elapsed.padStart(11)}`;
}

function timed(label: string, { cpuSeconds, elapsedSeconds }: Times, records?: number): string {
  return row(`   ${label}`, String(records ?? ''), cpuSeconds.toFixed(3), elapsedSeconds.toFixed(3));
}

export function listStatistics(statistics: Statistics): string[] {
  const listBlock = (block: BlockStatistics, index: number): string[] => [
    `Access Block ${index + 1}:`,
    row('', '#records', 'cpu-sec', 'elapsed-sec'),
    row('', '-'.repeat(10), '-'.repeat(11), '-'.repeat(11)),
    ...block.activities.map((activity) =>
      timed(`${activity.action.padEnd(16)} ${activity.file}`, activity, activity.records),
    ),
    DOUBLE_RULE,
    timed('time totals for block', block),
    ...(block.spilledBytes > 0 ? [`   (${Math.ceil(block.spilledBytes / 1024)} KB of work files moved to disc)`] : []),
    '',
  ];
  return [
    ...statistics.blocks.flatMap(listBlock),
    row('Report Info :', '', 'cpu-sec', 'elapsed-sec'),
    DOUBLE_RULE,
    timed('time totals for report', statistics),
  ];
}
