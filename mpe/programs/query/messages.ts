import { type HostError, own } from '../../../base/index.ts';

/** The prompts and reports in upper case are HP's, but for those of REPLACE and an abandoned XEQ file. */
export const queryTexts = {
  greeting: ['HELP lists the commands.', ''],
  ask: (setting: string) => `${setting} = >>`,
  whichSet: (item: string, sets: readonly string[]) => [
    `${item} IS A MEMBER OF THESE SETS:`,
    sets.join(','),
    'WHICH SET DO YOU WISH TO USE?',
  ],
  whatValue: (item: string) => `WHAT IS THE VALUE OF - ${item}`,
  serialRead: 'USING SERIAL READ',
  qualified: (count: number) => `${count} ENTRIES QUALIFIED`,
  itemIs: (title: string) => `${title.padEnd(17)}=`,
  columnsDropped: (titles: readonly string[]) => `The line has no room for ${titles.join(', ')}.`,
  nothingToReport: 'The last FIND selected no entries.',
  pause: 'Press Return for the next page.',
  notAdded: 'The unfinished entry was not added.',
  replaced: (count: number, selected: number) => `${count} OF ${selected} QUALIFYING ENTRIES REPLACED`,
  confirmDelete: 'DELETE ALL RETRIEVED ENTRIES (YES OR NO)?',
  deleted: (count: number, selected: number) => `${count} OF ${selected} QUALIFYING ENTRIES DELETED`,
  xeqEnd: 'END OF XEQ FILE',
  xeqAbandoned: 'XEQ FILE ABANDONED',
  interrupted: '< CONTROL Y >',
};

const pathRow = (cells: readonly string[]): string => cells.map((cell) => cell.padEnd(18)).join('');

export const formTexts = {
  heading: (name: string, date: string, language: string) => [
    '',
    `DATA BASE: ${name.padEnd(25)} ${date}`,
    `DATA BASE LANGUAGE ATTRIBUTE: ${language}`,
    '',
  ],
  set: (name: string, kind: string) => ['SET NAME:', `   ${name},${kind}`, '      ITEMS:'],
  item: (name: string, type: string, mark = '') => `         ${`${name},`.padEnd(22)}${type.padEnd(10)}${mark}`,
  capacity: (capacity: number, entries: number) => `   CAPACITY: ${String(capacity).padEnd(16)}ENTRIES: ${entries}`,
  growth: (maximum: number, initial: number, increment: number) =>
    `   MAXIMUM CAPACITY: ${maximum} INITIAL CAP.: ${initial} INCREMENT: ${increment}`,
  setsHeading: [
    '                               ITEM    CURRENT      ENTRY      ENTRY   BLOCKING',
    'SETS:               TYPE      COUNT   CAPACITY      COUNT     LENGTH     FACTOR',
    '',
  ],
  setRow: (name: string, type: string, figures: readonly number[]) =>
    `   ${name.padEnd(19)}${type.padEnd(2)}${figures.map((figure) => String(figure).padStart(11)).join('')}`,
  itemsHeading: 'ITEMS:',
  itemAndSets: (item: string, sets: readonly string[]) => [
    'ITEM NAME:',
    item,
    '   IS A MEMBER OF THESE SETS:',
    ...sets.map((set) => `         ${set}`),
  ],
  pathsHeading: [
    'PATH IDENTIFYING INFORMATION',
    '',
    pathRow(['DETAIL SET NAME', 'SEARCH ITEM NAME', 'SORT ITEM NAME', 'MASTER SET NAME']),
  ],
  pathRow,
};

