import { own } from '../../../base/index.ts';
import { PRODUCT } from '../../host/index.ts';

/** A title in DBSCHEMA's manner, and a sentence of ours. */
export interface SchemaFault {
  readonly title: string;
  readonly explanation: string;
}

const fault = (title: string, explanation: string): SchemaFault => ({ title, explanation });

const expected = (title: string) => (wanted: string, found: string | undefined) =>
  fault(title, `expected ${wanted}, but found ${found ? `"${found}"` : 'the end of the schema'}.`);

/** The titles of the first six are HP's. Unverified: The titles of all but six of DBSCHEMA's errors may differ from HP's. */
export const schemaFaults = {
  illegalCommand: (name: string) => fault('ILLEGAL COMMAND', `$${name} is not $CONTROL, $PAGE or $TITLE.`),
  badParameter: (option: string) => fault('IMPROPER COMMAND PARAMETER', `$CONTROL has no option ${option}.`),
  badCount: (name: string, least: number, greatest: number) =>
    fault('COUNT HAS BAD FORMAT', `${name}= takes ${least} to ${greatest}.`),
  missingQuote: () => fault('MISSING QUOTATION MARK', 'a title stands between double quotes.'),
  longTitle: (limit: number) => fault('SPECIFIED TITLE IS TOO LONG', `a title has at most ${limit} characters.`),
  noContinuation: () => fault('COMMAND CONTINUATION NOT FOUND', 'the line after an & must start with $.'),

  syntax: expected('SYNTAX ERROR'),
  badType: expected('BAD TYPE DESIGNATOR'),
  badPathCount: expected('BAD PATH COUNT OR TERMINATOR'),
  badCapacity: expected('BAD CAPACITY OR TERMINATOR'),
  openComment: () => fault('UNTERMINATED COMMENT', 'the comment that starts here has no >>.'),
  tooMany: (what: string, limit: number) => fault('LIMIT EXCEEDED', `there may be ${limit} ${what}.`),
  longName: (name: string, limit: number) =>
    fault('NAME TOO LONG', `${name.slice(0, 40)} has over ${limit} characters.`),
  badDatabaseName: (name: string) =>
    fault('BAD DATABASE NAME', `${name.slice(0, 40)} is not 1 to 6 letters or digits with a letter first.`),

  badClass: (userClass: number, least: number, greatest: number) =>
    fault('ILLEGAL USER CLASS NUMBER', `${userClass} is not from ${least} to ${greatest}.`),
  duplicateClass: (userClass: number) => fault('DUPLICATE USER CLASS', `class ${userClass} already has a password.`),
  badPassword: (userClass: number) =>
    fault('BAD PASSWORD', `that of class ${userClass} may have up to 8 characters, and no /.`),

  duplicateItem: (name: string) => fault('DUPLICATE ITEM NAME', `${name} is already defined.`),
  badLength: (name: string, limit: number) =>
    fault('BAD SUB-ITEM COUNT OR LENGTH', `the count and length of ${name} must each be 1 to ${limit}.`),
  notWholeWords: (name: string, multiple: number) =>
    fault('ITEM LENGTH NOT INTEGRAL WORDS', `count times length of ${name} must be a multiple of ${multiple}.`),
  longItem: (name: string, limit: number) => fault('ITEM TOO LONG', `${name} has more than ${limit} bytes.`),
  oddPacked: (name: string) =>
    fault('BAD SUB-ITEM COUNT OR LENGTH', `the odd length of ${name} needs $CONTROL ODDPALLOWED.`),
  badReal: (name: string) => fault('BAD SUB-ITEM COUNT OR LENGTH', `${name} must be E2, E4 or E8.`),

  noSets: () => fault('NO DATA SETS', 'a database needs at least one.'),
  duplicateSet: (name: string) => fault('DUPLICATE SET NAME', `${name} is already defined.`),
  undefinedItem: (name: string) => fault('UNDEFINED ITEM REFERENCED', `${name} is not among the ITEMS.`),
  repeatedItem: (name: string, set: string) => fault('DUPLICATE ITEM SPECIFIED', `${name} is already in ${set}.`),
  undefinedSet: (name: string) => fault('UNDEFINED SET REFERENCED', `no master ${name} is defined above.`),
  notMaster: (name: string) => fault('REFERENCED SET NOT A MASTER', `${name} is a detail.`),
  noKey: (set: string) =>
    fault('MASTER DATA SET LACKS A KEY ITEM', `one item of ${set} needs a path count, such as (0).`),
  secondKey: (set: string) => fault('MORE THAN ONE KEY ITEM', `only one item of ${set} may have a path count.`),
  pathCountRange: (set: string, least: number, greatest: number) =>
    fault('BAD PATH COUNT OR TERMINATOR', `${set} may have ${least} to ${greatest} paths.`),
  lacksDetails: (set: string, promised: number, claimed: number) =>
    fault(
      'MASTER DATA SET LACKS EXPECTED DETAIL(S)',
      `the path count of ${set} is ${promised}, but should be ${claimed}.`,
    ),
  excessDetails: (set: string, promised: number) =>
    fault('BAD PATH COUNT OR TERMINATOR', `the path count of ${set} is only ${promised}.`),
  automaticWithItems: (set: string) =>
    fault('AUTOMATIC MASTER MUST HAVE SEARCH ITEM ONLY', `make ${set} MANUAL, or leave it only its key.`),
  unlikeKey: (item: string, type: string, master: string, keyType: string) =>
    fault('SEARCH ITEMS NOT OF SAME TYPE', `${item} is ${type}, but the key of ${master} is ${keyType}.`),
  notSimple: (item: string) => fault('SEARCH ITEM NOT SIMPLE', `${item} is compound.`),
  sortNotInSet: (item: string, set: string) => fault('SORT ITEM NOT IN DATA SET', `${set} has no item ${item}.`),
  sortIsSearch: (item: string) => fault('SORT ITEM SAME AS SEARCH ITEM', `a path cannot be sorted by its own ${item}.`),
  secondPrimary: (set: string) => fault('MORE THAN ONE PRIMARY MASTER', `only one path of ${set} may have a !.`),

  capacityRange: (set: string, limit: number) =>
    fault('BAD CAPACITY OR TERMINATOR', `the capacity of ${set} must be 1 to ${limit}.`),
  initialTooLarge: (set: string) =>
    fault('BAD CAPACITY OR TERMINATOR', `the initial capacity of ${set} is above its maximum.`),
  badFactor: (set: string, limit: number) => fault('BAD BLOCKING FACTOR', `that of ${set} must be 1 to ${limit}.`),
  entryTooBig: (set: string, limit: number) =>
    fault('ENTRY TOO BIG', `an entry of ${set} does not fit the largest block, of ${limit} halfwords.`),
};

