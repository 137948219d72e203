// The displays of LISTSPF and SHOWOUT.
// Unverified: LISTSPF and SHOWOUT have HP's headings, but their spacing and their footers are guesses.
import { formatTime, shortDate } from '../host/index.ts';
import type { Job } from '../jobs/index.ts';
import type { Spooler } from '../spool/index.ts';
import { right } from './listing.ts';
import type { SpoolEntry } from './spool-entries.ts';

const LISTSPF_HEADING = 'SPOOLID    JOBNUM   FILEDES  PRI COPIES DEV      STATE  RSPFN OWNER';
const DETAIL_HEADING = '           FORMID   JOBNAME  COPSRM SECTS   RECS  PAGES DATE     TIME';
const SHOWOUT_HEADING = 'DEV/CL   DFID    JOBNUM  FNAME    STATE FRM SPACE RANK PRI #C';

const sectors = (entries: readonly SpoolEntry[]): number => entries.reduce((sum, entry) => sum + entry.sectors, 0);

function flags({ restart, output }: SpoolEntry): string {
  const set = [restart, output?.save, output?.private, false, output?.incomplete];
  return [...'RSPFN'].map((letter, at) => (set[at] ? letter : ' ')).join('');
}

function listRow(entry: SpoolEntry): string {
  const { id, jobId, designator, state, label, output } = entry;
  const device = output?.device.replace(/^\d+$/, (ldev) => ldev.padStart(8, '0')) ?? '';
  const names = `${id.padEnd(10)} ${jobId.slice(1).padEnd(8)} ${designator.padEnd(8)}`;
  const settings = `${right(output?.priority, 4)}${right(output?.copies, 7)} ${device.padEnd(8)}`;
  return `${names}${settings} ${state.padEnd(6)} ${flags(entry)} ${label.creator}`;
}

function detailRow({ jobName, sectors: size, label, output }: SpoolEntry): string {
  const time = new Date(label.modified);
  const copiesLeft = output?.phase === 'printed' ? 0 : output?.copies;
  const figures = `${right(copiesLeft, 7)}${right(size, 6)}${right(label.eof, 7)}${right(output?.pages, 7)}`;
  return `${' '.repeat(20)}${jobName.padEnd(8)}${figures} ${shortDate(time)} ${formatTime(time)}`;
}

export function spoolTable(entries: readonly SpoolEntry[], detail = false): string[] {
  const rows = entries.flatMap((entry) => (detail ? [listRow(entry), detailRow(entry)] : listRow(entry)));
  return ['', LISTSPF_HEADING, ...(detail ? [DETAIL_HEADING] : []), '', ...rows];
}

export function fenceLines({ fences }: Spooler): string[] {
  return [`OUTFENCE = ${fences.global}`, ...(fences.printer ? [`OUTFENCE = ${fences.printer} FOR LDEV 6`] : [])];
}

export function spoolCounts(spool: Spooler, entries: readonly SpoolEntry[]): string[] {
  const inputs = entries.filter(({ output }) => !output);
  const outputs = entries.filter(({ output }) => output);
  const tally = (among: readonly SpoolEntry[], state: string): string =>
    state && `${state.padEnd(8)} = ${among.filter((entry) => entry.state === state).length};`;
  const row = (input: string, first: string, second: string): string =>
    `${tally(inputs, input).padEnd(29)}${tally(outputs, first).padEnd(24)}${tally(outputs, second)}`.trimEnd();
  return [
    '',
    'INPUT SPOOL FILES            OUTPUT SPOOL FILES',
    row('ACTIVE', 'CREATE', 'READY'),
    row('OPEN', 'DEFER', 'SELECTED'),
    row('READY', 'DELPND', 'SPSAVE'),
    row('', 'PRINT', 'XFER'),
    row('', 'PROBLM', ''),
    '',
    `${`TOTAL IN FILES   = ${inputs.length};`.padEnd(29)}TOTAL OUT FILES   = ${outputs.length};`,
    `${`      IN SECTORS = ${sectors(inputs)};`.padEnd(35)}OUT SECTORS = ${sectors(outputs)};`,
    '',
    ...fenceLines(spool),
  ];
}

/** SHOWOUT knows the older states. A file that is ready is always deferred, or it would have printed. */
export const olderState = ({ output }: SpoolEntry): string => (output?.phase === 'open' ? 'OPENED' : 'READY');

/** Each session's terminal is listed as an open file. */
export function outputTable(entries: readonly SpoolEntry[], sessions: readonly Job[]): string[] {
  const start = (device: string, id: string, jobId: string, name: string, state: string): string =>
    `${device.padEnd(8)} ${id.padEnd(7)} ${jobId.padEnd(7)} ${name.padEnd(8)} ${state}`;
  const rows = entries.map((entry) => {
    const { id, jobId, designator, output } = entry;
    const state = olderState(entry);
    const figures = `${right(entry.sectors, 9)}${right(state === 'READY' ? 'D' : '', 5)}`;
    const settings = `${right(output?.priority, 4)}${String(output?.copies ?? '').padStart(3)}`;
    return `${start(output?.device ?? '', id, jobId, designator, state.padEnd(6))}${figures}${settings}`;
  });
  const open = sessions.map(({ logon, id }) => start(String(logon?.ldev ?? 0), '', id, '$STDLIST', 'OPENED'));
  return ['', SHOWOUT_HEADING, ...rows, ...open, ''];
}

export function outputCounts(entries: readonly SpoolEntry[], terminals: number): string[] {
  const ready = entries.filter((entry) => olderState(entry) === 'READY').length;
  const opened = entries.length - ready;
  return [
    `${entries.length + terminals} FILES (DISPLAYED):`,
    `${right(0, 5)} ACTIVE`,
    `${right(ready, 5)} READY; INCLUDING ${ready} SPOOFLES, ${ready} DEFERRED`,
    `${right(opened + terminals, 5)} OPENED; INCLUDING ${opened} SPOOFLES`,
    `${right(0, 5)} LOCKED; INCLUDING 0 SPOOFLES`,
    `${right(entries.length, 5)} SPOOFLES: ${sectors(entries)} SECTORS`,
  ];
}