/** For each command: what it does, then its syntax and notes. */
export const queryHelp = {
  DEFINE: ['Asks for each setting in turn. Return keeps one as it is.', 'DEFINE'],
  BASE: [
    'Opens a database, asking for a password and a mode.',
    'BASE=name[.group[.account]]',
    "The creator's password is ; (a semicolon). Mode 5 reads, and mode 1 also writes.",
  ],
  PASSWORD: ['Opens the database again with another password.', 'PASSWORD='],
  MODE: [
    'Opens the database again in another mode.',
    'MODE=n',
    'Modes 1, 3 and 4 add and delete; 2 replaces; 5 to 8 read.',
  ],
  'DATA-SETS': ['Says which set is meant by an item that is in several.', 'DATA-SETS=[set[,set]...]'],
  OUTPUT: ['Sends listings to the terminal, or to the printer (QSLIST).', 'OUTPUT=TERM|LP'],
  CLOSE: ['Closes the database.', 'CLOSE'],
  FORM: ['Shows the sets, items and paths.', 'FORM [SETS|ITEMS|PATHS|set|item]'],
  FIND: [
    'Selects entries of one set for REPORT, REPLACE and DELETE.',
    'FIND [#LIMIT=n;] [set.]item relation value[,value]... [AND|OR ...]',
    'FIND ALL set[.item]',
    'FIND set.#record',
    'Relations: =  <>  <  <=  >  >=  IB low,high  MATCHING "pattern"',
    'Example: FIND SALES-AREA=WESTERN AND TURNOVER-MTD>10000',
  ],
  SUBSET: ['Narrows the selected entries.', 'SUBSET [#LIMIT=n;] condition'],
  LIST: ['Lists a set, or some of its items, in columns.', 'LIST set|item[,item]... [FOR condition]'],
  REPORT: [
    'Prints the selected entries.',
    'REPORT ALL[,X][;OUT=LP]     has no pages, so LINES and PAUSE have no effect',
    'REPORT statement[;statement]...;END',
    '  Hn,what,column            heading line n     D[n],what,column    detail line',
    '  S[n],item[,ASC|DES]       sort, n a level    Gn,what,column      group line',
    '  Tn|TF,what,column[,ADD|AVERAGE|COUNT]        group or final total',
    '  En,"mask"                 edit mask          Rn,LOAD|ADD|SUB|MUL|DIV,x',
    '  LINES=n   NOPAGE   PAUSE   OUT=LP',
    'What: an item, "text", Rn, DATE, TIME or PAGENO. The column is its rightmost.',
    'After the column: En, SPACE A[n], SPACE B[n], SKIP A, SKIP B.',
  ],
  ADD: ['Asks for new entries, item by item, until //.', 'ADD set'],
  REPLACE: ['Changes items in every selected entry.', 'REPLACE item="value"[;item="value"]...;END'],
  DELETE: ['Deletes every selected entry.', 'DELETE'],
  UPDATE: ['The long way to say ADD, REPLACE or DELETE.', 'UPDATE ADD,set | REPLACE,... | DELETE'],
  XEQ: ['Obeys the commands in a file.', 'XEQ file[,NODATA]', 'With NODATA, you answer the questions that they ask.'],
  HELP: ['Describes a command.', 'HELP [command]'],
  EXIT: ['Ends QUERY.', 'EXIT'],
} as const;

export const queryErrors = {
  unknownCommand: (word: string) => own(`QUERY has no command ${word}. HELP lists those it has.`),
  unsupported: (what: string) => own(`${what} is not supported by this QUERY.`),
  expected: (wanted: string, found: string) =>
    own(`Expected ${wanted}, but found ${found ? `"${found}"` : 'nothing more'}.`),
  range: (what: string, least: number, greatest: number) => own(`Expected ${what} from ${least} to ${greatest}.`),
  openQuote: () => own('A closing quotation mark is missing.'),
  unfinished: (what: string) => own(`The input ended where QUERY needed ${what}.`),
  tooMany: (what: string, limit: number) => own(`There may be at most ${limit} ${what}.`),
  endlessXeq: (limit: number) => own(`One XEQ file has led to another ${limit} times.`),
  notAChoice: (answer: string, choices: readonly string[]) => own(`"${answer}" is not one of ${choices.join(', ')}.`),

  noDatabase: () => own('No database is open. Give BASE=name first.'),
  otherBase: (name: string) => own(`${name} is not the open database.`),
  noItem: (item: string, base: string) => own(`${base} has no item ${item} that you may read. See FORM ITEMS.`),
  noSetOrItem: (name: string, base: string) => own(`${base} has no set or item ${name} that you may read.`),
  noElement: (item: string, count: number) => own(`${item} has only ${count} ${count > 1 ? 'sub-items' : 'value'}.`),
  oneSet: (set: string, other: string) => own(`A command works on one set: here ${set}, not ${other}.`),
  noCommonSet: (items: readonly string[]) => own(`No one set holds all of ${items.join(', ')}.`),
  badValue: (item: string, reason: HostError) => own(`${item}: ${reason.message}`),
  valueCount: (relation: string, count: number) =>
    own(`${relation} takes ${count === 1 ? 'one value' : 'two values'}.`),
  notText: (item: string) => own(`MATCHING needs an X or U item, and ${item} is a number.`),
  badPattern: (symbol: string) => own(`A pattern cannot have ${symbol} there. !${symbol} stands for itself.`),
  changedMeanwhile: (set: string) => own(`Another user changed ${set} during the search. Try again.`),
  nothingFound: () => own('No entries are selected. Give FIND first.'),

  allAlone: () => own('ALL cannot be mixed with sort or print statements.'),
  emptyReport: () => own('The report prints nothing: it needs an H, D, G or T statement.'),
  noSortLevel: (kind: string, level: number) => own(`${kind}${level} needs a sort statement S${level}.`),
  repeated: (label: string) => own(`${label} is given twice.`),
  noMask: (number: number) => own(`There is no statement E${number}.`),
  wrongMask: (number: number, numeric: boolean) =>
    own(`E${number} edits ${numeric ? 'a number, so it takes 9 Z * $ , . - and CR' : 'text, so it needs an X'}.`),
  notNumeric: (what: string) => own(`${what} needs a number, not text.`),
  junk: (item: string, bytes: string) => own(`An entry's ${item} holds ${bytes}, which is not a number.`),
  divisionByZero: () => own('A register statement divides by zero.'),
  overflow: () => own('A register or total has overflowed.'),

  keyNeeded: (item: string) => own(`${item} is a key or search item, and needs a value. // stops adding.`),
  notAllDeleted: (kept: number, outcome: string) =>
    own(`${kept} ENTRIES NOT DELETED BECAUSE CORRESPONDING DETAIL DATA ENTRIES EXIST\n${outcome}`),
};
