// Opening a name that may lead anywhere: through equations to a disc file, a system file or a device.

import { encodeRoman8 } from '../../emulator/index.ts';
import type { DiscFile, Domain, FileAttributes, Output, Target } from '../files/index.ts';
import { DEFAULT_ATTRIBUTES, fileErrors, MAX_RECORD_BYTES, OLDPASS, overridden, recordText } from '../files/index.ts';
import type { Process } from '../process/index.ts';
import { DEFAULT_PRINT_SETTINGS, openSpoolFile, printerNamed } from '../spool/index.ts';
import type { Tty } from '../tty/index.ts';
import { readLines, readRecords } from './disc-input.ts';
import { DiscOutput, type WriteOptions } from './disc-output.ts';
import { holdAsEquated, inTurn } from './holding.ts';
import { consuming } from './message-file.ts';

const DOMAINS: Record<NonNullable<Target['domain']>, Domain | undefined> = {
  NEW: undefined,
  OLD: 'permanent',
  OLDTEMP: 'temporary',
};

const TERMINAL: FileAttributes = { ...DEFAULT_ATTRIBUTES, recordBytes: MAX_RECORD_BYTES, format: 'V', ascii: true };

/** Programs obey file equations unasked. A command sets `literal`, and obeys them only through `*name`. */
interface Lookup {
  readonly literal?: boolean;
  /** Where a formal name leads if no equation says otherwise, such as `$STDLIST`. */
  readonly otherwise?: string;
  /** The device of a formal name that has no equation, such as `LP`. */
  readonly device?: string;
}

/** Something to read records from. Read it once, either way. */
export interface Input {
  /** Absent for the terminal and $NULL. */
  readonly file?: DiscFile;
  records(): AsyncIterable<Uint8Array>;
  /** Without padding, sequence numbers or carriage control. */
  lines(): AsyncIterable<string>;
}

function resolve({ files }: Process, reference: string, { literal, otherwise, device }: Lookup): Target {
  const equated = files.equations.byName.has(reference.trim().toUpperCase());
  if (device && !equated) return { actual: reference, device };
  return otherwise && !equated ? { actual: otherwise } : files.equations.resolve(reference, !literal);
}

/** Opens a name, or what an equation makes of it, that must be a disc file. */
export async function openDiscFile(
  process: Process,
  reference: string,
  mode: 'R' | 'W' | 'X',
  lookup: Lookup = {},
): Promise<DiscFile> {
  const target = resolve(process, reference, lookup);
  const { actual, domain } = target;
  const file = await process.files.open(process.files.name(actual), mode, { domain: domain && DOMAINS[domain] });
  holdAsEquated(process, target, file);
  return file;
}

export async function openInput(
  process: Process,
  reference: string,
  options: Lookup & { prompt?: string } = {},
): Promise<Input> {
  const { actual, device } = resolve(process, reference, options);
  if (actual === '$NULL') return textInput(async function* () {});
  if (actual === '$STDIN' || actual === '$STDINX') return textInput(() => typedLines(process, actual, options.prompt));
  if ((actual.startsWith('$') && actual !== OLDPASS) || isDevice(device))
    throw fileErrors.notReadable(device ?? actual);
  const file = await openDiscFile(process, reference, 'R', options);
  const { disc } = process.host;
  return {
    file,
    records: () => consuming(process, file, readRecords(disc, file.label)),
    lines: () => consuming(process, file, readLines(disc, file.label)),
  };
}

/** The program's own `DEV=device,priority,copies`. An equation overrides each, and one that names a file, all. */
type DeviceOptions = Pick<Target, 'device' | 'priority' | 'copies'>;

/** The output is abandoned if the process ends before it is closed. */
export async function openOutput(
  process: Process,
  reference: string,
  options: Lookup & WriteOptions & DeviceOptions,
): Promise<Output> {
  const target = resolve(process, reference, options);
  const output = await outputTo(process, withDevice(target, reference, options), options);
  process.defer(() => output.abandon());
  return output;
}

function withDevice(target: Target, reference: string, own: DeviceOptions): Target {
  const redirected = target.actual !== reference.trim().toUpperCase();
  const { device = redirected ? undefined : own.device, priority = own.priority, copies = own.copies } = target;
  return { ...target, device, priority, copies };
}

