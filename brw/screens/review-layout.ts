// Review Layout: a sample of the whole report. HP ALLBASE/BRW Reference Manual, "Using the Screen".
import { form, type Text } from '../../forms/index.ts';
import type { SampleLine } from '../engine/index.ts';
import type { LinesetCode } from '../spec/index.ts';
import { MESSAGES } from './messages.ts';
import { Pager, Scroller } from './pager.ts';
import type { Report } from './report.ts';
import type { Key, Screen } from './screen.ts';
import { PAGE_BREAK, pageBreak } from './text.ts';

const ROWS = 19;
const MARGIN = 6;

type Row = SampleLine | typeof PAGE_BREAK;

/** `lines` is the key that leads on to Define Lines, or back to it. */
export function reviewLayoutKey(report: Report, lines: Key): Key {
  return {
    label: 'Review Layout',
    help: 'Shows a sample of the whole report.',
    entersFirst: true,
    run: async () => ({ open: await reviewLayout(report, lines) }),
  };
}

async function reviewLayout(report: Report, lines: Key): Promise<Screen> {
  const pages = await report.checked.sample(report.stack.process);
  const rows = pages.flatMap((page, index): Row[] => (index > 0 ? [PAGE_BREAK, ...page] : page));
  const pager = new Pager(ROWS, () => rows.length);
  const columns = new Scroller(80 - MARGIN, 60, () => report.specification.page.width);
  const drawRow = (sample: Row, index: number): Text[] => {
    const row = index + 2;
    if (sample === PAGE_BREAK) return pageBreak(row);
    return [
      { row, col: 0, text: tag(sample.lineset, sample.line), style: 'shaded' },
      { row, col: MARGIN, text: columns.of(sample.text) },
    ];
  };
  return {
    about:
      "A sample of the report, with X's for strings and made-up numbers. No data is read, and suppress conditions " +
      'are not applied.\n' +
      'The shaded column gives the lineset and line number: R is the report, P the page and B a break, each with H ' +
      'for heading or F for footing; D is the detail. A break has its level after it, as in BH1.',
    draw: () => {
      const texts: Text[] = [
        { row: 1, col: MARGIN, text: columns.ruler(), style: 'dim' },
        ...(rows.length > 0 ? pager.of(rows).flatMap(drawRow) : [{ row: 3, col: MARGIN, text: MESSAGES.noLinesYet() }]),
        { row: 21, col: 44, text: pager.more ? '' : 'last page', style: 'dim' },
      ];
      return { form: form({ title: 'Review Layout', texts }), subject: report.subject() };
    },
    enter: { help: 'The same as Next Page.', run: () => pager.turn(1, 'the sample') },
    keys: () => [[...pager.keys('Page', 'the sample'), ...columns.keys(), lines]],
  };
}

/** `RH 18` or `BH1 4`. A long line number takes the blank after it, and then the one before. */
function tag(lineset: LinesetCode | undefined, line: number | undefined): string {
  const code = (lineset ?? '').replace(/^(\d)(.)/, 'B$2$1');
  const number = lineset && line !== undefined ? String(line + 1) : '';
  const width = code.length + number.length < MARGIN - 1 ? MARGIN - 1 : MARGIN;
  return code + number.padStart(width - code.length);
}
