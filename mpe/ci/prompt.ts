// Reading one command from $STDIN: the prompt, continuation lines and the redo stack.

import { HostError } from '../../base/index.ts';
import type { Process } from '../process/index.ts';
import type { ReadRequest } from '../tty/index.ts';
import type { Frame } from './frame.ts';
import { Interpreter } from './interpreter.ts';
import { failInFrame, Invocation, messageFence } from './invocation.ts';
import { scopeOf } from './language.ts';
import { ciErrors } from './messages.ts';
import { continues, type Line, MAX_LINE_LENGTH } from './script.ts';
import { substitute } from './substitute.ts';
import { hidePasswords } from './syntax/index.ts';

const DEFAULT_PROMPT = ':';

async function promptOf(frame: Frame, process: Process): Promise<string> {
  if (process.logon.kind === 'job') return DEFAULT_PROMPT;
  const prompt = String(process.variables.get('HPPROMPT'));
  try {
    return (await substitute(prompt, scopeOf(process, frame.parameters))).text;
  } catch (error) {
    if (error instanceof HostError) return prompt;
    throw error;
  }
}

const hidesSkipped = (frame: Frame, process: Process): boolean =>
  frame.skipping && process.logon.kind === 'job' && messageFence(process) >= 8;

/** Whether a continuation line would put the rest of a password into a transcript or listing. */
const continuesSecret = ({ tty }: Process, soFar: string): boolean =>
  tty.kind !== 'line' && hidePasswords(`${soFar}X`) !== `${hidePasswords(soFar)}X`;

/** Data is passed over only where something may have been meant to read it. */
function unreadData({ skipping }: Frame, { logon }: Process): ReadRequest['unread'] {
  if (skipping) return 'skip';
  return Interpreter.of(logon).mayLeaveData ? 'note' : undefined;
}

/** The next command, or why there is none. */
export async function readCommand(frame: Frame, process: Process): Promise<Line | 'end-of-input' | 'timeout'> {
  Interpreter.of(process.logon).frame = frame;
  const prompt = await promptOf(frame, process);
  const timeoutMs = Number(process.variables.get('HPTIMEOUT')) * 60_000 || undefined;
  let text = '';
  let number: number | undefined;
  for (let first = true; ; first = false) {
    const hidden = hidesSkipped(frame, process) || continuesSecret(process, text);
    const answer = await process.tty.read({
      prompt: first ? prompt : DEFAULT_PROMPT,
      command: true,
      hidden,
      timeoutMs,
      unread: unreadData(frame, process),
    });
    if (answer.kind === 'timeout') return 'timeout';
    if (answer.kind !== 'text') {
      if (!first) await failInFrame(frame, process, ciErrors.unfinishedLine());
      return 'end-of-input';
    }
    number ??= answer.line;
    if (answer.stray) return { text: '', number, stray: true };
    const typed = answer.text.replace(/^:/, '').trimEnd();
    text = (text + (continues(typed) ? typed.slice(0, -1) : typed)).slice(0, MAX_LINE_LENGTH + 1);
    if (continues(typed)) continue;
    const width = prompt.replace(/\x1b&d./g, '').length + (answer.text.startsWith(':') ? 1 : 0);
    const shownAt = first && !hidden ? width : undefined;
    return accept(frame, process, { text, number, rewind: answer.rewind, shownAt });
  }
}

async function accept(frame: Frame, process: Process, line: Line): Promise<Line> {
  const endsSkipping = frame.innermost?.live && /^\s*(ELSE(IF)?|END(IF|WHILE))\b/i.test(line.text);
  if (endsSkipping && hidesSkipped(frame, process)) await process.print(DEFAULT_PROMPT + hidePasswords(line.text));
  Interpreter.of(process.logon).history.add(line.text, Number(process.variables.get('HPREDOSIZE')));
  await new Invocation(frame, line, process).reporting(process, () => frame.record(line));
  return line;
}
