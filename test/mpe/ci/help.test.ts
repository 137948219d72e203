import { expect, onTestFinished, test } from 'vitest';
import { syntaxOf } from '../../../mpe/ci/expression/call.ts';
import { commandsOf } from '../../../mpe/ci/language.ts';
import { missingCommand } from '../../../mpe/ci/unknown.ts';
import {
  overview,
  pagesFor,
  parameterRows,
  predefinedVariables,
  restrictions,
  subjects,
} from '../../../mpe/commands/help-pages.ts';
import { TOPICS } from '../../../mpe/commands/help-topics.ts';
import { CI_LANGUAGE } from '../../../mpe/commands/table.ts';
import { programsOf } from '../../../mpe/process/extension.ts';
import { openHost } from '../../../operator/system/system.ts';
import { scratchFolder } from '../../support/host.ts';
import { hostWith, MANAGER, output, session } from './support.ts';

async function wholeSystem() {
  const host = await openHost({ data: scratchFolder(), managerPassword: 'SECRET', note() {} });
  onTestFinished(() => host.close());
  return host;
}

const prose = (text) => text.replace(/[|*<>[\]_$]/g, '\\$&');
const code = (text) => `\`${text.replaceAll('|', '\\|')}\``;
const block = (text) => `\`\`\`\n${text.trimEnd()}\n\`\`\``;
const table = (heading, rows) =>
  [heading, heading.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
const byName = (rows) => rows.toSorted((a, b) => (a.name < b.name ? -1 : 1));

function entry(row) {
  const parameters = row.params ? parameterRows(row).map(([name, help]) => [code(name), prose(help)]) : [];
  return [
    `### ${row.name}`,
    prose(row.summary),
    block(row.syntax),
    prose([row.operation, ...(row.params ? restrictions(row) : [])].join(' ')),
    ...(parameters.length > 0 ? [table(['Parameter', 'Meaning'], parameters)] : []),
    'Example:',
    block(row.example),
  ];
}

function reference(host) {
  const sections = Object.entries({ ...CI_LANGUAGE.families, 'Programs in PUB.SYS': programsOf(host) });
  const links = (rows) =>
    byName(rows)
      .map(({ name }) => `[${name}](#${name.toLowerCase()})`)
      .join(' ');
  const functions = byName(CI_LANGUAGE.functions).map((row) => [
    code(syntaxOf(row)),
    prose(row.summary),
    `${code(row.example[0])} gives ${code(row.example[1])}`,
  ]);
  return `${[
    '# Command reference',
    'Every command, program, function and variable, as HELP shows them. [MPE](mpe.md) explains how they fit together.\n' +
      'This page is made from the tables that drive the interpreter: `npx vitest run test/mpe/ci/help -u` writes it afresh.',
    table(
      ['Family', 'Commands'],
      sections.map(([family, rows]) => [family, links(rows)]),
    ),
    ...sections.flatMap(([family, rows]) => [`## ${family}`, ...byName(rows).flatMap(entry)]),
    '## Functions',
    table(['Function', 'Value', 'Example'], functions),
    '## Predefined variables',
    table(
      ['Variable', 'Meaning'],
      byName(predefinedVariables(host)).map((row) => [code(row.name), prose(row.summary)]),
    ),
    '## Topics',
    ...TOPICS.flatMap(({ name, summary, lines }) => [`### ${name}`, prose(summary), block(lines.join('\n'))]),
  ].join('\n\n')}\n`;
}

test('docs/reference/commands.md is what the tables say; run this file with -u after changing a row', async () => {
  await expect(reference(await wholeSystem())).toMatchFileSnapshot('../../../docs/reference/commands.md');
});

test('every subject has a page that fits the screen, and no command is also listed as missing', async () => {
  const host = await wholeSystem();
  const pages = subjects(host).map((name) => pagesFor(name, 'ALL', host).flat());
  expect(pages.filter((lines) => lines.length === 0)).toEqual([]);
  expect([...pages.flat(), ...overview(host)].filter((line) => line.length > 79)).toEqual([]);
  expect([...commandsOf(host), ...programsOf(host)].filter(({ name }) => missingCommand(name))).toEqual([]);
});

test('HELP explains a command, a section, a function and a variable, and suggests a subject', async () => {
  expect(await output('HELP PURGE')).toMatch(/Deletes files.\n\nSYNTAX\n.*OPERATION.*EXAMPLE/s);
  expect(await output('HELP PURGE PARMS')).toMatch(/PARAMETERS\n\n {4}file .*NOCONFIRM/s);
  expect(await output('HELP LEN\nHELP HPPATH')).toMatch(/LEN\(text\).*HPPATH {3}\(variable\)/s);
  expect(await output('HELP PRUGE')).toBe('Did you mean PURGE?\nThere is no help for PRUGE.');
  expect(await output('HELP\nRESET\nPARMS\nEXIT\nECHO out')).toMatch(
    /Topics.*>RESET\n.*>PARMS\n.*formal.*>EXIT\nout$/s,
  );
});

const NEED_A_SETTING = ['RETURN', 'OPTION', 'PARM', 'ANYPARM', 'PASSWORD'];
const { Files, Programs, Variables, Scripts, Accounts, Security } = CI_LANGUAGE.families;

test('the examples run', async () => {
  const host = await hostWith();
  const commands = [Files, Programs, Variables, Scripts, Accounts, Security].flat();
  await session(host, 'ALTUSER MANAGER;PASS=', MANAGER);
  for (const { name, example } of commands.filter(({ name }) => !NEED_A_SETTING.includes(name))) {
    const { ok, transcript } = await session(host, `PURGE SHARED\n${example}`, 'MANAGER.SYS');
    expect(ok, `${name}\n${transcript}`).toBe(true);
  }
});
