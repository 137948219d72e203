// Random files, and random tables over them. Every file and table offers the same COLUMNS, stored in different ways.
// Each formula comes with a plain function that says what it means.

export const COLUMNS = ['CODE', 'NUM', 'DAY', 'TAG', 'AMT'];
const KEYS = ['CODE', 'NUM', 'DAY', 'TABLE-REC-NUMBER'];
const FILES = ['F1', 'F2', 'F3', 'F4'];

export function randomness(seed) {
  let state = seed;
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return Math.floor(((state >>> 0) / 2 ** 32) * limit);
  };
  const shuffled = (list) =>
    list
      .map((entry) => [below(1e6), entry])
      .sort(([one], [other]) => one - other)
      .map(([, entry]) => entry);
  return { below, shuffled, pick: (list) => list[below(list.length)], chance: (odds) => below(100) < odds * 100 };
}

const hex = (digits) => Buffer.from(digits, 'hex');
const text = (characters) => Buffer.from(characters, 'latin1');
const binary = (value, bytes) =>
  hex(
    (value >>> 0)
      .toString(16)
      .padStart(8, '0')
      .slice(-2 * bytes),
  );

/** For each type: values, each with a way to store it. */
// biome-ignore format: a table
const STORAGE = {
  CODE: {
    X2: ['', 'A', 'AB', 'B', 'b'].map((code) => [code, text(code.padEnd(2))]),
    X5: ['', 'A', 'AB', 'ABC', 'B'].map((code) => [code, text(code.padEnd(5))]),
  },
  NUM: {
    I1: [-1, 0, 1, 2].map((value) => [value, binary(value, 2)]),
    J2: [[0, binary(0, 4)], [1, binary(1, 4)], [2, binary(2, 4)], ['OVERFLOW', binary(2e9, 4)]],
    P4: [[1, hex('001c')], [1, hex('001f')], [2, hex('002a')], [-1, hex('001d')], [0, hex('0000')], [0, hex('000d')], ['INVALID_VALUE', hex('0a1c')]],
    Z3: [[1, text('001')], [1, text('  A')], [2, text(' 02')], [-1, text('00J')], [0, text('00}')], ['INVALID_VALUE', text('   ')]],
    'P4 DECIMALS 1': [[1, hex('010c')], [1.5, hex('015f')], [2, hex('020f')], [-1, hex('010b')], [0, hex('000c')]],
  },
  DAY: {
    'X6 DATE "yymmdd"': [[19910601, text('910601')], [20040229, text('040229')], ['NO_VALUE', text('      ')], ['NO_VALUE', text('000000')], ['INVALID_VALUE', text('910231')]],
    'X10 DATE "dd.mm.yyyy"': [[19910601, text('01.06.1991')], [20910601, text('01.06.2091')], [20040229, text('29.02.2004')], ['INVALID_VALUE', text('01/06/1991')]],
    'P8 DATE "mmddyy"': [[19910601, hex('0060191f')], [19910601, hex('0060191c')], [20040229, hex('0022904c')], ['NO_VALUE', hex('0000000f')]],
    'J2 DATE "yyyyddd"': [[19910601, binary(1991152, 4)], [20040229, binary(2004060, 4)], ['INVALID_VALUE', binary(1991366, 4)]],
  },
};

