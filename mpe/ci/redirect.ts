// `<file`, `>file` and `>>file`: finding them in a line, and the $STDIN and $STDLIST that they give a command.
// They follow HP's Command Interpreter Access and Variables (32650-90493).
import type { FileAttributes, Output } from '../files/index.ts';
import { DEFAULT_ATTRIBUTES, isPath, MAX_RECORD_BYTES, nameAtPath } from '../files/index.ts';
import { openInput, openOutput, type WriteOptions } from '../io/index.ts';
import type { Process } from '../process/index.ts';
import type { ReadRequest, ReadResult, Tty } from '../tty/index.ts';
import type { Expansion } from './substitute.ts';
import { at, findOutside, syntaxErrors } from './syntax/index.ts';

export interface Redirection {
  readonly input?: string;
  readonly output?: string;
  readonly append?: boolean;
  /** The output is a program's own file, so it is permanent, and one that exists keeps its attributes. */
  readonly lasting?: boolean;
}

/** `REC=-256,,V,ASCII;DISC=10000` */
const LISTING: FileAttributes = { ...DEFAULT_ATTRIBUTES, format: 'V', ascii: true, limit: 10_000 };
const LASTING: FileAttributes = { ...LISTING, recordBytes: MAX_RECORD_BYTES, limit: undefined };
const TARGET = /(>>|>|<) *([*$]?[a-z]\w*(?:[/.][a-z]\w*)*|\.?(?:\/\w+)+)/iy;

/** Takes the redirections out of a line. A sign that no file name follows is plain text. */
export function takeRedirection({ text, literal }: Expansion): { text: string; redirection: Redirection } {
  let redirection: Redirection = {};
  let kept = '';
  let from = 0;
  for (let sign = findOutside(text, '<>'); sign >= 0; sign = findOutside(text, '<>', Math.max(from, sign + 1))) {
    TARGET.lastIndex = sign;
    const [whole, operator, typed = ''] = (literal.has(sign) ? undefined : TARGET.exec(text)) ?? [];
    const file = isPath(typed) ? nameAtPath(typed) : typed;
    if (!whole || !file) continue;
    const reads = operator === '<';
    if (reads ? redirection.input : redirection.output)
      throw at({ column: sign }, syntaxErrors.givenTwice(reads ? '<' : '>'));
    redirection = { ...redirection, ...(reads ? { input: file } : { output: file, append: operator === '>>' }) };
    kept += text.slice(from, sign);
    from = sign + whole.length;
  }
  return { text: from === 0 ? text : (kept + text.slice(from)).trimEnd(), redirection };
}

type FileTty = Tty & { close(): Promise<void> };

/** A terminal with a file in place of its keyboard, its screen or both. */
function redirectedTty(outer: Tty, kind: Tty['kind'], input?: AsyncIterator<string>, output?: Output): FileTty {
  let unfinished = '';
  /** The file has refused a line, so the message about that must go elsewhere. */
  let refused = false;

  async function write(text: string): Promise<void> {
    if (!output || refused) return outer.write(text);
    const lines = (unfinished + text).split('\n');
    unfinished = lines.pop() ?? '';
    try {
      for (const line of lines) output.putLine(line);
      await output.drain();
    } catch (error) {
      refused = true;
      unfinished = '';
      throw error;
    }
  }

  async function read(request: ReadRequest = {}): Promise<ReadResult> {
    if (!input) return outer.read(request);
    const { done, value } = await input.next();
    return done ? { kind: 'end' } : { kind: 'text', text: value.slice(0, request.count) };
  }

  async function close(): Promise<void> {
    await input?.return?.();
    if (unfinished) await write('\n');
    await output?.close();
  }

  return { kind, write, read, close, setMode() {}, onBreak: (handler) => outer.onBreak(handler) };
}

const shown = (name: string | undefined): string | undefined => name?.toUpperCase().replace(/\/[^.]*/, '');

/** Runs `work` in a process of its own, redirected. What it wrote is kept even if it fails. */
export function redirected(
  parent: Process,
  { input, output, append, lasting }: Redirection,
  work: (process: Process) => Promise<void>,
): Promise<void> {
  if (!input && !output) return parent.child().run(work);
  return parent.child().run(async (owner) => {
    const source = input ? await openInput(owner, input, { literal: true }) : undefined;
    const existing = append ? 'append' : 'replace';
    const options: WriteOptions = lasting
      ? { attributes: LASTING, existing: 'overwrite' }
      : { attributes: LISTING, existing, domain: 'temporary' };
    const listing = output ? await openOutput(owner, output, { literal: true, ...options }) : undefined;
    // A program that has only its own output equated still has somebody to ask before it deletes.
    const kind = lasting && !input ? parent.tty.kind : 'batch';
    const tty = redirectedTty(parent.tty, kind, source?.lines()[Symbol.asyncIterator](), listing);
    const { logon } = owner;
    const before = logon.standardFiles;
    logon.standardFiles = { input: shown(input) ?? before.input, output: shown(output) ?? before.output };
    try {
      await owner.child({ tty }).run(work);
    } finally {
      logon.standardFiles = before;
      await tty.close();
    }
  });
}
