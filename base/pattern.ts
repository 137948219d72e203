// The one matcher of wildcards and masks. Each language gives its notation as a `PatternDialect`.

export interface PatternDialect {
  /**
   * A global expression that cuts a pattern into its parts. In each match, one of these groups says what the part is:
   * `run` any run of characters, `set` one character of a list such as `A-CX`, `literal` that very character, and
   * `symbol` one of its class, or itself if it has none. A group `repeat` makes that `*` any number, or `+` at least one.
   */
  readonly part: RegExp;
  /** The characters that each symbol stands for. */
  readonly classes: Readonly<Record<string, RegExp>>;
}

type Accepts = (code: number) => boolean;

interface Step {
  readonly accepts: Accepts;
  /** Any number of times, or none. */
  readonly repeats: boolean;
}

/** A report asks about the same few characters millions of times, so the answers are kept. */
function memberOf(characters: RegExp): Accepts {
  const known: boolean[] = [];
  return (code) => (known[code] ??= characters.test(String.fromCharCode(code)));
}

function acceptorOf(
  { set, symbol, literal = symbol }: Partial<Record<string, string>>,
  dialect: PatternDialect,
): Accepts {
  if (set) {
    const ranges = [...set.matchAll(/(\w)(?:-(\w))?/g)];
    return (code) => ranges.some(([, low = '', high = low]) => code >= low.charCodeAt(0) && code <= high.charCodeAt(0));
  }
  const characters = symbol && dialect.classes[symbol];
  const own = literal?.charCodeAt(0);
  return characters ? memberOf(characters) : (code) => code === own;
}

function stepsOf(pattern: string, dialect: PatternDialect): Step[] {
  return [...pattern.matchAll(dialect.part)].flatMap(({ groups = {} }) => {
    if (groups.run) return [{ accepts: () => true, repeats: true }];
    const accepts = acceptorOf(groups, dialect);
    const once = groups.repeat === '*' ? [] : [{ accepts, repeats: false }];
    return groups.repeat ? [...once, { accepts, repeats: true }] : once;
  });
}

/** Where `step` can end, if it may start at any of `starts`. Both lists ascend. */
function advance({ accepts, repeats }: Step, starts: readonly number[], text: string): number[] {
  const ends: number[] = [];
  let last = -1;
  for (const start of starts) {
    if (!repeats) {
      if (start < text.length && accepts(text.charCodeAt(start))) ends.push(start + 1);
    } else if (start > last) {
      last = start;
      ends.push(last);
      while (last < text.length && accepts(text.charCodeAt(last))) ends.push(++last);
    }
  }
  return ends;
}

/**
 * Tells whether the pattern accounts for the whole of a text. All the ways to match are followed at once and none is
 * retried, so the time is at most the product of the two lengths.
 */
export function patternMatcher(pattern: string, dialect: PatternDialect): (text: string) => boolean {
  const steps = stepsOf(pattern, dialect);
  return (text) => {
    let ends = [0];
    for (const step of steps) {
      ends = advance(step, ends, text);
      if (ends.length === 0) return false;
    }
    return ends.at(-1) === text.length;
  };
}
