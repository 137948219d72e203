// Keeps the passwords of a schema out of listings and transcripts.

const BEGIN = /^\s*BEGIN\s+DATA[\s-]*BASE/i;
/** A comment's mark, a semicolon, the heading of a part, or the end of the schema or of typed input. */
const MARK = /(<<|>>|;|\b(?:PASSWORDS|ITEMS|SETS)\s{0,72}:|^END\.|^\/\/|^:EOD)/i;

/** Follows a text line by line, and shows `***` for what comes after each user class in a schema's password part. */
export class PasswordMask {
  #part: 'none' | 'heading' | 'passwords';
  #inComment = false;
  #afterClass = false;

  /** Unless the text is known to be a schema, nothing is hidden before BEGIN DATA BASE. */
  constructor(isSchema = false) {
    this.#part = isSchema ? 'heading' : 'none';
  }

  show(line: string): string {
    if (this.#part === 'none' && BEGIN.test(line)) this.#part = 'heading';
    if (this.#part === 'none' || (!this.#inComment && /^\s*\$/.test(line) && !this.#afterClass)) return line;
    const pieces = line.split(MARK);
    return pieces.map((piece, at) => (at % 2 === 1 ? this.#follow(piece) : this.#masked(piece))).join('');
  }

  #follow(mark: string): string {
    if (mark === '<<' || mark === '>>') this.#inComment = mark === '<<';
    else if (this.#inComment) return mark;
    else if (mark === ';') this.#afterClass = false;
    else if (this.#part !== 'none') this.#part = /^P/i.test(mark) ? 'passwords' : 'none';
    return mark;
  }

  #masked(text: string): string {
    if (this.#part !== 'passwords' || this.#inComment) return text;
    const [kept = ''] = (this.#afterClass ? /^\s*/ : /^\s*\d*\s*/).exec(text) ?? [];
    const secret = text.slice(kept.length).trimEnd();
    // A longer number is a sequence number, not a class.
    this.#afterClass ||= /^\s*\d{1,2}(?!\d)/.test(text);
    return secret ? `${kept}***${text.slice(kept.length + secret.length)}` : text;
  }
}
