/** Work that yields wherever others may be given a turn. */
export type Steps<Result> = Generator<void, Result>;

export function atOnce<Result>(steps: Steps<Result>): Result {
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

/** Awaits `pace` between the steps, so that long work holds nobody up. */
export async function paced<Result>(steps: Steps<Result>, pace: () => unknown): Promise<Result> {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    await pace();
  }
}