export const dbschemaTexts = {
  pageHeading: (page: number, date: string) => `PAGE ${page}  ${PRODUCT.name} ${PRODUCT.version}: DBSCHEMA  ${date}`,
  error: (line: number, { title, explanation }: SchemaFault) => [
    `***** ERROR ****** ${title}`,
    `      Line ${line}: ${explanation}`,
  ],
  place: (line: number, { explanation }: SchemaFault) => `The first error is on line ${line}: ${explanation}`,
  blanksRemoved: 'BLANKS HAVE BEEN REMOVED',
  unreferenced: (names: readonly string[], first: boolean) =>
    (first ? 'UNREFERENCED ITEMS:' : '').padEnd(20) + names.join(', '),
  tableHeading: [
    'DATA SET         TYPE FLD PT ENTR  MED   MAXIMUM  BLK   BLK    DISC',
    '  NAME                CNT CT LGTH  REC  CAPACITY  FAC  LGTH   SPACE',
  ],
  growth: (initial: number, increment: number) => `    INITIAL CAPACITY: ${initial}    INCREMENT ENTRIES: ${increment}`,
  total: (sectors: number) => `               TOTAL DISC SECTORS INCLUDING ROOT: ${sectors}`,
  counts: (errors: number, items: number, sets: number) => [
    `NUMBER OF ERROR MESSAGES: ${errors}`,
    `ITEM NAME COUNT: ${items}     DATA SET COUNT: ${sets}`,
  ],
  lengths: (root: number, buffer: number, trailer: number) =>
    `ROOT LENGTH: ${root}     BUFFER LENGTH: ${buffer}     TRAILER LENGTH: ${trailer}`,
  created: (name: string) => `ROOT FILE ${name} CREATED`,
};

export const dbschemaErrors = {
  empty: () => own('There is no schema to read. Give FILE DBSTEXT=schemafile, then RUN DBSCHEMA;PARM=1.'),
  stopped: () => own('DBSCHEMA stopped before it had read the schema.'),
  tooLong: (lines: number, characters: number) => own(`A schema may have ${lines} lines and ${characters} characters.`),
  exists: (name: string) => own(`FILE ALREADY EXISTS; UNABLE TO CLOSE ${name}`),
  terminated: (where: string) => own(`SCHEMA PROCESSING TERMINATED\n${where}`),
  badCommands: (where: string) => own(`The schema is sound, but its $ commands are not.\n${where}`),
};
