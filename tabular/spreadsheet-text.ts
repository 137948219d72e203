// Keeps text from being taken for a formula when a spreadsheet opens it.

/** Puts an apostrophe before a formula. Text that has apostrophes there already gets one more, so it can be undone. */
export const guarded = (text: string): string => (/^'*\s*[=+\-@]/.test(text) ? `'${text}` : text);

export const unguarded = (cell: string): string => (/^'+\s*[=+\-@]/.test(cell) ? cell.slice(1) : cell);
