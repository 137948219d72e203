// The spooler's commands. Native Mode Spooler Reference Manual (32650-90867).
import type { Arguments, Field } from '../ci/index.ts';
import {
  command,
  flag,
  integer,
  keyword,
  mergeParts,
  onlyGiven,
  optional,
  required,
  rest,
  syntaxErrors,
} from '../ci/index.ts';
import { type FileLabel, fileErrors, fullName, hasWildcards } from '../files/index.ts';
import { openDiscFile, readLines, readRecords } from '../io/index.ts';
import { jobId, jobTable, printer } from '../jobs/index.ts';
import type { Process } from '../process/index.ts';
import type { PrintSettings, SpoolFile } from '../spool/index.ts';
import {
  DEFAULT_PRINT_SETTINGS,
  MAX_COPIES,
  openSpoolFile,
  printerNamed,
  spoolErrors,
  spooler,
} from '../spool/index.ts';
import { outputEntry, type SpoolEntry, selectEntries, spoolIds } from './spool-entries.ts';
import { SELECTION_ATTRIBUTES, selectionEquation } from './spool-selection.ts';
import { fenceLines, olderState, outputCounts, outputTable, spoolCounts, spoolTable } from './spool-show.ts';

const seleq = keyword(
  selectionEquation,
  `A condition in brackets, with AND, OR, NOT and parentheses, on ${SELECTION_ATTRIBUTES.join(', ')}.`,
);

const listspf = command({
  name: 'LISTSPF',
  summary: 'Lists spool files.',
  syntax: 'LISTSPF [id|(id,...)|@|O@|I@][;SELEQ=[condition]][;DETAIL|;STATUS]',
  operation:
    'Alone it lists your own output files; @ reaches all that you may read. A READY file waits because its ' +
    'priority is not above the OUTFENCE: read #O34 with PRINT O34.OUT.HPSPOOL. What has printed is in the tray.',
  example: 'LISTSPF @;SELEQ=[(JOBNAME=REPORTS) AND (PAGES<9)]',
  params: {
    idname: optional(spoolIds, '#O34, O34 or 34; several in parentheses; or @.'),
    seleq,
    detail: flag('Adds the job name, the size and the time.'),
    status: flag('Gives the counts alone.'),
  },
  run({ idname, seleq: test = () => true, detail, status }, process) {
    if (detail && status) throw syntaxErrors.conflict(['DETAIL', 'STATUS']);
    const { host, logon } = process;
    const entries = selectEntries(host, logon.identity, idname).filter(test);
    return process.print(...(status ? [] : spoolTable(entries, detail)), ...spoolCounts(spooler(host), entries));
  },
});

const SPOOLF_PARAMETERS = {
  idname: required((field: Field) => field, 'Spool files as for LISTSPF. With PRINT, any file set too.'),
  alter: flag('Changes the files. This is the default.'),
  delete: flag('Deletes them.'),
  print: flag('Queues a fresh copy of each.'),
  seleq,
  dev: keyword(printer, 'The printer: LP or 6.'),
  pri: keyword(integer(0, 14), 'The output priority. Above the OUTFENCE, the file prints.'),
  copies: keyword(integer(1, MAX_COPIES), 'The number of copies.'),
  spsave: flag('Keeps the file after it has printed.'),
  defer: flag('Holds it, whatever its priority.'),
  undefer: flag('Lets it go again.'),
  show: flag('Lists the files afterwards.'),
};

type Spoolf = Arguments<typeof SPOOLF_PARAMETERS>;

/** Only what was asked for. */
function settingsOf({ dev, pri, copies, spsave, defer, undefer }: Spoolf): Partial<PrintSettings> {
  if (defer && undefer) throw syntaxErrors.conflict(['DEFER', 'UNDEFER']);
  const deferred = defer || undefer ? defer : undefined;
  return onlyGiven({ device: dev, priority: pri, copies, save: spsave || undefined, deferred });
}

