// A schema's lines, sorted into $ commands and the text for the parser, which has no comments left in it.
import { schemaFaults as faults, type SchemaFault } from './messages.ts';

const COLUMNS = 72;
const MAX_TITLE = 104;

export interface Problem {
  /** From 1. */
  readonly line: number;
  readonly fault: SchemaFault;
}

/** What $CONTROL sets. */
export interface Controls {
  list: boolean;
  root: boolean;
  table: boolean;
  oddPacked: boolean;
  errors: number;
  blockMax: number;
  lines?: number;
}

export interface SourceLine {
  readonly text: string;
  /** What the parser reads of it. */
  readonly code: string;
  readonly controls: Readonly<Controls>;
  readonly title: string;
  readonly newPage: boolean;
}

/** Sets of any size are allowed, so the options that allow large ones have nothing left to do. */
const SWITCHES = new Map<string, Partial<Controls>>([
  ['LIST', { list: true }],
  ['NOLIST', { list: false }],
  ['ROOT', { root: true }],
  ['NOROOT', { root: false }],
  ['TABLE', { table: true }],
  ['NOTABLE', { table: false }],
  ['ODDPALLOWED', { oddPacked: true }],
  ['JUMBO', {}],
  ['NOJUMBO', {}],
  ['LARGESET', {}],
  ['NOLARGESET', {}],
]);

const COUNTS = new Map<string, readonly [key: 'errors' | 'lines' | 'blockMax', least: number, greatest: number]>([
  ['ERRORS', ['errors', 0, 999]],
  ['LINES', ['lines', 4, 32_767]],
  ['BLOCKMAX', ['blockMax', 128, 2560]],
]);

/** Deviation: DBSCHEMA keeps what follows column 72 if it is plainly more of the schema, where HP's always drops it. */
function withoutSequenceField(line: string): string {
  const tail = line.slice(COLUMNS);
  const splitsWord = line.length !== 80 && /^\S\S/.test(line.slice(COLUMNS - 1)) && !/^\d{8}$/.test(tail);
  return splitsWord || /[;,:()<>"&]/.test(tail) ? line : line.slice(0, COLUMNS);
}

export class Source {
  readonly lines: SourceLine[] = [];
  /** Faults in commands, which do not stop the root file. */
  readonly problems: Problem[] = [];
  controls: Controls = { list: true, root: true, table: true, oddPacked: false, errors: 100, blockMax: 512 };
  /** The line on which a comment that is still open began. */
  openComment: number | undefined;
  #title = '';
  /** The start of a command that ended in `&`. */
  #continued: string | undefined;

  add(text: string): void {
    const line = withoutSequenceField(text);
    const isCommand = this.openComment === undefined && line.trimStart().startsWith('$');
    if (!isCommand) this.endCommand();
    const newPage = isCommand && this.#command(line.trim().slice(1));
    const code = isCommand ? '' : this.#withoutComments(line).replace(/[\0-\x1f]/g, ' ');
    this.lines.push({ text, code, controls: this.controls, title: this.#title, newPage });
  }

  /** Whether the last line ended the schema. */
  get ended(): boolean {
    return /(^|[\s;])END *\.[^;]*$/i.test(this.lines.at(-1)?.code ?? '');
  }

  endCommand(): void {
    if (this.#continued !== undefined) this.problems.push({ line: this.lines.length, fault: faults.noContinuation() });
    this.#continued = undefined;
  }

  #withoutComments(line: string): string {
    let code = '';
    for (let at = 0; at < line.length; ) {
      const inside = this.openComment !== undefined;
      const mark = line.indexOf(inside ? '>>' : '<<', at);
      if (!inside) code += `${line.slice(at, mark < 0 ? undefined : mark)} `;
      if (mark < 0) break;
      this.openComment = inside ? undefined : this.lines.length + 1;
      at = mark + 2;
    }
    return code;
  }

  /** True if it asks for a new page. */
  #command(text: string): boolean {
    const whole = (this.#continued ?? '') + text;
    this.#continued = whole.endsWith('&') ? `${whole.slice(0, -1)} ` : undefined;
    if (this.#continued !== undefined) return false;
    const [word = ''] = /^[A-Z]*/i.exec(whole) ?? [];
    const name = word.toUpperCase();
    const rest = whole.slice(word.length).trim();
    if (name === 'CONTROL') {
      const [options = ''] = rest.toUpperCase().split('<<');
      for (const option of options.split(/[,;]/)) if (option.trim()) this.#control(option.trim());
    } else if (name === 'TITLE' || (name === 'PAGE' && rest)) this.#setTitle(rest);
    else if (name !== 'PAGE') this.#complain(faults.illegalCommand(word));
    return name === 'PAGE';
  }

  #control(option: string): void {
    const [name = '', value] = option.split('=').map((part) => part.trim());
    const change = value === undefined ? SWITCHES.get(name) : undefined;
    const count = COUNTS.get(name);
    if (change) this.controls = { ...this.controls, ...change };
    else if (!count) this.#complain(faults.badParameter(option));
    else {
      const [key, least, greatest] = count;
      const number = /^\d+$/.test(value ?? '') ? Number(value) : -1;
      if (number < least || number > greatest) this.#complain(faults.badCount(name, least, greatest));
      else this.controls = { ...this.controls, [key]: number };
    }
  }

  /** Strings that follow one another are joined, and a doubled quote stands for one. */
  #setTitle(text: string): void {
    const parts = text.split('"');
    const title = parts
      .map((part, at) => (at % 2 === 1 ? part : part === '' ? '"' : ''))
      .slice(1, -1)
      .join('');
    if (parts.length % 2 === 0 || parts[0] !== '') this.#complain(faults.missingQuote());
    else if (title.length > MAX_TITLE) this.#complain(faults.longTitle(MAX_TITLE));
    else this.#title = title;
  }

  #complain(fault: SchemaFault): void {
    this.problems.push({ line: this.lines.length + 1, fault });
  }
}
