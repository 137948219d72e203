// HELP's pages, laid out from the tables of commands, programs, functions and variables.
import { hangingIndent } from '../../base/index.ts';
import { type CiFunction, type Command, ciLanguageOf, commandsOf, PLACES, SETTINGS, syntaxOf } from '../ci/index.ts';
import type { Host } from '../host/index.ts';
import { type Program, programsOf } from '../process/index.ts';
import { TOPICS } from './help-topics.ts';

const WIDTH = 78;
const INDENT = '    ';

type Subject = Pick<Program, 'name' | 'aliases' | 'summary'>;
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
  const paragraphs = operation.split('\n').flatMap((text) => paragraph(text));
  const head = [subject.name, '', ...paragraph(subject.summary), ...section('SYNTAX', syntaxLines(subject.syntax))];
  const sections = {
    PARMS: section('PARAMETERS', command ? parameterRows(command).flatMap(([name, help]) => item(name, help)) : []),
    OPERATION: section('OPERATION', paragraphs),
    EXAMPLE: section('EXAMPLE', indented(subject.example.trimEnd())),
  };
  if (wanted === 'ALL') return [...head, ...Object.values(sections).flat()];
  if (wanted) return [...head, ...sections[wanted]];
  return [...head, ...sections.OPERATION, ...sections.EXAMPLE, '', 'KEYWORDS: PARMS, OPERATION, EXAMPLE, ALL'];
}

function functionPage(row: CiFunction): string[] {
  const [expression, value] = row.example;
  const example = section('EXAMPLE', indented(`${expression} gives ${value}`));
  return [`${syntaxOf(row)}   (function)`, '', ...paragraph(row.summary), ...example];
}

const byName = <Row extends Subject>(rows: readonly Row[]): Row[] =>
  rows.toSorted((a, b) => (a.name < b.name ? -1 : 1));

export function predefinedVariables(host: Host): Subject[] {
  const { variables } = ciLanguageOf(host);
  return [...SETTINGS, ...variables.map(({ name, summary }) => ({ name, summary: `${summary} Read-only.` }))];
}

const summaries = (rows: readonly Subject[], width?: number): string[] =>
  byName(rows).flatMap((row) => item(row.name, row.summary, width));

const LISTS: Readonly<Record<string, (host: Host) => string[]>> = {
  COMMANDS: (host) =>
    Object.entries(ciLanguageOf(host).families)
      .flatMap(([family, rows]) => section(family.toUpperCase(), summaries(rows)))
      .slice(1),
  PROGRAMS: (host) => summaries(programsOf(host)),
  FUNCTIONS: (host) =>
    byName(ciLanguageOf(host).functions).flatMap((row) => [syntaxOf(row), ...paragraph(row.summary)]),
  VARIABLES: (host) => summaries(predefinedVariables(host), 14),
};

const namesOf = (rows: readonly Subject[]): string[] => rows.map(({ name }) => name);

export function overview(host: Host): string[] {
  const line = (heading: string, names: string[]): string[] => paragraph(names.join(' '), heading.padEnd(11));
  const families = { ...ciLanguageOf(host).families, 'In PUB.SYS': programsOf(host) };
  return [
    ...Object.entries(families).flatMap(([family, rows]) => line(family, namesOf(rows).sort())),
    ...line('Topics', [...Object.keys(LISTS), ...namesOf(TOPICS)]),
  ];
}

/** Every name that has a page. */
export function subjects(host: Host): string[] {
  const tables = [commandsOf(host), programsOf(host), ciLanguageOf(host).functions, predefinedVariables(host), TOPICS];
  return [...Object.keys(LISTS), ...tables.flatMap(namesOf)];
}

/** All that is known under a name: INPUT is both a command and a function. */
export function pagesFor(name: string, wanted: Section | undefined, host: Host): string[][] {
  const named = <Row extends Subject>(rows: readonly Row[]): Row[] =>
    rows.filter((row) => row.name === name || row.aliases?.includes(name));
  const list = LISTS[name];
  return [
    ...named([...commandsOf(host), ...programsOf(host)]).map((row) => commandPage(row, wanted)),
    ...named(ciLanguageOf(host).functions).map(functionPage),
    ...named(predefinedVariables(host)).map((row) => [`${name}   (variable)`, '', ...paragraph(row.summary)]),
    ...named(TOPICS).map(({ lines }) => [name, '', ...lines]),
    ...(list ? [list(host)] : []),
  ];
}
