// Warnings of settings that are allowed, but have no effect where they stand.
import { DESCRIPTION_LENGTH } from '../language/index.ts';
import type { Specification, Table } from '../spec/index.ts';
import type { Findings } from './findings.ts';
import { MESSAGES } from './messages.ts';

export function warnOfIdleSettings({ description, page, tables, linesets }: Specification, findings: Findings): void {
  if (description.length > DESCRIPTION_LENGTH)
    findings.warning(['description'], MESSAGES.longDescription(DESCRIPTION_LENGTH));
  if (page.paper !== 'STANDARD') findings.warning(['page', 'paper'], MESSAGES.onePaper(page.paper));
  for (const [index, table] of tables.entries()) warnOfTable(table, index, findings);
  for (const [code, lineset] of Object.entries(linesets)) {
    // The position of a page heading or footing sets a margin, even if it has no lines.
    if (lineset?.abs !== undefined && lineset.lines.length === 0 && !code.startsWith('P'))
      findings.warning(['linesets', code, 'abs'], MESSAGES.idlePosition(code));
  }
}

function warnOfTable({ type, sources, projection }: Table, index: number, findings: Findings): void {
  const sequences = sources.map(({ sequence }, place) => sequence ?? place + 1);
  for (const [place, { name, location, password }] of sources.entries()) {
    const path = ['tables', index, 'sources', place];
    if (type === 'M' && (sequences[place] as number) < (sequences[place - 1] ?? 0))
      findings.warning([...path, 'sequence'], MESSAGES.idleSequence());
    if (password && location.includes('/')) findings.warning([...path, 'password'], MESSAGES.idlePassword(name));
  }
  for (const [place, { item, project, alias, precision }] of projection.entries()) {
    if (project === false && (alias || precision))
      findings.warning(['tables', index, 'projection', place], MESSAGES.idleProjection(item));
  }
}
