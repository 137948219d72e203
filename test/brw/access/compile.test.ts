import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SourceError } from '../../../base/source-error.ts';
import { analyse } from '../../../brw/compiler/analysis.ts';
import { compile } from '../../../brw/compiler/compile.ts';
import { decodeExecutionFile, encodeExecutionFile } from '../../../brw/compiler/execution-file.ts';
import { compileListing, listProblems } from '../../../brw/compiler/listing.ts';
import { atOnce } from '../../../brw/language/pacing.ts';
import { listSpecification } from '../../../brw/spec/listing.ts';
import { checkSpecification, readSpecification } from '../../../brw/spec/read.ts';
import { seeded } from '../../support/seeded.ts';
import { catalogueOf, printed } from './support.ts';

const file = (name, items) =>
  `FILE ${name} TYPE KSAM RECORD ${name} OF ${name} ${items.map((item) => `ITEM ${item}`).join(' ')}`;
const catalogue = catalogueOf(`
  ELEMENT CUSTOMER-NO TYPE X6  ELEMENT CUSTOMER-NAME TYPE X24  ELEMENT SALES-AREA TYPE X8  ELEMENT ORDER-NO TYPE X8
  ELEMENT PRODUCT-NO TYPE X6  ELEMENT QUANTITY TYPE J2  ELEMENT PRICE TYPE P8 DECIMALS 2  ELEMENT TURNOVER TYPE 2P8
  ELEMENT TURNOVER-MTD TYPE P12 DECIMALS 2  ELEMENT ORDER-DATE TYPE X6 DATE "yymmdd"
  ${file('CUSTOMERS', ['CUSTOMER-NO KEY', 'CUSTOMER-NAME', 'SALES-AREA', 'TURNOVER-MTD', 'TURNOVER'])}
  ${file('ORDERS', ['ORDER-NO KEY', 'CUSTOMER-NO KEY', 'ORDER-DATE'])}
  ${file('ORDER-DETAILS', ['ORDER-NO KEY', 'PRODUCT-NO', 'QUANTITY'])}
  ${file('PRODUCTS', ['PRODUCT-NO KEY', 'PRICE', 'QUANTITY'])}`);

const solution = (number) => readFileSync(`toydb/sources/SOLUTN${number}.yaml`, 'utf8');
const compiled = (text, set = '') => compile(readSpecification(text).specification, catalogue, set);

describe('the plans of the tutorial', () => {
  test('Lesson 3 has the work files of HP’s listing, with the condition at the read of ORDERS', () => {
    const { plan, problems } = compiled(solution(2));
    expect(problems).toEqual([]);
    expect(compileListing(plan).join('\n')).toMatchInlineSnapshot(`
      "D A T A   A C C E S S   S T R U C T U R E
      =========================================
      CUSTREP2-DATA (WORK007) join of:
      --------------------------------
        WORK005
          CUSTOMERS,TOYDB.PUB                serial

        ORDER-PRODUCTS (WORK006) join of:
        ---------------------------------
          WORK003
            PRODUCTS,TOYDB.PUB               serial

          ORDER-TABLE (WORK004) join of:
          ------------------------------
            WORK001
              ORDERS,TOYDB.PUB               serial

            WORK002
              ORDER-DETAILS,TOYDB.PUB        serial

      T A B L E   C A L C U L A T I O N S   A N D   S E L E C T I O N S
      =================================================================
      CUSTREP2-DATA (WORK007)
        WORK005
        ORDER-PRODUCTS (WORK006)
      WORK005
        CUSTOMERS,TOYDB.PUB
      ORDER-PRODUCTS (WORK006)
        WORK003
        ORDER-TABLE (WORK004)
      WORK003
        PRODUCTS,TOYDB.PUB
      ORDER-TABLE (WORK004)
        WORK001
        WORK002
      WORK001
        ORDERS,TOYDB.PUB
          Selection: month_of (ORDERS.ORDER-DATE) = 6
      WORK002
        ORDER-DETAILS,TOYDB.PUB"
    `);
  });

  test('Lesson 4 reads three sources in one block, and tests the selection at CUSTOMERS', () => {
    const { plan, problems } = compiled(solution(3), 'sales-managers');
    expect(problems).toEqual([]);
    expect(compileListing(plan).join('\n')).toMatchInlineSnapshot(`
      "D A T A   A C C E S S   S T R U C T U R E
      =========================================
      CUSTREP3-DATA (WORK003) join of:
      --------------------------------
        WORK001
          CUSTOMERS,TOYDB.PUB                serial

        ORDER-PRODUCTS (WORK002) join of:
        ---------------------------------
          ORDERS,TOYDB.PUB                   serial
          ORDER-DETAILS,TOYDB.PUB            keyed on ORDER-NO
          PRODUCTS,TOYDB.PUB                 keyed on PRODUCT-NO

      T A B L E   C A L C U L A T I O N S   A N D   S E L E C T I O N S
      =================================================================
      CUSTREP3-DATA (WORK003)
        WORK001
        ORDER-PRODUCTS (WORK002)
      WORK001
        CUSTOMERS,TOYDB.PUB
          Selection: CUSTOMERS.SALES-AREA = ?AREA
          Selection: CUSTOMERS.CUSTOMER-NO SATISFIES ?CUSTOMER-NO
      ORDER-PRODUCTS (WORK002)
        ORDERS,TOYDB.PUB
          Selection: month_of (ORDERS.ORDER-DATE) = 6
        ORDER-DETAILS,TOYDB.PUB
        PRODUCTS,TOYDB.PUB"
    `);
  });

  test('a parameter that the selection set lacks is a warning', () => {
    expect(compiled(solution(3), 'DIRECTORS').problems).toMatchObject([
      { severity: 'warning', message: 'Parameter AREA is not in the selection set; NO_VALUE is used' },
    ]);
  });
});

