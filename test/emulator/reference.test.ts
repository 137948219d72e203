// The tables of docs/reference/terminal-reference.md are made from the emulator's own.
// `npx vitest run reference -u` renews them.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { KEYS } from '../../emulator/keys.ts';
import { CONTROL_CHARACTERS, SEQUENCES } from '../../emulator/sequences.ts';
import { Terminal } from '../../emulator/terminal.ts';
import { MENU } from '../../operator/terminal/keys.ts';

const PAGE = '../../docs/reference/terminal-reference.md';
const page = readFileSync(new URL(PAGE, import.meta.url), 'utf8');

const code = (text) => (text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``);

function table(headings, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  return [line(headings), `|${'---|'.repeat(headings.length)}`, ...rows.map(line)].join('\n');
}

function keys() {
  const rows = KEYS.map(({ key, shortcuts, summary }, at) => [
    code(key),
    shortcuts.join(', '),
    MENU[at].character,
    summary,
  ]);
  return table(['Key', 'PC keyboard', 'After Ctrl+]', 'Does'], rows);
}

function sequences() {
  const section = (title, heading, rows) => `### ${title}\n\n${table([heading, 'Effect'], rows)}`;
  const controls = CONTROL_CHARACTERS.map(([name, summary]) => [name, summary]);
  const groups = Object.entries(SEQUENCES).map(([title, rows]) =>
    section(
      title,
      'Sequence',
      rows.map(([name, summary]) => [code(`ESC ${name}`), summary]),
    ),
  );
  return [section('Control characters', 'Character', controls), ...groups].join('\n\n');
}

test("the page's tables are the emulator's", async () => {
  const tables = { keys, sequences };
  const renewed = page.replace(
    /<!-- (keys|sequences) -->.*?<!-- end -->/gs,
    (_, name) => `<!-- ${name} -->\n${tables[name]()}\n<!-- end -->`,
  );
  await expect(renewed).toMatchFileSnapshot(PAGE);
});

test("the page's example gives what its comments say", () => {
  const example = /```js\nimport .*?\n(.*?)```/s.exec(page)[1];
  expect.assertions(3);
  new Function('Terminal', 'expect', example.replace(/^(.*); \/\/ ('.*')$/gm, 'expect($1).toBe($2);'))(
    Terminal,
    expect,
  );
});
