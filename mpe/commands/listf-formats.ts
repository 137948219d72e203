// The layouts of LISTF and LISTFILE.
// Unverified: Only format 2 of LISTF is known to have HP's spacing.

import { ACCOUNTS, type AccessMatrix, GROUPS, grant, sectorsOf } from '../accounts/index.ts';
import type { Domain, FileLabel } from '../files/index.ts';
import {
  blockingFactor,
  codeName,
  fileLocks,
  fileOptions,
  fullName,
  maySave,
  recordLimit,
  recordSize,
  typeLetters,
} from '../files/index.ts';
import { formatDateTime } from '../host/index.ts';
import type { Process } from '../process/index.ts';
import { MODE_NAMES, matrixLines } from './access-lists.ts';
import { columns, entryHeading, right, runsOf, sideBySide } from './listing.ts';

type Layout<Of> = (files: Of, domain: Domain, process: Process) => Iterable<string>;

export interface Format {
  readonly number: number;
  readonly name: string;
  /** It has no headings, and no blank line at its end. */
  readonly bare?: boolean;
  readonly lines: Layout<readonly FileLabel[]>;
}

const groupOf = ({ group, account }: FileLabel): string => `${group}.${account}`;
const groupHeading = ({ group, account }: FileLabel): string => `ACCOUNT=  ${account.padEnd(12)}GROUP=  ${group}`;
const tempMark = (domain: Domain): string => (domain === 'temporary' ? ' (TEMP)' : '');

function structure(label: FileLabel, domain: Domain, { host }: Process): string {
  const open = domain === 'permanent' && fileLocks(host).isOpen(label) ? '*' : ' ';
  const size = recordSize(label);
  const name = `${label.file.padEnd(8)}${open} ${codeName(label).padEnd(5)}`;
  const record = `${right(Math.abs(size), 6)}${size < 0 ? 'B' : 'W'}  ${typeLetters(label).padEnd(4)}`;
  return `${name}${record}${right(label.eof, 10)}${right(recordLimit(label), 11)}`;
}

function structureAndSpace(label: FileLabel, domain: Domain, process: Process): string {
  const sectors = sectorsOf(process.host.disc, label);
  const extents = `${right(Math.sign(sectors), 3)}${right(label.extents ?? '*', 3)}`;
  return `${structure(label, domain, process)}${right(blockingFactor(label), 4)}${right(sectors, 9)}${extents}`;
}

function table(heading: readonly string[], row: (...args: Parameters<Layout<FileLabel>>) => string): Format['lines'] {
  return function* (labels, domain, process) {
    for (const run of runsOf(labels, groupOf)) {
      yield* ['', groupHeading(run[0]), '', ...heading, ''];
      for (const label of run) yield row(label, domain, process) + tempMark(domain);
    }
  };
}

function* names(labels: readonly FileLabel[], _: Domain, { files }: Process): Generator<string> {
  const runs = runsOf(labels, groupOf);
  for (const run of runs) {
    const { group, account } = files.identity;
    if (runs.length > 1 || groupOf(run[0]) !== `${group}.${account}`) yield* ['', groupHeading(run[0])];
    const fileNames = run.map(({ file }) => file);
    yield* ['', 'FILENAME', '', ...columns(fileNames, 11, 6)];
  }
}

function eachFile(body: Layout<FileLabel>): Format['lines'] {
  return function* (labels, domain, process) {
    for (const label of labels) {
      yield* [...entryHeading(`FILE: ${fullName(label)}${tempMark(domain)}`), ...body(label, domain, process)];
    }
  };
}

const fileMatrix = (label: FileLabel): AccessMatrix => label.access ?? grant('RAWLX', 'ANY');
const securityState = ({ released }: FileLabel): string => `**SECURITY IS ${released ? 'OFF' : 'ON'}`;

