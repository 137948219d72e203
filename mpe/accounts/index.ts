export type { AccessMatrix, AccessMode, Account, Capability, Group, Identity, User, UserClass } from './directory.ts';
export {
  ACCOUNTS,
  addAccount,
  addGroup,
  addUser,
  CAPABILITIES,
  findAccount,
  findGroup,
  findUser,
  GROUPS,
  grant,
  groupNamesOf,
  maxPriority,
  QUEUE_PRIORITIES,
  setPassword,
  USERS,
} from './directory.ts';
export { about, accountErrors } from './messages.ts';
export { generatePassword, hashPassword, type PasswordHash, passwordMatches, type StandIns } from './passwords.ts';
export { accountOwner, accountTotal, checkSpaceLimits, SECTOR_BYTES, sectorsOf } from './space.ts';