function randomFile(random, name, number) {
  const stored = Object.entries(STORAGE).map(([item, types]) => ({ item, type: random.pick(Object.keys(types)) }));
  const [rows, records] = [[], []];
  for (let count = random.pick([0, 1, 4, 6, 9, 14]); rows.length < count; ) {
    const chosen = stored.map(({ item, type }) => random.pick(STORAGE[item][type]));
    const [TAG, AMT] = [100 * number + rows.length, [random.below(3), random.below(3)]];
    const [CODE, NUM, DAY] = chosen.map(([value]) => value);
    rows.push({ CODE, NUM, DAY, TAG, AMT, 'TABLE-REC-NUMBER': rows.length });
    records.push(
      Buffer.concat([...chosen.map(([, bytes]) => bytes), ...[TAG, ...AMT].map((value) => binary(value, 2))]),
    );
  }
  const dictionary = `FILE ${name} TYPE KSAM ${stored.map(({ item, type }) => `ELEMENT ${item} TYPE ${type}`).join(' ')}
    ELEMENT TAG TYPE I1 ELEMENT AMT TYPE 2I1
    RECORD ${name} OF ${name} ITEM CODE KEY ITEM NUM KEY ITEM DAY KEY ITEM TAG ITEM AMT`;
  return { name, rows, records, dictionary };
}

const isNumber = (value) => typeof value === 'number';

const PARAMETERS = [
  { name: 'CODES', kind: 'list', type: 'S', length: 3 },
  { name: 'RANGE', kind: 'predicate', type: 'N' },
  { name: 'ONE', type: 'I' },
];

const RANGES = [
  ['', () => true],
  ['1, 2, 1', (value) => value === 1 || value === 2],
  ['1.5', (value) => value === 1.5],
  ['> 0', (value) => isNumber(value) && value > 0],
];

/** `a` and `b` are the qualifiers of two sources. */
function randomCondition(random, [a, b], inRange) {
  // biome-ignore format: a table
  const simple = [
    [`${a}CODE = "AB"`, (row) => row[`${a}CODE`] === 'AB'],
    [`${a}CODE <> ${b}CODE`, (row) => row[`${a}CODE`] !== row[`${b}CODE`]],
    [`${a}CODE IN ("A", "B ", "A", "ABC")`, (row) => ['A', 'B', 'ABC'].includes(row[`${a}CODE`])],
    [`${a}CODE IN ?CODES`, (row) => ['A', 'AB'].includes(row[`${a}CODE`])],
    [`${a}NUM SATISFIES ?RANGE`, (row) => inRange(row[`${a}NUM`])],
    [`${a}NUM = ?ONE`, (row) => row[`${a}NUM`] === 1],
    [`${a}NUM IN (0, 1.5, 2, INVALID_VALUE)`, (row) => [0, 1.5, 2, 'INVALID_VALUE'].includes(row[`${a}NUM`])],
    [`${a}NUM <= ${b}NUM`, (row) => isNumber(row[`${a}NUM`]) && isNumber(row[`${b}NUM`]) && row[`${a}NUM`] <= row[`${b}NUM`]],
    [`${a}DAY IN ('6/1/1991', '6/1/2091')`, (row) => [19910601, 20910601].includes(row[`${a}DAY`])],
    [`${a}DAY <> NO_VALUE`, (row) => row[`${a}DAY`] !== 'NO_VALUE'],
    [`${a}TAG = NO_VALUE`, (row) => row[`${a}TAG`] === 'NO_VALUE'],
    [`${a}AMT (${b}AMT (1)) <> 1`, (row) => row[`${a}AMT`][row[`${b}AMT`][0] - 1] !== 1],
    [`SUM I = 1 TO 2 OF ${a}AMT (I) > 0`, (row) => row[`${a}AMT`].some((amount) => amount > 0)],
  ];
  const [[one, first], [other, second]] = [random.pick(simple), random.pick(simple)];
  return random.pick([
    { text: '', holds: () => true },
    { text: '', holds: () => true },
    { text: one, holds: first },
    { text: `NOT (${one})`, holds: (row) => !first(row) },
    { text: `(${one}) AND (${other})`, holds: (row) => first(row) && second(row) },
    { text: `(${one}) OR (${other})`, holds: (row) => first(row) || second(row) },
  ]);
}

