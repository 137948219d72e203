// Online Review: a print file on the screen. Unverified: only the name of Online Review is known to be HP's.
import { FieldError, form, integer, type Text, type Values } from '../../forms/form.ts';
import { fullName } from '../../mpe/files/names.ts';
import { readRecords } from '../../mpe/io/disc-input.ts';
import { readPages } from '../../mpe/spool/pages.ts';
import { FILE_NAME } from './fields.ts';
import { type OpenedFile, openFile } from './files.ts';
import { MESSAGES } from './messages.ts';
import { Pager, Scroller } from './pager.ts';
import { printRecords } from './printer.ts';
import type { Drawing, Key, KeySet, Screen } from './screen.ts';
import type { ScreenStack } from './screen-stack.ts';
import { PAGE_BREAK, pageBreak } from './text.ts';

const FIRST_ROW = 3;
const ROWS = 19;
const WIDTH = 80;
/** A print file may be of any length, so only this many pages are in memory. */
const PAGES_HELD = 100;

const FIELDS = {
  file: {
    ...FILE_NAME,
    label: 'Print File',
    row: 1,
    col: 12,
    help: 'A report that was requested with Print Device DISC.',
  },
  page: {
    label: 'Page',
    row: 1,
    col: 55,
    width: 7,
    type: integer(1, 9_999_999),
    help: 'The page at the top of the screen. Type another to jump to it.',
  },
};

interface Row {
  readonly page: number;
  readonly text: string | typeof PAGE_BREAK;
}

/** Shows the file `name`, if one is given. A refusal highlights `field` on the screen before. */
export async function onlineReview(stack: ScreenStack, name: string, field: string): Promise<Screen> {
  const screen = new OnlineReview(stack);
  if (name) await screen.show(name, 1, field);
  return screen;
}

class OnlineReview implements Screen {
  readonly about =
    'Shows a print file as the printer would print it. Pages are counted from the start of the file, whatever numbers the report gives them.';
  readonly enter = {
    help: 'Shows the file and page that are typed; otherwise the same as Next Page.',
    run: (values: Values) => this.#move(values, 1),
  };
  readonly #stack: ScreenStack;
  readonly #pager = new Pager(ROWS, () => this.#rows.length);
  readonly #columns = new Scroller(WIDTH, 60, () =>
    this.#rows.reduce((most, { text }) => Math.max(most, text === PAGE_BREAK ? 0 : text.length), 0),
  );
  #name = '';
  #file: OpenedFile | undefined;
  #rows: Row[] = [];
  #morePages = false;

  constructor(stack: ScreenStack) {
    this.#stack = stack;
  }

  get #page(): number {
    return this.#rows[this.#pager.top]?.page ?? 1;
  }

  async show(name: string, page: number, field: string): Promise<void> {
    const refusal = (kind: string, full: string): string | false =>
      kind !== 'print' && kind !== 'text' && MESSAGES.notPrintFile(full);
    const file = await openFile(this.#stack, { name, field, mode: 'R', refusal, remembered: name === this.#name });
    const rows: Row[] = [];
    const first = page - ((page - 1) % PAGES_HELD);
    let more = false;
    for await (const { number, lines } of readPages(this.#stack.process.files, file, first)) {
      more = number >= first + PAGES_HELD;
      if (more) break;
      if (number > 1) rows.push({ page: number, text: PAGE_BREAK });
      for (const text of lines) rows.push({ page: number, text });
    }
    const top = rows.findIndex((row) => row.page === page);
    if (top < 0 && page > 1) throw new FieldError(MESSAGES.noPage(page), 'page');
    [this.#name, this.#file, this.#rows, this.#morePages] = [name, file, rows, more];
    this.#pager.top = Math.max(0, top);
  }

  draw(): Drawing {
    const lines = this.#pager.of(this.#rows).flatMap(({ text }, index): Text[] => {
      const row = FIRST_ROW + index;
      return text === PAGE_BREAK ? pageBreak(row) : [{ row, col: 0, text: this.#columns.of(text) }];
    });
    const last = this.#file && !this.#pager.more && !this.#morePages;
    const texts: Text[] = [
      { row: 1, col: 66, text: last ? 'end of report' : '', style: 'dim' },
      { row: 2, col: 0, text: this.#columns.ruler(), style: 'dim' },
      ...lines,
    ];
    return {
      form: form({ title: 'Online Review', fields: FIELDS, texts }),
      subject: this.#file && fullName(this.#file.label),
      values: { file: this.#name, page: this.#file ? String(this.#page) : '' },
      cursor: this.#file ? 'page' : 'file',
    };
  }

  keys(): KeySet[] {
    const turn = (word: string, help: string, direction: 1 | -1): Key => ({
      label: `${word} Page`,
      help,
      readsForm: true,
      run: (values) => this.#move(values, direction),
    });
    const print: Key = {
      label: 'Print Report',
      help: 'Sends the whole file to the printer.',
      entersFirst: true,
      run: () => this.#print(),
    };
    return [
      [
        turn('Prev', 'Shows the screenful before.', -1),
        turn('Next', 'Shows the next screenful.', 1),
        ...this.#columns.keys(),
        print,
      ],
    ];
  }

  async #move({ file = '', page }: Values, direction: 1 | -1): Promise<undefined> {
    if (file === '') throw new FieldError(MESSAGES.needed(FIELDS.file.label), 'file');
    const wanted = Number(page || this.#page);
    const pager = this.#pager;
    if (file !== this.#name) await this.show(file, wanted === this.#page ? 1 : wanted, 'file');
    else if (wanted !== this.#page || this.#rows.length === 0) await this.show(file, wanted, 'file');
    else if (direction > 0 && !pager.more && this.#morePages)
      await this.show(file, (this.#rows.at(-1)?.page ?? 0) + 1, 'file');
    else if (direction < 0 && pager.top === 0 && wanted > 1) await this.show(file, wanted - 1, 'file');
    else pager.turn(direction, 'the report');
  }

  async #print(): Promise<string> {
    const { process } = this.#stack;
    if (!this.#file) throw new FieldError(MESSAGES.noPrintFile(), 'file');
    const { label } = await process.files.open(
      { ...this.#file.reference, lockword: this.#file.reference.lockword ?? '' },
      'R',
    );
    return MESSAGES.listed(
      'Report',
      await printRecords(process, label.file, label.cctl, readRecords(process.files, label)),
    );
  }
}
