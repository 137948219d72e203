import { randomBytes, randomInt, scrypt, timingSafeEqual } from 'node:crypto';

/** `scrypt:COST:SALT:KEY`. Passwords and lockwords are stored in no other form. */
export type PasswordHash = string;

/** In a stored job, the random words that take the place of passwords, each with the hash that it passes for. */
export type StandIns = Readonly<Record<string, PasswordHash>>;

const COST = 2 ** 14;

/** scrypt shares Node's four pool threads with LevelDB, so only two run at once. */
let freeThreads = 2;
/** Checks and new passwords take turns, so that a logon never waits for a whole queue of the latter. */
const waiting = { check: [] as (() => void)[], hash: [] as (() => void)[] };

async function derive(purpose: keyof typeof waiting, password: string, salt: Buffer, cost: number): Promise<Buffer> {
  if (freeThreads > 0) freeThreads--;
  else await new Promise<void>((resolve) => waiting[purpose].push(resolve));
  try {
    return await new Promise((resolve, reject) => {
      scrypt(password.toUpperCase(), salt, 32, { N: cost }, (error, key) => (error ? reject(error) : resolve(key)));
    });
  } finally {
    const next = waiting[purpose === 'hash' ? 'check' : 'hash'].shift() ?? waiting[purpose].shift();
    if (next) next();
    else freeThreads++;
  }
}

/** Case is ignored, as MPE ignores it. */
export async function hashPassword(password: string, salt: Buffer = randomBytes(16)): Promise<PasswordHash> {
  return `scrypt:${COST}:${salt.toString('base64')}:${(await derive('hash', password, salt, COST)).toString('base64')}`;
}

export async function passwordMatches(password: string, hash: PasswordHash): Promise<boolean> {
  const [, cost, salt = '', key = ''] = hash.split(':');
  const derived = await derive('check', password, Buffer.from(salt, 'base64'), Number(cost));
  return timingSafeEqual(derived, Buffer.from(key, 'base64'));
}

/** Eight characters, a letter first, and none that look alike on paper. */
export function generatePassword(): string {
  const letters = 'ACDEFGHJKLMNPQRTUVWXY';
  const pick = (from: string): string => from.charAt(randomInt(from.length));
  return pick(letters) + Array.from({ length: 7 }, () => pick(`${letters}34679`)).join('');
}
