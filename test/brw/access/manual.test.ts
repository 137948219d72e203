// The examples of docs/reference/brw.md and examples/percent-of-area, done as a reader would do them.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { readSpecification } from '../../../brw/spec/read.ts';
import { scratch } from './support.ts';

const manual = readFileSync('docs/reference/brw.md', 'utf8');
const blocksAfter = (lead) => [...manual.matchAll(new RegExp(`${lead}\\n\\n\`\`\`\\w*\\n([^]*?)\`\`\``, 'g'))];

function hp3000(...words) {
  execFileSync(process.execPath, [resolve('dist/cli.js'), ...words, '--data', 'data'], { cwd: scratch, stdio: 'pipe' });
}

function printout(folder, name = '') {
  const file = readdirSync(join(scratch, folder)).find((entry) => entry.endsWith(`${name}.txt`));
  return readFileSync(join(scratch, folder, file), 'utf8')
    .replaceAll('\f', '\n')
    .trimEnd();
}

test('the two passes give each customer’s share of its area', () => {
  const example = (file) => resolve('examples/percent-of-area', file);
  for (const name of ['AREASUM', 'AREAPCT'])
    hp3000('put', example(`${name}.yaml`), name, '--logon', 'MGR.ITF3000,BRWSPEC');
  hp3000('run', example('percent.job'), '--printer', 'percent');
  expect(printout('percent', 'AREAPCT')).toMatchInlineSnapshot(`
    "Area      Customer                      Sales  % of area
    --------  ------------------------  ---------  ---------
    EASTERN   FOURTH ESTATE MAGAZINES       12.50      100.0
              Total                         12.50

    NORTHERN  EIGHT-BALL CUES INC         1038.90      100.0
              7-UP NOVELTIES                 0.00        0.0
              Total                       1038.90

    SOUTHERN  SECOND GOODS INC.            136.55       74.7
              FIFTH AVENUE FASHIONS         46.15       25.3
              Total                        182.70

    WESTERN   THIRD-FLOOR DESIGN INC       293.50       93.6
              FIRST REALTY INC.             20.00        6.4
              SIXTH SENSE GAMES              0.00        0.0
              Total                        313.50"
  `);
}, 120_000);

test('the manual’s reports print what it shows', () => {
  for (const [, name, text] of blocksAfter('Save this as `([\\w.]+)`[^`]*:')) writeFileSync(join(scratch, name), text);
  for (const [, command] of manual.matchAll(/^hp3000 (.*)$/gm)) hp3000(...command.split(' '));
  const shown = blocksAfter('printout in `(\\w+)` is:');
  expect(shown).toHaveLength(2);
  for (const [, folder, text] of shown) expect(printout(folder)).toBe(text.trimEnd());
}, 120_000);

test('the manual’s fragments are well formed', () => {
  const [[, selection]] = blocksAfter('is NO_VALUE\\.');
  const [[, projection]] = blocksAfter('the departures:');
  expect(readSpecification(selection).specification.selectionSets[0].parameters[0].default).toBe('> "000002"');
  const table = `tables:\n  - name: T\n${projection.replace(/^(?=.)/gm, '    ')}`;
  expect(readSpecification(table).specification.tables[0].projection).toHaveLength(3);
});
