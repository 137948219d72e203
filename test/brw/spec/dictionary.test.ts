import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SourceError } from '../../../base/source-error.ts';
import { addToDictionary, decodeDictionary, encodeDictionary, findFormat } from '../../../dictionary/dictionary.ts';
import { listDictionary } from '../../../dictionary/listing.ts';
import { parseDictionary } from '../../../dictionary/source.ts';
import { seeded } from '../../support/seeded.ts';

const item = (name, type, length, key = false) => ({ name, count: 1, storage: { type, length }, key });
const SHOP = [
  { name: 'SALES', type: 'DETAIL', items: [item('NO', 'X', 6, true), item('DAY', 'X', 6), item('SUM', 'P', 8)] },
];
const readSchema = (name) => (name.startsWith('SHOP') ? SHOP : { refusal: `Database ${name} doesn't exist` });
const parse = (source) => parseDictionary(source, readSchema).dictionary;

const SOURCE = `TITLE "Shop and staff"  << a comment
   over "two lines >>
SCHEMA shop.pub
FILE sales TYPE IMAGE DETAIL OF shop
FILE staff TYPE KSAM
ELEMENT day TYPE X6 DATE "YYMMDD"
ELEMENT sum TYPE P8 DECIMALS 2
ELEMENT initial TYPE X1
ELEMENT name TYPE X5
ELEMENT hours TYPE 7I4
RECORD person OF staff
  ITEM no KEY
  ITEM initial
  ITEM name OFFSET 7
  ITEM hours
BUILD mydic
`;

test('SCHEMA gives sets and items, ELEMENT gives them meaning, and RECORD lays out a file', () => {
  expect(parseDictionary(SOURCE, readSchema).target).toBe('MYDIC');
  expect([...listDictionary(parse(SOURCE))].join('\n')).toBe(`Title: Shop and staff

SALES: 16 bytes, IMAGE DETAIL of SHOP
  Item                 Offset  Storage  Type
  -------------------- ------  -------- ----
  NO                        1  X6       S     KEY
  DAY                       7  X6       D     DATE "yymmdd"
  SUM                      13  P8       N     DECIMALS 2

PERSON: 67 bytes, KSAM file STAFF
  Item                 Offset  Storage  Type
  -------------------- ------  -------- ----
  NO                        1  X6       S     KEY
  INITIAL                   7  X1       S
  NAME                      7  X5       S
  HOURS                    12  7I4      N`);
});

test("a format is found by its own name or its file's, and a copied database uses the original's", () => {
  const dictionary = parse(SOURCE);
  expect(findFormat(dictionary, 'STAFF').name).toBe('PERSON');
  expect(findFormat(dictionary, 'SALES', 'COPY').file.database).toBe('SHOP');
  expect(findFormat(dictionary, 'STAFF', 'SHOP')).toBeUndefined();
});

test('an added file replaces its earlier description and leaves the rest', () => {
  const added = addToDictionary(
    parse(SOURCE),
    parse('FILE staff TYPE MPE ELEMENT a TYPE X2 RECORD staff OF staff ITEM a'),
  );
  expect(added.formats.map(({ name, file }) => `${name} ${file.type}`)).toEqual(['SALES DETAIL', 'STAFF MPE']);
});

test('a stored dictionary comes back the same, and a damaged or newer one is refused', () => {
  const bytes = encodeDictionary(parse(SOURCE));
  expect(decodeDictionary(Buffer.concat([bytes, Buffer.alloc(9)]), 'BRWDIC')).toEqual(parse(SOURCE));
  expect(() => decodeDictionary(bytes.subarray(0, 99), 'BRWDIC')).toThrow('damaged');
  expect(() => decodeDictionary(Buffer.from('{"version":3}'), 'BRWDIC')).toThrow('newer');
});

test.each([
  ['SCHEMA none', "Line 1: Database NONE doesn't exist"],
  ['SCHEMA shop\nELEMENT sum TYPE P12', 'Line 2: SUM is P8 in its database'],
  ['\nFILE a TYPE MPE', 'Line 2: File A has no RECORD'],
  ['FILE a TYPE TAPE', 'Expected IMAGE, KSAM or MPE, but found TAPE'],
  ['ELEMENT a TYPE Q2', 'Q2 is not a type'],
  ['ELEMENT a TYPE X2 DECIMALS 1', 'DECIMALS needs type'],
  ['ELEMENT a TYPE I1 DATE "yymmdd"', 'I1 is too short for "yymmdd"'],
  ['ELEMENT a TYPE X6 DATE "yyyydd"', 'Expected a date pattern'],
  [
    'FILE a TYPE MPE ELEMENT price TYPE X2 RECORD a OF a\nITEM prize',
    'Line 2: Element PRIZE is not defined; did you mean PRICE?',
  ],
  ['TITLE "open', 'closing quote'],
  ['SCHEMA shop\n<< open', 'Line 2: This comment has no closing >>'],
  ['', 'describes no data set or file'],
])('refuses %j', (source, message) => expect(() => parse(source)).toThrow(message));

test('a damaged source gives a dictionary that can be stored, or a fault with its line', () => {
  const words = SOURCE.split(' ');
  const edits = fc.array(fc.tuple(fc.nat(words.length), fc.nat(3), fc.oneof(fc.constantFrom(...words), fc.string())));
  fc.assert(
    fc.property(edits, (changes) => {
      const source = changes.slice(0, 2).reduce((all, [at, cut, word]) => all.toSpliced(at, cut, word), words);
      try {
        const dictionary = parse(source.join(' '));
        expect(decodeDictionary(encodeDictionary(dictionary), 'BRWDIC')).toEqual(dictionary);
      } catch (error) {
        expect(error).toBeInstanceOf(SourceError);
      }
    }),
    seeded(500),
  );
});
