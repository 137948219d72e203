// Online Review: a print file on the screen. Unverified: only the name of Online Review is known to be HP's.
import { FieldError, form, integer, type Text, type Values } from '../../forms/index.ts';
import { fullName, readPages, readRecords } from '../../mpe/index.ts';
import { FILE_NAME } from './fields.ts';
import { type OpenedFile, openFile, type Refusal } from './files.ts';
import { MESSAGES } from './messages.ts';
import { Pager, Scroller } from './pager.ts';
import { printRecords } from './printer.ts';
import type { Key, Screen } from './screen.ts';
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

/** Shows `firstFile`, if one is given. A refusal highlights `askedIn`, a field of the screen before. */
export async function onlineReview(stack: ScreenStack, firstFile: string, askedIn: string): Promise<Screen> {
  const { process } = stack;
  let shownName = '';
  let shownFile: OpenedFile | undefined;
  let held: Row[] = [];
  let morePages = false;
  const pager = new Pager(ROWS, () => held.length);
  const widest = (): number =>
    held.reduce((most, { text }) => Math.max(most, text === PAGE_BREAK ? 0 : text.length), 0);
  const columns = new Scroller(WIDTH, 60, widest);
  const topPage = (): number => held[pager.top]?.page ?? 1;

  async function show(name: string, page: number, field: string): Promise<void> {
    const refusal: Refusal = (kind, full) => kind !== 'print' && kind !== 'text' && MESSAGES.notPrintFile(full);
    const opened = await openFile(stack, { name, field, mode: 'R', refusal, remembered: name === shownName });
    const rows: Row[] = [];
    const first = page - ((page - 1) % PAGES_HELD);
    let more = false;
    for await (const { number, lines } of readPages(process.files, opened, first)) {
      more = number >= first + PAGES_HELD;
      if (more) break;
      if (number > 1) rows.push({ page: number, text: PAGE_BREAK });
      for (const text of lines) rows.push({ page: number, text });
    }
    const top = rows.findIndex((row) => row.page === page);
    if (top < 0 && page > 1) throw new FieldError(MESSAGES.noPage(page), 'page');
    [shownName, shownFile, held, morePages] = [name, opened, rows, more];
    pager.top = Math.max(0, top);
  }

  async function move({ file = '', page }: Values, direction: 1 | -1): Promise<undefined> {
    if (file === '') throw new FieldError(MESSAGES.needed(FIELDS.file.label), 'file');
    const wanted = Number(page || topPage());
    if (file !== shownName) await show(file, wanted === topPage() ? 1 : wanted, 'file');
    else if (wanted !== topPage() || held.length === 0) await show(file, wanted, 'file');
    else if (direction > 0 && !pager.more && morePages) await show(file, (held.at(-1)?.page ?? 0) + 1, 'file');
    else if (direction < 0 && pager.top === 0 && wanted > 1) await show(file, wanted - 1, 'file');
    else pager.turn(direction, 'the report');
  }

  async function print(): Promise<string> {
    if (!shownFile) throw new FieldError(MESSAGES.noPrintFile(), 'file');
    const { reference } = shownFile;
    const { label } = await process.files.open({ ...reference, lockword: reference.lockword ?? '' }, 'R');
    const records = readRecords(process.files, label);
    return MESSAGES.listed('Report', await printRecords(process, label.file, label.cctl, records));
  }

  if (firstFile) await show(firstFile, 1, askedIn);
  return {
    about:
      'Shows a print file as the printer would print it. Pages are counted from the start of the file, whatever numbers the report gives them.',
    draw() {
      const lines = pager.of(held).flatMap(({ text }, index): Text[] => {
        const row = FIRST_ROW + index;
        return text === PAGE_BREAK ? pageBreak(row) : [{ row, col: 0, text: columns.of(text) }];
      });
      const last = shownFile && !pager.more && !morePages;
      const texts: Text[] = [
        { row: 1, col: 66, text: last ? 'end of report' : '', style: 'dim' },
        { row: 2, col: 0, text: columns.ruler(), style: 'dim' },
        ...lines,
      ];
      return {
        form: form({ title: 'Online Review', fields: FIELDS, texts }),
        subject: shownFile && fullName(shownFile.label),
        values: { file: shownName, page: shownFile ? String(topPage()) : '' },
        cursor: shownFile ? 'page' : 'file',
      };
    },
    enter: {
      help: 'Shows the file and page that are typed; otherwise the same as Next Page.',
      run: (values: Values) => move(values, 1),
    },
    keys() {
      const turn = (word: string, help: string, direction: 1 | -1): Key => ({
        label: `${word} Page`,
        help,
        readsForm: true,
        run: (values) => move(values, direction),
      });
      const help = 'Sends the whole file to the printer.';
      const pages = [turn('Prev', 'Shows the screenful before.', -1), turn('Next', 'Shows the next screenful.', 1)];
      return [[...pages, ...columns.keys(), { label: 'Print Report', help, entersFirst: true, run: print }]];
    },
  };
}
