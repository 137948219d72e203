import { existsSync, readFileSync } from 'node:fs';
import { cruise } from 'dependency-cruiser';
import { expect, test } from 'vitest';
import rules, { LAYERS } from '../.dependency-cruiser.js';

const PAGE = readFileSync('docs/architecture.md', 'utf8');

/** The subfolders of `parent` and the imports between them, without any arrow that a longer path implies. */
function picture(modules, parent) {
  const folders = LAYERS[parent].split(/ < |, /).reverse();
  const isIn = (path, folder) => path.startsWith(`${parent}${folder}/`);
  const importsOf = (folder) =>
    modules.flatMap(({ source, dependencies }) => (isIn(source, folder) ? dependencies : []));
  const used = new Map(
    folders.map((from) => [
      from,
      folders.filter((to) => to !== from && importsOf(from).some(({ resolved }) => isIn(resolved, to))),
    ]),
  );
  const reaches = (from, to) => used.get(from).some((next) => next === to || reaches(next, to));
  const arrows = folders.flatMap((from) => {
    const direct = used.get(from).filter((to) => !used.get(from).some((other) => reaches(other, to)));
    return direct.length > 0 ? [`  ${from} --> ${direct.join(' & ')}`] : [];
  });
  return ['```mermaid', 'flowchart LR', ...arrows, '```'].join('\n');
}

test('the pictures in architecture.md show the imports as they are', async () => {
  const { modules } = (await cruise(LAYERS[''].split(' < '), rules.options)).output;
  const page = PAGE.replace(
    /(<!-- imports in \.\/(\S*) -->).*?<!-- end -->/gs,
    (_, mark, parent) => `${mark}\n${picture(modules, parent)}\n<!-- end -->`,
  );
  expect(page).toContain('--> base');
  await expect(page).toMatchFileSnapshot('../docs/architecture.md');
});

test('every file that it points at exists', () => {
  const paths = PAGE.match(/(?<=`)[\w-]+\/[\w./-]+\.(ts|yaml)(?=`)/g);
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
});
