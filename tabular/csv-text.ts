// Text as a cell of CSV: its quotes, and what keeps a spreadsheet from taking it for a formula.

/** Puts an apostrophe before a formula. Text that has apostrophes there already gets one more, so it can be undone. */
export const guarded = (text: string): string => (/^'*\s*[=+\-@＝＋－＠]/.test(text) ? `'${text}` : text);

export const unguarded = (cell: string): string => (/^'+\s*[=+\-@＝＋－＠]/.test(cell) ? cell.slice(1) : cell);

export const inQuotes = (text: string): string => `"${text.replaceAll('"', '""')}"`;

/** In quotes if it holds a comma, a semicolon, a quote or a line break, or if `alsoQuoted` finds something in it. */
export function csvCell(text: string, alsoQuoted?: RegExp): string {
  return /[",;\n]/.test(text) || alsoQuoted?.test(text) ? inQuotes(text) : text;
}
