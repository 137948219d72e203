import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from './support/host.ts';
import { hp3000 } from './support/system.ts';

const PAGES = ['README.md', ...readdirSync('docs', { recursive: true }).map((name) => join('docs', name))].filter(
  (path) => path.endsWith('.md'),
);

const proseOf = (page) => readFileSync(page, 'utf8').replace(/```.*?```/gs, '');

function anchorsOf(page) {
  const headings = [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) => heading);
  const slugs = headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
  const earlier = (slug, at) => slugs.slice(0, at).filter((other) => other === slug).length;
  return slugs.map((slug, at) => (earlier(slug, at) ? `${slug}-${earlier(slug, at)}` : slug));
}

test('every link in the manual leads somewhere', () => {
  const broken = PAGES.flatMap((page) =>
    [
      ...proseOf(page)
        .replace(/`[^`\n]*`/g, '')
        .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
    ].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : [`${page}: ${link}`];
    }),
  );
  expect(broken).toEqual([]);
});

test("the library's example runs on the built package, and ends by itself", () => {
  const example = /```js\n(.*?)```/s.exec(readFileSync('docs/reference/library.md', 'utf8'))[1];
  const program = example.replace("'lab'", JSON.stringify(scratchFolder()));
  const output = execFileSync(process.execPath, ['--input-type=module', '--eval', program], { encoding: 'utf8' });
  expect(example).toContain(`// ${output}`);
});

test("the first report's commands print what the page shows", async () => {
  const [data, cwd] = [scratchFolder(), scratchFolder()];
  const page = readFileSync('docs/first-report.md', 'utf8');
  const blocks = [...page.matchAll(/^```\w+ (\S+)\n(.*?)^```/gms)].map(([, name, text]) => [name, text]);
  const { output, printout, ...files } = Object.fromEntries(blocks);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);

  let shown = '';
  for (const [, command] of page.matchAll(/^hp3000 (.*)$/gm)) {
    const { status, stdout, stderr } = await hp3000(data, command.split(' '), { cwd });
    expect(status, stderr).toBe(0);
    shown += stdout;
  }

  expect(shown).toContain(output);
  expect(readFileSync(join(cwd, 'out', 'O1-S1-BYREGION.txt'), 'utf8')).toBe(printout);
  expect(readFileSync(join(cwd, 'byregion.pdf'), 'latin1')).toMatch(/^%PDF-/);
});