function detail(label: FileLabel, _: Domain, { host }: Process): string[] {
  const left = [
    `FILE CODE : ${label.code < 0 ? 'PRIV' : label.code}`,
    `BLK FACTOR: ${blockingFactor(label)}`,
    `REC SIZE: ${label.recordBytes}(BYTES)`,
    `BLK SIZE: ${label.recordBytes * blockingFactor(label)}(BYTES)`,
    `NUM REC: ${label.eof}`,
    `NUM SEC: ${sectorsOf(host.disc, label)}`,
    `MAX REC: ${label.limit ?? 'UNLIMITED'}`,
    `MAX EXT: ${label.extents ?? '*'}`,
  ];
  const others = [
    `FOPTIONS: ${fileOptions(label).join(',')}`,
    `CREATOR : ${label.creator}`,
    `LOCKWORD: ${label.lockword ? '**' : ''}`,
    ...matrixLines('SECURITY--', fileMatrix(label), 'RWALX'),
    `        ${securityState(label)}`,
    `CREATED : ${formatDateTime(new Date(label.created))}`,
    `MODIFIED: ${formatDateTime(new Date(label.modified))}`,
  ];
  return sideBySide(left, others, 32);
}

function security(label: FileLabel, domain: Domain, { host, files }: Process): string[] {
  const { user, account } = files.identity;
  const allowed = (['R', 'W', 'A', 'L', 'X'] as const).filter((mode) => files.may({ label, domain }, mode));
  const modes = maySave(host.disc, files.identity, label) ? [...allowed, 'S' as const] : allowed;
  return [
    ...matrixLines('ACCOUNT ------ ', host.disc.row(ACCOUNTS, label.account)?.access ?? {}, 'RWALX'),
    '',
    ...matrixLines('GROUP -------- ', host.disc.row(GROUPS, groupOf(label))?.access ?? {}, 'RWALXS'),
    '',
    ...sideBySide(
      matrixLines('FILE --------- ', fileMatrix(label), 'RWALX'),
      [`FCODE: ${codeName(label) || 0}`, securityState(label)],
      44,
    ),
    '',
    `FOR ${user}.${account}: ${modes.map((mode) => MODE_NAMES[mode]).join(', ') || 'NONE'}`,
  ];
}

function keys({ ksam }: FileLabel): string[] {
  if (!ksam) return [];
  const rows = ksam.keys.map(
    ({ type, location, size, duplicates = 'NONE' }, index) =>
      `${right(index + 1, 3)}   ${type.padEnd(8)}${right(location, 11)}${right(size, 12)}      ${duplicates}`,
  );
  return [
    'KEY   KEY TYPE   KEY LOCATION   KEY SIZE   DUP\\RDUP',
    '---   --------   ------------   --------   --------',
    ...rows,
    '',
    `NUM KSAM KEYS: ${String(ksam.keys.length).padEnd(12)}FIRST KSAM RECORD: ${ksam.firstRecord}`,
    `LANGUAGE     : ENGLISH     REUSE RECORD     : ${ksam.reuse ? 'YES' : 'NO'}`,
  ];
}

function data(label: FileLabel, domain: Domain, process: Process): string[] {
  return [...detail(label, domain, process), ...(label.ksam ? ['', ...keys(label)] : [])];
}

const STRUCTURE_HEADING = '                  SIZE  TYP        EOF      LIMIT';
const SUMMARY_HEADING = ['FILENAME  CODE  ------------LOGICAL RECORD-------', STRUCTURE_HEADING];
const DISC_HEADING = [
  'FILENAME  CODE  ------------LOGICAL RECORD-----------  ----SPACE----',
  `${STRUCTURE_HEADING} R/B  SECTORS #X MX`,
];

export const FORMATS: readonly Format[] = [
  { number: 0, name: 'FILES', lines: names },
  { number: 1, name: 'SUMMARY', lines: table(SUMMARY_HEADING, structure) },
  { number: 2, name: 'DISC', lines: table(DISC_HEADING, structureAndSpace) },
  { number: 3, name: 'DETAIL', lines: eachFile(detail) },
  { number: 4, name: 'SECURITY', lines: eachFile(security) },
  { number: 5, name: 'DATA', lines: eachFile(data) },
  { number: 6, name: 'QUALIFY', bare: true, lines: (labels) => labels.map(fullName) },
  { number: 7, name: 'UNIQUE', lines: eachFile(keys) },
];
