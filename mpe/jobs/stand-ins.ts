// Keeps a job's passwords and lockwords off the disc, and so out of backups. The stored text has a random word in place
// of each, which that job alone may use for the one hash.
// Deviation: a job's stored text has a random word in place of each password, where MPE stores it as it is.

import type { PasswordHash, StandIns } from '../accounts/index.ts';
import { generatePassword, hashPassword, passwordMatches } from '../accounts/index.ts';
import type { FileSystem } from '../files/index.ts';
import type { Guesser } from '../host/index.ts';
import type { BatchJob, Secrets } from './job.ts';
import { type Secret, SecretFinder, secretTest } from './job-secrets.ts';
import type { JobText } from './job-text.ts';
import { jobErrors } from './messages.ts';

/** Each takes a hash, and STREAM waits for them all. */
const MAX_STAND_INS = 200;

interface StoredText {
  readonly lines: readonly string[];
  readonly standIns: StandIns;
  readonly secrets: Secrets;
}

/** `standInFor` gives undefined if the word can only be checked when the job runs. */
function standInMaker(files: FileSystem, guesser: Guesser) {
  const hashes: Record<string, PasswordHash> = {};
  const words = new Map<string, string>();
  // By what is guarded, and the word.
  const known = new Map<string, string>();
  // After one wrong word no more are checked, so that STREAM is no quick way of guessing.
  let hasErred = false;

  async function hashOf({ word, guarded, hash, isNew, isLogon }: Secret): Promise<PasswordHash | undefined> {
    if (hash && hasErred) return undefined;
    const { log, throttles } = files.host;
    const check = (): Promise<boolean> => passwordMatches(word, hash ?? '');
    if (hash && (await (isLogon ? throttles.attempt(guarded, check, guesser) : files.guess(check)))) return hash;
    if (isNew) return hashPassword(word);
    if (!hash) return undefined;
    hasErred = true;
    log.warn({ user: files.holderName, guarded }, 'wrong password in a job');
    return undefined;
  }

  async function standInFor(secret: Secret): Promise<string | undefined> {
    const key = `${secret.guarded}/${secret.word.toUpperCase()}`;
    if (known.has(key) || words.size === MAX_STAND_INS) return known.get(key);
    const hash = await hashOf(secret);
    if (!hash) return undefined;
    const standIn = generatePassword();
    known.set(key, standIn);
    hashes[standIn] = hash;
    words.set(standIn, secret.word);
    return standIn;
  }

  return { hashes, words, standInFor };
}

const replaced = (line: string, { word, column }: Secret, by: string): string =>
  line.slice(0, column) + by + line.slice(column + word.length);

/** The job's text as it is to be stored. `files` are those of the job's own user. */
export async function withStandIns(
  text: JobText,
  files: FileSystem,
  { line, signal, pace }: Pick<Guesser, 'line' | 'signal'> & { pace?(): Promise<void> },
): Promise<StoredText> {
  const finder = new SecretFinder(files);
  const { hashes, words, standInFor } = standInMaker(files, { line, signal, account: files.identity.account });
  const seemsSecret = secretTest(files.host);
  const lines: string[] = [];
  const exposedLines: number[] = [];
  for (const [index, typed] of text.lines.entries()) {
    await pace?.();
    let [stored, masked] = [typed, typed];
    for (const secret of finder.next(typed).toReversed()) {
      const standIn = await standInFor(secret);
      if (standIn) [stored, masked] = [replaced(stored, secret, standIn), replaced(masked, secret, '***')];
    }
    lines.push(stored);
    if (seemsSecret(masked)) exposedLines.push(text.firstLine + index);
  }
  return { lines, standIns: hashes, secrets: { words, exposedLines } };
}

/** A line as it was streamed, as long as the host has not stopped since. After that the stand-ins serve. */
export function withRealWords(line: string, { secrets }: BatchJob): string {
  return secrets?.words.size ? line.replace(/\w+/g, (word) => secrets.words.get(word) ?? word) : line;
}

/** What STREAM says of a job that must wait with a secret in its text. It is no warning, and sets no CIERROR. */
export function exposureNotice({ id, isRunning, secrets }: BatchJob): string[] {
  return isRunning || !secrets?.exposedLines.length ? [] : [jobErrors.keptAsText(id, secrets.exposedLines).message];
}
