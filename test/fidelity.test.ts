// The list in docs/fidelity.md is made from the source's comments. `npx vitest run fidelity -u` renews it.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const NOT_SOURCE = /^(\.|node_modules$|dist$|test$)/;

/** A file belongs to the first topic that matches its path. */
const TOPICS = [
  ['The terminal', /^(emulator|forms|web|mpe\/tty)\//],
  ['Jobs and the spooler', /^mpe\/(jobs|spool)\//],
  ['IMAGE and its programs', /^mpe\/(image|programs\/(dbschema|dbutil|query))\//],
  ['KSAM', /^mpe\/(ksam|programs\/ksamutil)\//],
  ['EDITOR and FCOPY', /^mpe\/programs\/(editor|fcopy)\//],
  ["MPE's commands and files", /^mpe\//],
  ["BRW's dictionary", /^dictionary\//],
  ["BRW's formulas and edit masks", /^brw\/language\//],
  ["BRW's screens", /^brw\/screens\//],
  ['Compiling and running reports', /^brw\//],
  ['Everything else', /^/],
] as const;

function sourceFiles(folder = '') {
  return readdirSync(folder || '.', { withFileTypes: true })
    .filter(({ name }) => !NOT_SOURCE.test(name))
    .flatMap((entry) => (entry.isDirectory() ? sourceFiles(`${folder}${entry.name}/`) : folder + entry.name))
    .filter((path) => /\.tsx?$/.test(path));
}

/** A note runs from its mark to the next mark, or to the end of its paragraph in the comment. */
function notesIn(source: string) {
  const comments = source.match(/^[ \t]*\/\*.*?\*\/|^(?:[ \t]*\/\/[^\n]*\n)+|(?<= )\/\/ [^\n]*/gms) ?? [];
  return comments
    .flatMap((comment) => comment.replace(/\*\/$|^[ \t]*(\/\/|\/\*\*?|\*(?!\/))/gm, '').split(/\n\s*\n/))
    .flatMap((paragraph) => [...paragraph.matchAll(/(Deviation|Unverified): *(.*?)(?=Deviation:|Unverified:|$)/gs)])
    .map(([, mark, text]) => ({ mark, text: text.replace(/\s+/g, ' ').trim() }));
}

/** Markdown would take `<name>` for a tag, and `*` or `$` for the start of a span. */
const escaped = (text: string) => text.replace(/`[^`]*`|[<*$]/g, (found) => (found.length > 1 ? found : `\\${found}`));

function list(files) {
  const topicOf = (path) => TOPICS.find(([, pattern]) => pattern.test(path))[0];
  const lines = ({ path, notes }) => notes.map(({ mark, text }) => `- **${mark}:** ${escaped(text)} (\`${path}\`)`);
  return TOPICS.map(([topic]) => [topic, files.filter(({ path }) => topicOf(path) === topic).flatMap(lines)])
    .filter(([, items]) => items.length > 0)
    .map(([topic, items]) => `### ${topic}\n\n${items.join('\n')}`)
    .join('\n\n');
}

test('the page lists every deviation and guess that the source marks', async () => {
  const files = sourceFiles()
    .sort()
    .map((path) => {
      const source = readFileSync(path, 'utf8');
      const notes = notesIn(source);
      expect(notes, path).toHaveLength(source.match(/Deviation:|Unverified:/g)?.length ?? 0);
      return { path, notes };
    });

  const page = readFileSync('docs/fidelity.md', 'utf8');
  const renewed = page.replace(/<!-- notes -->.*<!-- end -->/s, () => `<!-- notes -->\n${list(files)}\n<!-- end -->`);
  expect(renewed).toContain('- **Deviation:** ');
  await expect(renewed).toMatchFileSnapshot('../docs/fidelity.md');
});
