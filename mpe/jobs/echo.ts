// Keeps passwords and lockwords out of the answers that listings and transcripts show.
import { hidePasswords } from '../ci/index.ts';
import type { Host } from '../host/index.ts';
import { programsOf } from '../process/index.ts';
import type { ReadRequest } from '../tty/index.ts';

/** A line of a job that is being given to STREAM, whatever stands for its colons, or a command given to a program. */
const COMMAND = /^([!:]|[^\w\s](?=JOB )|[^\w\s/"'(](?=[A-Z]))/i;
/** The commands of EDITOR, FCOPY, DBUTIL and QUERY that may hold a lockword or a password. */
const SENSITIVE_ANSWER = /^\s*(JOB|HELLO|T|TEXT|K|KEEP|CRE\w*|ERA\w*|PUR\w*|SET|SHOW) |\b(FROM|TO|PASS|PASSWORD) *=/i;
/** A command of EDITOR or KSAMUTIL, anywhere on its line, whose first operand is a file with a lockword. */
const LOCKED_OPERAND =
  /(^|;) *((T|TEX?T?|K|KEE?P?|J|JOI?N?|U|USE?)Q?|FIND|UPDATE|REMOVE|VERIFY) +(?!FIRST\/)[A-Z]\w*\//i;
const SENSITIVE_PROMPT = /file|report|base/i;
/** DBUTIL, which prompts `>>`, takes a word after any database's name, and in `MAINT=` and `PASSWORD class=`. */
const DATABASE_WITH_WORD = /^(\s*[A-Z]+ +[A-Z][\w.]*\/)[^\s.]+/i;
const DATABASE_SETTING = /(\b(?:MAINT|PASSWORD *\d+) *= *)\S.*/i;
/** QUERY, which prompts `>`, takes its PASSWORD command shortened, and with or without `=`. */
const QUERY_PASSWORD = /^(\s*PA(?:S|SS|SSW|SSWO|SSWOR|SSWORD)?(?:\s*=\s*|\s+))[^\s=].*/i;
const MAX_CONTINUED_LENGTH = 512;

function masked(typed: string, prompt: string): string {
  if (prompt === '>' && QUERY_PASSWORD.test(typed)) return typed.replace(QUERY_PASSWORD, '$1***');
  const text = prompt === '>>' ? typed.replace(DATABASE_WITH_WORD, '$1***') : typed;
  if (COMMAND.test(text)) return text.charAt(0) + hidePasswords(text.slice(1));
  if (!SENSITIVE_ANSWER.test(text) && !LOCKED_OPERAND.test(text) && !SENSITIVE_PROMPT.test(prompt)) return text;
  return hidePasswords(text).replace(DATABASE_SETTING, '$1***');
}

/** What a listing or a transcript shows of the lines that programs read. Plain data keeps its slashes. */
export type AnswerEcho = (text: string, request: ReadRequest) => string;

export function answerEcho(host: Host): AnswerEcho {
  const masks = programsOf(host).flatMap((program) => program.inputMask?.() ?? []);
  // The lines so far that ended with `&`, joined.
  let continued = '';
  return (text, { hidden, prompt = '' }) => {
    const before = continued;
    const added = before ? text.replace(/^[^\w\s/;,.]/, '') : text;
    continued = added.endsWith('&') ? (before + added.slice(0, -1)).slice(0, MAX_CONTINUED_LENGTH) : '';
    if (hidden) return '';
    const completesSecret = before && masked(before + added, prompt) !== masked(before, prompt) + added;
    if (completesSecret) return '***';
    const shown = masks.reduce((line, mask) => mask.show(line), text);
    return masked(shown, prompt);
  };
}
