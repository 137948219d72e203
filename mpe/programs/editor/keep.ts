// KEEP, and the shape of the file that it writes. No line is ever cut: the records grow to hold the longest.
import { dayOfYear, HostError } from '../../../base/index.ts';
import { encodeRoman8 } from '../../../emulator/index.ts';
import type { DiscFile, Domain, FileAttributes, FileLabel, FileReference } from '../../files/index.ts';
import {
  attributesOf,
  DEFAULT_ATTRIBUTES,
  fullName,
  hashLockword,
  MAX_RECORD_BYTES,
  NUMBERED_RECORD_BYTES,
  SEQUENCE_COLUMNS,
} from '../../files/index.ts';
import { dateDigits } from '../../host/index.ts';
import { buildFile, DiscOutput } from '../../io/index.ts';
import { editorErrors as errors, editorTexts as texts } from './messages.ts';
import { readRange } from './ranges.ts';
import type { EditorScanner } from './scanner.ts';
import type { Origin, Session } from './session.ts';
import type { Line } from './work-file.ts';

const CARD_COLUMNS = NUMBERED_RECORD_BYTES - SEQUENCE_COLUMNS;
const NEW_TEXT: FileAttributes = { ...DEFAULT_ATTRIBUTES, ascii: true, recordBytes: CARD_COLUMNS };

interface Destination {
  readonly reference: FileReference;
  readonly domain: Domain;
  /** What a file equation asks for. */
  readonly attributes?: Partial<FileAttributes>;
}

interface Shape {
  readonly attributes: FileAttributes;
  readonly numbered: boolean;
}

/** Some program reads it, which would not know what to do with numbers. */
const isSpecial = ({ code, ksam, cctl, message }: FileAttributes): boolean => code !== 0 || !!ksam || cctl || !!message;

const isOrigin = (origin: Origin | undefined, file: DiscFile | undefined): origin is Origin =>
  !!origin && origin.domain === file?.domain && fullName(origin.label) === fullName(file.label);

/** The attributes to start from, with the record size of the text alone. */
function model({ origin }: Session, old: DiscFile | undefined): FileAttributes {
  if (old?.label.ascii && isSpecial(old.label) && !isOrigin(origin, old)) return attributesOf(old.label);
  if (!origin?.label.ascii) return NEW_TEXT;
  const recordBytes = origin.label.recordBytes - (origin.numbered ? SEQUENCE_COLUMNS : 0);
  const own = { ...attributesOf(origin.label), recordBytes };
  return isOrigin(origin, old) ? own : { ...own, ksam: undefined, message: undefined, limit: undefined };
}

function shapeFor(
  session: Session,
  to: Destination,
  old: DiscFile | undefined,
  lines: readonly Line[],
  unn: boolean,
): Shape {
  const { origin, settings } = session;
  const base = model(session, old);
  const asked = { ...base, format: settings.format ?? base.format, ...to.attributes };
  if (asked.ksam) return { attributes: { ...asked, format: 'F' }, numbered: false };
  const customary = isOrigin(origin, old) ? origin.numbered : !isSpecial(asked);
  const numbered = !unn && asked.format === 'F' && customary;
  const extra = numbered ? SEQUENCE_COLUMNS : 0;
  const wanted = to.attributes?.recordBytes ? asked.recordBytes - extra : (settings.length ?? base.recordBytes);
  const longest = lines.reduce((most, { text }) => Math.max(most, text.length), 0);
  const width = Math.max(longest, wanted, numbered ? CARD_COLUMNS : 1);
  const limit = asked.limit && Math.max(asked.limit, lines.length);
  return { attributes: { ...asked, recordBytes: Math.min(width + extra, MAX_RECORD_BYTES), limit }, numbered };
}

function recordOf({ number, text }: Line, { attributes, numbered }: Shape): string {
  if (!numbered) return text;
  return text.padEnd(attributes.recordBytes - SEQUENCE_COLUMNS) + String(number).padStart(SEQUENCE_COLUMNS, '0');
}

async function write(
  output: DiscOutput,
  lines: readonly Line[],
  shape: Shape,
  pace?: () => Promise<void>,
): Promise<DiscFile> {
  try {
    for (const line of lines) {
      output.put(encodeRoman8(recordOf(line, shape)));
      await output.drain();
      await pace?.();
    }
    return await output.keep();
  } finally {
    output.abandon();
  }
}