/** A file that a wildcard reached is passed over, where one that was named is an error. */
function chosen({ host, logon }: Process, { idname, seleq: test = () => true }: Spoolf, alters: boolean): SpoolFile[] {
  const ids = spoolIds(idname);
  return selectEntries(host, logon.identity, ids)
    .filter(test)
    .flatMap(({ id, output }) => {
      if (output && !(alters && output.phase === 'printed')) return [output];
      if (ids.includes(id)) throw output ? spoolErrors.saved(id) : spoolErrors.inputFile(id);
      return [];
    });
}

async function alterFiles(process: Process, args: Spoolf): Promise<SpoolFile[]> {
  const settings = settingsOf(args);
  const changes = Object.keys(settings).length > 0;
  if (args.delete && changes) throw syntaxErrors.conflict(['DELETE', 'the settings']);
  if (!args.delete && !changes && !args.show) throw spoolErrors.nothingToAlter();
  const files = chosen(process, args, changes);
  const hidden = files.find((file) => file.private);
  if (hidden && (args.spsave || (args.copies ?? 1) > 1)) throw spoolErrors.private(`#O${hidden.number}`);
  const altered = files.map((file) => ({ ...file, ...(args.delete ? { doomed: true } : settings) }));
  await spooler(process.host).edit(process.logon.id, () => altered);
  return altered;
}

