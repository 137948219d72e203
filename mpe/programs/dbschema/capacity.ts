// CAPACITY: maximum [(blocking factor)] [, initial [, increment [%]]]
import { blockHalfwords, type Capacity, type SetKind } from '../../image/index.ts';
import { schemaFaults as faults } from './messages.ts';
import type { SchemaScanner } from './scanner.ts';

const MAX_CAPACITY = 2 ** 31 - 1;
const MAX_FACTOR = 255;
const MAX_BLOCK_HALFWORDS = 2560;
const DEFAULT_GROWTH_PERCENT = 10;

/** `media` is the length of a media record, in halfwords. */
export function readCapacity(scanner: SchemaScanner, set: string, kind: SetKind, media: number): Capacity {
  const number = (what: string): number => scanner.number(what, faults.badCapacity);
  const maximum = number('a capacity');
  let factor: number | undefined;
  if (scanner.take('(')) {
    factor = number('a blocking factor');
    scanner.expect(')', '")"', faults.badCapacity);
  }
  const initial = (scanner.take(',') && scanner.optionalNumber()) || maximum;
  const step = (scanner.take(',') && scanner.optionalNumber()) || 0;
  const percent = scanner.take('%') || step === 0;
  if (maximum < 1 || maximum > MAX_CAPACITY) scanner.abandon(faults.capacityRange(set, MAX_CAPACITY));
  if (initial > maximum) scanner.abandon(faults.initialTooLarge(set));
  if (blockHalfwords(media, 1) > MAX_BLOCK_HALFWORDS) scanner.abandon(faults.entryTooBig(set, MAX_BLOCK_HALFWORDS));
  const mostFitting = largestFactor(media, MAX_BLOCK_HALFWORDS);
  if (factor === 0 || (factor ?? 1) > mostFitting) scanner.abandon(faults.badFactor(set, mostFitting));
  scanner.expect(';', '";"', faults.badCapacity);

  const blockingFactor = factor ?? chooseFactor(media, scanner.controls.blockMax, initial);
  const inWholeBlocks = (entries: number): number =>
    Math.min(Math.ceil(entries / blockingFactor) * blockingFactor, MAX_CAPACITY);
  if (initial === maximum) {
    const capacity = kind === 'detail' ? inWholeBlocks(maximum) : maximum;
    return { maximum: capacity, initial: capacity, increment: 0, blockingFactor };
  }
  const increment = inWholeBlocks(percent ? (initial * (step || DEFAULT_GROWTH_PERCENT)) / 100 : step);
  return { maximum: inWholeBlocks(maximum), initial: inWholeBlocks(initial), increment, blockingFactor };
}

function largestFactor(media: number, blockLimit: number): number {
  let factor = MAX_FACTOR;
  while (factor > 1 && blockHalfwords(media, factor) > blockLimit) factor--;
  return factor;
}

/** Unverified: DBSCHEMA takes the fewest blocks that BLOCKMAX allows, and the blocking factor that wastes least. */
function chooseFactor(media: number, blockMax: number, capacity: number): number {
  return Math.ceil(capacity / Math.ceil(capacity / largestFactor(media, blockMax)));
}
