// LISTF, LISTFILE and LISTFTEMP. Commands Reference (32650-90864).
import type { HostError } from '../../base/index.ts';
import { ACCOUNTS, accountErrors, GROUPS } from '../accounts/index.ts';
import type { Arguments, Command, Field, ValueType } from '../ci/index.ts';
import {
  at,
  command,
  fileName,
  flag,
  optional,
  pointingAt,
  slice,
  split,
  syntaxErrors,
  trailing,
} from '../ci/index.ts';
import { type Domain, hasWildcards } from '../files/index.ts';
import type { Process } from '../process/index.ts';
import { FORMATS, type Format } from './listf-formats.ts';
import { LIST_FILE, sendListing } from './listing.ts';
import { commandErrors } from './messages.ts';

const formatNames = FORMATS.map(({ number, name }) => `${number} ${name}`);

const format: ValueType<Format> = ({ text }) => {
  const found = FORMATS.find(({ number, name }) => String(number) === text || name === text.toUpperCase());
  if (!found) throw syntaxErrors.expectedOneOf(formatNames);
  return found;
};

/** `set` or `(set,set)` */
const fileSets: ValueType<Field[]> = (field) =>
  /^\(.*\)$/.test(field.text) ? split(slice(field, 1, -1), ',') : [field];

function* listing(process: Process, field: Field, chosen: Format, domains: readonly Domain[]): Generator<string> {
  const { files } = process;
  const typed = pointingAt(field, () => files.equations.resolve(fileName(field), false).actual.replace(/\/[^.]*/, ''));
  const found = domains.flatMap((domain) => {
    const labels = pointingAt(field, () =>
      hasWildcards(typed) ? files.list(typed, domain) : [files.find(files.name(typed), domain)?.label ?? []].flat(),
    );
    return labels.length > 0 ? { labels, domain } : [];
  });
  if (found.length === 0)
    throw hasWildcards(typed) ? commandErrors.emptyFileSet() : at(field, whyMissing(process, typed));
  const { user, account, group } = files.identity;
  for (const { labels, domain } of found) {
    if (domain === 'temporary' && !chosen.bare) yield* ['', `TEMPORARY FILES FOR ${user}.${account},${group}`];
    yield* chosen.lines(labels, domain, process);
  }
  if (!chosen.bare) yield '';
}

function whyMissing({ files, host }: Process, typed: string): HostError {
  const { group, account } = files.name(typed);
  if (!host.disc.row(ACCOUNTS, account)) return accountErrors.missing('account');
  return host.disc.row(GROUPS, `${group}.${account}`) ? commandErrors.noFile() : accountErrors.missing('group');
}

type Request = Partial<Arguments<typeof CLASSIC>>;

function list(request: Request, domains: readonly Domain[], process: Process): Promise<void> {
  const { fileset = [{ text: '@', column: 0 }], format: chosen = format({ text: '0', column: 0 }) } = request;
  const lines = function* (): Generator<string> {
    for (const field of fileset) yield* listing(process, field, chosen, domains);
  };
  return sendListing(process, request.listfile, lines());
}

const SELECTION = {
  fileset: optional(
    fileSets,
    'Files, where @ is any run, ? one character, # one digit and [A-C] a set. The default is @.',
  ),
  format: optional(format, `By number or name: ${formatNames.join(', ')}.`),
};
const CLASSIC = { ...SELECTION, listfile: trailing(fileName, LIST_FILE) };

export const LISTF_COMMANDS: readonly Command[] = [
  command({
    name: 'LISTF',
    summary: 'Lists permanent files.',
    syntax: 'LISTF [fileset][,format][;listfile]',
    operation:
      'Format 0 gives names, 1 adds the record structure, 2 the disc space, and 6 gives one full name to a line. ' +
      'TYP is F, V or U for the length, A or B for ASCII or binary, C for carriage control, ' +
      'and M for a message file, O for a circular one or K for KSAM. A * marks an open file.',
    example: 'LISTF @.PUB.SYS,2',
    params: CLASSIC,
    run: (request, process) => list(request, ['permanent'], process),
  }),
  command({
    name: 'LISTFTEMP',
    summary: 'Lists the temporary files of this job or session.',
    syntax: 'LISTFTEMP [fileset][,format][;listfile]',
    operation: 'The formats are those of LISTF. With no file set it lists them all, whatever their group.',
    example: 'ECHO Hello >GREETING\nLISTFTEMP ,2',
    params: CLASSIC,
    run: (request, process) =>
      list({ ...request, fileset: request.fileset ?? [{ text: '@.@.@', column: 0 }] }, ['temporary'], process),
  }),
  command({
    name: 'LISTFILE',
    summary: 'Lists permanent or temporary files.',
    syntax: 'LISTFILE [fileset|(fileset,...)][,format][;PERM|;TEMP|;ALL]',
    operation:
      'The formats are those of LISTF. DETAIL shows the whole label, SECURITY who may do what, UNIQUE the keys of a KSAM file, and DATA the label and the keys.',
    example: 'LISTFILE @.PUB.SYS;FORMAT=DISC',
    unsupported: ['SELEQ', 'NAME', 'TREE', 'NOTREE', 'USENAME', 'PASS'],
    params: {
      ...SELECTION,
      perm: flag('Permanent files, which is the default.'),
      temp: flag('Temporary files.'),
      all: flag('Both.'),
    },
    run({ perm, temp, all, ...request }, process) {
      const permanent: Domain[] = perm || all || !temp ? ['permanent'] : [];
      return list(request, temp || all ? [...permanent, 'temporary'] : permanent, process);
    },
  }),
];
