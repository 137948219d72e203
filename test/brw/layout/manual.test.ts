// Runs the examples of docs/reference/brw-language.md and docs/reference/brw-layout.md.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { STANDARD_FUNCTIONS } from '../../../brw/language/functions.ts';
import { packagePath } from '../../../mpe/host/product.ts';
import { fullHost, putText, succeedAsMgr } from '../../support/system.ts';
import { edited, evaluate, holds } from '../language/support.ts';

const LANGUAGE = readFileSync(packagePath('docs/reference/brw-language.md'), 'utf8');
const LAYOUT = readFileSync(packagePath('docs/reference/brw-layout.md'), 'utf8');

/** The rows of the tables whose heading starts with these cells. There must be some. */
function rowsOf(page: string, heading: string): string[][] {
  const tables = page.split('\n\n').filter((block) => block.startsWith(`| ${heading} |`));
  expect(tables).not.toEqual([]);
  const cells = (row: string) => row.split('|').map((cell) => cell.trim().replaceAll('`', ''));
  return tables.flatMap((table) => table.split('\n').slice(2)).map((row) => cells(row).slice(1));
}

describe('the language', () => {
  const { functions, layoutItems: items } = parse(/```yaml\n(.*?)```/s.exec(LANGUAGE)[1], { schema: 'failsafe' });

  test.each(rowsOf(LANGUAGE, 'Formula | Gives'))('%s gives %s', (formula, value) => {
    expect(evaluate(formula, { items, functions })).toBe(value);
  });

  test.each(rowsOf(LANGUAGE, 'Condition | Is'))('%s is %s', (condition, truth) => {
    expect(String(holds(condition))).toBe(truth);
  });

  test.each(rowsOf(LANGUAGE, 'Value | Precision'))('%s to %s is %s', (formula, precision, value) => {
    expect(evaluate('X', { items: [{ name: 'X', formula, precision }] })).toBe(value);
  });

  test.each(rowsOf(LANGUAGE, 'Item | Predicate'))('%s against %s is %s', (item, value, truth) => {
    const type = { QUANTITY: 'I', CITY: 'S', 'ORDER-DATE': 'D' }[item];
    const parameters = [{ name: 'P', kind: 'predicate', type, value }];
    expect(String(holds(`${item} SATISFIES ?P`, { parameters }))).toBe(truth);
  });

  test('lists every standard function', () => {
    expect([...STANDARD_FUNCTIONS.keys()].filter((name) => !LANGUAGE.includes(`\`${name}`))).toEqual([]);
  });
});

describe('the layout', () => {
  test.each(rowsOf(LAYOUT, 'Type | Value | Edits'))('%s %s with %s prints %s', (type, value, edits, printed) => {
    expect(edited(type, value, parse(`{ ${edits} }`, { schema: 'failsafe' }))).toBe(
      `|${printed.replaceAll('·', ' ')}|`,
    );
  });

  test('each specification prints, or writes, what follows it', async () => {
    const host = await fullHost();
    const examples = [...LAYOUT.matchAll(/```yaml\n(.*?)```\n\n```\n(.*?)```/gs)];
    expect(examples).toHaveLength(LAYOUT.split('```yaml').length - 1);
    for (const [, specification, expected] of examples) {
      const file = /file: (\w+)/.exec(specification)?.[1];
      await putText(host, 'EXAMPLE', specification);
      const script = `BRWCOMP "EXAMPLE,EXAMPLE.BRWEXEC"\nBRWEXEC "EXAMPLE.BRWEXEC"${file ? `\nPRINT ${file}` : ''}`;
      const { printed, transcript } = await succeedAsMgr(host, script);
      if (file) expect(transcript).toContain(expected);
      else expect(printed.EXAMPLE.replaceAll('\f', '<new page>\n')).toBe(expected);
    }
  });
});