describe('a faulty specification is refused at its line', () => {
  // biome-ignore format: a table
  test.each([
    ['{ name: ORDER-PRODUCTS }', '{ name: ORDER-PRODUCT }', "Source table doesn't exist: ORDER-PRODUCT; did you mean ORDER-PRODUCTS?"],
    ['{ name: ORDERS, location: TOYDB.PUB, sequence: 1 }', '{ name: CUSTREP3-DATA }', 'would be a source of itself'],
    ['key: PRODUCT-NO', 'key: PRICE', 'Item is not a key in this data set: PRICE; its keys are PRODUCT-NO, TABLE-REC-NUMBER'],
    ['ORDERS.ORDER-NO]', 'ORDERS.ORDER-DATE]', 'ORDER-DETAILS.ORDER-NO is a string but ORDERS.ORDER-DATE is a date'],
    ['ORDERS.ORDER-NO]', 'ORDERS.ORDER-NR]', 'did you mean ORDERS.ORDER-NO?'],
    [', ORDERS.ORDER-NO]', ']', 'A relation needs common items of two sources or more'],
    ['CUSTOMERS.CUSTOMER-NO,', 'CUSTOMERS.TURNOVER,', 'is an array'],
    ['(ORDER-DATE) = 6', '(ORDER-DAY) = 6', 'ORDER-DATE'],
    ['(ORDER-DATE) = 6', '(ORDER-DATE) = PAGE', 'PAGE'],
    ['{ name: ORDER-PRODUCTS }', '{ name: ORDER-PRODUCTS, sequence: 1 }\n      - { name: ORDERS, location: X }', 'must be last in the access sequence'],
    ['{ name: ORDER-PRODUCTS }', '{ name: ORDER-PRODUCTS, lock: true }', 'A lock applies only to data sets and files'],
    ['ORDER-DETAILS.QUANTITY, project: true', 'ORDER-DETAILS.QUANTITY, alias: PRICE', 'Two projected items are named PRICE'],
    ['{ item: ORDER-NO, order: A }', '{ item: ORDER-TOTAL }', 'Cannot sort on layout calculated item ORDER-TOTAL'],
    ['{ item: ORDER-NO, order: A }', '{ item: TURNOVER }', 'Cannot sort on array TURNOVER'],
    ['{ name: AREA, required: true }', '{ name: AREAS }', "Parameter AREAS doesn't exist; did you mean AREA?"],
    ['{ name: AREA, required: true }', '{ name: AREA, default: NORTH-EASTERN }', 'NORTH-EASTERN'],
    ['format: 1', 'final: NONE', "Table NONE doesn't exist"],
    ['format: 1', 'sortLanguage: KLINGON', 'is not one of NATIVE-3000'],
  ])('%s as %s', (right, wrong, message) => {
    const text = solution(3).replace(right, wrong);
    const { specification, lineOf } = readSpecification(text);
    const { plan, problems } = compile(specification, catalogue, 'DIRECTORS');
    const line = solution(3).split(right)[0].split('\n').length;
    const listed = listProblems(problems, lineOf);
    const at = listed.findIndex((entry) => entry.includes(message));
    expect(plan).toBeUndefined();
    expect(listed[at], listed.join('\n')).toMatch(/^\*\*\* ERROR/);
    if (!wrong.includes('CUSTREP3-DATA')) expect(listed[at + 1]).toContain(`at line ${line} `);
  });

  test('tables that double at each level are refused before they are planned without end', () => {
    const pair = (level) => ['A', 'B'].map((side) => `{ name: ${side}${level} }`).join(', ');
    const tables = Array.from({ length: 40 }, (_, level) =>
      ['A', 'B'].map((side) => `  - { name: ${side}${level + 1}, sources: [${pair(level)}] }`),
    );
    const first = ['A0', 'B0'].map((name) => `  - { name: ${name}, sources: [{ name: ORDERS, location: X }] }`);
    const { problems } = compiled(['tables:', ...first, ...tables.flat()].join('\n'));
    expect(problems.at(-1).message).toBe('The report would need more than 255 access blocks');
  });
});

