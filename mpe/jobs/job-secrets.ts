// Finds the passwords and lockwords in the body of a job, and what each is for.
import { type PasswordHash, type PasswordLevel, passwordOf } from '../accounts/index.ts';
import { hidePasswords, MAX_LINE_LENGTH } from '../ci/index.ts';
import { type FileSystem, fullName } from '../files/index.ts';
import type { Host } from '../host/index.ts';
import { answerEcho } from './echo.ts';

/** A word that is certain to be used as a password or lockword, and as nothing else. */
export interface Secret {
  readonly word: string;
  readonly column: number;
  /** What it guards, such as `USER ADA.CLASS`. */
  readonly guarded: string;
  /** The hash that it would be checked against today. */
  readonly hash?: PasswordHash;
  /** It is a password of the directory, whose guessing is slowed as it is at logon. */
  readonly isLogon?: boolean;
  /** The line gives the word to what it guards, which need not exist yet. */
  readonly isNew?: boolean;
}

type Purpose = Omit<Secret, 'word' | 'column'>;

const NAME = '[A-Z][A-Z0-9]{0,7}';
const pattern = (source: string, flags = ''): RegExp => new RegExp(source, `di${flags}`);

const LOCKED_FILE = pattern(`(?<=[ ,=("'<>])(${NAME})/(${NAME})((?:\\.${NAME}){0,2})(?=[ ,;)"']|$)`, 'g');
const NEW_PASSWORD = pattern(`; *PASS *= *(${NAME}) *(?=;|$)`, 'g');
const GROUP_CHANGE = pattern(`^: *CHGROUP +(${NAME})/(${NAME})$`);
const CREDENTIAL = `(${NAME})(?:/(${NAME})?)?`;
const CARD = pattern(`^[^\\w\\s] *JOB +(?:${NAME},)?${CREDENTIAL}\\.${CREDENTIAL}(?:,${CREDENTIAL})? *(?:;|$)`);

const TAKES_FILES = /^: *(BUILD|COPY|FILE|PRINT|PURGE|RENAME|RUN|SAVE|STREAM|ALTSEC|RELEASE|SECURE|FCOPY|BRW[A-Z]*)\b/i;
const PRINT_FILE = /^\$PRINTFILE /i;
/** What stands before the name of a file that is to get the lockword. */
const BEFORE_NEW_FILE = /^(: *BUILD +|: *RENAME +[^\s,]+ *, *|\$PRINTFILE +)$/i;
const MAKES_ENTRY = /^: *(?:NEW|ALT)(ACCT|GROUP|USER) +([\w.]+)/i;
const STREAMS_DATA = /^: *STREAM *($|[,;]|\$STDIN)/i;
/** QUERY's commands that take a password, on their own line or on the next. */
const QUERY_PASSWORD = /^\s*(PA[A-Z]*\s*=|PASSWORD\s)\s*[^\s;]/i;
const QUERY_ASKS = /^\s*((B|BA|BAS|BASE|DATA-?BASE)\s*=|PA(SS(WORD)?)?\s*=?\s*$|DEF(INE)?\s*$)/i;

function secretAt(match: RegExpExecArray, group: number, purpose: Purpose): Secret[] {
  const word = match[group];
  return word ? [{ word, column: match.indices?.[group]?.[0] ?? 0, ...purpose }] : [];
}

/** Follows a job line by line, with the files and the account that the job will have. */
export class SecretFinder {
  readonly #files: FileSystem;
  /** The start of the latest command, to which continuation lines and data belong. */
  #command = '';
  #continued = false;
  /** After CHGROUP, a file's name may lead elsewhere. */
  #hasMoved = false;

  constructor(files: FileSystem) {
    this.#files = files;
  }

  next(line: string): Secret[] {
    const isCommand = this.#continued || line.startsWith(':');
    if (isCommand && !this.#continued) this.#command = line;
    this.#continued = isCommand && line.endsWith('&');
    this.#hasMoved ||= /^: *CHGROUP\b/i.test(line);
    if (isCommand) return TAKES_FILES.test(this.#command) ? this.#lockwords(line) : this.#passwords(line);
    if (STREAMS_DATA.test(this.#command)) return this.#card(line);
    return PRINT_FILE.test(line) ? this.#lockwords(line) : [];
  }

  #lockwords(line: string): Secret[] {
    const files = this.#files;
    return [...line.matchAll(LOCKED_FILE)].flatMap((match) => {
      if (this.#hasMoved && !match[3]) return [];
      const name = files.name(match[0]);
      const file = files.find(name);
      // Whoever could not open the file must not learn from STREAM whether the lockword is right.
      const mayUse = file && (['R', 'A', 'X'] as const).some((mode) => files.may(file, mode));
      const isNew = BEFORE_NEW_FILE.test(line.slice(0, match.index));
      return secretAt(match, 2, { guarded: fullName(name), hash: mayUse ? file.label.lockword : undefined, isNew });
    });
  }

  #passwords(line: string): Secret[] {
    const { account } = this.#files.identity;
    const change = GROUP_CHANGE.exec(line);
    if (change) return secretAt(change, 2, this.#entry('GROUP', change[1] ?? '', account));
    const [, kind, name] = MAKES_ENTRY.exec(this.#command.toUpperCase()) ?? [];
    if (!name) return [];
    const level = kind === 'GROUP' || kind === 'USER' ? kind : 'ACCOUNT';
    const [own = '', itsAccount = level === 'ACCOUNT' ? own : account] = name.split('.');
    const { guarded } = this.#entry(level, own, itsAccount);
    return [...line.matchAll(NEW_PASSWORD)].flatMap((match) => secretAt(match, 1, { guarded, isNew: true }));
  }

  #card(line: string): Secret[] {
    const match = CARD.exec(line);
    if (!match) return [];
    const [, user = '', , account = '', , group = ''] = match;
    return [
      ...secretAt(match, 2, this.#entry('USER', user, account)),
      ...secretAt(match, 4, this.#entry('ACCOUNT', account, account)),
      ...secretAt(match, 6, this.#entry('GROUP', group, account)),
    ];
  }

  #entry(level: PasswordLevel, typedName: string, typedAccount: string): Purpose {
    const [name, account] = [typedName.toUpperCase(), typedAccount.toUpperCase()];
    const hash = passwordOf(this.#files.host, level, name, account);
    return { guarded: `${level} ${name}.${account}`, hash, isLogon: true };
  }
}

/** Gives a test for each line of a job in turn: whether it looks as if it holds a password or lockword. */
export function secretTest(host: Host): (line: string) => boolean {
  const echo = answerEcho(host);
  let previous = '';
  return (line) => {
    const answersQuery = QUERY_ASKS.test(previous) && /^\s*[^\s;]/.test(line);
    const command =
      previous.startsWith(':') && previous.endsWith('&') ? previous.slice(0, -1) + line.replace(/^:/, '') : line;
    previous = command.slice(0, MAX_LINE_LENGTH);
    if (command.startsWith(':')) return hidePasswords(command) !== command;
    // The prompt is that of DBUTIL, whose answers are the most closely masked.
    return echo(line, { prompt: '>>' }) !== line || answersQuery || QUERY_PASSWORD.test(line);
  };
}
