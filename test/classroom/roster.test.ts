import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HostError } from '../../base/error.ts';
import { readRoster } from '../../classroom/accounts/roster.ts';
import { outsideBytes } from '../../mpe/io/text.ts';
import { seeded } from '../support/seeded.ts';

const namesIn = async (content: string | Buffer, column?: string) =>
  (await readRoster(outsideBytes('roster.csv', Buffer.from(content)), column)).names;

const TWO = ['Ada Lovelace', 'José Núñez'];

test.each([
  ['a plain list', 'Ada Lovelace\nJosé Núñez'],
  ['a heading', 'Name\r\nAda Lovelace\r\n\r\nJosé Núñez\r\n,\r\n'],
  ['a byte-order mark and semicolons', '\ufeffID;Student Name\n1;Ada Lovelace\n2;"José Núñez"\n'],
  ['two columns of names', 'Last name,First name,Email\nLovelace, Ada,a@x\nNúñez,José,j@x'],
  ['a title and a hint', 'sep=;\nClass list, spring;;\n\nName;Vorname\nLovelace;Ada\nNúñez;José'],
  ['UTF-16 with tabs', Buffer.from('\ufeffno\tname\r\n1\tAda Lovelace\r\n2\tJosé Núñez\r\n', 'utf16le')],
  ['Windows-1252 and old line ends', Buffer.from('student\rAda Lovelace\rJosé Núñez\r', 'latin1')],
  ['decomposed accents and stray blanks', ' Ada\u00a0 Lovelace \nJosé Núñez'.normalize('NFD')],
  ['a rule and a total', 'Name,Fee\n---,---\nAda Lovelace,1\nJosé Núñez,2\nTotal,3'],
  ['two columns pasted from a spreadsheet', 'Ada\tLovelace\nJosé\tNúñez'],
  ['addresses and no heading', '17,Ada Lovelace,ada@x.edu\n18,José Núñez,jose@x.edu'],
])('a roster may have %s', async (_, content) => {
  expect(await namesIn(content)).toEqual(TWO);
});

test('a name may hold a comma, and a column may be chosen', async () => {
  expect(await namesIn('name\n"Lovelace, Ada"\nNúñez, José')).toEqual(['Lovelace, Ada', 'Núñez, José']);
  expect(await namesIn('Name,Known as\nx,Ada Lovelace\ny,José Núñez', 'known as')).toEqual(TWO);
});

test.each([
  ['name,email\n', /names no students/],
  ['name,email\nAda,a@x\n,b@x', /line 3: the row has no name/],
  ['name,email\nLovelace, Ada,a@x', /line 2: the row has more cells than headings/],
  ['name\nAda\n"Bob\nCy', /line 3: a quotation mark is never closed/],
  ['name\nJosÃ©', /line 2: an accent is garbled/],
  ['Oppilas,Posti\nAda,a@x', /line 1: it is not clear which column/],
  ['PK\x03\x04\0\0\0\0\x08', /not text.*save the roster as CSV/],
])('%j is refused', async (content, message) => {
  await expect(namesIn(content)).rejects.toThrow(message);
});

test('whatever a spreadsheet saves under a heading comes back, and no text makes a fault', async () => {
  const name = fc.stringMatching(/^[A-Z][a-z,;"'|]{0,8}( [A-Z][a-z]{1,8})?$/);
  const saved = fc.asyncProperty(
    fc.array(name, { minLength: 1 }),
    fc.constantFrom(',', ';', '\t'),
    async (names, delimiter) => {
      const rows = [['No', 'Name'], ...names.map((each, at) => [at, each])];
      expect(await namesIn(stringify(rows, { delimiter }))).toEqual(names);
    },
  );
  await fc.assert(saved, seeded(200));
  const junk = fc
    .array(fc.constantFrom('name', 'Ada', '1', '@', ',', ';', '"', '\n', '\t', ' '))
    .map((parts) => parts.join(''));
  const refusedOrRead = (text: string) =>
    namesIn(text).then(
      () => true,
      (error) => error instanceof HostError,
    );
  await fc.assert(fc.asyncProperty(junk, refusedOrRead), seeded(300));
});
