// DBSCHEMA: reads a schema, lists it with its errors, and makes the root file.
// It follows HP's TurboIMAGE/XL manual (30391-90011).
import { formatDateTime } from '../../host/index.ts';
import { createRoot } from '../../image/index.ts';
import { openInput } from '../../io/index.ts';
import { type Process, runInWorker } from '../../process/index.ts';
import { controlsAsDots, type Listing, openListing } from '../subsystem/index.ts';
import { dbschemaErrors as errors, dbschemaTexts as texts } from './messages.ts';
import { type ParsedSchema, parseSchema } from './parser.ts';
import { PasswordMask } from './passwords.ts';
import type { SchemaProtocol } from './schema-worker.ts';
import { type Problem, Source } from './source.ts';
import { lengthsLine, summaryTable, unreferencedItems } from './summary.ts';

const MAX_LINES = 20_000;
const MAX_CHARACTERS = 1_000_000;
/** A longer schema is parsed in a worker thread. */
const SHORT_CHARACTERS = 20_000;
const PRINTER_LINES = 60;

/** The bits of PARM that make it obey a file equation. */
const Equated = { DBSTEXT: 1, DBSLIST: 2 } as const;

/** A listing with a heading on each page. */
class Pages {
  title = '';
  length = Number.POSITIVE_INFINITY;
  readonly #listing: Listing;
  readonly #date: string;
  #page = 0;
  #row = Number.POSITIVE_INFINITY;

  constructor(listing: Listing, date: Date) {
    this.#listing = listing;
    this.#date = formatDateTime(date);
  }

  endPage(): void {
    this.#row = Number.POSITIVE_INFINITY;
  }

  async write(...lines: string[]): Promise<void> {
    for (const line of lines) {
      if (this.#row >= this.length) await this.#beginPage();
      await this.#listing.write(line);
      this.#row++;
    }
  }

  async #beginPage(): Promise<void> {
    if (this.#page++ > 0) await this.#listing.newPage();
    const heading = [texts.pageHeading(this.#page, this.#date), ...(this.title ? [this.title] : []), ''];
    await this.#listing.write(...heading);
    this.#row = heading.length;
  }
}

const inOrder = (problems: readonly Problem[]): Problem[] => problems.toSorted((a, b) => a.line - b.line);

export async function run(process: Process): Promise<void> {
  const { source, typed } = await readSource(process);
  const parsed = await parse(process, source);
  const problems = inOrder([...source.problems, ...parsed.problems]);
  const name = process.parm & Equated.DBSLIST ? 'DBSLIST' : '$STDLIST';
  const listing = await openListing(process, name, { otherwise: '$STDLIST' });
  const pages = new Pages(listing, process.host.clock.now());
  const shown = problems.slice(0, source.controls.errors + 1);
  pages.length = source.controls.lines ?? (listing.paged ? PRINTER_LINES : pages.length);
  try {
    await listSource(pages, source, parsed, shown, typed && !listing.paged);
    await conclude(process, pages, source, parsed, shown);
  } finally {
    await listing.close();
  }
  const [first] = parsed.problems.length > 0 ? inOrder(parsed.problems) : problems;
  if (!first) return;
  const where = controlsAsDots(texts.place(first.line, first.fault));
  throw parsed.problems.length > 0 || shown.length > source.controls.errors
    ? errors.terminated(where)
    : errors.badCommands(where);
}

async function parse(process: Process, { lines, openComment }: Source): Promise<ParsedSchema> {
  const task = { lines, openComment };
  if (lines.reduce((sum, { code }) => sum + code.length, 0) <= SHORT_CHARACTERS) return parseSchema(task);
  return runInWorker<SchemaProtocol>(process, { worker: 'schema', task, failure: errors.stopped() });
}

/** `typed` means that a person has just typed it, and need not see it again. */
async function readSource(process: Process): Promise<{ source: Source; typed: boolean }> {
  const interactive = process.tty.kind !== 'batch';
  const name = process.parm & Equated.DBSTEXT ? 'DBSTEXT' : '$STDINX';
  const input = await openInput(process, name, { otherwise: '$STDINX', prompt: interactive ? '>' : '' });
  const source = new Source();
  let characters = 0;
  for await (const line of input.lines()) {
    characters += line.length + 1;
    if (characters > MAX_CHARACTERS || source.lines.length === MAX_LINES)
      throw errors.tooLong(MAX_LINES, MAX_CHARACTERS);
    source.add(line);
    if (source.ended) break;
  }
  source.endCommand();
  if (source.lines.length === 0) throw errors.empty();
  return { source, typed: interactive && !input.file };
}

async function listSource(
  pages: Pages,
  source: Source,
  { blanksRemoved }: ParsedSchema,
  problems: readonly Problem[],
  onlyFaulty: boolean,
): Promise<void> {
  const last = problems.length > source.controls.errors ? problems.at(-1)?.line : undefined;
  const mask = new PasswordMask(true);
  for (const [at, { text, controls, title, newPage }] of source.lines.slice(0, last).entries()) {
    const shown = mask.show(text).replaceAll('\t', ' ');
    const listed = controls.list && !onlyFaulty;
    const remarks = problems
      .filter(({ line }) => line === at + 1)
      .flatMap(({ line, fault }) => texts.error(line, fault));
    if (blanksRemoved.has(at + 1)) remarks.push(texts.blanksRemoved);
    pages.title = title;
    if (newPage && listed) pages.endPage();
    if (remarks.length > 0 || (listed && !newPage)) await pages.write(shown, ...remarks);
  }
}

async function conclude(
  { files }: Process,
  pages: Pages,
  { controls }: Source,
  { schema, passwords, problems }: ParsedSchema,
  shown: readonly Problem[],
): Promise<void> {
  const sound = problems.length === 0 && shown.length <= controls.errors;
  if (sound) await pages.write(...unreferencedItems(schema), ...(controls.table ? summaryTable(schema) : []));
  await pages.write('', ...texts.counts(shown.length, schema.items.length, schema.sets.length));
  if (!sound) return;
  await pages.write(lengthsLine(schema));
  if (!controls.root) return;
  if (files.find(files.name(schema.name), 'permanent')) throw errors.exists(schema.name);
  await createRoot(files, schema, passwords);
  await pages.write('', texts.created(schema.name));
}
