// Finds the entries of a YAML block by their indentation, without parsing them. The text must be valid YAML.

/** Line numbers within the block. */
export interface Entry {
  /** Blank for an entry of a list. */
  readonly key: string;
  /** Where the comments and empty lines above it begin. */
  readonly lead: number;
  readonly start: number;
  /** Past the last line that is indented under it, be that a comment. */
  end: number;
}

export interface Outline {
  readonly indent: number;
  readonly entries: readonly Entry[];
}

const KEY = /^ *[A-Za-z0-9]+:(?: |$)/;
const DASH = /^ *-(?: |$)/;

/** Counts no further than `most`. */
function indentOf(line: string, most = line.length): number {
  let indent = 0;
  while (indent < most && line.charCodeAt(indent) === 0x20) indent++;
  return indent;
}

export function holdsValue(line: string): boolean {
  const first = line[indentOf(line)];
  return first !== undefined && first !== '#' && line !== '---';
}

/** Undefined unless the lines are a block of this kind, written in the ordinary way. */
export function outline(lines: readonly string[], kind: 'mapping' | 'list'): Outline | undefined {
  const indent = indentOf(lines.find(holdsValue) ?? '');
  const entries: Entry[] = [];
  let last: Entry | undefined;
  for (let number = 0; number < lines.length; number++) {
    const line = lines[number] as string;
    const depth = indentOf(line, indent + 1);
    // A list may stand at the indentation of its own key.
    const isUnder =
      depth > indent || (kind === 'mapping' && depth === indent && line[depth] === '-' && DASH.test(line));
    if (isUnder && last) last.end = number + 1;
    else if (holdsValue(line)) {
      if (depth !== indent || !(kind === 'mapping' ? KEY : DASH).test(line)) return undefined;
      const key = kind === 'mapping' ? line.slice(indent, line.indexOf(':')) : '';
      last = { key, lead: last?.end ?? number, start: number, end: number + 1 };
      entries.push(last);
    }
  }
  return last && { indent, entries };
}
