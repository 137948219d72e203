/**
 * fast-check settings for a repeatable property test: `fc.assert(property, seeded(200))`.
 * `FUZZ=50 SEED=7 npm test` runs every property 50 times as long, from another seed.
 */
export function seeded(runs = 100) {
  return { seed: Number(process.env.SEED ?? 3000), numRuns: Math.ceil(runs * Number(process.env.FUZZ ?? 1)) };
}