test('a faulty calculated item is not reported again wherever it is used', () => {
  const table = '{ name: T, sources: [{ name: PRODUCTS, location: X }], items: [{ name: HALF, formula: PRICE / }] }';
  const { problems } = compiled(`tables: [${table}]\nsorts: [{ item: HALF }]`);
  expect(problems.map(({ path }) => path)).toEqual([['tables', 0, 'items', 0, 'formula']]);
});

test('an unfinished specification still tells what its tables offer', () => {
  const { specification } = readSpecification(solution(3).replace('name: PRODUCTS,', 'name: GONE,'));
  const { tables, selection } = atOnce(analyse(specification, catalogue));
  expect(tables[0].sources.map(({ source }) => source.name)).toEqual(['ORDER-DETAILS', 'ORDERS']);
  expect(selection.item('ORDER-DATE')).toMatchObject({ type: { kind: 'D' } });
});

describe('an execution file', () => {
  const { plan } = compiled(solution(3), 'DIRECTORS');
  const bytes = Buffer.from(encodeExecutionFile(plan));

  test('holds its plan, whatever pads the last record', () => {
    expect(decodeExecutionFile(Buffer.concat([bytes, Buffer.alloc(99)]))).toEqual(plan);
  });

  test('is refused if any byte changes, or it is cut short', () => {
    const refused = (at, bit) => {
      const changed = Buffer.from(bytes);
      changed[at] ^= 1 << bit;
      for (const damaged of [changed, bytes.subarray(0, at)]) {
        expect(() => decodeExecutionFile(damaged)).toThrow(
          /damaged or has been edited|not a report execution file|newer/,
        );
      }
    };
    fc.assert(fc.property(fc.nat(bytes.length - 1), fc.nat(7), refused), seeded());
  });

  test('is refused if it holds no sound plan, even under a right checksum', () => {
    const body = JSON.stringify(plan).replace('"kind":"work","index":0', '"kind":"work","index":9');
    const head = `BRW-EXECUTION-FILE 1 ${body.length} ${createHash('sha256').update(body).digest('hex')}\n`;
    expect(() => decodeExecutionFile(Buffer.from(head + body))).toThrow('damaged or has been edited');
  });
});

