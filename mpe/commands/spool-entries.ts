// Input and output spool files alike, as LISTSPF, SPOOLF and SHOWOUT pick and show them.

import { type Identity, sectorsOf } from '../accounts/index.ts';
import { type Field, pointingAt, slice, split } from '../ci/index.ts';
import { type FileLabel, mayAccess, userName } from '../files/index.ts';
import type { Host } from '../host/index.ts';
import { type BatchJob, jobTable } from '../jobs/index.ts';
import { type SpoolFile, spoolErrors, spooler, spoolState } from '../spool/index.ts';

const ID = /^(?:#?([IO]))?0*(\d{1,9})(?:\.(?:OUT|IN)\.HPSPOOL)?$/;
const ALL = /^#?([IO]?)@(?:\.(?:OUT|IN)\.HPSPOOL)?$/;

export interface SpoolEntry {
  /** `#O34`, or `#I12` for the input of `#J12`. */
  readonly id: string;
  readonly jobId: string;
  readonly jobName: string;
  readonly designator: string;
  readonly state: string;
  readonly label: FileLabel;
  readonly sectors: number;
  readonly restart?: boolean;
  /** Absent for an input file. */
  readonly output?: SpoolFile;
}

export function outputEntry(host: Host, output: SpoolFile): SpoolEntry {
  const { number, jobId, jobName = '', designator, label } = output;
  const state = spoolState(output) ?? 'PRINT';
  return { id: `#O${number}`, jobId, jobName, designator, state, label, sectors: sectorsOf(host.disc, label), output };
}

function inputEntry(host: Host, { id, details, isRunning }: BatchJob): SpoolEntry {
  const { number, name = '', input: label, restart } = details;
  const names = { id: `#I${number}`, jobId: id, jobName: name, designator: '$STDIN' };
  return { ...names, state: isRunning ? 'OPEN' : 'READY', label, sectors: sectorsOf(host.disc, label), restart };
}

/** Reads `#O34`, `O34`, `34`, `@`, `O@` or `I@`, or several in parentheses, as `#O34`, `#@`, `#O@` and so on. */
export function spoolIds(field: Field): string[] {
  const inner = /^\(.*\)$/.test(field.text) ? slice(field, 1, -1) : field;
  return split(inner, ',').map((part) =>
    pointingAt(part, () => {
      const typed = part.text.toUpperCase();
      const [, kind = 'O', number] = ID.exec(typed) ?? [];
      const all = ALL.exec(typed);
      if (!number && !all) throw spoolErrors.badId();
      return all ? `#${all[1]}@` : `#${kind}${number}`;
    }),
  );
}

/**
 * The spool files that these ids mean to `who`: with none, their own output files. `@` reaches all they may read.
 * An id that names no file, or another's, is an error.
 */
export function selectEntries(host: Host, who: Identity, ids: readonly string[] | undefined): SpoolEntry[] {
  const [files, jobs] = [spooler(host).queue(), jobTable(host).queue.list()];
  const outputs = files.map((file) => outputEntry(host, file));
  if (!ids) return outputs.filter(({ label }) => label.creator === userName(who));
  const all = [...jobs.map((job) => inputEntry(host, job)), ...outputs];
  const isReadable = ({ label }: SpoolEntry): boolean => mayAccess(host.disc, who, label, 'R');
  const selected = ids.flatMap((id) => {
    if (id.endsWith('@')) return all.filter((entry) => entry.id.startsWith(id.slice(0, -1)) && isReadable(entry));
    const entry = all.find((each) => each.id === id);
    if (!entry) throw spoolErrors.noFile(id);
    if (!isReadable(entry)) throw spoolErrors.notYours(id);
    return [entry];
  });
  return [...new Set(selected)];
}
