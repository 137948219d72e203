// Types each session of docs/reference/mpe.md, with the file shown just before it, and expects the page's transcript.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hostWith, MANAGER, session } from './support.ts';

const page = readFileSync(new URL('../../../docs/reference/mpe.md', import.meta.url), 'utf8');
const EXAMPLE = /(?:```text file=(\w+)\n([^`]*)```\n\n)?```console( logon=manager)?\n([^`]*)```/g;
const examples = [...page.matchAll(EXAMPLE)].map(([, name, text, manager, transcript]) => ({
  files: name ? { [name]: text } : {},
  who: manager && MANAGER,
  typed: transcript.match(/(?<=^:).*/gm),
  transcript: transcript.trimEnd(),
}));

test.each(examples)('the session that starts with $typed.0', async ({ files, who, typed, transcript }) => {
  expect((await session(await hostWith(files), typed.join('\n'), who)).transcript).toBe(transcript);
});