test('a specification is listed without its passwords', () => {
  const text = solution(3).replace('TOYDB.PUB, sequence: 1', 'TOYDB/LOCK.PUB, password: SESAME, sequence: 1');
  const listing = listSpecification(readSpecification(text).specification).join('\n');
  expect(listing).not.toMatch(/SESAME|LOCK/);
  expect(listing.slice(0, listing.indexOf('Page heading'))).toMatchInlineSnapshot(`
    "Report Description: Customer Details Report: Tutorial Lesson 4
    Final Access Table: CUSTREP3-DATA
    Page              : 60 lines of 132 columns, paper STANDARD
    Sort Language     : NATIVE-3000

    T A B L E S
    ===========
    ORDER-PRODUCTS: join of
      PRODUCTS             TOYDB.PUB, sequence 3, key PRODUCT-NO
      ORDER-DETAILS        TOYDB.PUB, sequence 2, key ORDER-NO
      ORDERS               TOYDB.PUB, password given, sequence 1
      Relation: PRODUCTS.PRODUCT-NO = ORDER-DETAILS.PRODUCT-NO
      Relation: ORDER-DETAILS.ORDER-NO = ORDERS.ORDER-NO
      Relation condition: MONTH_OF (ORDER-DATE) = 6
      Projection:
        PRODUCTS.QUANTITY    no project
        ORDER-DETAILS.QUANTITY project

    CUSTREP3-DATA: join of
      CUSTOMERS            TOYDB.PUB
      ORDER-PRODUCTS
      Open join on: ORDER-PRODUCTS
      Relation: CUSTOMERS.CUSTOMER-NO = ORDER-PRODUCTS.CUSTOMER-NO

    S O R T S   A N D   B R E A K S
    ===============================
    1A  SALES-AREA
    2A  CUSTOMER-NO
    3A  ORDER-NO
    Reset page number on level 1

    P A R A M E T E R S
    ===================
    ?CUSTOMER-NO         kind predicate, type S, length 6, upshift
    ?AREA                kind single, type S, length 8, upshift

    S E L E C T I O N   S E T S
    ===========================
    DIRECTORS
      ?CUSTOMER-NO
      Selection condition: CUSTOMER-NO SATISFIES ?CUSTOMER-NO

    SALES-MANAGERS
      ?CUSTOMER-NO
      ?AREA                required
      Selection condition: (SALES-AREA = ?AREA) AND (CUSTOMER-NO SATISFIES ?CUSTOMER-NO)

    L A Y O U T   C A L C U L A T I O N S
    =====================================
    ORDER-TOTAL          type N, precision -2R
      Formula: PRICE * QUANTITY

    L I N E S E T S
    ===============
    Report heading (RH)  paging A, abs 1
        1 |Report:                                                   Date:
        2 |-------                                                   -----
        3 |
        4 |Report requested by:                                      at:
        5 |--------------------                                      ---
        6 |
        7 |This report prints order details for selected customers in all Sales Areas
        8 |in June, followed by the total sales for all Sales Areas in June.
        9 |This report prints the orders for selected customers in Area
       10 |in June, followed by the total sales in June for that Sales Area.
       11 |
       12 |Customers were selected for this report depending upon the values you gave
       13 |for the parameters shown below.
       14 |Note: If CUSTOMER-NO is blank, all customers are selected.
       15 |Parameters and Values:
       16 |----------------------
       17 |
       18 |
      Line 1: REPORT-DESCRIPT      pos 9, len 48
      Line 1: DATE                 pos 65
      Line 4: USER                 pos 22
      Line 4: TIME                 pos 63
      Suppress line 7: SELECTION-SET = "SALES-MANAGERS"
      Suppress line 8: SELECTION-SET = "SALES-MANAGERS"
      Line 9: ?AREA                pos 62
      Suppress line 9: SELECTION-SET = "DIRECTORS"
      Suppress line 10: SELECTION-SET = "DIRECTORS"
      Line 17: REQUEST-DATA1       pos 1
      Line 18: REQUEST-DATA2       pos 1

    "
  `);
});

test('a mangled specification is refused with reasons, or else it runs', async () => {
  const words = solution(3).split(/([^\w.?-]+)/);
  const place = fc.nat(Math.floor(words.length / 2)).map((index) => 2 * index);
  const record = (text) => [Buffer.from(text.padEnd(60, '\0'))];
  const files = {
    CUSTOMERS: record('1'),
    ORDERS: record('A       1     910601'),
    'ORDER-DETAILS': record('A       P     '),
    PRODUCTS: record('P     '),
  };
  const survives = async (swaps) => {
    const mangled = [...words];
    for (const [to, from] of swaps) mangled[to] = words[from];
    try {
      const { specification } = readSpecification(mangled.join(''));
      listSpecification(specification);
      const { plan, problems } = compile(specification, catalogue, 'DIRECTORS');
      if (plan) expect((await printed(plan, files)).statistics.blocks).toHaveLength(plan.blocks.length + 1);
      else expect(problems.some(({ severity }) => severity === 'error')).toBe(true);
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
    }
  };
  const early = fc.nat(220).map((index) => 2 * index);
  const swap = fc.oneof(fc.tuple(place, place), fc.tuple(early, early));
  await fc.assert(fc.asyncProperty(fc.array(fc.noBias(swap), { minLength: 1, maxLength: 2 }), survives), seeded(120));
}, 600_000);

test('wide sources read by table after table are refused, and so is a flood of wrong names', () => {
  const names = Array.from({ length: 1000 }, (_, index) => `E${index}`);
  const each = (statement) => names.map(statement).join('\n');
  const wide = catalogueOf(
    `FILE W TYPE MPE ${each((name) => `ELEMENT ${name} TYPE X2`)} RECORD W OF W ${each((name) => `ITEM ${name}`)}`,
  );
  const problems = (tables) =>
    compile(
      checkSpecification({ tables }, () => 1),
      wide,
    ).problems;
  const sources = [{ name: 'W', location: 'W' }];
  expect(problems(names.slice(0, 51).map((name) => ({ name, sources })))).toMatchObject([
    { path: ['tables', 50, 'sources', 0, 'name'], message: expect.stringContaining('more than 50000 items') },
  ]);
  const projection = names.map((name) => ({ item: `${name}X` }));
  expect(problems([{ name: 'T', sources, projection }]).filter(({ path }) => path[0] === 'tables')).toHaveLength(20);
});