async function spoolOutput({ host, logon }: Process, target: Target, cctl: boolean): Promise<Output> {
  const { priority = DEFAULT_PRINT_SETTINGS.priority, copies = DEFAULT_PRINT_SETTINGS.copies } = target;
  const device = printerNamed(target.device ?? '');
  const settings = { device, priority, copies, save: target.spsave, private: target.private };
  const output = await openSpoolFile(host, logon, logon.files.name(target.actual).file, settings, cctl);
  logon.lastSpoolId = `#O${output.number}`;
  return output;
}

async function outputTo(process: Process, target: Target, options: WriteOptions): Promise<Output> {
  const { files } = process;
  const attributes = overridden(options.attributes, target.attributes);
  if (target.readOnly) throw fileErrors.notWritable(target.actual.replace(/\/[^.]*/, ''));
  if (target.actual === '$NULL') return terminalOutput(undefined);
  if (target.actual === '$STDLIST') return terminalOutput(process.tty);
  if (target.actual === '$NEWPASS') {
    return DiscOutput.open(files, files.name(OLDPASS), { attributes, existing: 'replace', domain: 'temporary' });
  }
  if (target.actual.startsWith('$') && target.actual !== OLDPASS) throw fileErrors.notWritable(target.actual);
  if (isDevice(target.device)) return spoolOutput(process, target, attributes.cctl);
  return discOutput(process, target, { ...options, attributes, ...discOptions(target, options) });
}

async function discOutput(process: Process, target: Target, options: WriteOptions): Promise<Output> {
  const { files } = process;
  if (target.disposition === 'DEL' && !options.mustExist) return terminalOutput(undefined);
  const name = files.name(target.actual);
  const output = await inTurn(process, target, () =>
    DiscOutput.open(files, name, keepingKeys(files.find(name, options.domain), options)),
  );
  try {
    const old = files.find(name, options.domain);
    if (old) holdAsEquated(process, options.mustExist ? target : { ...target, disposition: undefined }, old);
    return output;
  } catch (error) {
    output.abandon();
    throw error;
  }
}

/** Deviation: plain records that replace a KSAM file go into it, where HP's COPY would purge it, keys and all. */
function keepingKeys(old: DiscFile | undefined, options: WriteOptions): WriteOptions {
  if (options.existing !== 'replace' || !old?.label.ksam) return options;
  const { ksam, code } = options.attributes;
  return !ksam && code === 0 ? { ...options, existing: 'overwrite' } : options;
}

/** What an equation's domain, disposition and access make of the program's own wishes. */
function discOptions({ actual, domain, disposition, append }: Target, options: WriteOptions): Partial<WriteOptions> {
  if (domain === 'OLD' || domain === 'OLDTEMP' || actual === OLDPASS) {
    const existing = append || options.existing === 'append' ? 'append' : 'overwrite';
    return { domain: domain ? DOMAINS[domain] : 'temporary', mustExist: true, existing };
  }
  const home = disposition ? (disposition === 'TEMP' ? 'temporary' : 'permanent') : options.domain;
  if (domain === 'NEW') return { domain: home, mustExist: false, existing: 'refuse' };
  return { domain: home, existing: append ? 'append' : options.existing };
}

const isDevice = (device: string | undefined): device is string => device !== undefined && device !== 'DISC';

/** A colon in column 1 ends $STDIN; only `:EOD`, which the terminal reports as the end, ends $STDINX. */
async function* typedLines(process: Process, name: string, prompt = ''): AsyncGenerator<string> {
  const next = (): Promise<string | undefined> => process.ask(prompt, { colons: name === '$STDINX' });
  for (let line = await next(); line !== undefined; line = await next()) {
    if (name === '$STDIN' && line.startsWith(':')) return;
    yield line;
  }
}

function textInput(lines: () => AsyncIterable<string>): Input {
  return {
    lines,
    async *records() {
      for await (const line of lines()) yield encodeRoman8(line);
    },
  };
}

/** Writes each record as a line on the terminal; with no terminal, swallows it. */
function terminalOutput(tty: Tty | undefined): Output {
  let pending = '';
  const putLine = (text: string): void => {
    if (tty) pending += `${text}\n`;
  };
  const drain = async (): Promise<void> => {
    const text = pending;
    pending = '';
    if (text) await tty?.write(text);
  };
  return {
    attributes: TERMINAL,
    put: (bytes, start, end) => putLine(recordText(bytes.subarray(start, end))),
    putLine,
    drain,
    close: drain,
    abandon() {},
  };
}