const SPOOL_IDS = /^([(#\d]|@$|O(\d+|@)(\.OUT\.HPSPOOL)?$)/i;

/** The spool files, or else the disc files, that `SPOOLF ;PRINT` names. */
async function sources(process: Process, args: Spoolf): Promise<{ label: FileLabel; original?: SpoolFile }[]> {
  const { text } = args.idname;
  if (SPOOL_IDS.test(text)) {
    return chosen(process, args, false).map((original) => {
      if (original.private) throw spoolErrors.private(`#O${original.number}`);
      if (original.phase === 'open') throw spoolErrors.stillOpen(`#O${original.number}`);
      return { label: original.label, original };
    });
  }
  if (args.seleq) throw syntaxErrors.conflict(['SELEQ', 'a file name']);
  const names = hasWildcards(text) ? process.files.list(text).map(fullName) : [text];
  const files = [];
  for (const name of names) files.push(await openDiscFile(process, name, 'R', { literal: true }));
  const binary = files.find(({ label }) => !label.ascii);
  if (binary) throw fileErrors.notText(fullName(binary.label));
  return files;
}

async function printFiles(process: Process, args: Spoolf): Promise<SpoolFile[]> {
  const { host, logon } = process;
  const made: SpoolFile[] = [];
  for (const { label, original } of await sources(process, args)) {
    const settings = { ...DEFAULT_PRINT_SETTINGS, ...settingsOf(args) };
    const output = await openSpoolFile(host, logon, original?.designator ?? label.file, settings, label.cctl);
    process.defer(() => output.abandon());
    for (const record of label.cctl ? readRecords(host.disc, label) : readLines(host.disc, label)) {
      if (typeof record === 'string') output.putLine(record);
      else output.put(record);
      await output.drain();
      await process.pace();
    }
    logon.lastSpoolId = `#O${output.number}`;
    made.push(spooler(host).find(output.number) as SpoolFile);
    await output.close();
  }
  return made;
}

const spoolf = command({
  name: 'SPOOLF',
  summary: 'Alters, deletes or prints spool files.',
  syntax:
    'SPOOLF {id|(id,...)|@|fileset}[;ALTER|;DELETE|;PRINT][;SELEQ=[condition]][;DEV=dev][;PRI=n][;COPIES=n]' +
    '[;SPSAVE][;DEFER|;UNDEFER][;SHOW]',
  operation:
    'Raising the priority above the OUTFENCE prints a held file. One that is still being written is deleted when ' +
    'it is closed. One that was saved after printing can only be deleted, or printed again.',
  example: 'SPOOLF #O34;PRI=8;COPIES=2',
  params: SPOOLF_PARAMETERS,
  async run(args, process, ci) {
    const { host } = process;
    const actions = [args.alter, args.delete, args.print].filter(Boolean);
    if (actions.length > 1) throw syntaxErrors.conflict(['ALTER', 'DELETE', 'PRINT']);
    const files = await (args.print ? printFiles(process, args) : alterFiles(process, args));
    if (files.length === 0) return ci.warn(spoolErrors.noneSelected());
    const now = (file: SpoolFile): SpoolEntry =>
      args.delete
        ? { ...outputEntry(host, file), state: 'DELPND' }
        : outputEntry(host, spooler(host).find(file.number) ?? file);
    if (args.show) await process.print(...spoolTable(files.map(now)));
  },
});

const outfence = command({
  name: 'OUTFENCE',
  summary: 'Sets the output priority at or below which nothing prints.',
  syntax: 'OUTFENCE priority[;LDEV=6|;DEV=LP]',
  operation:
    "It is 7 at first, and outlives a restart. The printer's own fence beats the global one, until that is set again.",
  example: 'OUTFENCE 14',
  needs: ['SM', 'OP'],
  params: {
    priority: required(integer(1, 14), 'The fence.'),
    ldev: keyword(printer, 'The printer, for a fence of its own.'),
    dev: keyword(printer, 'The same.'),
  },
  run({ priority, ldev, dev }, { host, logon }) {
    const spool = spooler(host);
    return spool.setFences(logon.id, ldev || dev ? { ...spool.fences, printer: priority } : { global: priority });
  },
});

const OLDER_STATES = ['READY', 'OPENED', 'ACTIVE', 'LOCKED'];

interface OutputFilter {
  ids?: string[];
  /** `#J12`, or with `@` in place of the rest: `#J@`, `#@`. */
  job?: string;
  state?: string;
  spooled?: boolean;
  status?: boolean;
}

function filterPart(part: Field): OutputFilter {
  const [word = '', value = ''] = part.text.toUpperCase().split(/ *= */);
  if (word === 'STATUS') return { status: true };
  if (word === 'SP' || (word === 'DEV' && printerNamed(value))) return { spooled: true };
  if (OLDER_STATES.includes(word)) return { state: word };
  if (word !== 'JOB') return { ids: spoolIds(part), spooled: true };
  const job = /^@[JS]?$/.test(value) ? `#${value.slice(1)}@` : jobId(value);
  if (!job) throw syntaxErrors.expectedOneOf(['@', '@J', '@S', '#Jn', '#Sn']);
  return { job };
}

function showOutput({ host, logon }: Process, filter: OutputFilter): string[] {
  const { ids = ['#O@'], spooled, status, state, job = spooled || status ? '#@' : logon.id } = filter;
  const isWanted = (owner: string, itsState: string): boolean =>
    (job.endsWith('@') ? owner.startsWith(job.slice(0, -1)) : owner === job) && (state ?? itsState) === itsState;
  const entries = selectEntries(host, logon.identity, ids).filter(
    (entry) => entry.output && entry.state !== 'SPSAVE' && isWanted(entry.jobId, olderState(entry)),
  );
  const jobs = spooled ? [] : jobTable(host).list();
  const terminals = jobs.filter(({ kind, id }) => kind === 'session' && isWanted(id, 'OPENED'));
  const table = status ? [] : outputTable(entries, terminals);
  return [...table, ...outputCounts(entries, terminals.length), ...fenceLines(spooler(host))];
}

const showout = command({
  name: 'SHOWOUT',
  summary: 'Lists output files, in the older way.',
  syntax: 'SHOWOUT [#On|STATUS|SP][;JOB={@|@J|@S|#Jn|#Sn}][;READY|;OPENED|;ACTIVE|;LOCKED][;DEV=dev]',
  operation:
    'Alone it lists the files of your own job or session. SP lists all the spool files that you may read, and ' +
    'STATUS counts them. D marks a file that is held back.',
  example: 'SHOWOUT SP;JOB=@J',
  params: { which: rest('Which files, of which jobs, in which state.') },
  run: ({ which }, process) => process.print(...showOutput(process, mergeParts(which, filterPart))),
});

export const SPOOL_COMMANDS = [listspf, spoolf, outfence, showout];
