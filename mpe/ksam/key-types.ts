// The types of key, after HP's KSAM XL (32650-90886).
import type { ItemLetter } from '../../records/index.ts';
import type { KsamKey } from '../files/index.ts';

interface TypeRule {
  /** What BUILD takes for short. */
  readonly initial: string;
  /** The item type whose layout it has. */
  readonly letter: ItemLetter;
  readonly least: number;
  readonly most: number;
}

export const KEY_TYPES = {
  BYTE: { initial: 'B', letter: 'X', least: 1, most: 255 },
  INTEGER: { initial: 'I', letter: 'I', least: 1, most: 255 },
  REAL: { initial: 'R', letter: 'R', least: 1, most: 255 },
  IEEEREAL: { initial: 'E', letter: 'E', least: 4, most: 16 },
  NUMERIC: { initial: 'N', letter: 'Z', least: 1, most: 28 },
  PACKED: { initial: 'P', letter: 'P', least: 1, most: 14 },
  '*PACKED': { initial: '*', letter: 'P', least: 2, most: 14 },
} as const satisfies Record<KsamKey['type'], TypeRule>;
