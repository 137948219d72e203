// REPORT: the selected entries in sorted groups, under page headings and with totals.

import { isTextType, itemComparer } from '../../../records/index.ts';
import type { Listing } from '../subsystem/index.ts';
import { Figures, figureText } from './figures.ts';
import { reportAll } from './list.ts';
import { editNumber, editText, isNumericMask } from './mask.ts';
import { queryTexts as texts } from './messages.ts';
import type { Session } from './session.ts';
import { sortedOrder } from './sort.ts';
import { type Element, FINAL, Layout, type LineKind, type Operand } from './statements.ts';
import type { Words } from './words.ts';

export async function report(session: Session, words: Words): Promise<void> {
  const layout = new Layout(session);
  await session.dialogue.statements(words.rest, (statement) => {
    layout.accept(statement);
    return layout.all !== undefined;
  });
  layout.check();
  if (session.selection.length === 0) return session.process.print(texts.nothingToReport);
  if (layout.all) return reportAll(session, layout.all.withSigns, layout.toPrinter);
  await session.process.logon.memory.during(async (memory) => {
    const order = await sortedOrder(session, layout.sorts, memory);
    await session.list((listing) => new Printing(session, layout, listing).print(order), layout.toPrinter);
  });
}

const blankLines = (elements: readonly Element[], side: 'spaceBefore' | 'spaceAfter'): string[] =>
  new Array(Math.max(...elements.map((element) => element[side]))).fill('');

class Printing {
  readonly #session: Session;
  readonly #layout: Layout;
  readonly #listing: Listing;
  readonly #figures: Figures;
  /** Each kind's lines, by rising number. */
  readonly #lines: Record<LineKind, [number, Element[]][]>;
  #row = Number.POSITIVE_INFINITY;

  constructor(session: Session, layout: Layout, listing: Listing) {
    this.#session = session;
    this.#layout = layout;
    this.#listing = listing;
    this.#figures = new Figures(layout, session.process.host.clock.now());
    const rising = (kind: LineKind) => [...layout.lines[kind]].sort(([a], [b]) => a - b);
    this.#lines = { H: rising('H'), D: rising('D'), G: rising('G'), T: rising('T') };
  }

  async print(order: Uint32Array): Promise<void> {
    const { selection, dialogue } = this.#session;
    const groups = this.#layout.sorts
      .filter(({ level }) => level > 0)
      .map(({ level, item }) => ({ level, offset: item.offset, compare: itemComparer(item.type) }));
    let previous: Buffer | undefined;
    for (const place of order) {
      await dialogue.pace();
      const entry = selection.get(place)?.entry;
      if (!entry) continue;
      const last = previous;
      const broken = last
        ? groups.find(({ offset, compare }) => compare(last, offset, entry, offset) !== 0)?.level
        : FINAL;
      if (last && broken) await this.#totals(broken, last);
      this.#figures.take(entry);
      const headings = broken ? this.#lines.G.filter(([level]) => level <= broken).reverse() : [];
      for (const [, elements] of [...headings, ...this.#lines.D]) await this.#line(elements, entry);
      previous = entry;
    }
    if (previous) await this.#totals(FINAL, previous);
  }

  /** Those of every level up to the one that broke, the lowest first. */
  async #totals(broken: number, entry: Buffer): Promise<void> {
    for (let level = 1; level <= broken; level++) {
      const elements = this.#layout.lines.T.get(level);
      if (elements) await this.#line(elements, entry);
      this.#figures.reset(level);
    }
  }

  async #line(elements: readonly Element[], entry: Buffer): Promise<void> {
    const { pageLines } = this.#layout;
    const skipAfter = elements.some((element) => element.skipAfter);
    const before = blankLines(elements, 'spaceBefore');
    const skip = elements.some((element) => element.skipBefore);
    if (skip || this.#row + before.length >= pageLines) await this.#beginPage(entry);
    await this.#write([...before, ...this.#compose(elements, entry)]);
    if (skipAfter) this.#row = Number.POSITIVE_INFINITY;
    else await this.#write(blankLines(elements, 'spaceAfter').slice(0, Math.max(0, pageLines - this.#row)));
  }

  async #beginPage(entry: Buffer): Promise<void> {
    if (this.#figures.page++ > 0) {
      await this.#pause();
      await this.#listing.newPage();
    }
    this.#row = 0;
    for (const [, elements] of this.#lines.H) {
      await this.#write([
        ...blankLines(elements, 'spaceBefore'),
        ...this.#compose(elements, entry),
        ...blankLines(elements, 'spaceAfter'),
      ]);
    }
  }

  async #pause(): Promise<void> {
    const { pause, toPrinter } = this.#layout;
    if (!pause || toPrinter || this.#session.process.tty.kind !== 'line') return;
    await this.#listing.flush();
    await this.#session.process.ask(texts.pause);
  }

  async #write(lines: readonly string[]): Promise<void> {
    this.#row += lines.length;
    await this.#listing.write(...lines);
  }

  /** The line, or none if its statements only move the paper. What is too wide for its column starts in column 1. */
  #compose(elements: readonly Element[], entry: Buffer): string[] {
    let line: string | undefined;
    for (const element of elements) {
      if (!element.operand) continue;
      const field = this.#field(element, element.operand, entry);
      const text = field.trim();
      const start = Math.max(0, element.column - field.length) + field.indexOf(text);
      line = (line ?? '').padEnd(start);
      line = line.slice(0, start) + text + line.slice(start + text.length);
    }
    return line === undefined ? [] : [line];
  }

  #field(element: Element, operand: Operand, entry: Buffer): string {
    const mask = element.mask === undefined ? undefined : this.#layout.masks.get(element.mask);
    const value = this.#figures.valueOf(element, operand, entry);
    const item = operand.kind === 'item' && !element.total ? operand.item : undefined;
    if (typeof value !== 'string') return mask ? editNumber(value, mask) : (item?.text(entry) ?? figureText(value));
    if (mask && !isNumericMask(mask)) return editText(value, mask);
    return item && isTextType(item.type) ? value.padEnd(item.width) : value;
  }
}
