// REPORT's edit masks. A point in a mask is only inserted: with ZZ9.99, the integer 1250 prints as 12.50.

/** A BigInt is a whole number, and a JavaScript number is a real. */
export type Figure = bigint | number;

export const isNumericMask = (mask: string): boolean => /^-?[9Z*$,./ :-]+(CR)?$/.test(mask) && /[9Z*$]/.test(mask);

/** Each X takes the next character, and anything else is inserted. */
export function editText(text: string, mask: string): string {
  let taken = 0;
  return mask.replaceAll('X', () => text.charAt(taken++) || ' ');
}

/** A real is rounded to the places after the mask's point. */
function digitsOf(value: Figure, body: string): string {
  if (typeof value === 'bigint') return String(value < 0 ? -value : value);
  const places = body.split('.')[1]?.replace(/[^9Z*$]/g, '').length ?? 0;
  const rounded = Math.min(places, 20);
  const options = { useGrouping: false, minimumFractionDigits: rounded, maximumFractionDigits: rounded };
  return Math.abs(value).toLocaleString('en-US', options).replace('.', '') + '0'.repeat(places - rounded);
}

/**
 * A number too long for its mask prints as asterisks.
 * Deviation: QUERY shows the sign of a negative number even if its edit mask has none.
 */
export function editNumber(value: Figure, mask: string): string {
  const [, before = '', body = '', after = ''] = /^(-?)(.*?)(CR|-|)$/s.exec(mask) ?? [];
  const dollar = body.indexOf('$');
  const takesDigit = (symbol: string, at: number): boolean => '9Z*$'.includes(symbol) && at !== dollar;
  const digits = [...digitsOf(value, body).replace(/^0+/, '')];
  const places = [...body].filter(takesDigit).length;
  if (digits.length > places) return '*'.repeat(mask.length);

  const cells = [...body].map((symbol, at) => (takesDigit(symbol, at) ? '0' : symbol));
  let start = body.search(/[9.]|$/);
  for (let at = body.length - 1; digits.length > 0; at--) {
    if (!takesDigit(body.charAt(at), at)) continue;
    cells[at] = digits.pop() as string;
    start = Math.min(start, at);
  }
  cells.fill(body.includes('*') ? '*' : ' ', 0, start);
  if (dollar >= 0 && dollar < start) cells[body.lastIndexOf('$') > dollar ? start - 1 : dollar] = '$';
  const text = cells.join('');
  if (value >= 0) return ' '.repeat(before.length) + text + ' '.repeat(after.length);
  return before || after ? before + text + after : `-${text.trimStart()}`.padStart(text.length);
}
