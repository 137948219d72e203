// Making, keeping, copying and purging files. Commands Reference (32650-90864).
import { failingAs, HostError } from '../../base/index.ts';
import type { Arguments, Command, Invocation } from '../ci/index.ts';
import { choice, command, confirm, fileName, flag, keyword, oneOf, optional, required } from '../ci/index.ts';
import type { DiscFile, Domain, FileReference } from '../files/index.ts';
import {
  attributesOf,
  DEFAULT_ATTRIBUTES,
  fullName,
  hasWildcards,
  nameAtPath,
  OLDPASS,
  overridden,
} from '../files/index.ts';
import { buildFile, CHRONOLOGICAL, openDiscFile, openOutput, readRecords } from '../io/index.ts';
import type { Process } from '../process/index.ts';
import { spooler } from '../spool/index.ts';
import { ATTRIBUTE_KEYWORDS, ATTRIBUTE_SYNTAX, attributesFrom } from './attributes.ts';
import { commandErrors } from './messages.ts';

/** A name as typed, or what `*name` leads to. */
export function referenceTo({ files }: Process, typed: string): FileReference {
  return files.name(files.equations.resolve(typed, false).actual);
}

const domainOf = (temp: boolean): Domain => (temp ? 'temporary' : 'permanent');

/** Other logons' catalogs hold their files open. This guards the logon's own. */
function checkNotCatalogued({ label, domain }: DiscFile, { interpreter }: Invocation): void {
  const catalogued = interpreter.catalog.files.some(({ name }) => name === fullName(label));
  if (catalogued && domain === 'permanent') throw commandErrors.catalogued(fullName(label));
}

async function purgeOne(reference: FileReference, domain: Domain, process: Process, ci: Invocation): Promise<void> {
  const file = process.files.find(reference, domain);
  if (!file) throw commandErrors.nothingToPurge(fullName(reference));
  await failingAs(commandErrors.purgeFailed(fullName(reference)), async () => {
    checkNotCatalogued(file, ci);
    const spooled = process.files.may(file, 'R') && spooler(process.host).holding(file.label);
    if (spooled) await spooler(process.host).edit(process.logon.id, () => [{ ...spooled, doomed: true }]);
    else await process.files.purge(reference, domain);
  });
}

const PURGE_PARAMS = {
  file: required(fileName, 'A file, or a set of them with wildcards.', commandErrors.purgeWhat),
  temp: flag('Temporary files, not permanent ones.'),
  confirm: flag('Ask once for the whole set, which is the default.'),
  noconfirm: flag('Do not ask.'),
  confirmall: flag('Ask for each file of the set. A name without wildcards is never asked about.'),
  show: flag('Name each file of the set.'),
  noshow: flag('Do not, which is the default.'),
  showerrors: flag('Say why a file of the set could not be purged, which is the default.'),
  noshowerrors: flag('Only count those.'),
  onerror: keyword(oneOf('CONTINUE', 'QUIT'), 'QUIT stops at the first of those.'),
};

async function purgeSet(options: Arguments<typeof PURGE_PARAMS>, process: Process, ci: Invocation): Promise<void> {
  const domain = domainOf(options.temp);
  const labels = process.files.list(options.file, domain);
  if (labels.length === 0) throw commandErrors.emptyFileSet();
  if (!options.noconfirm && !options.confirmall) {
    await process.print(`${labels.length} FILE${labels.length === 1 ? '' : 'S'} matched`);
    if (!(await confirm(process, 'Continue PURGE? (YES/NO)'))) return;
  }
  let succeeded = 0;
  let failed = 0;
  for (const { file, group, account } of labels) {
    const name = { file, group, account };
    await process.pace();
    if (options.confirmall && !(await confirm(process, `${fullName(name)} ? (YES/NO)`))) continue;
    if (options.show) await process.print(fullName(name));
    try {
      await purgeOne(name, domain, process, ci);
      succeeded++;
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      if (!options.noshowerrors) await ci.warn(error);
      failed++;
      if (options.onerror === 'QUIT') break;
    }
  }
  await process.print(`${succeeded + failed} selected. ${succeeded} succeeded. ${failed} failed.`);
  if (failed > 0) throw commandErrors.somePurgesFailed(failed);
}

/** `COPY A.OTHER` copies into the logon group, and `COPY A,.OTHER` into another, under the same name. */
function copyTarget(source: FileReference, to = ''): string {
  return /^(\.|$)/.test(to) ? source.file + to : to;
}

async function mayReplace(source: DiscFile, target: string, process: Process, answer?: string): Promise<boolean> {
  const { actual, device, domain, disposition } = process.files.equations.resolve(target, false);
  if (actual.startsWith('$') || (device && device !== 'DISC')) return true;
  const temporary = domain === 'OLDTEMP' || (domain !== 'OLD' && disposition === 'TEMP');
  const old = process.files.find(process.files.name(actual), domainOf(temporary));
  if (!old) return true;
  if (old.label.area === source.label.area) throw commandErrors.copyOntoItself();
  if (answer === 'NO') throw commandErrors.notReplaced(fullName(old.label));
  return answer === 'YES' || (temporary && !answer) || confirm(process, `PURGE OLD ${fullName(old.label)}?`);
}

