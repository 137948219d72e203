// A specification as BRWLIST prints it: its parts in turn, with the settings that differ from their defaults.
// Unverified: the arrangement of BRWLIST's listing is ours.
import { hangingIndent } from '../../base/index.ts';
import type {
  CalculatedItem,
  Line,
  Lineset,
  LinesetCode,
  SelectionSet,
  Specification,
  Table,
  UserFunction,
} from './schema.ts';
import { LINESET_CODES, parts } from './schema.ts';

const WIDTH = 79;
const LEVEL_NAMES: Record<string, string> = { R: 'Report', P: 'Page' };

export function listSpecification(specification: Specification): string[] {
  const { description, page, sortLanguage, tables, final, sorts, parameters, selectionSets, linesets } = specification;
  return [
    `Report Description: ${description}`,
    `Final Access Table: ${final || (tables.at(-1)?.name ?? '')}`,
    `Page              : ${page.length} lines of ${page.width} columns, paper ${page.paper}`,
    `Sort Language     : ${sortLanguage}`,
    ...section('TABLES', tables.flatMap(listTable)),
    ...section('SORTS AND BREAKS', [
      ...sorts.map(
        ({ item, order, breakOn }, level) => `${level + 1}${order}  ${item}${breakOn && `, break on ${breakOn}`}`,
      ),
      ...(page.resetOnLevel ? [`Reset page number on level ${page.resetOnLevel}`] : []),
    ]),
    ...section(
      'PARAMETERS',
      parameters.flatMap((parameter) => entry(`?${parameter.name}`, settings('parameter', parameter))),
    ),
    ...section('SELECTION SETS', selectionSets.flatMap(listSelectionSet)),
    ...section('GLOBAL FUNCTIONS', specification.functions.flatMap(listDefinition)),
    ...section(
      'LAYOUT CALCULATIONS',
      [...specification.layoutItems, ...specification.layoutFunctions].flatMap(listDefinition),
    ),
    ...section(
      'LINESETS',
      LINESET_CODES.flatMap((code) => (linesets[code] ? listLineset(code, linesets[code]) : [])),
    ),
  ].map((line) => line.trimEnd());
}

/** A title in spaced letters, underlined, as HP's listings have them. */
export function heading(title: string): string[] {
  const spaced = [...title].join(' ');
  return [spaced, '='.repeat(spaced.length)];
}

/** A line that may run on. */
export const listingEntry = (lead: string, text: string): string[] => hangingIndent(lead, text, WIDTH);

function section(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? ['', ...heading(title), ...(lines.at(-1) === '' ? lines.slice(0, -1) : lines)] : [];
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function entry(name: string, details: string): string[] {
  return listingEntry(`${name.padEnd(20)} `, details);
}

/** A formula keeps its own lines. */
function formula(label: string, text: string): string[] {
  if (text === '') return [];
  return text.split('\n').map((line, place) => (place === 0 ? `${label}: ` : ' '.repeat(label.length + 2)) + line);
}

/** These name a part or are listed by themselves. */
const UNLISTED = ['name', 'item', 'file', 'formula', 'condition', 'suppress'];
/** These are listed even when they have their default values. */
const ALWAYS_LISTED = ['type', 'kind'];
const QUOTED = /mask|fix$|text|default/i;

/** The simple fields of a part that differ from their defaults, under their keys in a specification file. */
function settings(kind: keyof typeof parts, part: object): string {
  const names = Object.entries(part).filter(([key]) => key === 'name' || key === 'item');
  const defaults: Record<string, unknown> = parts[kind].safeParse(Object.fromEntries(names)).data ?? {};
  const shown = Object.entries(part).filter(
    ([key, value]) =>
      !['object', 'undefined'].includes(typeof value) &&
      !UNLISTED.includes(key) &&
      (value !== defaults[key] || ALWAYS_LISTED.includes(key)),
  );
  return shown.map(([key, value]) => setting(key, value)).join(', ');
}

function setting(key: string, value: unknown): string {
  if (typeof value === 'boolean') return value ? key : `no ${key}`;
  if (key === 'password') return 'password given';
  if (key === 'location') return withoutLockword(String(value));
  if (key === 'printFile' || key === 'environment') return `${key} ${withoutLockword(String(value))}`;
  return QUOTED.test(key) ? `${key} "${value}"` : `${key} ${value}`;
}

/** `FILE.GROUP` for `FILE/LOCKWORD.GROUP`. */
export function withoutLockword(file: string): string {
  return file.replace(/\/[^.]*/, '');
}

function listTable(table: Table): string[] {
  const labelled = (label: string, lines: string[]): string[] =>
    lines.length > 0 ? [`${label}:`, ...indented(lines)] : [];
  return [
    `${table.name}: ${table.type === 'M' ? 'merge' : 'join'} of`,
    ...indented([
      ...table.sources.flatMap((source) => entry(source.name, settings('source', source))),
      ...formula('Open join on', table.openJoin),
      ...table.relations.flatMap((relation) => listingEntry('Relation: ', relation.join(' = '))),
      ...formula('Relation condition', table.condition),
      ...labelled('Calculations', [...table.items, ...table.functions].flatMap(listDefinition)),
      ...labelled(
        'Projection',
        table.projection.flatMap((item) => entry(item.item, settings('projectedItem', item))),
      ),
    ]),
    '',
  ];
}

function listDefinition(definition: CalculatedItem | UserFunction): string[] {
  const typed =
    'arguments' in definition && definition.arguments.map(({ name, type, length }) => `${name} ${type}${length ?? ''}`);
  const name = typed ? `${definition.name} (${typed.join(', ')})` : definition.name;
  return [...entry(name, settings('calculatedItem', definition)), ...indented(formula('Formula', definition.formula))];
}

function listSelectionSet(set: SelectionSet): string[] {
  return [
    ...entry(set.name, settings('selectionSet', set)),
    ...indented([
      ...set.parameters.flatMap((parameter) => entry(`?${parameter.name}`, settings('selectionParameter', parameter))),
      ...formula('Frozen', set.frozen.join(', ')),
      ...formula('Selection condition', set.condition),
    ]),
    '',
  ];
}

function listLineset(code: LinesetCode, lineset: Lineset): string[] {
  const level = LEVEL_NAMES[code.charAt(0)] ?? `Level ${code.charAt(0)}`;
  const title = code === 'D' ? 'Detail' : `${level} ${code.endsWith('H') ? 'heading' : 'footing'}`;
  const { output } = lineset;
  const written = (output?.items ?? []).flatMap((item) =>
    entry(item.item, [item.name && `as ${item.name}`, settings('outputItem', item)].filter(Boolean).join(', ')),
  );
  return [
    ...entry(`${title} (${code})`, settings('lineset', lineset)),
    ...indented(formula('Suppress lineset', lineset.suppress)),
    ...lineset.lines.map(({ text }, index) => `${String(index + 1).padStart(5)} |${text}`),
    ...indented(lineset.lines.flatMap(listLine)),
    ...(output
      ? indented([
          ...entry(`Output file ${withoutLockword(output.file)}`, settings('outputFile', output)),
          ...indented(written),
        ])
      : []),
    '',
  ];
}

function listLine({ items, suppress }: Line, index: number): string[] {
  return [
    ...items.flatMap((item) => entry(`Line ${index + 1}: ${item.item}`.padEnd(28), settings('placedItem', item))),
    ...formula(`Suppress line ${index + 1}`, suppress),
  ];
}
