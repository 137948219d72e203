import type { JSX } from 'preact';

const PRINTER_COLUMNS = 132;
const NARROW_COLUMNS = 72;

interface PaperProps {
  readonly pages: readonly (readonly string[])[];
  /** The number of the first. */
  readonly first: number;
  /** Leaves off the columns that nothing is printed in, so that the type can be larger. */
  readonly trimmed?: boolean;
}

/** Fan-fold green-bar paper, a sheet to a page. The type scales so that the paper's width fits. */
export function Paper({ pages, first, trimmed }: PaperProps): JSX.Element {
  const least = trimmed ? NARROW_COLUMNS : PRINTER_COLUMNS;
  const columns = pages.flat().reduce((widest, line) => Math.max(widest, line.length), least);
  return (
    <div class="paper" style={{ '--columns': columns }}>
      {pages.map((lines, at) => (
        <div class="sheet" key={first + at} data-page={first + at}>
          <pre>{lines.join('\n')}</pre>
        </div>
      ))}
    </div>
  );
}