function destination({ process: { files }, origin }: Session, name: string | undefined): Destination {
  if (name === undefined) {
    if (!origin) throw errors.noName();
    const { file, group, account } = origin.label;
    return { reference: { file, group, account }, domain: origin.domain };
  }
  const equation = files.equations.resolve(name, false);
  const { actual, device = 'DISC', domain, disposition, attributes, readOnly, append } = equation;
  const reference = files.name(actual);
  if (device !== 'DISC' || readOnly || append || disposition === 'DEL') throw errors.notForKeep(fullName(reference));
  const found = domain === 'OLD' || disposition === 'SAVE' ? 'permanent' : files.find(reference)?.domain;
  const temporary = domain === 'OLDTEMP' || disposition === 'TEMP' || actual.startsWith('$');
  return { reference, attributes, domain: temporary ? 'temporary' : (found ?? 'permanent') };
}

/** The lockword that opened the file for TEXT serves for KEEP too. */
async function openOld({ process: { files }, origin }: Session, { reference, domain }: Destination): Promise<DiscFile> {
  const old = files.existing(reference, domain);
  const known = isOrigin(origin, old) && origin.label.lockword === old.label.lockword && old.label.code >= 0;
  return known && files.may(old, 'W') ? old : files.open(reference, 'W', { domain });
}

const differs = (a: FileLabel, b: FileLabel): boolean => a.area !== b.area || a.modified !== b.modified;

async function mayReplace(session: Session, old: DiscFile): Promise<boolean> {
  const { process, origin } = session;
  const { file, group, account } = old.label;
  const { identity } = process.files;
  const name = group === identity.group && account === identity.account ? file : fullName(old.label);
  if (isOrigin(origin, old) && differs(origin.label, old.label)) await process.print(texts.changedMeanwhile(name));
  await process.print(texts.exists(name));
  const agreed = await session.confirm(texts.purgeOld);
  if (!agreed) await process.print(texts.notKept);
  return agreed;
}

export async function keep(session: Session, scanner: EditorScanner): Promise<void> {
  const { work, process } = session;
  const { files } = process;
  const to = destination(session, scanner.fileName());
  const part = scanner.take('(') ? readRange(scanner, work) : undefined;
  if (part) scanner.expect(')', 'a closing bracket');
  const unnumbered = scanner.unnumbered();
  scanner.end();
  const old = files.find(to.reference, to.domain) && (await openOld(session, to));
  if (old && !(await mayReplace(session, old))) return;

  const lines = work.slice(part ?? work.all);
  const shape = shapeFor(session, to, old, lines, unnumbered);
  const { attributes, numbered } = shape;
  const output = old
    ? DiscOutput.over(files, old, { attributes, existing: 'replace' }, await hashLockword(to.reference))
    : await DiscOutput.open(files, to.reference, { attributes, existing: 'refuse', domain: to.domain });
  const file = await write(output, lines, shape, () => session.pace());
  const grown = old && isOrigin(session.origin, old) && attributes.recordBytes > old.label.recordBytes;
  if (grown) await process.print(texts.widened(old.label.file, attributes.recordBytes));
  if (part) return;
  session.origin = { ...file, numbered };
  work.changed = false;
}

/** When a line drops or EDITOR is aborted, what was not kept goes to a file named by the day of the year and the time. */
export async function rescue(session: Session): Promise<void> {
  const { files, host } = session.process;
  const now = host.clock.now();
  const stamp = dayOfYear(Number(dateDigits(now))) * 10_000 + now.getHours() * 100 + now.getMinutes();
  const names = Array.from({ length: 10 }, (_, later) => files.name(`K${String(stamp + later).padStart(7, '0')}`));
  const reference = names.find((name) => !files.find(name));
  if (!reference) return;
  const { lines } = session.work;
  const shape = shapeFor(session, { reference, domain: 'permanent' }, undefined, lines, false);
  try {
    const file = await buildFile(files, reference, shape.attributes);
    const options = { attributes: shape.attributes, existing: 'overwrite' } as const;
    const output = DiscOutput.over(files, file, options, session.origin?.label.lockword);
    await write(output, lines, shape);
  } catch (error) {
    // Nobody is left to tell that the group is full or closed.
    if (!(error instanceof HostError)) throw error;
  }
}
