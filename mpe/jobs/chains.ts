// Jobs that stream themselves, directly or through others. Each run may be over before anyone can type its number,
// so the runs are known as one chain, which is slowed, and which ABORTJOB ends as a whole.
import type { Job } from './job.ts';
import type { JobText } from './job-text.ts';
import { type RateLimit, rateLimit } from './rate-limit.ts';

/** A line of so many jobs, each streamed by the one before, is a chain even if their texts all differ. */
const MAX_GENERATIONS = 16;
const FREE_RUNS = 20;
const INTERVAL_MS = 1000;
/** How many runs' numbers are remembered. */
const MAX_REMEMBERED = 20_000;
const SAMPLED_LINES = 200;
/** In place of the fingerprint of a job that was streamed before the host last started. */
const FORGOTTEN = '';

interface Chain {
  /** The fingerprints of its jobs. */
  readonly texts: ReadonlySet<string>;
  readonly awaitTurn: RateLimit;
}

interface Ancestor {
  readonly id: string;
  readonly text: string;
}

/** Where a job that is being streamed comes from. */
export interface Descent {
  readonly text: string;
  /** Oldest first, back to a session or to the last run of a chain. */
  readonly ancestors: readonly Ancestor[];
  readonly chain?: Chain;
}

/** Whether the job is, or may be, another run of one of those that led to it. */
export const mayRepeat = ({ chain, ancestors }: Descent): boolean =>
  chain !== undefined || ancestors.some(({ text }) => text === FORGOTTEN);

/** Equal for two copies of one job. It has nothing of the card, which may hold passwords. */
function fingerprint({ lines }: JobText): string {
  const hash = process.getBuiltinModule('node:crypto').createHash('sha256');
  return hash
    .update([lines.length, ...lines.slice(0, SAMPLED_LINES), ...lines.slice(-SAMPLED_LINES)].join('\n'))
    .digest('base64');
}

export class Chains {
  readonly #descents = new WeakMap<Job, Descent>();
  /** By job number, oldest first. */
  readonly #runs = new Map<string, Chain>();

  /** Whether both numbers belong to runs of one chain. Either may have ended. */
  links(id: string, other: string): boolean {
    return this.#runs.has(id) && this.#runs.get(id) === this.#runs.get(other);
  }

  /** Finds out whether `parent` is streaming itself, and if so waits until the chain may have another run. */
  async trace(parent: Job | undefined, job: JobText, signal: AbortSignal | undefined): Promise<Descent> {
    const text = fingerprint(job);
    const own = parent && this.#descents.get(parent);
    if (parent?.kind !== 'job') return { text, ancestors: [] };
    const ancestors = [...(own?.ancestors ?? []), { id: parent.id, text: own?.text ?? FORGOTTEN }];
    const chain = this.#chainOf(text, ancestors);
    if (!chain) return { text, ancestors };
    await chain.awaitTurn(signal ?? parent.signal);
    return { text, ancestors: [], chain };
  }

  enter(job: Job, descent: Descent): void {
    this.#descents.set(job, descent);
    if (descent.chain) this.#remember(job.id, descent.chain);
  }

  #chainOf(text: string, ancestors: readonly Ancestor[]): Chain | undefined {
    const known = ancestors.map(({ id }) => this.#runs.get(id)).findLast((chain) => chain !== undefined);
    const repeated = ancestors.findLastIndex((ancestor) => ancestor.text === text);
    // A chain with no texts is one whose jobs keep changing, so whatever they stream belongs to it.
    if (known && (known.texts.has(text) || known.texts.size === 0)) return known;
    if (repeated < 0 && ancestors.length < MAX_GENERATIONS) return undefined;
    const members = ancestors.slice(Math.max(repeated, 0));
    const texts = new Set(repeated < 0 ? [] : members.map((member) => member.text));
    const chain = members.map(({ id }) => this.#runs.get(id)).find((each) => each !== undefined);
    const joined = chain ?? { texts, awaitTurn: rateLimit(FREE_RUNS, INTERVAL_MS) };
    for (const { id } of members) this.#remember(id, joined);
    return joined;
  }

  #remember(id: string, chain: Chain): void {
    this.#runs.set(id, chain);
    if (this.#runs.size > MAX_REMEMBERED) this.#runs.delete(this.#runs.keys().next().value as string);
  }
}
