// The body of the compile listing. HP ALLBASE/BRW Reference Manual, "Using the Compile Listing".
// Unverified: the compile listing's indentation is a guess, as are its words for keyed access, open joins, merges and
// calculations.
import { type Condition, printFormula } from '../language/index.ts';
import { type Block, type Plan, type PlannedSource, type Step, workName } from '../plan/index.ts';
import { heading, listingEntry, type Path, type Problem, withoutLockword } from '../spec/index.ts';

const ACCESS_COLUMN = 39;
const MOST_LISTED = 300;

export function compileListing(plan: Plan): string[] {
  const last = plan.blocks.length - 1;
  return [
    ...heading('DATA ACCESS STRUCTURE'),
    ...structure(plan, last, ''),
    '',
    ...heading('TABLE CALCULATIONS AND SELECTIONS'),
    ...selections(plan, last),
  ];
}

/** Each problem and its place. `lineOf` is that of the specification as it was read. */
export function listProblems(problems: readonly Problem[], lineOf: (path: Path, offset?: number) => number): string[] {
  const step = (key: string | number): string => (typeof key === 'number' ? ` ${key + 1}` : `, ${key}`);
  const listed = problems
    .slice(0, MOST_LISTED)
    .flatMap(({ severity, message, path, span }) => [
      `*** ${severity.toUpperCase()}: ${message}`,
      `    at line ${lineOf(path, span?.start)}${path.length > 0 ? ` (${path.map(step).join('').slice(2)})` : ''}`,
    ]);
  return problems.length > MOST_LISTED ? [...listed, `Only the first ${MOST_LISTED} are listed`] : listed;
}

function stepsOf(plan: Plan, index: number): Step[] {
  return (plan.blocks[index] as Block).passes.flatMap(({ steps }) => steps);
}

function label(plan: Plan, { kind, index }: Step['from']): string {
  if (kind === 'work') {
    const { table } = plan.blocks[index] as Block;
    return table ? `${table.name} (${workName(index)})` : workName(index);
  }
  const { source } = plan.sources[index] as PlannedSource;
  return `${source.name},${withoutLockword(source.location)}`;
}

function structure(plan: Plan, index: number, indent: string): string[] {
  const { table } = plan.blocks[index] as Block;
  const title = `${label(plan, { kind: 'work', index })}${table ? ` ${table.type === 'M' ? 'merge' : 'join'} of:` : ''}`;
  const inner = `${indent}  `;
  const inputs = stepsOf(plan, index).flatMap(({ from, key }, place, steps) => {
    if (from.kind === 'source') {
      const read = `${`${inner}${label(plan, from)} `.padEnd(ACCESS_COLUMN)}${key ? `keyed on ${key.item}` : 'serial'}`;
      return steps[place - 1]?.from.kind === 'work' ? ['', read] : [read];
    }
    return [...(place > 0 ? [''] : []), ...structure(plan, from.index, inner)];
  });
  return [indent + title, ...(table ? [indent + '-'.repeat(title.length)] : []), ...inputs];
}

function selections(plan: Plan, index: number): string[] {
  const tests = (indent: string, conditions: readonly Condition[]): string[] =>
    conditions.flatMap((condition) => listingEntry(`${indent}Selection: `, printFormula(condition)));
  const own = (plan.blocks[index] as Block).passes.flatMap(({ steps, calculated, conditions }) => [
    ...steps.flatMap((step) => [`  ${label(plan, step.from)}`, ...tests('    ', step.conditions)]),
    ...calculated.flatMap(({ name, expression }) =>
      listingEntry(`  Calculation: ${name} = `, printFormula(expression)),
    ),
    ...tests('  ', conditions),
  ]);
  const inputs = stepsOf(plan, index).flatMap(({ from }) => (from.kind === 'work' ? selections(plan, from.index) : []));
  return [label(plan, { kind: 'work', index }), ...own, ...inputs];
}
