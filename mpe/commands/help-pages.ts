// HELP's pages, laid out from the tables of commands, programs, functions and variables.

import { hangingIndent } from '../../base/text.ts';
import type { Command } from '../ci/command.ts';
import { type CiFunction, syntaxOf } from '../ci/expression/call.ts';
import { FUNCTIONS } from '../ci/expression/functions.ts';
import { PREDEFINED, type Predefined } from '../ci/predefined.ts';
import type { Program } from '../process/program.ts';
import { TOPICS } from './help-topics.ts';
import { families } from './table.ts';

const WIDTH = 78;
const INDENT = '    ';
const PLACES = { session: 'in a session', job: 'in a job', program: 'from a program', break: 'in Break' };

export type Section = 'PARMS' | 'OPERATION' | 'EXAMPLE' | 'ALL';

const paragraph = (text: string, lead = INDENT): string[] => hangingIndent(lead, text, WIDTH);
const item = (name: string, text: string, width = 12): string[] => paragraph(text, `${INDENT}${name.padEnd(width)} `);
const section = (title: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? ['', title, '', ...lines] : [];
const indented = (text: string): string[] => text.split('\n').map((line) => INDENT + line);

/** A syntax line that is too long is broken before an optional part. */
function syntaxLines(syntax: string): string[] {
  return indented(syntax).flatMap((line) => {
    const cut = line.length > WIDTH ? line.lastIndexOf('[;', WIDTH) : -1;
    return cut > INDENT.length + 2 ? [line.slice(0, cut), ...syntaxLines(`  ${line.slice(cut)}`)] : line;
  });
}

/** Each parameter as the syntax writes it, with its help. */
export function parameterRows({ params }: Command): [name: string, help: string][] {
  return Object.entries(params).map(([key, { place, help }]) => {
    const name = place === 'flag' ? key.toUpperCase() : place === 'keyword' ? `${key.toUpperCase()}=` : key;
    return [name, help];
  });
}

/** Who may use a command, where, and what of MPE's it lacks. */
export function restrictions({ needs, refusedIn, unsupported }: Command): string[] {
  return [
    needs && `It needs ${needs.join(' or ')} capability.`,
    refusedIn && `It is not allowed ${refusedIn.map((place) => PLACES[place]).join(' or ')}.`,
    unsupported && `Not supported: ${unsupported.join(', ')}.`,
  ].filter((sentence) => sentence !== undefined);
}

function commandPage(subject: Command | Program, wanted: Section | undefined): string[] {
  const command = 'params' in subject ? subject : undefined;
  const operation = [subject.operation, ...(command ? restrictions(command) : [])].join(' ');
  const head = [subject.name, '', ...paragraph(subject.summary), ...section('SYNTAX', syntaxLines(subject.syntax))];
  const sections = {
    PARMS: section('PARAMETERS', command ? parameterRows(command).flatMap(([name, help]) => item(name, help)) : []),
    OPERATION: section(
      'OPERATION',
      operation.split('\n').flatMap((text) => paragraph(text)),
    ),
    EXAMPLE: section('EXAMPLE', indented(subject.example.trimEnd())),
  };
  if (wanted === 'ALL') return [...head, ...Object.values(sections).flat()];
  if (wanted) return [...head, ...sections[wanted]];
  return [...head, ...sections.OPERATION, ...sections.EXAMPLE, '', 'KEYWORDS: PARMS, OPERATION, EXAMPLE, ALL'];
}

function functionPage(row: CiFunction): string[] {
  const [expression, value] = row.example;
  return [
    `${syntaxOf(row)}   (function)`,
    '',
    ...paragraph(row.summary),
    ...section('EXAMPLE', indented(`${expression} gives ${value}`)),
  ];
}

export const variableText = ({ summary, initial }: Predefined): string =>
  initial === undefined ? `${summary} Read-only.` : summary;

const byName = <Row extends { readonly name: string }>(rows: Iterable<Row>): Row[] =>
  [...rows].sort((a, b) => (a.name < b.name ? -1 : 1));

function lists(programs: readonly Program[]): Record<string, () => string[]> {
  const summaries = (rows: readonly (Command | Program)[]): string[] =>
    byName(rows).flatMap((row) => item(row.name, row.summary));
  return {
    COMMANDS: () =>
      Object.entries(families())
        .flatMap(([family, rows]) => section(family.toUpperCase(), summaries(rows)))
        .slice(1),
    PROGRAMS: () => summaries(programs),
    FUNCTIONS: () => byName(FUNCTIONS).flatMap((row) => [syntaxOf(row), ...paragraph(row.summary)]),
    VARIABLES: () => byName(PREDEFINED).flatMap((row) => item(row.name, variableText(row), 14)),
  };
}

export function overview(programs: readonly Program[]): string[] {
  const names = (rows: Iterable<{ readonly name: string }>): string =>
    byName(rows)
      .map(({ name }) => name)
      .join(' ');
  const topics = [...Object.keys(lists(programs)), ...TOPICS.map(({ name }) => name)];
  return [
    ...Object.entries(families()).flatMap(([family, rows]) => paragraph(names(rows), family.padEnd(11))),
    ...paragraph(names(programs), 'In PUB.SYS '),
    ...paragraph(topics.join(' '), 'Topics'.padEnd(11)),
  ];
}

/** Every name that has a page. */
export function subjects(programs: readonly Program[]): string[] {
  const rows = [...Object.values(families()).flat(), ...programs, ...FUNCTIONS, ...PREDEFINED, ...TOPICS];
  return [...Object.keys(lists(programs)), ...rows.map(({ name }) => name)];
}

/** All that is known under a name: INPUT is both a command and a function. */
export function pagesFor(name: string, wanted: Section | undefined, programs: readonly Program[]): string[][] {
  const named = <Row extends { readonly name: string }>(rows: readonly Row[]): Row[] =>
    rows.filter((row) => row.name === name);
  const aliased = programs.filter(({ aliases }) => aliases?.includes(name));
  const list = lists(programs)[name];
  return [
    ...[...named(Object.values(families()).flat()), ...named(programs), ...aliased].map((row) =>
      commandPage(row, wanted),
    ),
    ...named(FUNCTIONS).map(functionPage),
    ...named(PREDEFINED).map((row) => [`${name}   (variable)`, '', ...paragraph(variableText(row))]),
    ...named(TOPICS).map(({ lines }) => [name, '', ...lines]),
    ...(list ? [list()] : []),
  ];
}