function randomJoin(random, name, sources, inRange) {
  const from = (item) => `${random.pick(sources)}.${item}`;
  const related = random.shuffled(KEYS).slice(0, sources.length > 1 ? random.pick([0, 1, 1, 1, 2]) : 0);
  const relations = related.map((item) =>
    random
      .shuffled(sources)
      .slice(0, 2 + random.below(2))
      .map((source, place) => `${source}.${item === KEYS[3] && place > 0 ? 'NUM' : item}`),
  );
  const tag = from('TAG');
  const origins = Object.fromEntries(COLUMNS.map((column) => [column, from(column)]));
  origins.TAG = random.pick([origins.TAG, origins.TAG, from('TABLE-REC-NUMBER'), 'NEXT-TAG']);
  return {
    name,
    type: 'J',
    sources,
    open: sources.length > 1 && random.chance(0.4) ? random.pick(sources) : '',
    relations,
    condition: randomCondition(random, [from(''), from('')], inRange),
    calculated: { text: `${tag} + 1`, value: (row) => (isNumber(row[tag]) ? row[tag] + 1 : row[tag]) },
    origins,
  };
}

export function randomReport(random) {
  const files = FILES.map((name, number) => randomFile(random, name, number));
  const [range, inRange] = random.pick(RANGES);
  const tables = [];
  for (let count = 1 + random.below(3); tables.length < count; ) {
    const name = `T${tables.length + 1}`;
    const offered = random.shuffled([...FILES, ...tables.slice(0, -1).map((table) => table.name)]);
    const sources = random.shuffled(
      [...tables.slice(-1).map((table) => table.name), ...offered].slice(0, 1 + random.below(3)),
    );
    const merge = { name, type: 'M', sources, undated: sources.length > 1 ? random.pick(sources) : '' };
    tables.push(random.chance(0.2) ? merge : randomJoin(random, name, sources, inRange));
  }
  const sorted = random.shuffled(COLUMNS.slice(0, 4)).slice(0, random.below(4));
  return {
    files,
    tables,
    sorts: sorted.map((item) => ({ item, order: random.pick(['A', 'D']) })),
    selection: randomCondition(random, ['', ''], inRange),
    parameters: { CODES: 'A, AB', RANGE: range, ONE: '1' },
  };
}

/** The report as a specification. With `tuner`, its sources are read in a random sequence and by random keys. */
export function specificationOf({ tables, sorts, selection }, tuner?) {
  const source = (table, name) => {
    const stored = FILES.includes(name);
    const related = (table.relations ?? []).flat().filter((item) => item.startsWith(`${name}.`));
    const keys = [...KEYS, ...related.flatMap((item) => Array(6).fill(item.slice(3)))];
    const tuning = tuner && {
      sequence: name === table.open ? 99 : 1 + tuner.below(9),
      key: stored ? tuner.pick(keys) : '',
    };
    return { name, location: stored ? name : '', ...tuning };
  };
  const merge = ({ undated }) => ({ projection: undated ? [{ item: `${undated}.DAY`, project: false }] : [] });
  const join = ({ sources, open, relations, condition, calculated, origins }) => {
    const chosen = Object.values(origins);
    const others = sources.flatMap((name) => COLUMNS.map((column) => `${name}.${column}`));
    return {
      openJoin: open,
      relations,
      condition: condition.text,
      items: [{ name: 'NEXT-TAG', type: 'I', formula: calculated.text }],
      projection: [
        ...Object.entries(origins).map(([alias, item]) => ({ item, alias })),
        ...others.filter((item) => !chosen.includes(item)).map((item) => ({ item, project: false })),
      ],
    };
  };
  return {
    tables: tables.map((table) => ({
      name: table.name,
      type: table.type,
      sources: table.sources.map((name) => source(table, name)),
      ...(table.type === 'M' ? merge(table) : join(table)),
    })),
    sorts,
    parameters: PARAMETERS,
    selectionSets: [{ name: 'SET', parameters: PARAMETERS.map(({ name }) => ({ name })), condition: selection.text }],
  };
}
