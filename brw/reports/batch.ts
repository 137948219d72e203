// What BRW's batch programs share: their arguments, the listing on BRWOUT, and the job control words.

import { HostError, SourceError } from '../../base/index.ts';
import { DEFAULT_ATTRIBUTES, type Output, openOutput, PRODUCT, type Process } from '../../mpe/index.ts';
import { programErrors } from './messages.ts';

const LISTING = { ...DEFAULT_ATTRIBUTES, ascii: true, format: 'V', recordBytes: 8192 } as const;

export const banner = (program: string): string => `${PRODUCT.name} ${PRODUCT.version} ${program}`;

/** The arguments from INFO. With no INFO, each is asked for. A prompt that ends in `?` may go unanswered. */
export async function readArguments(process: Process, prompts: readonly string[]): Promise<string[]> {
  const names = prompts.map((prompt) => prompt.replace('?', ''));
  const usage = `INFO="${names.join(',').toLowerCase()}"`;
  const info = process.info.trim();
  const given = info === '' ? [] : info.split(/\s*,\s*|\s+/);
  if (given.length > prompts.length) throw programErrors.extraArgument(usage);
  for (const [index, name] of names.entries()) {
    const optional = prompts[index]?.endsWith('?');
    if (info === '') given[index] = (await process.ask(`${name}: `))?.trim() ?? '';
    if (!given[index] && !optional) throw programErrors.missingArgument(name, usage);
  }
  return given;
}

export class Listing {
  errors = 0;
  warnings = 0;
  readonly #output: Output;

  constructor(output: Output) {
    this.#output = output;
  }

  async print(lines: string | readonly string[]): Promise<void> {
    for (const line of [lines].flat().flatMap((text) => text.split('\n'))) this.#output.putLine(line);
    await this.#output.drain();
  }

  error(message: string): Promise<void> {
    this.errors++;
    return this.print(`*** ERROR: ${message.replaceAll('\n', '\n    ')}`);
  }

  warning(message: string): Promise<void> {
    this.warnings++;
    return this.print(`*** WARNING: ${message}`);
  }
}

/** Several faults in one file, each of which the listing shows as an error of its own. */
export class Faults extends HostError {
  readonly messages: readonly string[];

  constructor(messages: readonly string[]) {
    super(messages.join('\n'));
    this.messages = messages;
  }
}

/** Reads a specification or dictionary source, and puts the file's name to its faults. */
export async function readSource<Result>(file: string, read: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    throw new Faults(error.faults.map(({ line, message }) => programErrors.atLine(file, line, message).message));
  }
}

/**
 * Runs a program's work with its listing open. What goes wrong is listed, and ends the program in an error state.
 * `parms` are the values of PARM, besides 0, that mean something to it.
 */
export async function runBatch(
  process: Process,
  program: string,
  work: (listing: Listing) => Promise<void>,
  parms: readonly number[] = [],
): Promise<void> {
  const options = { attributes: LISTING, existing: 'replace', otherwise: '$STDLIST' } as const;
  const output = await openOutput(process, 'BRWOUT', options);
  const listing = new Listing(output);
  try {
    if (![0, ...parms].includes(process.parm))
      throw programErrors.badParm(program, process.parm, [0, ...parms].join(' or '));
    await listing.print(banner(program));
    await work(listing);
  } catch (error) {
    if (!(error instanceof HostError) || process.signal.aborted) throw error;
    for (const message of error instanceof Faults ? error.messages : [error.message]) await listing.error(message);
  }
  process.variables.setJcw('BRWERRORS', listing.errors);
  process.variables.setJcw('BRWWARNINGS', listing.warnings);
  await output.close();
  if (listing.errors > 0) throw programErrors.failed(program, listing.errors);
}
