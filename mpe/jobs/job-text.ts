// Finds the jobs in the text that is given to STREAM.
import { MAX_WHOLE_FILE_LINES } from '../io/index.ts';
import { jobErrors } from './messages.ts';

const MAX_JOB_BYTES = 8 * 2 ** 20;
const CARD = /^: *JOB(?![A-Z])/i;
const END_OF_JOB = /^: *EOJ *$/i;
const OPENS_BLOCK = /^: *(IF|WHILE)(?![A-Z])/i;
const CLOSES_BLOCK = /^: *END(IF|WHILE)(?![A-Z])/i;
const REMARK = /^[:! ]*($|#|COMMENT(?![A-Z]))/i;

export interface JobText {
  /** What follows the word JOB, with continued lines joined. It may hold passwords. */
  readonly card: string;
  readonly cardLine: number;
  /** What follows the card, with `:` before each command, and the line at which that begins. */
  readonly lines: readonly string[];
  readonly firstLine: number;
  /** The job number, if it was given out while the job was being typed. */
  readonly number?: number;
}

/** A blank line or a comment, which may stand where no command may. */
export const isRemark = (line: string): boolean => REMARK.test(line);

/** Takes lines one by one. A job ends at EOJ, at the next card, or with the text. */
export class JobSplitter {
  /** The jobs that are complete. */
  readonly jobs: JobText[] = [];
  /** The numbers of lines that belong to no job, remarks aside. */
  readonly strays: number[] = [];
  readonly #substitute: string;
  #job: { card: string; cardLine: number; lines: string[]; firstLine: number } | undefined;
  #count = 0;
  #bytes = 0;
  #depth = 0;

  /** `substitute` stands for the colon in column 1. */
  constructor(substitute = '!') {
    this.#substitute = substitute;
  }

  /** The card of the job that has begun and not ended, once the card itself is complete. */
  get openCard(): string | undefined {
    return this.#job?.card.endsWith('&') ? undefined : this.#job?.card;
  }

  add(typed: string): void {
    const line = (typed.startsWith(this.#substitute) ? `:${typed.slice(1)}` : typed).trimEnd();
    const job = this.#job;
    this.#count++;
    this.#bytes += line.length + 1;
    if (this.#bytes > MAX_JOB_BYTES || this.#count > MAX_WHOLE_FILE_LINES) {
      throw jobErrors.jobTooLarge(MAX_JOB_BYTES, MAX_WHOLE_FILE_LINES);
    }
    if (job?.card.endsWith('&')) {
      job.card = job.card.slice(0, -1) + line.replace(/^:/, '');
      job.firstLine++;
    } else if (CARD.test(line)) {
      this.end();
      this.#job = { card: line.replace(CARD, ''), cardLine: this.#count, lines: [], firstLine: this.#count + 1 };
    } else if (job) {
      job.lines.push(line);
      if (OPENS_BLOCK.test(line)) this.#depth++;
      if (CLOSES_BLOCK.test(line)) this.#depth--;
      // Deviation: an EOJ inside IF or WHILE is a way out of the job, not the end of its text.
      if (END_OF_JOB.test(line) && this.#depth <= 0) this.end();
    } else if (!isRemark(line)) {
      this.strays.push(this.#count);
    }
  }

  end(): void {
    if (this.#job) this.jobs.push(this.#job);
    this.#job = undefined;
    this.#depth = 0;
  }
}

export function splitJobs(lines: readonly string[], substitute?: string): JobSplitter {
  const splitter = new JobSplitter(substitute);
  for (const line of lines) splitter.add(line);
  splitter.end();
  return splitter;
}

/** Whether the first line that counts is a JOB card. */
export function startsWithCard(lines: readonly string[]): boolean {
  return /^[!:]? *JOB(?![A-Z])/i.test(lines.find((line) => !isRemark(line)) ?? '');
}
