export { ACCOUNTS, type Account, addAccount, addGroup, addUser, GROUPS, type Identity, USERS } from './directory.ts';
export { generatePassword, hashPassword } from './passwords.ts';
export { PURGE_HOOKS, purge, rowsOf } from './purge.ts';
export { SECTOR_BYTES } from './space.ts';
