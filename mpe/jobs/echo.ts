import { hidePasswords } from '../ci/secrets.ts';
import type { ReadRequest } from '../tty/tty.ts';

/** Answers that are, or may well hold, a logon, a password or a file name with its lockword. */
const SENSITIVE_ANSWER =
  /^\W{0,4}(JOB|HELLO|T|TEXT|K|KEEP|CRE\w*|ERA\w*|PUR\w*|SET|SHOW) |^\s*[!:]|\b(FROM|TO|PASS|PASSWORD) *=/i;
const SENSITIVE_PROMPT = /file|report|base/i;
const MAINTENANCE_WORD = /(\bMAINT *= *)\w+/gi;

/** What a listing or a transcript shows of a line that a program read. Plain data keeps its slashes. */
export function shownAnswer(text: string, { hidden, prompt = '' }: ReadRequest): string {
  if (hidden) return '';
  if (!SENSITIVE_ANSWER.test(text) && !SENSITIVE_PROMPT.test(prompt)) return text;
  return hidePasswords(text).replace(MAINTENANCE_WORD, '$1***');
}
