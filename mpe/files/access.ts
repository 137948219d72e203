// The account, group and file access matrix. Accessing Files (32650-90885): a request must pass all three.

import type { DiscView } from '../../store/index.ts';
import type { AccessMatrix, AccessMode, Identity, UserClass } from '../accounts/index.ts';
import { ACCOUNTS, GROUPS } from '../accounts/index.ts';
import type { FileLabel } from './label.ts';
import type { FileName } from './names.ts';

export const SPOOL_ACCOUNT = 'HPSPOOL';

/** Write access includes append, and both include lock. */
const SATISFIED_BY: Record<AccessMode, readonly AccessMode[]> = {
  R: ['R'],
  A: ['A', 'W'],
  W: ['W'],
  L: ['L', 'A', 'W'],
  X: ['X'],
  S: ['S'],
};

export const userName = ({ user, account }: Identity): string => `${user}.${account}`;

/** SM everywhere, and AM within the account. */
export function manages({ capabilities, account: own }: Identity, account: string): boolean {
  return capabilities.includes('SM') || (capabilities.includes('AM') && own === account);
}

function allows(
  matrix: AccessMatrix | undefined,
  mode: AccessMode,
  who: Identity,
  file: FileName,
  creator?: string,
): boolean {
  const member = who.account === file.account;
  const classes: Record<UserClass, boolean> = {
    ANY: true,
    AC: member,
    GU: member && (who.group === file.group || who.home === file.group),
    AL: member && who.capabilities.includes('AL'),
    GL: member && who.capabilities.includes('GL') && who.home === file.group,
    CR: creator === userName(who),
  };
  return SATISFIED_BY[mode].some((granted) => matrix?.[granted]?.some((userClass) => classes[userClass]));
}

/** A spool file is read by its owner, the owner's manager and operators. Only the spooler changes it. */
function mayUseSpoolFile(who: Identity, { creator }: FileLabel, mode: AccessMode): boolean {
  const supervises = who.capabilities.includes('OP') || manages(who, creator.slice(creator.indexOf('.') + 1));
  return mode === 'R' && (supervises || creator === userName(who));
}

/** Whether the matrix lets `who` use a permanent file. A lockword is checked besides. */
export function mayAccess(disc: DiscView, who: Identity, label: FileLabel, mode: AccessMode): boolean {
  if (label.account === SPOOL_ACCOUNT) return mayUseSpoolFile(who, label, mode);
  if (label.released || manages(who, label.account)) return true;
  return (
    allows(disc.row(ACCOUNTS, label.account)?.access, mode, who, label) &&
    allows(disc.row(GROUPS, `${label.group}.${label.account}`)?.access, mode, who, label) &&
    (!label.access || allows(label.access, mode, who, label, label.creator))
  );
}

/** Making a permanent file takes SF, and save access to a group of the logon account. SM may save anywhere. */
export function maySave(disc: DiscView, who: Identity, name: FileName): boolean {
  if (name.account === SPOOL_ACCOUNT || !who.capabilities.includes('SF')) return false;
  if (manages(who, name.account)) return true;
  const group = disc.row(GROUPS, `${name.group}.${name.account}`);
  return who.account === name.account && allows(group?.access, 'S', who, name);
}
