// Keeps passwords and lockwords out of listings, transcripts and the redo stack.

type Mask = (text: string) => string;

/** The pattern's one group is what stands before the secret. */
const hiding =
  (secret: RegExp): Mask =>
  (text) =>
    text.replace(secret, '$1***');

const WORD = /[^\s,;=()<>"']+/g;
/** A path, a web address or a range of EDITOR's. A file name starts with no slash, and has none after its lockword. */
const NO_FILE_NAME = /^[.~]*\/|\/[^./]*\/|^!HPCWD\/|^FIRST\/LAST$/i;

function inFileNames(secret: RegExp): Mask {
  const hide = hiding(secret);
  return (text) => text.replace(WORD, (word) => (NO_FILE_NAME.test(word) ? word : hide(word)));
}

/** Any keyword that starts like PASS, since a mistyped one is followed by the password all the same. */
const KEYWORD = hiding(/((?:; *P[AS]\w{0,8}|\bPASS(?:WORD)?)[= ]+)(?![=!])[^\s;,&]+/gi);
const ASSIGNED = hiding(/(\bPASS(?:WORD)? *= *)(?!!)[^\s;,&]+/gi);
const DATABASE_SETTING = hiding(/(\b(?:MAINT|PASSWORD *\d+) *= *)(?!!)[^\s"]+/gi);
const AFTER_SLASH = hiding(/(\/ *)(?!!)[^\s.,;&/]+/g);
const LOCKWORD = inFileNames(/((?:\b[a-z][a-z\d]{0,15}|[@?#]\w{0,8})\/)[a-z]\w*/gi);
const QUALIFIED = inFileNames(/(\b[a-z][a-z\d]{0,7}\/)[a-z][a-z\d]{0,7}(?=\.[a-z])/gi);
const REDIRECTED = hiding(/([<>] {0,8}[a-z][a-z\d]{0,7}\/)[a-z]\w*(?![\w/])/gi);
const RETYPED = hiding(/(\*{3}[^*])[^"']+/g);
const IN_FINFO = hiding(/(FINFO *\( *["'][a-z\d]{1,8}\/)[a-z]\w*(?![\w/])/gi);

/** HELLO's INFO= holds a command, which has rules of its own. */
const LOGON: Mask = (text) => {
  const [, before = text, info = '', command = '', after = ''] = /^(.*?)(; *INFO *= *")([^"]*)(.*)$/is.exec(text) ?? [];
  return AFTER_SLASH(before) + info + hidePasswords(command) + AFTER_SLASH(after);
};

/** What to hide, by the command's name. In prose and expressions, a slash is seldom followed by a secret. */
const RULES: readonly [command: RegExp, masks: readonly Mask[]][] = [
  [/^(HELLO|JOB|CHGROUP|STARTSESS)$/, [LOGON, ASSIGNED]],
  [/^(NEW|ALT)(ACCT|GROUP|USER)$/, [AFTER_SLASH, KEYWORD]],
  [/^(CALC|SETVAR|SETJCW|IF|ELSEIF|WHILE)$/, [QUALIFIED, IN_FINFO]],
  [/^(ECHO|COMMENT|TELL|TELLOP|WARN|INPUT|#)$/, [QUALIFIED, REDIRECTED, ASSIGNED, IN_FINFO]],
  [/^(DO|REDO)$/, [RETYPED, ASSIGNED]],
];

/** The command line with `***` for each password and lockword. No command takes `***` for one. */
export function hidePasswords(line: string): string {
  const name = /^[\s:!]*([a-z]+|#)/i.exec(line)?.[1]?.toUpperCase() ?? '';
  const masks = RULES.find(([command]) => command.test(name))?.[1] ?? [LOCKWORD, ASSIGNED, DATABASE_SETTING];
  return masks.reduce((text, mask) => mask(text), line);
}
