// HP ALLBASE/BRW Reference Manual, "Joins and Relations".
// Deviation: fixed-point and integer items may be related, and a bare item name stands for it in every source.

import { type Condition, checkCondition, commonType, type Item, type Scope } from '../language/index.ts';
import { cellName } from '../plan/index.ts';
import type { Path, Table } from '../spec/index.ts';
import type { Findings } from './findings.ts';
import { MESSAGES } from './messages.ts';
import type { SourceItems } from './projection.ts';

export interface Relations {
  /** Items that must be equal, each of another source. */
  readonly common: Item[][];
  /** From relations that name a parameter: each tests one source. */
  readonly tests: { readonly source: string; readonly condition: Condition }[];
}

type Sources = readonly SourceItems[];

const PARAMETER_TESTS = { single: '=', list: 'IN', predicate: 'SATISFIES' };

export function checkRelations(table: Table, sources: Sources, scope: Scope, findings: Findings): Relations {
  const relations: Relations = { common: [], tests: [] };
  for (const [index, members] of table.relations.entries()) {
    if (findings.hasMany) break;
    const before = findings.problems.length;
    const items: Item[] = [];
    for (const [place, member] of members.entries()) {
      if (member.startsWith('?')) continue;
      const path = ['relations', index, place];
      for (const item of findMembers(member, table, sources, path, findings)) {
        const fault = memberFault(item, items);
        if (fault) findings.error(path, fault);
        else items.push(item);
      }
    }
    const tested = items.find((item) => item.table !== table.openJoin) ?? items[0];
    for (const [place, member] of members.entries()) {
      const condition =
        member.startsWith('?') && tested && parameterTest(tested, member, scope, ['relations', index, place], findings);
      if (condition) relations.tests.push({ source: tested.table as string, condition });
    }
    const related = items.length + Math.min(items.length, members.filter((member) => member.startsWith('?')).length);
    if (items.length > 1) relations.common.push(items);
    if (related < 2 && findings.problems.length === before && sources.length === table.sources.length) {
      findings.error(['relations', index], MESSAGES.lonelyRelation());
    }
  }
  return relations;
}

function findMembers(member: string, table: Table, sources: Sources, path: Path, findings: Findings): Item[] {
  const period = member.indexOf('.');
  const [qualifier, name] = [member.slice(0, Math.max(period, 0)), member.slice(period + 1)];
  const offered = sources.filter(({ source }) => !qualifier || source.name === qualifier).flatMap(({ items }) => items);
  const found = offered.filter((item) => item.name === name);
  const sourceNames = table.sources.map((source) => source.name);
  if (qualifier && !sourceNames.includes(qualifier)) findings.error(path, MESSAGES.noSource(qualifier, sourceNames));
  else if (found.length === 0 && offered.length > 0) {
    const calculated = table.items.some((item) => item.name === name);
    const known = offered.map((item) => (qualifier ? cellName(item) : item.name));
    findings.error(path, calculated ? MESSAGES.relatedCalculation(name) : MESSAGES.missing('Item', member, known));
  }
  return found;
}

function memberFault(item: Item, earlier: readonly Item[]): string | undefined {
  if (item.elements !== undefined) return MESSAGES.relatedArray(cellName(item));
  if (earlier.some(({ table }) => table === item.table)) return MESSAGES.relatedTwice(item.table as string);
  const [first] = earlier;
  // An exact number loses digits as a real, so a real is related only to reals.
  if (!first || (commonType(first.type, item.type) && (first.type.kind === 'R') === (item.type.kind === 'R'))) {
    return undefined;
  }
  return MESSAGES.typesDiffer(cellName(first), first.type, cellName(item), item.type);
}

function parameterTest(
  item: Item,
  member: string,
  scope: Scope,
  path: Path,
  findings: Findings,
): Condition | undefined {
  const parameter = scope.parameters.find(({ name }) => name === member.slice(1));
  const names = scope.parameters.map(({ name }) => name);
  if (!parameter) return findings.error(path, MESSAGES.missing('Parameter', member.slice(1), names));
  if (!commonType(item.type, parameter.type)) {
    return findings.error(path, MESSAGES.typesDiffer(cellName(item), item.type, member, parameter.type));
  }
  const text = `COMMON-ITEM ${PARAMETER_TESTS[parameter.kind]} ${member}`;
  return findings.attempt(path, () => checkCondition(text, { ...scope, item: () => item }));
}
