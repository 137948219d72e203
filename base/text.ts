/** Upshifts A to Z only, as MPE does, so that a name keeps its length and stays within Roman-8. */
export function upshift(text: string): string {
  return /^[ -~]*$/.test(text) ? text.toUpperCase() : text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

/** Makes text safe to show: each control character becomes a blank, so none can start an escape sequence. */
export const printable = (text: string): string => text.replace(/[\x00-\x1f\x7f-\x9f]/g, ' ');

/** Breaks a paragraph at blanks into lines of at most `width` characters. A longer word is cut, or left whole. */
export function wrap(paragraph: string, width: number, longWords: 'cut' | 'whole' = 'cut'): string[] {
  const lines: string[] = [];
  let rest = paragraph;
  while (rest.length > Math.max(width, 0)) {
    let blank = rest.lastIndexOf(' ', width);
    if (blank <= 0 && longWords === 'whole') {
      blank = rest.indexOf(' ', Math.max(width, 1));
      if (blank < 0) break;
    }
    lines.push(rest.slice(0, blank > 0 ? blank : width));
    rest = rest.slice(blank > 0 ? blank + 1 : width);
  }
  return [...lines, rest];
}

/** Wraps `text` after `lead`, and lines the rest up under its start. `width` counts the lead. */
export function hangingIndent(lead: string, text: string, width: number): string[] {
  const margin = ' '.repeat(lead.length);
  return wrap(text, width - lead.length, 'whole').map((line, at) => ((at ? margin : lead) + line.trim()).trimEnd());
}
