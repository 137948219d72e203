// What a job has in place of a terminal.
import { hidePasswords } from '../ci/index.ts';
import { recordText } from '../files/index.ts';
import { type Host, textBytes } from '../host/index.ts';
import { readRecords } from '../io/index.ts';
import type { Process } from '../process/index.ts';
import type { ReadRequest, ReadResult, Tty } from '../tty/index.ts';
import { type AnswerEcho, answerEcho } from './echo.ts';
import type { BatchJob } from './job.ts';
import { isRemark } from './job-text.ts';
import type { Listing } from './listing.ts';
import { jobErrors } from './messages.ts';
import { withRealWords } from './stand-ins.ts';

const END_OF_DATA = /^:EO[DF] *$/i;

/** A job's $STDIN and $STDLIST. A line that starts with a colon is a command, and any other is data. */
export class JobTty implements Tty {
  readonly kind = 'batch';
  #position = 0;
  /** Where reading goes on once a loop has stopped going back. */
  #furthest = 0;
  readonly #lines: string[] = [];
  readonly #echo: AnswerEcho;
  readonly #firstLine: number;
  readonly #listing: Listing;
  #continued = false;
  /** Something has read data since the last command, so what is left may be more of the same. */
  #wasRead = false;

  constructor(host: Host, firstLine: number, listing: Listing) {
    this.#echo = answerEcho(host);
    this.#firstLine = firstLine;
    this.#listing = listing;
  }

  /** Reads the job's text. It is never refused the memory, since the job would be lost. */
  async load(process: Process, job: BatchJob): Promise<void> {
    const { disc } = process.host;
    const { input } = job.details;
    process.logon.memory.reserve().force(textBytes(input.eof, disc.bytesIn(input.area)));
    await process.each(readRecords(disc, input), (record) => this.#lines.push(withRealWords(recordText(record), job)));
  }

  /** Where the last line that was taken stands in the streamed file. */
  get line(): number {
    return this.#firstLine + this.#position - 1;
  }

  write(text: string): Promise<void> {
    return this.#listing.write(text);
  }

  async read(request: ReadRequest = {}): Promise<ReadResult> {
    request.signal?.throwIfAborted();
    if (request.command) return this.#command(request);
    const text = await this.#data(request);
    return text === undefined ? { kind: 'end' } : { kind: 'text', text };
  }

  setMode(): void {}

  onBreak(): () => void {
    return () => {};
  }

  async #command({ hidden, unread }: ReadRequest): Promise<ReadResult> {
    this.#position = Math.max(this.#position, this.#furthest);
    const data = this.#continued ? undefined : this.#skipData();
    const fate = unread ?? (this.#wasRead ? 'note' : undefined);
    this.#wasRead = false;
    // The text of a stray line is neither listed nor passed on, since it may be a password.
    if (data !== undefined && !fate) return { kind: 'text', text: '', line: data, stray: true };
    if (data !== undefined && fate === 'note') await this.#listing.writeLine(jobErrors.unreadData(data).message);
    const line = this.#lines[this.#position];
    if (line === undefined) return { kind: 'end' };
    const below = ++this.#position;
    const text = line.replace(/^:/, '');
    this.#continued = text.endsWith('&');
    if (!hidden) await this.#listing.writeLine(`:${hidePasswords(text)}`);
    return { kind: 'text', text, line: this.line, rewind: () => this.#rewind(below) };
  }

  #rewind(position: number): void {
    this.#furthest = Math.max(this.#position, this.#furthest);
    this.#position = position;
  }

  /** Moves to the next command, and returns the number of the first line of data on the way. */
  #skipData(): number | undefined {
    let first: number | undefined;
    for (let line = this.#lines[this.#position]; line !== undefined; line = this.#lines[++this.#position]) {
      if (line.startsWith(':') && !END_OF_DATA.test(line)) break;
      if (!isRemark(line) && !line.startsWith(':')) first ??= this.line + 1;
    }
    return first;
  }

  /** An answer to a prompt is listed with it. Data that is read without one is not. */
  async #data(request: ReadRequest): Promise<string | undefined> {
    const line = this.#lines[this.#position];
    const atCommand = line === undefined || (line.startsWith(':') && !request.colons && !END_OF_DATA.test(line));
    if (!atCommand) this.#position++;
    this.#wasRead = true;
    const text = atCommand || END_OF_DATA.test(line) ? undefined : line.slice(0, request.count);
    if (request.prompt) await this.write(`${request.prompt}${this.#echo(text ?? '', request)}\n`);
    return text;
  }
}
