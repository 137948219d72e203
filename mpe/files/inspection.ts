// How the integrity check of a data set or a KSAM file is run.

const MAX_FAULTS = 20;
const STEPS_PER_PACE = 2048;

/** Yields at every step: a fault, or undefined if all is well. */
export type Inspection = Generator<string | undefined, void>;

/** The first few faults. `pace` is awaited every few thousand steps. */
export async function collectFaults(inspection: Inspection, pace?: () => Promise<void>): Promise<string[]> {
  const found: string[] = [];
  let steps = 0;
  for (const fault of inspection) {
    if (fault !== undefined && found.push(fault) === MAX_FAULTS) break;
    if (++steps % STEPS_PER_PACE === 0) await pace?.();
  }
  return found;
}
