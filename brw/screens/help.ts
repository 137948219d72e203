import { wrap } from '../../base/index.ts';
import { type Form, fieldTitle, form } from '../../forms/index.ts';
import { Pager } from './pager.ts';
import type { Key, Screen } from './screen.ts';
import { block } from './text.ts';

const WIDTH = 76;
const TERM_WIDTH = 20;
const ROWS = 20;

const MOVING =
  'Tab and Shift-Tab move between the fields, and Clear Line empties the rest of one. Nothing reaches BRW until ' +
  'you press Enter or a softkey.';

/** Explains a screen from its own fields and keys, so that the two cannot drift apart. */
export function helpScreen(screen: Screen, { title, fields }: Form, exit: Key): Screen {
  const sets = screen.keys();
  const keys = [{ label: 'Enter', ...screen.enter }, ...sets.flat().filter((key) => key !== undefined), exit];
  const explained = [...fields.values()].flatMap((field) =>
    field.help ? { label: fieldTitle(field), help: field.help } : [],
  );
  const lines = [
    ...screen.about.split('\n').flatMap((paragraph) => [...wrap(paragraph, WIDTH), '']),
    ...(explained.length > 0 ? [...wrap(MOVING, WIDTH), ''] : []),
    ...glossary('FIELDS', explained),
    ...glossary(sets.length > 1 ? `KEYS (in ${sets.length} sets; other keys brings up the next)` : 'KEYS', keys),
  ].slice(0, -1);
  const pager = new Pager(ROWS, () => lines.length);
  const pages = Math.ceil(lines.length / ROWS);
  return {
    about: '',
    draw: () => ({
      form: form({ title: 'Help', texts: block(2, 2, pager.of(lines)) }),
      subject: pages > 1 ? `${title}, page ${pager.top / ROWS + 1} of ${pages}` : title,
    }),
    enter: { help: '', run: () => (pager.more ? pager.turn(1, 'help') : { exit: true }) },
    keys: () => [pages > 1 ? pager.keys('Page', 'help') : []],
    exit: { label: 'Exit HELP', help: '', run: () => ({ exit: true }) },
  };
}

function glossary(heading: string, entries: readonly Pick<Key, 'label' | 'help'>[]): string[] {
  const lines = [...new Map(entries.map(({ label, help }) => [label, help]))].flatMap(([term, meaning]) => {
    const text = wrap(meaning, WIDTH - TERM_WIDTH).map((line) => ' '.repeat(TERM_WIDTH) + line);
    return term.length < TERM_WIDTH ? [term + (text[0] ?? '').slice(term.length), ...text.slice(1)] : [term, ...text];
  });
  return lines.length > 0 ? [heading, ...lines, ''] : [];
}
