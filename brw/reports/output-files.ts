// A report's output files on the host.

import { isDeepStrictEqual } from 'node:util';
import { kindErrors } from '../../dictionary/index.ts';
import { type DiscFile, fullName, type Output, openOutput, type Process } from '../../mpe/index.ts';
import { ROW_FORMATS } from '../outputs/index.ts';
import type { OutputPlan } from '../plan/index.ts';
import { type Cell, irfHeader, layOutCells } from '../rows/index.ts';
import { describeIntermediate, INTERMEDIATE_FILE } from '../sources/index.ts';
import { withoutLockword } from '../spec/index.ts';
import { programErrors } from './messages.ts';

/** The disc file that is there already, if that is where the name leads. */
function existing({ files }: Process, { file }: OutputPlan): DiscFile | undefined {
  const { actual, device = 'DISC', domain } = files.equations.resolve(file, true);
  if (actual.startsWith('$') || device !== 'DISC' || domain === 'NEW') return undefined;
  return files.find(files.name(actual), domain && (domain === 'OLD' ? 'permanent' : 'temporary'));
}

/** Opens an output file for a run. It replaces or adds to only a file of its own code. */
export async function openOutputFile(process: Process, plan: OutputPlan): Promise<{ output: Output; empty: boolean }> {
  const format = ROW_FORMATS[plan.type];
  const attributes = format.attributes(plan);
  const old = existing(process, plan);
  if (old && old.label.code !== attributes.code) {
    throw kindErrors.inTheWay(fullName(old.label), format.listsItems ? INTERMEDIATE_FILE.title : 'a plain data file');
  }
  const adding = plan.append || process.files.equations.resolve(plan.file, true).append === true;
  const afresh = old?.label.ksam ? 'overwrite' : 'replace';
  const output = await openOutput(process, plan.file, { attributes, existing: adding ? 'append' : afresh });
  const empty = !(adding && old && old.label.eof > 0);
  if (!format.listsItems) return { output, empty };
  const sameItems =
    empty || (old && isDeepStrictEqual(describeIntermediate(process, old.label).cells, layOutCells(plan.columns)));
  if (!sameItems || output.attributes.recordBytes !== attributes.recordBytes)
    throw programErrors.otherItems(withoutLockword(plan.file));
  return { output, empty };
}

export async function writeHeader(output: Output, cells: readonly Cell[]): Promise<void> {
  for (const record of irfHeader(cells)) output.put(record);
  await output.close();
}

/** Makes an intermediate file that is not there yet, so that its readers can be compiled before its writer has run. */
export async function prepareIntermediate(process: Process, plan: OutputPlan): Promise<void> {
  if (!ROW_FORMATS[plan.type].listsItems || existing(process, plan)) return;
  await writeHeader((await openOutputFile(process, plan)).output, layOutCells(plan.columns));
}