export const FILE_COMMANDS: readonly Command[] = [
  command({
    name: 'BUILD',
    summary: 'Makes an empty file.',
    syntax: `BUILD file${ATTRIBUTE_SYNTAX}[;TEMP]`,
    operation: 'The default is a permanent file with REC=128,1,F,BINARY and DISC=1023,8. Writing past the limit fails.',
    example: 'BUILD NOTES;REC=-80,,F,ASCII;DISC=500',
    unsupported: ['RIO', 'SPOOL', 'ULABEL', 'LANG', 'OPTMBLK', 'DEFBLK'],
    params: {
      file: required(fileName, 'The name, with /lockword if it is to have one.'),
      ...ATTRIBUTE_KEYWORDS,
      dev: keyword(oneOf('DISC'), 'The device, which is DISC.'),
      temp: flag('The file is temporary, and vanishes at logoff.'),
    },
    async run(args, process) {
      const equation = process.files.equations.resolve(args.file, false);
      const reference = referenceTo(process, args.file);
      const defaults = { ...DEFAULT_ATTRIBUTES, limit: 1023, extents: 8 };
      const attributes = overridden(defaults, { ...(await attributesFrom(args, process)), ...equation.attributes });
      const domain = domainOf(args.temp || equation.disposition === 'TEMP');
      await failingAs(commandErrors.buildFailed(fullName(reference)), () =>
        buildFile(process.files, reference, attributes, domain),
      );
    },
  }),
  command({
    name: 'PURGE',
    summary: 'Deletes files.',
    syntax: 'PURGE fileset[,TEMP][;CONFIRM|;NOCONFIRM|;CONFIRMALL][;SHOW][;NOSHOWERRORS][;ONERROR=CONTINUE|QUIT]',
    operation:
      'It takes write access. A missing file is only a warning. With wildcards a session is asked first, and a job ' +
      'is not. Only DBUTIL purges the files of a database.',
    example: 'BUILD WORK1\nPURGE WORK#;NOCONFIRM',
    unsupported: ['AUTOLOCKWORD'],
    params: PURGE_PARAMS,
    run(args, process, ci) {
      choice(args, 'confirm', 'noconfirm', 'confirmall');
      if (hasWildcards(args.file)) return purgeSet(args, process, ci);
      return purgeOne(referenceTo(process, args.file), domainOf(args.temp || args.file === OLDPASS), process, ci);
    },
  }),
  command({
    name: 'SAVE',
    summary: 'Makes a temporary file permanent.',
    syntax: 'SAVE file\nSAVE $OLDPASS,name',
    operation: 'It fails if a permanent file has the name already.',
    example: 'ECHO Buy ribbons >TODAY\nSAVE TODAY',
    params: {
      file: required(fileName, 'The temporary file.'),
      name: optional(fileName, 'Its permanent name, if that is another.'),
    },
    async run({ file, name }, process) {
      const { files } = process;
      const from = referenceTo(process, file);
      if (from.file === OLDPASS && !name) throw commandErrors.oldpassNeedsName();
      const opened = await files.open(from, 'R', { domain: 'temporary' });
      await files.move(opened, name ? referenceTo(process, name) : from, 'permanent', name === undefined);
    },
  }),
  command({
    name: 'RENAME',
    summary: "Changes a file's name, group or lockword.",
    syntax: 'RENAME old,new[,TEMP]',
    operation:
      "It is for the file's creator or a manager, and fails if the new name is taken. The file gets the new name's " +
      'lockword, or none: RENAME NOTES,NOTES/KEY sets one.',
    example: 'BUILD DRAFT\nRENAME DRAFT,FINAL',
    params: {
      old: required(fileName, 'The file.'),
      new: required(fileName, 'Its new name.'),
      temp: flag('The file is temporary.'),
    },
    run: (args, process, ci) =>
      failingAs(commandErrors.renameFailed(), async () => {
        const { files } = process;
        const from = referenceTo(process, args.old);
        const to = referenceTo(process, args.new);
        const domain = domainOf(args.temp || from.file === OLDPASS);
        files.checkCreator(files.existing(from, domain));
        const file = await files.open(from, 'W', { domain });
        checkNotCatalogued(file, ci);
        await files.move(file, to, domain);
      }),
  }),
  command({
    name: 'COPY',
    summary: 'Copies a file.',
    syntax: 'COPY from[,to][;ASK|;YES|;NO]',
    operation:
      'The copy is permanent, and has the attributes of the original. If a file of its name exists, a session is ' +
      'asked and a job replaces it. A KSAM file keeps its keys when a plain file is copied onto it.',
    example: 'BUILD MASTER\nCOPY MASTER,SPARE;YES',
    params: {
      from: required(fileName, 'The original.'),
      to: optional(
        ({ text }) => nameAtPath(text) ?? text.toUpperCase(),
        'The copy. With .group alone, or nothing, it keeps the name.',
      ),
      ask: flag('Ask before replacing a file, which is the default.'),
      yes: flag('Replace it.'),
      no: flag('Fail rather than replace it.'),
    },
    async run(args, process) {
      const answer = choice(args, 'ask', 'yes', 'no');
      const target = copyTarget(referenceTo(process, args.from), args.to);
      const checked = await openDiscFile(process, args.from, 'R', { literal: true });
      if (!(await mayReplace(checked, target, process, answer))) return;
      const { label } = checked;
      // A copy of a program file runs the same program.
      const attributes = { ...attributesOf(label), program: label.program };
      const options = { literal: true, attributes, existing: 'replace', domain: 'permanent' } as const;
      const output = await openOutput(process, target, options);
      const order = label.ksam && output.attributes.ksam && CHRONOLOGICAL;
      for (const record of readRecords(process.files, label, 0, order)) {
        output.put(record);
        await output.drain();
        await process.pace();
      }
      await output.close();
    },
  }),
];
