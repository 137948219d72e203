import type { JSX } from 'preact';

const PRINTER_COLUMNS = 132;
const PRINTER_LINES = 60;
const NARROW_COLUMNS = 72;
/** A green bar and a white one. Sheets are a multiple of this, so that the bars run on across the perforation. */
const BAR_LINES = 6;

interface PaperProps {
  readonly pages: readonly (readonly string[])[];
  /** The number of the first. */
  readonly first: number;
  /** Leaves off the blank right side and foot of each sheet, so that more can be read in less room. */
  readonly trimmed?: boolean;
  /** Picks the lines to highlight. */
  marks?(line: string): boolean;
}

const marked = (lines: readonly string[], marks: (line: string) => boolean): (JSX.Element | string)[] =>
  lines.map((line, row) => (marks(line) ? <mark key={row}>{`${line}\n`}</mark> : `${line}\n`));

/** Fan-fold green-bar paper, a sheet to a page. The type scales so that the paper's width fits. */
export function Paper({ pages, first, trimmed, marks }: PaperProps): JSX.Element {
  const least = trimmed ? NARROW_COLUMNS : PRINTER_COLUMNS;
  const columns = pages.flat().reduce((widest, line) => Math.max(widest, line.length), least);
  const height = ({ length }: readonly string[]): number =>
    Math.ceil(Math.max(length, trimmed ? BAR_LINES : PRINTER_LINES) / BAR_LINES) * BAR_LINES;
  return (
    <div class="paper" style={{ '--columns': columns }}>
      {pages.map((lines, at) => (
        <div class="sheet" key={first + at} data-page={first + at}>
          <pre style={{ '--lines': height(lines) }}>{marks ? marked(lines, marks) : lines.join('\n')}</pre>
        </div>
      ))}
    </div>
  );
}
