// Keeps passwords and lockwords out of listings, transcripts and the redo stack.

const MASK = '***';
/** Any keyword that starts like PASS, since a mistyped one is followed by the password all the same. */
const KEYWORD = /((?:; *P[AS]\w{0,8}|\bPASS(?:WORD)?)[= ]+)(?![=!])[^\s;,&]+/gi;
const ASSIGNED = /(\bPASS(?:WORD)? *= *)(?!!)[^\s;,&]+/gi;
const DATABASE_SETTING = /(\b(?:MAINT|PASSWORD *\d+) *= *)(?!!)[^\s"]+/gi;
const AFTER_SLASH = /(\/ *)(?!!)[^\s.,;&/]+/g;
const LOCKWORD = /((?:\b[a-z][a-z\d]{0,15}|[@?#]\w{0,8})\/)[a-z]\w*/gi;
const QUALIFIED = /(\b[a-z][a-z\d]{0,15}\/)[a-z]\w{0,15}(?=\.[a-z])/gi;
const REDIRECTED = /([<>] {0,8}[a-z][a-z\d]{0,7}\/)[a-z]\w*/gi;
const RETYPED = /(\*{3}[^*])[^"']+/g;
const IN_FINFO = /(FINFO *\( *["'][a-z\d]{1,8}\/)[a-z]\w*/gi;

/** What to hide, by the command's name. In prose and expressions, a slash is seldom followed by a secret. */
const RULES: readonly [command: RegExp, secrets: readonly RegExp[]][] = [
  [/^(HELLO|JOB|CHGROUP|STARTSESS)$/, [AFTER_SLASH, ASSIGNED]],
  [/^(NEW|ALT)(ACCT|GROUP|USER)$/, [AFTER_SLASH, KEYWORD]],
  [/^(CALC|SETVAR|SETJCW|IF|ELSEIF|WHILE)$/, [QUALIFIED, IN_FINFO]],
  [/^(ECHO|COMMENT|TELL|TELLOP|WARN|INPUT|#)$/, [QUALIFIED, REDIRECTED, ASSIGNED]],
  [/^(DO|REDO)$/, [RETYPED, ASSIGNED]],
];

/** The command line with `***` for each password and lockword. No command takes `***` for one. */
export function hidePasswords(line: string): string {
  const name = /^[\s:!]*([a-z]+|#)/i.exec(line)?.[1]?.toUpperCase() ?? '';
  const secrets = RULES.find(([command]) => command.test(name))?.[1] ?? [LOCKWORD, ASSIGNED, DATABASE_SETTING];
  return secrets.reduce((text, secret) => text.replace(secret, `$1${MASK}`), line);
}
