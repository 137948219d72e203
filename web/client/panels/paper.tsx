import type { JSX } from 'preact';

const PRINTER_COLUMNS = 132;

/** Fan-fold green-bar paper, a sheet to a page. The type scales so that the printer's 132 columns fit. */
export function Paper({ pages, first }: { pages: readonly (readonly string[])[]; first: number }): JSX.Element {
  const columns = pages.flat().reduce((widest, line) => Math.max(widest, line.length), PRINTER_COLUMNS);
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
