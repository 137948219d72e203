// Disc space, as accounts and groups are charged for it.

import { type AreaId, chargedBytes, type Disc } from '../../store/index.ts';
import { ACCOUNTS, GROUPS } from './directory.ts';
import { spaceErrors } from './messages.ts';

export const SECTOR_BYTES = 256;

/** What a file is charged, and what listings show for it. */
export const sectorsOf = (disc: Disc, { area }: { readonly area: AreaId }): number =>
  chargedBytes(disc.bytesIn(area)) / SECTOR_BYTES;

/** The owner of space that counts against an account but against none of its groups: temporary and spool files. */
export const accountOwner = (account: string): string => `$.${account}`;

const accountOf = (owner: string): string => owner.slice(owner.indexOf('.') + 1);

/** What all the owners of one account add up to. */
export function accountTotal(byOwner: ReadonlyMap<string, number>, account: string): number {
  const suffix = `.${account}`;
  let total = 0;
  for (const [owner, amount] of byOwner) if (owner.endsWith(suffix)) total += amount;
  return total;
}

/** Throws if this growth would take a group or an account past its FILES= limit. Shrinking is always allowed. */
export function checkSpaceLimits(disc: Disc, growth: ReadonlyMap<string, number>): void {
  for (const [owner, bytes] of growth) {
    if (bytes <= 0) continue;
    const groupLimit = disc.row(GROUPS, owner)?.sectorLimit;
    if (groupLimit !== undefined && (disc.usage.get(owner) ?? 0) + bytes > groupLimit * SECTOR_BYTES) {
      throw spaceErrors.groupFull(owner, groupLimit);
    }
    const account = accountOf(owner);
    const limit = disc.row(ACCOUNTS, account)?.sectorLimit;
    const added = accountTotal(growth, account);
    if (limit !== undefined && added > 0 && accountTotal(disc.usage, account) + added > limit * SECTOR_BYTES) {
      throw spaceErrors.accountFull(account, limit);
    }
  }
}
